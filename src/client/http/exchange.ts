import { withDeadline } from '../deadline.js';
import { TransportError, type TransportErrorDetails } from '../errors.js';
import { sentHeaders } from '../redact.js';
import type { SendOptions } from '../transport.js';
import { mergeHeaders } from './headers.js';

export interface HttpOptions extends Omit<SendOptions, 'signal'> {
  url: string | URL;
  /** Stands in for the platform's `fetch`: for a proxy, a client certificate or a signature. */
  fetch?: ((url: string, init: RequestInit) => Promise<Response>) | undefined;
}

/**
 * One HTTP request and its response: a GET if `payload` is search parameters, and otherwise a POST.
 * `read` gives the answer in the response's JSON, or undefined if there is none.
 */
export function exchange<Answer>(
  config: HttpOptions,
  options: SendOptions,
  payload: string | FormData | URLSearchParams,
  read: (json: unknown, ok: boolean) => Answer | undefined,
): Promise<Answer & { status: number; headers: Headers }> {
  const {
    url,
    fetch: send = fetch,
    timeout = config.timeout,
    maxResponseBytes = config.maxResponseBytes ?? 2 ** 26,
    ...init
  } = { ...config, ...options };
  const details: TransportErrorDetails = {};

  async function work(signal: AbortSignal) {
    const isGet = payload instanceof URLSearchParams;
    const sent = await mergeHeaders([config.headers, options.headers]);
    // A GET names a content type too: Apollo Server takes one without it for a forged request.
    const requestHeaders = await mergeHeaders([
      { accept: 'application/graphql-response+json, application/json;q=0.9', 'content-type': 'application/json' },
      sent,
    ]);
    // `fetch` writes a form's content type itself, with the boundary.
    if (payload instanceof FormData) requestHeaders.delete('content-type');

    let response: Response;
    let text = '';
    let size = 0;
    try {
      response = await send(isGet ? `${url}${`${url}`.includes('?') ? '&' : '?'}${payload}` : `${url}`, {
        ...init,
        method: isGet ? 'GET' : 'POST',
        headers: requestHeaders,
        body: isGet ? null : payload,
        signal,
      });
      details.status = response.status;
      details.headers = response.headers;
      // React Native's `fetch` has no streams, so there the size is known only at the end.
      const reader = response.body?.getReader?.();
      const decoder = new TextDecoder();
      do {
        const chunk = reader ? (await reader.read()).value : new Uint8Array(await response.arrayBuffer());
        if (!chunk) break;
        size += chunk.length;
        text += decoder.decode(chunk, { stream: true });
        if ((details.body?.length ?? 0) < 1000) details.body = text.slice(0, 1000);
      } while (reader && size <= maxResponseBytes);
    } catch (cause) {
      throw new TransportError('network', 'The connection failed', { ...details, cause });
    }
    if (size > maxResponseBytes) {
      throw new TransportError('size', `The response is past maxResponseBytes (${maxResponseBytes})`, details);
    }

    const { ok, status, headers } = response;
    let answer: Answer | undefined;
    try {
      answer = read(JSON.parse(text), ok);
    } catch {
      // Text that is not JSON is reported below, with the start of the body.
    }
    if (!answer) {
      const fault = text ? 'not GraphQL' : 'empty';
      throw new TransportError('response', `The response (HTTP ${status}) is ${fault}`, { body: text, ...details });
    }
    sentHeaders.set(headers, sent);
    return { ...answer, status, headers };
  }

  return withDeadline({ ...options, timeout }, work, details);
}
