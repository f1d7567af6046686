import { setTimeout as sleep } from 'node:timers/promises';
import { requestedPause, TRANSIENT_STATUSES } from '../../../client/wrappers/with-retry.js';
import { fail, GeneratorError } from '../../shared/errors.js';
import { readStream } from '../../shared/read-text.js';
import { type IntrospectionResponse, describeRejection, readResponse } from './response.js';
import { type Endpoint, type RequestOptions, shownUrl } from './endpoint.js';

const DEFAULT_TIMEOUT = 30;
const MAX_REDIRECTS = 5;

export interface RawResponse {
  readonly status: number;
  readonly headers: Headers;
  readonly text: string;
}

const NETWORK_CAUSES: Readonly<Record<string, string>> = {
  ECONNREFUSED: 'the connection was refused. Is the server running?',
  ENOTFOUND: 'the host was not found.',
  EAI_AGAIN: 'the host was not found.',
  ECONNRESET: 'the server closed the connection before it had answered.',
  UND_ERR_SOCKET: 'the server closed the connection before it had answered.',
};

function describeNetworkError(endpoint: Endpoint, error: Error): string {
  const { code = '', message } = (error.cause ?? error) as NodeJS.ErrnoException;
  const advice = /CERT|SIGNATURE/.test(code) ? ' To trust a private authority, set NODE_EXTRA_CA_CERTS.' : '';
  return NETWORK_CAUSES[code] ?? `the request failed: ${endpoint.quote(message || code)}.${advice}`;
}

/** `fetch` would carry headers such as `x-api-key` to any host that a redirect names. */
function redirectTarget(endpoint: Endpoint, from: URL, location: string): URL {
  if (!URL.canParse(location, from.href)) fail(endpoint.name, 'the server redirects to an address that is not valid.');
  const to = new URL(location, from);
  const upgrade = to.protocol === 'https:' && to.host === from.host;
  if (to.origin === from.origin || upgrade) return to;
  const advice = 'If that is a login page, send a token in a header; if it is the endpoint, use its URL.';
  return fail(endpoint.name, `the server redirects to ${endpoint.quote(shownUrl(to))}. ${advice}`);
}

async function follow(endpoint: Endpoint, init: RequestInit): Promise<Response> {
  let { url } = endpoint;
  let { method, body } = init;
  for (let count = 0; count <= MAX_REDIRECTS; count++) {
    const response = await fetch(url, { ...init, method, body, redirect: 'manual' });
    const location = response.headers.get('location');
    if (response.status < 300 || response.status > 399 || location === null) return response;
    await response.body?.cancel();
    const target = redirectTarget(endpoint, url, location);
    // An endpoint that moved takes the same request. Other redirects lead to a page, most often for logging in.
    if (response.status === 302 || response.status === 303) [method, body] = ['GET', undefined];
    url = target;
  }
  return fail(endpoint.name, 'the server redirects in a loop.');
}

/** Posts a query, or without one sends a GET. It returns a response of any status, and throws only if there is none. */
async function send(endpoint: Endpoint, query: string | undefined, options: RequestOptions): Promise<RawResponse> {
  const { timeout = DEFAULT_TIMEOUT, onProgress } = options;
  if (!(timeout > 0)) fail('timeout', 'it must be a number of seconds above 0.');
  const headers = new Headers(endpoint.headers);
  if (!headers.has('accept')) headers.set('accept', 'application/graphql-response+json, application/json, */*;q=0.1');
  if (!headers.has('content-type') && query) headers.set('content-type', 'application/json');
  const body = query && JSON.stringify({ query, operationName: 'IntrospectionQuery' });

  options.signal?.throwIfAborted();
  const controller = new AbortController();
  const abort = (): void => controller.abort();
  // A timer of more than 2³¹ milliseconds would fire at once.
  const timer = setTimeout(abort, Math.min(timeout * 1000, 2 ** 31 - 1));
  options.signal?.addEventListener('abort', abort);
  try {
    onProgress?.(`Asking ${endpoint.name} for its schema`);
    const response = await follow(endpoint, {
      method: body ? 'POST' : 'GET',
      headers,
      body,
      signal: controller.signal,
    });
    const onBytes = (total: number): void => onProgress?.(`Reading ${endpoint.name}: ${Math.ceil(total / 1000)} kB`);
    return {
      status: response.status,
      headers: response.headers,
      text: response.body ? await readStream(response.body, endpoint.name, onBytes) : '',
    };
  } catch (error) {
    options.signal?.throwIfAborted();
    if (error instanceof GeneratorError) throw error;
    const late = `timed out: there was no full reply within ${timeout} s. The timeout option allows more.`;
    return fail(endpoint.name, controller.signal.aborted ? late : describeNetworkError(endpoint, error as Error));
  } finally {
    clearTimeout(timer);
    options.signal?.removeEventListener('abort', abort);
  }
}

/** The milliseconds before each further attempt, unless `Retry-After` asks for more. */
const PAUSES = [250, 500, 1000];
const LONGEST_PAUSE = 10_000;

const TOO_MANY_REQUESTS = 429;

/** Cloudflare has statuses of its own, from 520 to 524, for a server that it cannot reach. */
const isTransient = (status: number): boolean =>
  TRANSIENT_STATUSES.includes(status) || (status >= 520 && status <= 524);

/**
 * Retries after a transient failure such as HTTP 503, and throws if it lasts. To return such a response would make the
 * caller think that the server lacks a feature of the query, and silently settle for a poorer schema.
 */
export async function sendWithRetry(
  endpoint: Endpoint,
  query: string | undefined,
  options: RequestOptions,
): Promise<IntrospectionResponse> {
  const { signal, onProgress } = options;
  for (let retries = 0; ; retries++) {
    const response = readResponse(endpoint, await send(endpoint, query, options));
    if (!isTransient(response.status)) return response;
    const pause = Math.max(PAUSES[retries] ?? Infinity, requestedPause(response.headers) ?? 0);
    // More requests would only prolong a rate limit.
    if (response.status === TOO_MANY_REQUESTS || pause > LONGEST_PAUSE) {
      return fail(endpoint.name, describeRejection(endpoint, response));
    }
    onProgress?.(`Waiting to ask ${endpoint.name} again, after HTTP ${response.status}`);
    await sleep(pause, undefined, { signal }).catch(() => signal?.throwIfAborted());
  }
}
