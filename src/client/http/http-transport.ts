import { asResponse, type Transport } from '../transport.js';
import { type HttpOptions, createHttpRequest, serializeRequest } from './request.js';
import { exchange } from './response.js';

/**
 * GraphQL over HTTP, by POST. `createClient({ url })` uses it. Call it yourself to put a wrapper around it.
 *
 * @example
 * const client = createClient({ transport: withRetry(httpTransport({ url: '/graphql' })) });
 */
export function httpTransport(config: HttpOptions): Transport {
  return async (request, options = {}) =>
    exchange(createHttpRequest(config, options, options.body ?? serializeRequest(request, options)), asResponse);
}
