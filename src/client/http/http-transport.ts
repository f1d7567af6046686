import { asResponse, toJson } from '../json.js';
import { mayMutate } from '../may-mutate.js';
import type { Transport } from '../transport.js';
import { exchange, type HttpOptions } from './exchange.js';

/** GraphQL over HTTP. `createClient({ url })` uses it; name it yourself to put a wrapper around it. */
export function httpTransport(config: HttpOptions): Transport {
  return async (request, { body, omitQuery, method = config.method, ...options } = {}) => {
    let payload: string | FormData | URLSearchParams =
      body ?? toJson(omitQuery ? { ...request, query: undefined } : request);
    if (typeof payload === 'string' && method === 'GET' && !mayMutate(request.query)) {
      payload = new URLSearchParams(
        Object.entries(JSON.parse(payload)).map(([name, value]) => [
          name,
          typeof value === 'string' ? value : toJson(value),
        ]),
      );
    }
    return exchange(config, options, payload, asResponse);
  };
}
