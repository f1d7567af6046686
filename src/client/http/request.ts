import { rethrowFrameworkError, TransportError } from '../errors.js';
import { toJson } from '../json.js';
import type { HeadersOption, SendOptions, TransportOptions, TransportRequest } from '../transport.js';

/** The options that all HTTP transports take. */
export interface HttpOptions extends Omit<SendOptions, 'signal'> {
  url: string | URL;
  /** Replaces the platform's `fetch`, for example to use a proxy, a client certificate or a signature. */
  fetch?: ((url: string, init: RequestInit) => Promise<Response>) | undefined;
}

/** Everything needed for one HTTP request. It is a POST of `body`, or a GET if there is no body. */
export interface HttpRequest extends Omit<HttpOptions & SendOptions, 'headers'> {
  /** Later entries override earlier ones. */
  headers: readonly HeadersOption[];
  body: string | FormData | undefined;
  maxResponseBytes: number;
}

const DEFAULT_MAX_RESPONSE_BYTES = 64 * 2 ** 20;

export const ACCEPT_JSON = 'application/graphql-response+json, application/json;q=0.9';

/** Merges the options of a call over those of its transport. */
export function createHttpRequest(
  config: HttpOptions,
  options: SendOptions,
  body: HttpRequest['body'],
  accept = ACCEPT_JSON,
): HttpRequest {
  const given = [...Object.entries(config), ...Object.entries(options)].filter(([, value]) => value !== undefined);
  // A GET has a content type too, because Apollo Server's CSRF prevention rejects requests without one.
  const headers = [{ accept, 'content-type': 'application/json' }, config.headers, options.headers];
  const settings = Object.fromEntries(given) as Omit<HttpRequest, 'maxResponseBytes'>;
  return { maxResponseBytes: DEFAULT_MAX_RESPONSE_BYTES, ...settings, headers, body };
}

/** Merges the headers. It calls the functions among them, so it must run in the async context of their call. */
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
      rethrowFrameworkError(cause);
      // What `Headers` throws quotes the value, so only the function's own error is kept.
      throw new TransportError('request', 'The headers option is not valid.', given ? {} : { cause });
    }
  }
  // `fetch` writes a form's content type itself, with the boundary.
  if (typeof request.body === 'object') headers.delete('content-type');
  return headers;
}

/** Returns the JSON body. The text of a persisted operation is removed only here, so that wrappers can read it. */
export const serializeRequest = (request: TransportRequest, options: TransportOptions): string =>
  toJson(options.omitQuery ? { ...request, query: undefined } : request);
