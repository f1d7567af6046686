import { TransportError, type TransportErrorDetails } from './errors.js';
import { onAbort } from './on-abort.js';
import type { SendOptions } from './transport.js';

/** The milliseconds past which a timer fires at once. */
export const LONGEST_TIMER = 2 ** 31 - 1;

/**
 * Settles as `work` does, or as soon as the call's signal fires or its time is up, whether or not `work` heeds the
 * signal that it is given. That signal fires on any failure. `details` may be filled in while the work goes on.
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
      if (timeout && timeout <= LONGEST_TIMER) {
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
