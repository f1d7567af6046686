import { withDeadline } from '../deadline.js';
import { TransportError } from '../errors.js';
import { sentHeaders } from '../redact.js';
import type { SendOptions } from '../transport.js';

export interface HttpOptions extends Omit<SendOptions, 'signal'> {
  url: string | URL;
  /** Stands in for the platform's `fetch`: for a proxy, a client certificate or a signature. */
  fetch?: ((url: string, init: RequestInit) => Promise<Response>) | undefined;
}

/**
 * One HTTP request and its response: a POST of `body`, or a GET if there is none.
 * `read` gives the answer in the response's JSON, or undefined if there is none.
 */
export function exchange<Answer>(
  config: HttpOptions,
  options: SendOptions,
  body: string | FormData | undefined,
  read: (json: unknown, ok: boolean) => Answer | undefined,
): Promise<Answer & { status: number; headers: Headers }> {
  const {
    url,
    fetch: send = fetch,
    maxResponseBytes = 2 ** 26,
    ...init
  } = { ...config, ...Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)) };
  const details = { body: '' } as { status: number; headers: Headers; body: string };

  async function work(signal: AbortSignal) {
    // A GET names a content type too: Apollo Server takes one without it for a forged request.
    const headers = new Headers({
      accept: 'application/graphql-response+json, application/json;q=0.9',
      'content-type': 'application/json',
    });
    const secrets: unknown[] = [];
    for (const source of [config.headers, options.headers]) {
      let given: RequestInit['headers'];
      try {
        given = typeof source === 'function' ? await source() : source;
        new Headers(given).forEach((value, name) => {
          headers.set(name, value);
          // The second word is the token of `Bearer token`.
          secrets.push(value, value.split(' ')[1]);
        });
      } catch (cause) {
        // What `Headers` throws quotes the value, so only the function's own error is kept.
        throw new TransportError('request', 'The headers are not valid', given ? {} : { cause });
      }
    }
    // `fetch` writes a form's content type itself, with the boundary.
    if (typeof body === 'object') headers.delete('content-type');

    let response: Response;
    let size = 0;
    try {
      response = await send(`${url}`, { ...init, method: body ? 'POST' : 'GET', headers, body, signal });
      details.status = response.status;
      details.headers = response.headers;
      const reader = response.body?.getReader?.();
      if (reader) {
        const decoder = new TextDecoder();
        while (size <= maxResponseBytes) {
          const { value } = await reader.read();
          if (!value) break;
          size += value.length;
          details.body += decoder.decode(value, { stream: true });
        }
      } else {
        // React Native's `fetch` has no streams, so there the size is known only at the end.
        details.body = await response.text();
        size = details.body.length;
      }
    } catch (cause) {
      throw new TransportError('network', 'The connection failed', { ...details, cause });
    }
    if (size > maxResponseBytes) throw new TransportError('size', 'The response is past maxResponseBytes', details);

    let answer: Answer | undefined;
    try {
      answer = read(JSON.parse(details.body), response.ok);
    } catch {
      // The parser's message quotes the body, which may echo the request.
    }
    if (!answer) throw new TransportError('response', `The response (HTTP ${response.status}) is not GraphQL`, details);
    sentHeaders.set(response.headers, secrets);
    return { ...answer, status: response.status, headers: response.headers };
  }

  return withDeadline(init, work, details);
}
