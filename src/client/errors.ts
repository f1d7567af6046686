import type { ServerError, TransportResponse } from './transport.js';

/**
 * The server's response has GraphQL errors.
 *
 * @example
 * try {
 *   await client.request(query({ viewer: { login: true } }));
 * } catch (error) {
 *   if (error instanceof ResponseError) console.log(error.errors[0]?.extensions?.code);
 * }
 */
export class ResponseError extends Error {
  override name = 'ResponseError';
  declare readonly errors: readonly ServerError[];
  /** The decoded data that came with the errors. `client.execute` returns the same data with its type. */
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
 * - `request`: nothing was sent, because the URL, headers or variables are invalid, or no transport supports the operation.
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

/** Copies the start of a body. A plain slice would keep the whole string in memory. */
const excerpt = (body: string): string => [...body.slice(0, EXCERPT_LENGTH)].join('');

/**
 * The request got no usable GraphQL response. `kind` says why.
 *
 * @example
 * try {
 *   await client.request(query({ viewer: { login: true } }));
 * } catch (error) {
 *   if (error instanceof TransportError && error.kind === 'timeout') console.log('Try again later');
 * }
 */
export class TransportError extends Error {
  override name = 'TransportError';
  declare readonly kind: TransportErrorKind;
  /** The HTTP status, if the response got that far. */
  declare readonly status: number | undefined;
  /** The response's headers. */
  declare readonly headers: Headers | undefined;
  /** The first 1,000 characters of the response's body. */
  declare readonly body: string | undefined;
  /** The undecoded data, if the response was valid but a codec threw on it. */
  declare readonly data: unknown;
  declare readonly cause: unknown;

  constructor(kind: TransportErrorKind, message: string, details?: TransportErrorDetails) {
    super(message);
    // Reading `stack` lets V8 release the stack frames, which would otherwise keep the whole response in memory.
    Object.assign(this, details, { kind, body: details?.body && excerpt(details.body), stack: this.stack });
  }
}

/**
 * Next.js steers rendering by throwing errors that have a `digest`: from `fetch` and `cookies()` to make a route dynamic, and
 * from `redirect()`. It recognises them only if they are not wrapped.
 */
export function rethrowFrameworkError(cause: unknown): void {
  if ((cause as { digest?: unknown } | undefined)?.digest) throw cause;
}

/** Runs `convert`, and wraps what it throws in a TransportError. Its messages must not quote a value. */
export function attempt<Value>(kind: TransportErrorKind, convert: () => Value, details?: TransportErrorDetails): Value {
  try {
    return convert();
  } catch (cause) {
    throw new TransportError(kind, (cause as Error).message, { ...details, cause });
  }
}
