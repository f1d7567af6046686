import { asResponse, toJson } from '../json.js';
import type { Transport } from '../transport.js';
import { exchange, type HttpOptions } from './exchange.js';
import { payloadOf } from './payload.js';

/** GraphQL over HTTP, by POST. `createClient({ url })` uses it; name it yourself to put a wrapper around it. */
export function httpTransport(config: HttpOptions): Transport {
  return async (request, options = {}) =>
    exchange(config, options, options.body ?? toJson(payloadOf(request, options)), asResponse);
}
