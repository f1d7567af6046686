import { credentialsOf } from './credentials.js';
import { httpNotes } from '../error-message.js';
import { EXCERPT_LENGTH, TransportError } from '../errors.js';
import { type HttpRequest, resolveHeaders } from './http-request.js';

/** What has arrived of an HTTP response. It is filled in on the way, so that an error at any point can report it. */
export interface Received {
  status?: number;
  headers?: Headers;
  /** Only its start. */
  body: string;
}

/** An HTTP response whose body is yet to be read. */
export interface Reply {
  response: Response;
  received: Received;
  /** Sentences for an error, about what may have kept the server from answering. */
  advice: string;
}

/** Platforms reject a URL as they do a lost connection, with a TypeError. Only its words tell the two apart. */
const URL_FAULT = /\bURLs?\b|unknown scheme/;

const NOT_ACCEPTABLE = 406;

const connectionFailure = (received: Received, cause: unknown): TransportError =>
  new TransportError('network', 'The connection failed.', { ...received, cause });

export const tooLarge = (received: Received): TransportError =>
  new TransportError('size', 'The response is larger than maxResponseBytes.', received);

function adviceFor({ status, redirected }: Response): string {
  if (status === NOT_ACCEPTABLE) return ' For @defer or @stream, use incrementalTransport.';
  // After a 301, 302 or 303, `fetch` goes on by GET, and it does not tell which status it followed.
  return redirected ? " A redirect may have dropped the request's body. Use the final URL." : '';
}

/** Sends a request, and gives the reply once its headers have arrived. */
export async function fetchReply(request: HttpRequest, signal: AbortSignal, received: Received): Promise<Reply> {
  const { url, fetch: send = fetch, maxResponseBytes, ...init } = request;
  const headers = await resolveHeaders(request);
  let response: Response;
  try {
    response = await send(`${url}`, { ...init, method: init.body ? 'POST' : 'GET', headers, signal });
    received.status = response.status;
    // A test's stand-in for a response may have none.
    received.headers = response.headers ?? new Headers();
  } catch (cause) {
    if (!URL_FAULT.test(`${cause} ${(cause as Error | undefined)?.cause}`)) throw connectionFailure(received, cause);
    throw new TransportError('request', 'The url option is not valid.', { cause });
  }
  const advice = adviceFor(response);
  httpNotes.set(received.headers, { credentials: () => credentialsOf(headers, `${url}`), advice });
  return { response, received, advice };
}

/** Hands on the text of a body as it arrives, until it ends or passes `maxBytes`. */
export async function readBody(
  { response, received }: Reply,
  maxBytes: number,
  onText: (text: string) => void,
): Promise<void> {
  let size = 0;
  function take(text: string, bytes: number): void {
    if (received.body.length < EXCERPT_LENGTH) received.body += text;
    size += bytes;
    if (size > maxBytes) throw tooLarge(received);
    onText(text);
  }
  function fail(cause: unknown): never {
    throw connectionFailure(received, cause);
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
