import { decode, toRequest } from '../operation/index.js';
import type { AnyOperation } from '../operation/operation.js';
import type { Client, RequestOptions } from './client.js';
import { attempt, ResponseError, TransportError } from './errors.js';
import type { HttpOptions } from './http/exchange.js';
import { httpTransport } from './http/http-transport.js';
import { redact, sentHeaders } from './redact.js';
import type { Read, SubscriptionTransport, Transport, TransportRequest, TransportResponse } from './transport.js';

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

  /** The request of a call, and the function that reads its responses. */
  function begin(
    source: Source,
    variables: Values,
    { operationName, extensions }: RequestOptions,
  ): [TransportRequest, Read] {
    const isRaw = typeof source === 'string';
    const request = {
      ...(isRaw ? { query: source, operationName, variables } : attempt('request', () => toRequest(source, variables))),
      extensions,
    } as TransportRequest;
    onRequest?.(request);
    const read: Read = (response, strict) => {
      onResponse?.(response, request);
      const data = isRaw ? response.data : attempt('response', () => decode(source, response.data), response);
      const result = { ...response, data };
      const error = strict && response.errors?.[0];
      if (error) {
        throw new ResponseError(
          redact(error.message, [request.variables, sentHeaders.get(response.headers as Headers)]),
          result,
        );
      }
      return strict ? data : result;
    };
    return [request, read];
  }

  async function run(strict: boolean, source: Source, variables?: Values, options: RequestOptions = {}) {
    const [request, read] = begin(source, variables, options);
    const { transport = usual, operationName, extensions, ...rest } = options;
    return read(await transport(request, rest), strict);
  }

  function fail(error: unknown): never {
    throw ((error instanceof ResponseError || error instanceof TransportError) && mapError?.(error)) || error;
  }

  return {
    execute: (...call: Call) => run(false, ...call),
    request: (...call: Call) => run(true, ...call).catch(fail),
    subscribe(source: Source, variables?: Values, options: RequestOptions = {}) {
      try {
        const { transport = subscriptions ?? usual } = options;
        if (!transport.subscribe) throw new TransportError('request', 'The subscriptions option is not set');
        return transport.subscribe(...begin(source, variables, options), options, fail);
      } catch (error) {
        return fail(error);
      }
    },
  } as Client;
}
