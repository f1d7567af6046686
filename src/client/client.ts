import type { GivenVariables, NoneRequired, WithoutVariables } from '../core/operation/given-variables.js';
import type { AnyOperation, ResultOf } from '../core/operation/operation.js';
import type { SendOptions, ServerError, Transport } from './transport.js';

/** What may be set for one call. Anything not named here is passed to `fetch`. */
export interface RequestOptions extends SendOptions {
  /** Takes this call in place of the client's transport. */
  transport?: Transport | undefined;
  /** Which operation of a raw query string to run. */
  operationName?: string | undefined;
  /** Sent as the request's `extensions`. */
  extensions?: Record<string, unknown> | undefined;
}

interface Envelope {
  extensions: Record<string, unknown> | undefined;
  /** The HTTP status, if the answer came over HTTP. */
  status?: number | undefined;
  /** The response's headers, if the answer came over HTTP. */
  headers?: Headers | undefined;
}

/** An answer with its errors. Where `errors` is undefined, `data` is there. */
export type ExecutionResult<Data> =
  | (Envelope & { data: Data; errors: undefined })
  | (Envelope & { data: Data | null | undefined; errors: readonly ServerError[] });

export interface Client {
  /** Runs an operation and gives its data. Throws `ResponseError` or `TransportError`, or what `mapError` makes. */
  request<Source extends AnyOperation>(
    this: NoneRequired<Source>,
    operation: WithoutVariables<Source>,
  ): Promise<ResultOf<Source>>;
  /** Runs an operation and gives its data. Throws `ResponseError` or `TransportError`, or what `mapError` makes. */
  request<Source extends AnyOperation, Given = {}>(
    operation: Source | string,
    variables: GivenVariables<Source, Given>,
    options?: RequestOptions,
  ): Promise<ResultOf<Source>>;

  /** Runs an operation and gives its data, errors and extensions. Throws only `TransportError`. */
  execute<Source extends AnyOperation>(
    this: NoneRequired<Source>,
    operation: WithoutVariables<Source>,
  ): Promise<ExecutionResult<ResultOf<Source>>>;
  /** Runs an operation and gives its data, errors and extensions. Throws only `TransportError`. */
  execute<Source extends AnyOperation, Given = {}>(
    operation: Source | string,
    variables: GivenVariables<Source, Given>,
    options?: RequestOptions,
  ): Promise<ExecutionResult<ResultOf<Source>>>;

  /** Gives the data of each event, and throws as `request` does. Leaving the loop or aborting closes it. */
  subscribe<Source extends AnyOperation>(
    this: NoneRequired<Source>,
    operation: WithoutVariables<Source>,
  ): AsyncIterableIterator<ResultOf<Source>>;
  /** Gives the data of each event, and throws as `request` does. Leaving the loop or aborting closes it. */
  subscribe<Source extends AnyOperation, Given = {}>(
    operation: Source | string,
    variables: GivenVariables<Source, Given>,
    options?: SubscribeOptions<ResultOf<Source>>,
  ): AsyncIterableIterator<ResultOf<Source>>;
}

/**
 * What may be set for one subscription. Over a WebSocket or graphql-sse, headers and limits belong to the client that
 * holds the connection.
 */
export interface SubscribeOptions<Data> extends Pick<
  RequestOptions,
  'signal' | 'transport' | 'operationName' | 'extensions' | 'headers' | 'timeout' | 'maxResponseBytes'
> {
  /** Takes each event that has errors, as `execute` would give it. Without this, such an event ends the loop. */
  onErrors?: ((result: ExecutionResult<Data>) => void) | undefined;
}
