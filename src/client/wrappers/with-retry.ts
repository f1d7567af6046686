import { TransportError } from '../errors.js';
import { requestedPause, TRANSIENT_STATUSES } from '../http/retry-after.js';
import { mayMutate } from '../operation-kind.js';
import { sleep } from '../sleep.js';
import type { Transport, TransportRequest, TransportResponse } from '../transport.js';
import { outcomeOf, settle } from './outcome.js';
import { wrap } from './wrap.js';

/** A TransportError, or a response that has errors. */
type Failure = TransportError | TransportResponse;

export interface RetryOptions {
  /** How many times a request is sent again. 3 by default. */
  retries?: number | undefined;
  /** The longest first pause in milliseconds, which doubles with each retry. 300 by default. */
  delay?: number | undefined;
  /** The longest pause of all. A failure whose `Retry-After` asks for more is final. 30,000 by default. */
  maxDelay?: number | undefined;
  /** Retry mutations too. One whose answer was lost then runs twice. */
  mutations?: boolean | undefined;
  /** Overrules which failures are retried; `undefined` leaves it to the usual rule. */
  shouldRetry?: ((failure: Failure, request: TransportRequest) => boolean | undefined) | undefined;
}

function isTransient(failure: Failure): boolean {
  if (failure instanceof TransportError && failure.kind !== 'response') {
    return failure.kind === 'network' || failure.kind === 'timeout';
  }
  const { status = 0 } = failure;
  return TRANSIENT_STATUSES.includes(status) || (status >= 400 && requestedPause(failure.headers) !== undefined);
}

/** Sends a query again after a failure that may pass, with exponential backoff, and no sooner than `Retry-After`. */
export function withRetry(transport: Transport, config: RetryOptions = {}): Transport {
  const { retries = 3, delay = 300, maxDelay = 30_000, mutations, shouldRetry } = config;

  /** How long to wait before the next attempt, or undefined if the failure is final. */
  function pauseAfter(failure: Failure, request: TransportRequest, retried: number): number | undefined {
    if (!(retried < retries) || (failure instanceof TransportError && failure.kind === 'abort')) return undefined;
    if (!mutations && mayMutate(request.query)) return undefined;
    if (!(shouldRetry?.(failure, request) ?? isTransient(failure))) return undefined;
    const requested = requestedPause(failure.headers) ?? 0;
    // The random part keeps clients that failed together from coming back together.
    const backoff = Math.min(delay * 2 ** retried, maxDelay) * (1 - Math.random() / 2);
    return requested > maxDelay ? undefined : Math.max(requested, backoff);
  }

  return wrap(transport, async (request, options = {}) => {
    for (let retried = 0; ; retried++) {
      const outcome = await outcomeOf(transport(request, options));
      const hasFailed = outcome instanceof TransportError || !!outcome.errors?.length;
      const pause = hasFailed ? pauseAfter(outcome, request, retried) : undefined;
      if (pause === undefined) return settle(outcome);
      await sleep(pause, options.signal);
    }
  });
}
