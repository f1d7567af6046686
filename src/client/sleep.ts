import { LONGEST_TIMER, withDeadline } from './deadline.js';

/** Waits, or fails as an aborted call does once the signal fires. */
export function sleep(milliseconds: number, signal: AbortSignal | null = null): Promise<void> {
  return withDeadline(
    { signal },
    (cancel) =>
      new Promise((resolve) => {
        const timer = setTimeout(resolve, Math.min(milliseconds, LONGEST_TIMER));
        cancel.addEventListener('abort', () => clearTimeout(timer));
      }),
  );
}
