import type { ServerError, TransportResponse } from './transport.js';

/** The server answered with GraphQL errors. */
export class ResponseError extends Error {
  override name = 'ResponseError';
  declare readonly errors: readonly ServerError[];
  /** What the server resolved in spite of the errors, decoded. `client.execute` gives the same with its type. */
  declare readonly data: unknown;
  declare readonly extensions: Record<string, unknown> | undefined;
  declare readonly status: number | undefined;
  /** The response's headers. */
  declare readonly headers: Headers | undefined;

  constructor(message: string, response: TransportResponse) {
    super(message);
    Object.assign(this, response);
  }
}

/**
 * - `request`: nothing was sent, because the URL, headers or variables are unfit or no transport takes the operation.
 * - `network`: the connection could not be made, or was cut.
 * - `timeout`, `abort`: the call's timeout ran out, or its signal fired.
 * - `response`: what came back is not a GraphQL response, or a codec cannot decode it.
 * - `size`: what came back is past a limit.
 */
export type TransportErrorKind = 'request' | 'network' | 'timeout' | 'abort' | 'response' | 'size';

export interface TransportErrorDetails {
  status?: number | undefined;
  headers?: Headers | undefined;
  body?: string | undefined;
  cause?: unknown;
}

export const EXCERPT_LENGTH = 1000;

/** The start of a body. It is joined anew, because a slice would keep the whole text in memory. */
const excerpt = (body: string): string => [...body.slice(0, EXCERPT_LENGTH)].join('');

/** There is no GraphQL answer. */
export class TransportError extends Error {
  override name = 'TransportError';
  declare readonly kind: TransportErrorKind;
  /** The HTTP status, if the response got that far. */
  declare readonly status: number | undefined;
  /** The response's headers. */
  declare readonly headers: Headers | undefined;
  /** The first 1,000 characters of the response's body. */
  declare readonly body: string | undefined;
  /** The wire data, where the answer was sound and a codec refused it. */
  declare readonly data: unknown;
  declare readonly cause: unknown;

  constructor(kind: TransportErrorKind, message: string, details?: TransportErrorDetails) {
    super(message);
    // Until its stack is read, V8 keeps the functions in it alive, and with them the whole response.
    Object.assign(this, details, { kind, body: details?.body && excerpt(details.body), stack: this.stack });
  }
}

/** Runs a conversion whose errors name a path and quote no value, and makes a TransportError of what it throws. */
export function attempt<Value>(kind: TransportErrorKind, convert: () => Value, details?: TransportErrorDetails): Value {
  try {
    return convert();
  } catch (cause) {
    throw new TransportError(kind, (cause as Error).message, { ...details, cause });
  }
}
