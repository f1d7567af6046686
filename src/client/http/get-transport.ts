import { mayMutate } from '../operation-kind.js';
import { asResponse, type Transport } from '../transport.js';
import { httpTransport } from './http-transport.js';
import { type HttpOptions, createHttpRequest, serializeRequest } from './request.js';
import { exchange } from './response.js';

/** The options of `httpGetTransport`. */
export interface HttpGetOptions extends HttpOptions {
  /** A query with a longer URL is sent by POST. The default is 8,000, the minimum that HTTP recommends. */
  maxUrlLength?: number | undefined;
}

/**
 * GraphQL over HTTP with queries in the URL, so that HTTP caches can serve them. Mutations and files use POST.
 *
 * @example
 * const client = createClient({ transport: httpGetTransport({ url: '/graphql' }) });
 */
export function httpGetTransport({ maxUrlLength = 8000, ...config }: HttpGetOptions): Transport {
  const post = httpTransport(config);
  const [base = ''] = `${config.url}`.split('#');
  return async (request, options = {}) => {
    if (options.body || mayMutate(request.query)) return post(request, options);
    const parameters = new URLSearchParams();
    for (const [name, value] of Object.entries(JSON.parse(serializeRequest(request, options)))) {
      parameters.set(name, typeof value === 'string' ? value : JSON.stringify(value));
    }
    const url = `${base}${base.includes('?') ? '&' : '?'}${parameters}`;
    return url.length > maxUrlLength ?
        post(request, options)
      : exchange(createHttpRequest({ ...config, url }, options, undefined), asResponse);
  };
}
