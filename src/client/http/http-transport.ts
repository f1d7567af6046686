import { asResponse } from '../as-response.js';
import type { Transport } from '../transport.js';
import { exchange } from './exchange.js';
import { type HttpOptions, httpRequest } from './http-request.js';
import { payloadOf } from './payload.js';

/** GraphQL over HTTP, by POST. `createClient({ url })` uses it; name it yourself to put a wrapper around it. */
export function httpTransport(config: HttpOptions): Transport {
  return async (request, options = {}) =>
    exchange(httpRequest(config, options, options.body ?? payloadOf(request, options)), asResponse);
}
