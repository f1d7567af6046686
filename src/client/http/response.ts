import { withDeadline } from '../abort.js';
import { EXCERPT_LENGTH, rethrowFrameworkError, TransportError } from '../errors.js';
import { findCredentials, httpContexts } from '../redact.js';
import type { TransportResponse } from '../transport.js';
import { type HttpRequest, resolveHeaders } from './request.js';

/** What has arrived of an HTTP response so far, for an error at any point to report. */
export interface Received {
  status?: number;
  headers?: Headers;
  /** Only the start of the body. */
  body: string;
}

/** An HTTP response whose body is yet to be read. */
export interface OpenResponse {
  response: Response;
  received: Received;
  /** Text to append to an error's message, suggesting why the server did not understand the request. */
  advice: string;
}

/** `fetch` throws a TypeError for both an invalid URL and a lost connection. Only the message tells them apart. */
const INVALID_URL = /\bURLs?\b|unknown scheme/;

export const NOT_ACCEPTABLE = 406;

const createNetworkError = (received: Received, cause: unknown): TransportError =>
  new TransportError('network', 'The connection failed.', { ...received, cause });

export const createSizeError = (received: Received): TransportError =>
  new TransportError('size', 'The response is larger than maxResponseBytes.', received);

function getAdvice({ status, redirected }: Response): string {
  if (status === NOT_ACCEPTABLE) return ' For @defer or @stream, use incrementalTransport.';
  // After a 301, 302 or 303, `fetch` continues with a GET, and it does not report which status it followed.
  return redirected ? " A redirect may have dropped the request's body. Use the final URL." : '';
}

/** Sends a request, and returns the response as soon as its headers have arrived. */
export async function openResponse(
  request: HttpRequest,
  signal: AbortSignal,
  received: Received,
): Promise<OpenResponse> {
  const { url, fetch: send = fetch, maxResponseBytes, ...init } = request;
  const headers = await resolveHeaders(request);
  let response: Response;
  try {
    response = await send(`${url}`, { ...init, method: init.body ? 'POST' : 'GET', headers, signal });
    received.status = response.status;
    // A mocked response may have no headers.
    received.headers = response.headers ?? new Headers();
  } catch (cause) {
    rethrowFrameworkError(cause);
    if (!INVALID_URL.test(`${cause} ${(cause as Error | undefined)?.cause}`)) throw createNetworkError(received, cause);
    throw new TransportError('request', 'The url option is not valid.', { cause });
  }
  const advice = getAdvice(response);
  httpContexts.set(received.headers, { credentials: () => findCredentials(headers, `${url}`), advice });
  return { response, received, advice };
}

/** Passes the text of a body to `onText` as it arrives. Throws if the body exceeds `maxBytes`. */
export async function readBody(
  { response, received }: OpenResponse,
  maxBytes: number,
  onText: (text: string) => void,
): Promise<void> {
  let size = 0;
  function take(text: string, bytes: number): void {
    if (received.body.length < EXCERPT_LENGTH) received.body += text;
    size += bytes;
    if (size > maxBytes) throw createSizeError(received);
    onText(text);
  }
  function fail(cause: unknown): never {
    throw createNetworkError(received, cause);
  }

  const reader = response.body?.getReader?.();
  if (!reader) {
    // React Native's `fetch` has no streams, so there the size is known only at the end.
    const text = await Promise.resolve(response.text()).catch(fail);
    return take(text, text.length);
  }
  const decoder = new TextDecoder();
  for (;;) {
    const { value } = await reader.read().catch(fail);
    if (!value) return;
    take(decoder.decode(value, { stream: true }), value.length);
  }
}

/** Returns the parsed body in the form that the caller expects, or undefined if it does not have that form. */
type Interpret<Body> = (json: unknown, response: Response) => Body | undefined;

type WithStatus<Body> = Body & Pick<TransportResponse, 'status' | 'headers'>;

/** Returns undefined for invalid JSON. The parser's error is dropped, because it may quote a secret. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** Reads a body that is one JSON value. */
export async function readJsonBody<Body>(
  opened: OpenResponse,
  maxBytes: number,
  interpret: Interpret<Body>,
): Promise<WithStatus<Body>> {
  const { status, headers } = opened.received;
  const texts: string[] = [];
  await readBody(opened, maxBytes, (text) => texts.push(text));
  const body = interpret(parseJson(texts.join('')), opened.response);
  if (body) return { ...body, status, headers };
  throw new TransportError(
    'response',
    `The response (HTTP ${status}) is not GraphQL.${opened.advice}`,
    opened.received,
  );
}

/** Sends one HTTP request and reads its JSON response, within the request's timeout. */
export function exchange<Body>(request: HttpRequest, interpret: Interpret<Body>): Promise<WithStatus<Body>> {
  const received: Received = { body: '' };
  return withDeadline(
    request,
    async (signal) => readJsonBody(await openResponse(request, signal, received), request.maxResponseBytes, interpret),
    received,
  );
}
