export {
  type Client,
  type ClientOptions,
  createClient,
  type ExecutionResult,
  type RequestOptions,
  type SubscribeOptions,
} from './client.js';
export { ResponseError, TransportError, type TransportErrorKind } from './errors.js';
export { type BatchOptions, batchTransport } from './http/batch-transport.js';
export type { HttpOptions } from './http/request.js';
export { type HttpGetOptions, httpGetTransport } from './http/get-transport.js';
export { httpTransport } from './http/http-transport.js';
export { type IncrementalOptions, incrementalTransport } from './incremental/incremental-transport.js';
export { paginate, type PaginateOptions } from './paginate.js';
export type { StreamOptions } from './streams/iterators.js';
export { sseTransport } from './streams/sse-transport.js';
export type { StreamClient } from './streams/stream-transport.js';
export { wsTransport } from './streams/ws-transport.js';
export type {
  ServerError,
  SubscriptionTransport,
  Transport,
  TransportOptions,
  TransportRequest,
  TransportResponse,
} from './transport.js';
export { type PersistedQueryOptions, withPersistedQueries } from './wrappers/with-persisted-queries.js';
export { type RetryOptions, withRetry } from './wrappers/with-retry.js';
export { type TrustedDocumentOptions, withTrustedDocuments } from './wrappers/with-trusted-documents.js';
export { type UploadOptions, withUploads } from './wrappers/with-uploads.js';
