import { type AnyOperation, decode, toRequest } from '../builder/operation.js';
import type { Client, ExecutionResult, RequestOptions, SubscribeOptions } from './client.js';
import { ResponseError, TransportError, type TransportErrorDetails, type TransportErrorKind } from './errors.js';
import type { HttpOptions } from './http/exchange.js';
import { httpTransport } from './http/http-transport.js';
import { redact, sentHeaders } from './redact.js';
import type { SubscriptionTransport, Transport, TransportRequest, TransportResponse } from './transport.js';

interface CommonOptions {
  /** Takes the subscriptions, where the client's transport does not. */
  subscriptions?: SubscriptionTransport | undefined;
  /** Sees each request, once, with its variables encoded. */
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

/** Runs codecs. What they throw names the path, and becomes the one kind of error that `execute` throws. */
function converting<Value>(kind: TransportErrorKind, convert: () => Value, details?: TransportErrorDetails): Value {
  try {
    return convert();
  } catch (cause) {
    throw new TransportError(kind, (cause as Error).message, { ...details, cause });
  }
}

/** A client for one endpoint: `createClient({ url })`, or `createClient({ transport })`. */
export function createClient(options: ClientOptions): Client;
export function createClient({ transport, subscriptions, onRequest, onResponse, mapError, ...http }: ClientOptions) {
  const usual = transport ?? httpTransport(http as HttpOptions);

  function begin(source: Source, variables: Values, { operationName, extensions }: RequestOptions): TransportRequest {
    const request = {
      ...(typeof source === 'string' ?
        { query: source, operationName, variables }
      : converting('request', () => toRequest(source, variables))),
      extensions,
    } as TransportRequest;
    onRequest?.(request);
    return request;
  }

  function finish(source: Source, request: TransportRequest, response: TransportResponse): ExecutionResult<unknown> {
    onResponse?.(response, request);
    const { data, errors } = response;
    return {
      ...response,
      data: typeof source === 'string' ? data : converting('response', () => decode(source, data), response),
      errors: errors?.length ? errors : undefined,
    } as ExecutionResult<unknown>;
  }

  async function run(source: Source, variables?: Values, options: RequestOptions = {}) {
    const { transport = usual, operationName, extensions, ...rest } = options;
    const request = begin(source, variables, options);
    return [finish(source, request, await transport(request, rest)), request] as const;
  }

  function dataOf(result: ExecutionResult<unknown>, request: TransportRequest): unknown {
    if (!result.errors) return result.data;
    const message = result.errors.slice(0, 3).map((error) => error.message);
    const headers = [...((sentHeaders.get(result.headers as Headers) as Headers | undefined)?.values() ?? [])];
    throw new ResponseError(redact(message.join('; '), [request.variables, headers]), result);
  }

  function fail(error: unknown): never {
    throw ((error instanceof ResponseError || error instanceof TransportError) && mapError?.(error)) || error;
  }

  return {
    execute: async (...call: Parameters<typeof run>) => (await run(...call))[0],
    request: (...call: Parameters<typeof run>) =>
      run(...call)
        .then((outcome) => dataOf(...outcome))
        .catch(fail),
    subscribe(source: Source, variables?: Values, options: SubscribeOptions = {}): AsyncIterableIterator<unknown> {
      const { subscribe } = options.transport ?? subscriptions ?? usual;
      if (!subscribe) return fail(new TransportError('request', 'Set the subscriptions option'));
      const request = begin(source, variables, options);
      const events = subscribe(request, { signal: options.signal ?? null });
      return {
        async next() {
          try {
            const step = await events.next();
            return step.done ? step : { value: dataOf(finish(source, request, step.value), request) };
          } catch (error) {
            await events.return?.();
            return fail(error);
          }
        },
        return: async () => (await events.return?.()) ?? { done: true, value: undefined },
        [Symbol.asyncIterator]() {
          return this;
        },
      };
    },
  } as Client;
}
