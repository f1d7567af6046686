import type { GivenVariables, NoneRequired, WithoutVariables } from '../core/operation/given-variables.js';
import { getOperationContent } from '../core/operation/content.js';
import { decodeResponse, toRequest } from '../core/operation/data.js';
import type { AnyOperation, PartialResultOf, ResultOf } from '../core/operation/operation.js';
import { attempt, ResponseError, TransportError } from './errors.js';
import type { HttpOptions } from './http/request.js';
import { httpTransport } from './http/http-transport.js';
import { createErrorMessage } from './redact.js';
import type {
  ResponseReader,
  SendOptions,
  ServerError,
  SubscriptionTransport,
  Transport,
  TransportRequest,
  TransportResponse,
} from './transport.js';

/** The options of one call. Any option that is not named here is passed to `fetch`. */
export interface RequestOptions extends SendOptions {
  /** Sends this call through another transport than the client's. */
  transport?: Transport | undefined;
  /** Which operation of a raw query string to run. */
  operationName?: string | undefined;
  /** Sent as the request's `extensions`. */
  extensions?: Record<string, unknown> | undefined;
  /** Called with this call's response before it is decoded. */
  onResponse?: ((response: TransportResponse) => void) | undefined;
}

interface Envelope {
  extensions: Record<string, unknown> | undefined;
  /** The HTTP status, if the response came over HTTP. */
  status?: number | undefined;
  /** The headers, if the response came over HTTP. */
  headers?: Headers | undefined;
}

/** A response with its errors. If `errors` is undefined, `data` is present. */
export type ExecutionResult<Data, PartialData = Data> =
  | (Envelope & { data: Data; errors: undefined })
  | (Envelope & { data: PartialData | null | undefined; errors: readonly ServerError[] });

/** A client for one endpoint. `Mapped` is the type of the errors that its `mapError` returns. */
export interface Client<Mapped = Error> {
  /** Never present: it only carries the type. As a method's parameter, it lets clients be assigned to each other. */
  '~mapped'?(error: Mapped): void;

  /**
   * Runs an operation and returns its data.
   *
   * @throws `ResponseError` or `TransportError`, or the error that `mapError` returns.
   */
  request<Source extends AnyOperation>(
    this: NoneRequired<Source>,
    operation: WithoutVariables<Source>,
  ): Promise<ResultOf<Source>>;
  /**
   * Runs an operation and returns its data.
   *
   * @throws `ResponseError` or `TransportError`, or the error that `mapError` returns.
   */
  request<Source extends AnyOperation, Given = {}>(
    operation: Source | string,
    variables: GivenVariables<Source, Given>,
    options?: RequestOptions,
  ): Promise<ResultOf<Source>>;

  /** Runs an operation and returns its data, errors and extensions. It throws only `TransportError`. */
  execute<Source extends AnyOperation>(
    this: NoneRequired<Source>,
    operation: WithoutVariables<Source>,
  ): Promise<ExecutionResult<ResultOf<Source>, PartialResultOf<Source>>>;
  /** Runs an operation and returns its data, errors and extensions. It throws only `TransportError`. */
  execute<Source extends AnyOperation, Given = {}>(
    operation: Source | string,
    variables: GivenVariables<Source, Given>,
    options?: RequestOptions,
  ): Promise<ExecutionResult<ResultOf<Source>, PartialResultOf<Source>>>;

  /** Yields the data of each event, and throws as `request` does. Leave the loop or abort to unsubscribe. */
  subscribe<Source extends AnyOperation>(
    this: NoneRequired<Source>,
    operation: WithoutVariables<Source>,
  ): AsyncIterableIterator<ResultOf<Source>>;
  /** Yields the data of each event, and throws as `request` does. Leave the loop or abort to unsubscribe. */
  subscribe<Source extends AnyOperation, Given = {}>(
    operation: Source | string,
    variables: GivenVariables<Source, Given>,
    options?: SubscribeOptions<PartialResultOf<Source>>,
  ): AsyncIterableIterator<ResultOf<Source>>;
}

/**
 * The options of one subscription. With graphql-ws or graphql-sse, set headers and limits on their client, which owns
 * the connection.
 */
export interface SubscribeOptions<Data> extends Pick<
  RequestOptions,
  'signal' | 'transport' | 'operationName' | 'extensions' | 'headers' | 'timeout' | 'maxResponseBytes'
> {
  /** Called for each event that has errors. Without this option, such an event ends the loop with an error. */
  onErrors?: ((result: ExecutionResult<Data>) => void) | undefined;
}

interface CommonOptions<Mapped> {
  /** The transport for subscriptions, if it differs from the one for queries and mutations. */
  subscriptions?: SubscriptionTransport | undefined;
  /** Called with the request of each call, after its variables are encoded. */
  onRequest?: ((request: TransportRequest) => void) | undefined;
  /** Called with each response and event, before it is decoded. `request` is the object that `onRequest` got. */
  onResponse?: ((response: TransportResponse, request: TransportRequest) => void) | undefined;
  /** Returns an error for `request` and `subscribe` to throw instead of this one, or `undefined` to keep it. */
  mapError?: ((error: ResponseError | TransportError) => Mapped | undefined) | undefined;
}

/** The options of `createClient`: either a URL with HTTP options, or a transport. */
export type ClientOptions<Mapped extends Error = Error> = CommonOptions<Mapped> &
  (
    (HttpOptions & { transport?: undefined }) | ({ transport: Transport } & { [Name in keyof HttpOptions]?: undefined })
  );

/** An operation, or a raw query string. */
type Runnable = AnyOperation | string;
type VariableValues = TransportRequest['variables'];
type MethodArguments = [operation: Runnable, variables?: VariableValues, options?: RequestOptions];

/**
 * Creates a client for one endpoint, from a URL or from a transport.
 *
 * @example
 * const client = createClient({ url: '/graphql', timeout: 10_000 });
 * const { viewer } = await client.request(query({ viewer: { login: true } }));
 */
export function createClient<Mapped extends Error = never>({
  transport,
  subscriptions,
  onRequest,
  onResponse,
  mapError,
  ...http
}: ClientOptions<Mapped>): Client<Mapped> {
  const defaultTransport = transport ?? httpTransport(http as HttpOptions);

  function fail(error: unknown): never {
    const isOurs = error instanceof ResponseError || error instanceof TransportError;
    throw (isOurs && mapError?.(error)) || error;
  }

  function createRequest(operation: Runnable, variables: VariableValues, options: RequestOptions): TransportRequest {
    const encoded =
      typeof operation === 'string' ?
        { query: operation, operationName: options.operationName, variables }
      : attempt('request', () => toRequest(operation, variables));
    const request = { ...encoded, extensions: options.extensions } as TransportRequest;
    onRequest?.(request);
    return request;
  }

  function createReader(operation: Runnable, request: TransportRequest): ResponseReader {
    function result(response: TransportResponse): TransportResponse {
      onResponse?.(response, request);
      if (typeof operation === 'string') return { data: undefined, ...response };
      return attempt('response', () => decodeResponse(getOperationContent(operation), response), response);
    }
    function data(response: TransportResponse): unknown {
      const decoded = result(response);
      const error = decoded.errors?.[0];
      if (error) throw new ResponseError(createErrorMessage(error, response, request), decoded);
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
    const request = createRequest(operation, variables, options);
    const { transport = defaultTransport, operationName, extensions, onResponse, ...sendOptions } = options;
    const response = await transport(request, sendOptions);
    onResponse?.(response);
    return createReader(operation, request)[view](response);
  }

  return {
    execute: (...call: MethodArguments) => send('result', ...call),
    request: (...call: MethodArguments) => send('data', ...call).catch(fail),
    subscribe(operation: Runnable, variables?: VariableValues, options: RequestOptions = {}) {
      try {
        const transport = options.transport ?? subscriptions ?? defaultTransport;
        if (!transport.subscribe) {
          throw new TransportError('request', 'Set the subscriptions option, or use incrementalTransport.');
        }
        const request = createRequest(operation, variables, options);
        return transport.subscribe(request, options, createReader(operation, request));
      } catch (error) {
        return fail(error);
      }
    },
  } as Client<Mapped>;
}
