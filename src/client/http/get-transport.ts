import { asResponse } from '../as-response.js';
import { mayMutate } from '../operation-kind.js';
import type { Transport } from '../transport.js';
import { exchange } from './exchange.js';
import { type HttpOptions, httpRequest } from './http-request.js';
import { httpTransport } from './http-transport.js';
import { payloadOf } from './payload.js';

export interface HttpGetOptions extends HttpOptions {
  /** A query whose URL would be longer goes by POST. 8,000 by default, the least that HTTP asks servers to take. */
  maxUrlLength?: number | undefined;
}

/** GraphQL over HTTP with queries in the URL, where a cache can answer them. Mutations and files go by POST. */
export function httpGetTransport({ maxUrlLength = 8000, ...config }: HttpGetOptions): Transport {
  const post = httpTransport(config);
  const [base = ''] = `${config.url}`.split('#');
  return async (request, options = {}) => {
    if (options.body || mayMutate(request.query)) return post(request, options);
    const parameters = new URLSearchParams();
    for (const [name, value] of Object.entries(JSON.parse(payloadOf(request, options)))) {
      parameters.set(name, typeof value === 'string' ? value : JSON.stringify(value));
    }
    const url = `${base}${base.includes('?') ? '&' : '?'}${parameters}`;
    return url.length > maxUrlLength ?
        post(request, options)
      : exchange(httpRequest({ ...config, url }, options, undefined), asResponse);
  };
}
