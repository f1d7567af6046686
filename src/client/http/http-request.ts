import { TransportError } from '../errors.js';
import type { HeadersOption, SendOptions } from '../transport.js';

export interface HttpOptions extends Omit<SendOptions, 'signal'> {
  url: string | URL;
  /** Stands in for the platform's `fetch`: for a proxy, a client certificate or a signature. */
  fetch?: ((url: string, init: RequestInit) => Promise<Response>) | undefined;
}

/** All that one HTTP request is made of. It is a POST of `body`, or a GET if there is none. */
export interface HttpRequest extends Omit<HttpOptions & SendOptions, 'headers'> {
  /** Each is laid over those before it. */
  headers: readonly HeadersOption[];
  body: string | FormData | undefined;
  maxResponseBytes: number;
}

const DEFAULT_MAX_RESPONSE_BYTES = 64 * 2 ** 20;

export const ACCEPT_JSON = 'application/graphql-response+json, application/json;q=0.9';

/** Lays the options of a call over those of its transport. */
export function httpRequest(
  config: HttpOptions,
  options: SendOptions,
  body: HttpRequest['body'],
  accept = ACCEPT_JSON,
): HttpRequest {
  const given = [...Object.entries(config), ...Object.entries(options)].filter(([, value]) => value !== undefined);
  // A GET names a content type too: Apollo Server takes one without it for a forged request.
  const headers = [{ accept, 'content-type': 'application/json' }, config.headers, options.headers];
  const settings = Object.fromEntries(given) as Omit<HttpRequest, 'maxResponseBytes'>;
  return { maxResponseBytes: DEFAULT_MAX_RESPONSE_BYTES, ...settings, headers, body };
}

/** The headers to send. It asks the functions among them, so it must run on behalf of the call that they are for. */
export async function resolveHeaders(request: HttpRequest): Promise<Headers> {
  const headers = new Headers();
  for (const option of request.headers) {
    let given: RequestInit['headers'];
    try {
      given = typeof option === 'function' ? await option() : option;
      new Headers(given).forEach((value, name) => {
        headers.set(name, value);
      });
    } catch (cause) {
      // What `Headers` throws quotes the value, so only the function's own error is kept.
      throw new TransportError('request', 'The headers option is not valid.', given ? {} : { cause });
    }
  }
  // `fetch` writes a form's content type itself, with the boundary.
  if (typeof request.body === 'object') headers.delete('content-type');
  return headers;
}
