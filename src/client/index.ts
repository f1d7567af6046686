export type { Client, ExecutionResult, RequestOptions, SubscribeOptions } from './client.js';
export { type ClientOptions, createClient } from './create-client.js';
export { ResponseError, TransportError, type TransportErrorKind } from './errors.js';
export { type BatchOptions, batchTransport } from './http/batch-transport.js';
export type { HttpOptions } from './http/exchange.js';
export { type HttpGetOptions, httpGetTransport } from './http/get-transport.js';
export { httpTransport } from './http/http-transport.js';
export { sseTransport } from './streams/sse-transport.js';
export type { StreamClient, StreamOptions } from './streams/stream-transport.js';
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
export { withUploads } from './wrappers/with-uploads.js';
