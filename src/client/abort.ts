import { TransportError, type TransportErrorDetails } from './errors.js';
import type { SendOptions } from './transport.js';

const waiting = new WeakMap<AbortSignal, Set<() => void>>();

function notify(this: AbortSignal): void {
  for (const callback of waiting.get(this) ?? []) callback();
}

/**
 * Calls `callback` when the signal aborts, or at once if it already has. Returns a function that unsubscribes. All
 * callbacks of one signal share a listener, because Node warns of a leak above ten listeners.
 */
export function onAbort(signal: AbortSignal | null | undefined, callback: () => void): () => void {
  if (!signal) return () => {};
  const callbacks = waiting.get(signal) ?? new Set();
  waiting.set(signal, callbacks.add(callback));
  signal.addEventListener('abort', notify);
  if (signal.aborted) callback();
  return () => {
    callbacks.delete(callback);
    if (!callbacks.size) signal.removeEventListener('abort', notify);
  };
}

/** A timer with a longer delay overflows and fires at once. */
const MAX_TIMER_DELAY = 2 ** 31 - 1;

/**
 * Runs `work`, but rejects as soon as the call is aborted or times out, even if `work` ignores its signal. That signal
 * aborts on any failure. `details` is added to the error, and `work` may fill it in as it goes.
 */
export async function withDeadline<Result>(
  { signal, timeout }: Pick<SendOptions, 'signal' | 'timeout'>,
  work: (signal: AbortSignal) => Promise<Result>,
  details?: TransportErrorDetails,
): Promise<Result> {
  const controller = new AbortController();
  let timer: ReturnType<typeof setTimeout> | undefined;
  let stopWaiting!: () => void;
  try {
    return await new Promise((resolve, reject) => {
      stopWaiting = onAbort(signal, () =>
        reject(new TransportError('abort', 'The request was aborted.', { ...details, cause: signal?.reason })),
      );
      if (timeout && timeout <= MAX_TIMER_DELAY) {
        timer = setTimeout(
          () => reject(new TransportError('timeout', `The request took more than ${timeout} ms.`, details)),
          timeout,
        );
      }
      if (!signal?.aborted) work(controller.signal).then(resolve, reject);
    });
  } catch (error) {
    controller.abort();
    throw error;
  } finally {
    clearTimeout(timer);
    stopWaiting();
  }
}

/** Waits for a time. If the signal aborts first, it rejects with a TransportError of kind `abort`. */
export function sleep(milliseconds: number, signal: AbortSignal | null = null): Promise<void> {
  return withDeadline(
    { signal },
    (cancel) =>
      new Promise((resolve) => {
        const timer = setTimeout(resolve, Math.min(milliseconds, MAX_TIMER_DELAY));
        cancel.addEventListener('abort', () => clearTimeout(timer));
      }),
  );
}
