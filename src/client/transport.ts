/** What a client hands to its transport. The variables are encoded already. */
export interface TransportRequest {
  query: string;
  operationName?: string | undefined;
  variables?: Record<string, unknown> | undefined;
  extensions?: Record<string, unknown> | undefined;
  /** The id of a trusted document, where `withTrustedDocuments` sends it in this form. */
  documentId?: string | undefined;
}

/** One entry of a response's `errors`. */
export interface ServerError {
  readonly message: string;
  readonly path?: readonly (string | number)[] | undefined;
  readonly locations?: readonly { readonly line: number; readonly column: number }[] | undefined;
  readonly extensions?: Record<string, unknown> | undefined;
}

/** What a transport answers: wire data or errors or both, and the status and headers if it came over HTTP. */
export interface TransportResponse {
  data?: unknown;
  errors?: readonly ServerError[] | undefined;
  extensions?: Record<string, unknown> | undefined;
  status?: number | undefined;
  headers?: Headers | undefined;
}

/** Headers in any form that `fetch` takes, or a function that gives them and is asked for each call. */
export type HeadersOption = RequestInit['headers'] | (() => RequestInit['headers'] | Promise<RequestInit['headers']>);

/** What may be set for all requests and again for one. Anything not named here is passed to `fetch`. */
export interface SendOptions extends Omit<RequestInit, 'body' | 'headers' | 'method'> {
  /** A call's headers are laid over the client's. */
  headers?: HeadersOption | undefined;
  /** Milliseconds from the start of a request to the end of its response. No limit by default, nor for 0. */
  timeout?: number | undefined;
  /** The most bytes of a response that are read, counted after decompression. 64 MiB by default. */
  maxResponseBytes?: number | undefined;
}

/** A call's options as they reach a transport, with those by which a wrapper instructs it. */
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
  /** The response with its data decoded, as `execute` gives it. */
  result(response: TransportResponse): TransportResponse;
  /** The decoded data, as `request` gives it. Throws if the response has errors. */
  data(response: TransportResponse): unknown;
  /** Throws what the user is to see of an error. */
  fail(error: unknown): never;
}

/** All the options of a call to `subscribe`, also those that the client has acted on already. */
interface SubscribeCallOptions extends TransportOptions {
  onErrors?: ((result: TransportResponse) => void) | undefined;
  transport?: unknown;
  operationName?: unknown;
  extensions?: unknown;
}

/** Runs a subscription for a client. The loop is the transport's, so that a bundle with no subscriptions lacks it. */
export type Subscribe = (
  request: TransportRequest,
  options: SubscribeCallOptions,
  reader: ResponseReader,
) => AsyncIterableIterator<unknown>;

/** Carries a request to a server. It resolves with GraphQL errors, and rejects only when there is no GraphQL answer. */
export interface Transport {
  (request: TransportRequest, options: TransportOptions): Promise<TransportResponse>;
  /** A wrapper passes this on as it is. Its parameters are not public. */
  subscribe?: Subscribe | undefined;
}

/** A transport that carries subscriptions too. */
export interface SubscriptionTransport extends Transport {
  subscribe: Subscribe;
}
