import type { ServerError } from '../core/infer/errors.js';
import { getTag } from './json.js';

/** The request that a client passes to its transport. Its variables are already encoded. */
export interface TransportRequest {
  query: string;
  operationName?: string | undefined;
  variables?: Record<string, unknown> | undefined;
  extensions?: Record<string, unknown> | undefined;
  /** The id of a trusted document, where `withTrustedDocuments` sends it in this form. */
  documentId?: string | undefined;
}

export type { ServerError };

/** What a transport returns: undecoded data, errors or both, with the status and headers if it used HTTP. */
export interface TransportResponse {
  data?: unknown;
  errors?: readonly ServerError[] | undefined;
  extensions?: Record<string, unknown> | undefined;
  status?: number | undefined;
  headers?: Headers | undefined;
}

/** Headers in any form that `fetch` accepts, or a function that returns them. It is called for each request. */
export type HeadersOption = RequestInit['headers'] | (() => RequestInit['headers'] | Promise<RequestInit['headers']>);

/** Options that a transport sets for all requests and a call may override. Any others are passed to `fetch`. */
export interface SendOptions extends Omit<RequestInit, 'body' | 'headers' | 'method'> {
  /** A call's headers are merged with the client's, and take precedence. */
  headers?: HeadersOption | undefined;
  /** The milliseconds allowed from the start of a request to the end of its response. Unlimited if absent or 0. */
  timeout?: number | undefined;
  /** The most bytes of a response that are read, counted after decompression. 64 MiB by default. */
  maxResponseBytes?: number | undefined;
}

/** The options that a transport receives: those of the call, and those that wrappers add. */
export interface TransportOptions extends SendOptions {
  /** A form to send in place of the request's JSON. */
  body?: FormData | undefined;
  /** The text may be left out, because the request names a document that the server has stored. */
  omitQuery?: boolean | undefined;
  /** The text must be left out, because the server runs only the documents that it has stored. */
  forbidQuery?: boolean | undefined;
}

/** How a client reads the responses to one call. */
export interface ResponseReader {
  /** The response with its data decoded, as `execute` returns it. */
  result(response: TransportResponse): TransportResponse;
  /** The decoded data, as `request` returns it. Throws if the response has errors. */
  data(response: TransportResponse): unknown;
  /** Throws the error, after passing it through `mapError`. */
  fail(error: unknown): never;
}

/** All the options of a call to `subscribe`, including those that the client has already applied. */
interface SubscribeCallOptions extends TransportOptions {
  onErrors?: ((result: TransportResponse) => void) | undefined;
  transport?: unknown;
  operationName?: unknown;
  extensions?: unknown;
}

/** Runs a subscription. The transport provides the iterator, so a bundle without subscriptions omits that code. */
export type Subscribe = (
  request: TransportRequest,
  options: SubscribeCallOptions,
  reader: ResponseReader,
) => AsyncIterableIterator<unknown>;

/** Sends a request. It resolves even if the response has GraphQL errors, and rejects only if there is no response. */
export interface Transport {
  (request: TransportRequest, options: TransportOptions): Promise<TransportResponse>;
  /** A wrapper should copy this from the transport that it wraps. Its parameters are not public. */
  subscribe?: Subscribe | undefined;
}

/** A transport that carries subscriptions too. */
export interface SubscriptionTransport extends Transport {
  subscribe: Subscribe;
}

export const isErrorList = (errors: unknown): errors is ServerError[] =>
  Array.isArray(errors) && errors.every((error) => typeof error?.message === 'string');

/** Returns `json` if it is a GraphQL response. With a failing HTTP status, it must have errors to count as one. */
export function asResponse(json: unknown, { ok } = { ok: true }): TransportResponse | undefined {
  const { data, errors, extensions } = Object(json) as TransportResponse;
  const hasData = getTag(data) === 'Object';
  if (!isErrorList(errors ?? []) || !(hasData || data == null)) return undefined;
  if (errors?.length) return { data, errors, extensions };
  return hasData && ok ? { data, errors: undefined, extensions } : undefined;
}

/** The lists of errors that a server sent for a whole batch, and not for one of its operations. */
export const batchWideErrors: WeakSet<readonly ServerError[]> = /* @__PURE__ */ new WeakSet();
