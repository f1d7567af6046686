import { sleep } from '../abort.js';
import { TransportError } from '../errors.js';
import { mayMutate } from '../operation-kind.js';
import type { Transport, TransportRequest, TransportResponse } from '../transport.js';
import { catchTransportError, unwrapOutcome, wrap } from './wrap.js';

/** The HTTP statuses of temporary failures. */
export const TRANSIENT_STATUSES: readonly number[] = [408, 429, 502, 503, 504];

/** The date format `Sun Nov  6 08:49:37 1994` has no time zone. HTTP means GMT, but `Date.parse` assumes local time. */
const ASCTIME = /:\d\d \d{4}$/;

/** Reads `Retry-After`, which is a number of seconds or a date, as milliseconds from now. */
export function requestedPause(headers: Headers | undefined): number | undefined {
  const value = headers?.get('retry-after') ?? '';
  if (/^\d+(\.\d+)?$/.test(value)) return Number(value) * 1000;
  const date = Date.parse(ASCTIME.test(value) ? `${value} GMT` : value);
  return Number.isNaN(date) ? undefined : Math.max(date - Date.now(), 0);
}

/** A TransportError, or a response that has errors. */
type Failure = TransportError | TransportResponse;

/** The options of `withRetry`. */
export interface RetryOptions {
  /** How many times a request is sent again. 3 by default. */
  retries?: number | undefined;
  /** The longest first pause in milliseconds, which doubles with each retry. 300 by default. */
  delay?: number | undefined;
  /** The longest pause of all. A failure whose `Retry-After` asks for more is final. 30,000 by default. */
  maxDelay?: number | undefined;
  /** Retry mutations too. A mutation whose response was lost then runs twice. */
  mutations?: boolean | undefined;
  /** Decides whether to retry a failure. Return `undefined` for the default rule. */
  shouldRetry?: ((failure: Failure, request: TransportRequest) => boolean | undefined) | undefined;
}

function isTransient(failure: Failure): boolean {
  if (failure instanceof TransportError && failure.kind !== 'response') {
    return failure.kind === 'network' || failure.kind === 'timeout';
  }
  const { status = 0 } = failure;
  return TRANSIENT_STATUSES.includes(status) || (status >= 400 && requestedPause(failure.headers) !== undefined);
}

/**
 * Retries a query after a temporary failure, with exponential backoff and no sooner than `Retry-After`.
 *
 * @example
 * const client = createClient({ transport: withRetry(httpTransport({ url: '/graphql' }), { retries: 2 }) });
 */
export function withRetry(transport: Transport, config: RetryOptions = {}): Transport {
  const { retries = 3, delay = 300, maxDelay = 30_000, mutations, shouldRetry } = config;

  /** How long to wait before the next attempt, or undefined if the failure is final. */
  function getRetryDelay(failure: Failure, request: TransportRequest, retried: number): number | undefined {
    if (!(retried < retries) || (failure instanceof TransportError && failure.kind === 'abort')) return undefined;
    if (!mutations && mayMutate(request.query)) return undefined;
    if (!(shouldRetry?.(failure, request) ?? isTransient(failure))) return undefined;
    const requested = requestedPause(failure.headers) ?? 0;
    // The random part keeps clients that failed together from retrying together.
    const backoff = Math.min(delay * 2 ** retried, maxDelay) * (1 - Math.random() / 2);
    return requested > maxDelay ? undefined : Math.max(requested, backoff);
  }

  return wrap(transport, async (request, options = {}) => {
    for (let retried = 0; ; retried++) {
      const outcome = await catchTransportError(transport(request, options));
      const hasFailed = outcome instanceof TransportError || !!outcome.errors?.length;
      const pause = hasFailed ? getRetryDelay(outcome, request, retried) : undefined;
      if (pause === undefined) return unwrapOutcome(outcome);
      await sleep(pause, options.signal);
    }
  });
}
