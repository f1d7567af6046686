import type { ServerError, TransportRequest, TransportResponse } from './transport.js';

/** By default shorter values are not hidden, because they appear in most messages by chance. */
const SHORTEST_SECRET = 4;

/** A longer secret is searched for in pieces of this length, which limits the work for each character. */
const PIECE_LENGTH = 24;

/** One word of eight characters or more, with a letter and a digit. */
const LOOKS_LIKE_TOKEN = /^(?=.*\d)(?=.*[a-z])\S{8,}$/i;

/** Lists each string and number in `secrets`, both as it is and as JSON escapes it. */
function listSearchTexts(secrets: unknown, shortest: number): Set<string> {
  const pieces = new Set<string>();
  // `JSON.stringify` visits exactly what the server received. For example, it turns a Date into its text.
  JSON.stringify(secrets, (_, value) => {
    if (typeof value === 'object') return value;
    const text = `${value}`;
    if (!value || value === true || text.length < shortest) return;
    for (const spelling of [text, JSON.stringify(text).slice(1, -1)]) {
      // The last piece overlaps the one before it, so that it is not short.
      for (let end = PIECE_LENGTH; end < spelling.length + PIECE_LENGTH; end += PIECE_LENGTH) {
        pieces.add(spelling.slice(0, end).slice(-PIECE_LENGTH));
      }
    }
  });
  return pieces;
}

/** Scripts with no letter case, such as Chinese, may have no spaces between words, so their letters do not count. */
const isLetter = (character = ''): boolean => character.toLowerCase() !== character.toUpperCase();

/** Whether an index is between two letters or two digits. The end of an escape, as in `\n` or `%20`, is not. */
function isInsideWord(text: string, index: number): boolean {
  if (/(\\[nrt]|%\w\w)$/.test(text.substring(index - 3, index))) return false;
  return (isLetter(text[index - 1]) && isLetter(text[index])) || /\d\d/.test(text.substring(index - 1, index + 1));
}

/**
 * Replaces each string and number of `secrets` that `message` quotes with `…`, in linear time. A match inside a longer
 * word, like `auth` in "Unauthorized", is left alone unless it is too long or too unusual to be there by chance.
 */
export function redact(message: string, secrets: unknown, shortest = SHORTEST_SECRET): string {
  const pieces = listSearchTexts(secrets, shortest);
  // Matches are found in the original message, so hiding one secret cannot break up another that contains it.
  const characters = message.split('');
  for (const length of new Set([...pieces].map((piece) => piece.length))) {
    for (let start = 0, end = length; end <= message.length; start++, end++) {
      const text = message.slice(start, end);
      if (!pieces.has(text)) continue;
      const isWholeWords = !isInsideWord(message, start) && !isInsideWord(message, end);
      if (isWholeWords || length === PIECE_LENGTH || LOOKS_LIKE_TOKEN.test(text)) characters.fill('…', start, end);
    }
  }
  return characters.join('').replace(/…+/g, '…');
}

const CREDENTIAL_NAME = /auth|cookie|token|key|secret|session|pass|sig|jwt/i;

/** The words that are not names: the `b` and `d` of `a=b; c="d"`. Base64 may end in `=`. */
const VALUE_WORDS = /[^\s,;="]+=*(?![^\s,;"])/g;

/** Lists a credential and the parts of it that a server may quote: the token after `Bearer`, or a cookie's value. */
export function splitCredential(credential: string): string[] {
  const withoutScheme = credential.replace(/^\w+ /, '');
  const parts = [credential, ...(withoutScheme.match(VALUE_WORDS) ?? [])];
  try {
    // The user name and password of basic authentication.
    return [...parts, ...atob(withoutScheme).split(':')];
  } catch {
    return parts;
  }
}

/** Finds the credentials in a request's headers and URL parameters. */
export function findCredentials(headers: Headers, url: string): string[] {
  const credentials: string[] = [];
  function add(value: string, name: string): void {
    if (CREDENTIAL_NAME.test(name) || LOOKS_LIKE_TOKEN.test(value)) credentials.push(...splitCredential(value));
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
  const context = httpContexts.get(response.headers as Headers);
  const message = redact(error.message, [request.variables, context?.credentials()]);
  const wasUnderstood = response.data || error.locations;
  return context && !wasUnderstood ? message + context.advice : message;
}
