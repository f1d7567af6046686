import { type AnyOperation, decode, toRequest } from '../builder/operation.js';
import type { Client, ExecutionResult, RequestOptions, SubscribeOptions } from './client.js';
import { attempt, ResponseError, TransportError } from './errors.js';
import type { HttpOptions } from './http/exchange.js';
import { httpTransport } from './http/http-transport.js';
import { redact, sentHeaders } from './redact.js';
import type { SubscriptionTransport, Transport, TransportRequest, TransportResponse } from './transport.js';

interface CommonOptions {
  /** Takes the subscriptions, in place of the client's transport. */
  subscriptions?: SubscriptionTransport | undefined;
  /** Sees each call's request, with its variables encoded. */
  onRequest?: ((request: TransportRequest) => void) | undefined;
  /** Sees each response and each event, before it is decoded. `request` is the object that `onRequest` saw. */
  onResponse?: ((response: TransportResponse, request: TransportRequest) => void) | undefined;
  /** Gives the error that `request` and `subscribe` throw in place of this one, or `undefined` to keep it. */
  mapError?: ((error: ResponseError | TransportError) => Error | undefined) | undefined;
}

/** A URL with the options of HTTP, or a transport, which has its own. */
export type ClientOptions = CommonOptions &
  (
    (HttpOptions & { transport?: undefined }) | ({ transport: Transport } & { [Name in keyof HttpOptions]?: undefined })
  );

type Source = AnyOperation | string;
type Values = Record<string, unknown> | undefined;
type Call = [source: Source, variables?: Values, options?: RequestOptions];

/** A client for one endpoint: `createClient({ url })`, or `createClient({ transport })`. */
export function createClient({
  transport,
  subscriptions,
  onRequest,
  onResponse,
  mapError,
  ...http
}: ClientOptions): Client {
  const usual = transport ?? httpTransport(http as HttpOptions);

  function begin(source: Source, variables: Values, { operationName, extensions }: RequestOptions): TransportRequest {
    const request = {
      ...(typeof source === 'string' ?
        { query: source, operationName, variables }
      : attempt('request', () => toRequest(source, variables))),
      extensions,
    } as TransportRequest;
    onRequest?.(request);
    return request;
  }

  /** The decoded response or, if `strict`, its data alone, for which it must have no errors. */
  function finish(source: Source, request: TransportRequest, response: TransportResponse, strict: boolean): unknown {
    onResponse?.(response, request);
    const { errors, headers } = response;
    const data =
      typeof source === 'string' ? response.data : attempt('response', () => decode(source, response.data), response);
    if (!strict) return { ...response, data };
    if (!errors?.[0]) return data;
    const message = redact(errors[0].message, [request.variables, sentHeaders.get(headers as Headers)]);
    throw new ResponseError(message, { ...response, data });
  }

  async function run(strict: boolean, source: Source, variables?: Values, options: RequestOptions = {}) {
    const { transport = usual, operationName, extensions, ...rest } = options;
    const request = begin(source, variables, options);
    return finish(source, request, await transport(request, rest), strict);
  }

  function fail(error: unknown): never {
    throw ((error instanceof ResponseError || error instanceof TransportError) && mapError?.(error)) || error;
  }

  function subscribe(source: Source, variables?: Values, options: SubscribeOptions<unknown> = {}) {
    let events: AsyncIterableIterator<TransportResponse> | undefined;
    const results = (async function* () {
      try {
        const { transport = subscriptions ?? usual, onErrors } = options;
        if (!transport.subscribe) throw new TransportError('request', 'The subscriptions option is not set');
        const request = begin(source, variables, options);
        events = transport.subscribe(request, options);
        for await (const response of events) {
          if (onErrors && response.errors)
            onErrors(finish(source, request, response, false) as ExecutionResult<unknown>);
          else yield finish(source, request, response, true);
        }
      } catch (error) {
        fail(error);
      }
    })();
    // A generator's own `return()` waits behind a `next()`, which on a quiet subscription is never answered.
    const close = results.return;
    results.return = () => {
      events?.return?.();
      return close.call(results);
    };
    return results;
  }

  return {
    execute: (...call: Call) => run(false, ...call),
    request: (...call: Call) => run(true, ...call).catch(fail),
    subscribe,
  } as Client;
}
