import type { ServerError, TransportRequest, TransportResponse } from './transport.js';

/** Shorter values are not hidden, because they appear in most messages by chance. */
const SHORTEST_SECRET = 4;

/** A longer secret is searched for in pieces of this length, which limits the work for each character. */
const PIECE_LENGTH = 24;

/** Lists each string and number in `secrets`, both as it is and as JSON escapes it. */
function listSearchTexts(secrets: unknown): Set<string> {
  const pieces = new Set<string>();
  // `JSON.stringify` visits exactly what the server received. For example, it turns a Date into its text.
  JSON.stringify(secrets, (_, value) => {
    if (typeof value === 'object') return value;
    const text = `${value}`;
    if (!value || value === true || text.length < SHORTEST_SECRET) return;
    for (const spelling of [text, JSON.stringify(text).slice(1, -1)]) {
      // The last piece overlaps the one before it, so that it is not short.
      for (let end = PIECE_LENGTH; end < spelling.length + PIECE_LENGTH; end += PIECE_LENGTH) {
        pieces.add(spelling.slice(0, end).slice(-PIECE_LENGTH));
      }
    }
  });
  return pieces;
}

/** Replaces each string and number of `secrets` that `message` quotes with `…`. It takes linear time. */
export function redact(message: string, secrets: unknown): string {
  const pieces = listSearchTexts(secrets);
  // Matches are found in the original message, so hiding one secret cannot break up another that contains it.
  const characters = message.split('');
  for (const length of new Set([...pieces].map((piece) => piece.length))) {
    for (let end = length; end <= message.length; end++) {
      if (pieces.has(message.slice(end - length, end))) characters.fill('…', end - length, end);
    }
  }
  return characters.join('').replace(/…+/g, '…');
}

const CREDENTIAL_NAME = /auth|cookie|token|key|secret|session|pass|sig|jwt/i;

/** One word of eight characters or more, with a letter and a digit. */
const LOOKS_LIKE_TOKEN = /^(?=.*\d)(?=.*[a-z])\S{8,}$/i;

/** The `b` of `Bearer b`, and the `b` and `d` of `a=b; c="d"`: the words that are neither a scheme nor a name. */
const VALUE_WORDS = /[^\s,;="]+=*(?=[,;"]|$)/g;

/** Decodes the user name and password of basic authentication, since a server may quote them decoded. */
function decodeBasicCredentials(value: string): string[] {
  try {
    return atob(value.replace(/^basic /i, '')).split(':');
  } catch {
    return [];
  }
}

/** Finds the credentials in a request's headers and URL parameters. Each is listed whole and in its parts. */
export function findCredentials(headers: Headers, url: string): string[] {
  const credentials: string[] = [];
  function add(value: string, name: string): void {
    if (CREDENTIAL_NAME.test(name) || LOOKS_LIKE_TOKEN.test(value)) {
      credentials.push(value, ...(value.match(VALUE_WORDS) ?? []), ...decodeBasicCredentials(value));
    }
  }
  headers.forEach(add);
  new URLSearchParams(url.split('?')[1]).forEach?.(add);
  return credentials;
}

/** What an HTTP transport knows that affects the message of an error. */
interface HttpContext {
  /** A function, so that successful calls do not pay for finding them. */
  credentials(): readonly string[];
  /** Text to append if the server did not understand the request. It starts with a space. */
  advice: string;
}

/** Keyed by the response's headers, which every wrapper passes on. A WeakMap keeps the credentials out of logs. */
export const httpContexts: WeakMap<object, HttpContext> = new WeakMap();

/** Creates the message of a ResponseError. Servers quote what they reject, so it hides variables and credentials. */
export function createErrorMessage(error: ServerError, response: TransportResponse, request: TransportRequest): string {
  const note = httpContexts.get(response.headers as Headers);
  const message = redact(error.message, [request.variables, note?.credentials()]);
  const wasUnderstood = response.data || error.locations;
  return note && !wasUnderstood ? message + note.advice : message;
}
