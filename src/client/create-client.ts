import { decode, toRequest } from '../core/operation/index.js';
import type { AnyOperation } from '../core/operation/operation.js';
import type { Client, RequestOptions } from './client.js';
import { attempt, ResponseError, TransportError } from './errors.js';
import { errorMessage } from './error-message.js';
import type { HttpOptions } from './http/http-request.js';
import { httpTransport } from './http/http-transport.js';
import type {
  ResponseReader,
  SubscriptionTransport,
  Transport,
  TransportRequest,
  TransportResponse,
} from './transport.js';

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

/** An operation, or a raw query string. */
type Runnable = AnyOperation | string;
type VariableValues = TransportRequest['variables'];
type MethodArguments = [operation: Runnable, variables?: VariableValues, options?: RequestOptions];

/** A client for one endpoint: `createClient({ url })`, or `createClient({ transport })`. */
export function createClient({
  transport,
  subscriptions,
  onRequest,
  onResponse,
  mapError,
  ...http
}: ClientOptions): Client {
  const usualTransport = transport ?? httpTransport(http as HttpOptions);

  function fail(error: unknown): never {
    const isOurs = error instanceof ResponseError || error instanceof TransportError;
    throw (isOurs && mapError?.(error)) || error;
  }

  function requestFor(operation: Runnable, variables: VariableValues, options: RequestOptions): TransportRequest {
    const encoded =
      typeof operation === 'string' ?
        { query: operation, operationName: options.operationName, variables }
      : attempt('request', () => toRequest(operation, variables));
    const request = { ...encoded, extensions: options.extensions } as TransportRequest;
    onRequest?.(request);
    return request;
  }

  function readerFor(operation: Runnable, request: TransportRequest): ResponseReader {
    function result(response: TransportResponse): TransportResponse {
      onResponse?.(response, request);
      const { data } = response;
      return {
        ...response,
        data: typeof operation === 'string' ? data : attempt('response', () => decode(operation, data), response),
      };
    }
    function data(response: TransportResponse): unknown {
      const decoded = result(response);
      const error = response.errors?.[0];
      if (error) throw new ResponseError(errorMessage(error, response, request), decoded);
      return decoded.data;
    }
    return { result, data, fail };
  }

  async function send(
    view: 'result' | 'data',
    operation: Runnable,
    variables?: VariableValues,
    options: RequestOptions = {},
  ): Promise<unknown> {
    const request = requestFor(operation, variables, options);
    const { transport = usualTransport, operationName, extensions, ...sendOptions } = options;
    return readerFor(operation, request)[view](await transport(request, sendOptions));
  }

  return {
    execute: (...call: MethodArguments) => send('result', ...call),
    request: (...call: MethodArguments) => send('data', ...call).catch(fail),
    subscribe(operation: Runnable, variables?: VariableValues, options: RequestOptions = {}) {
      try {
        const transport = options.transport ?? subscriptions ?? usualTransport;
        if (!transport.subscribe) {
          throw new TransportError('request', 'Set the subscriptions option, or use incrementalTransport.');
        }
        const request = requestFor(operation, variables, options);
        return transport.subscribe(request, options, readerFor(operation, request));
      } catch (error) {
        return fail(error);
      }
    },
  } as Client;
}
