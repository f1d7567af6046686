import { TransportError } from '../errors.js';
import { onAbort } from '../on-abort.js';

/** Where a source puts its events. `error` and `complete` end them. */
export interface Sink<Event> {
  next(event: Event): void;
  error(error: unknown): void;
  complete(): void;
}

/** A source that has been started. */
export interface Source {
  /** Called each time a reader has to wait. A source that pushes of its own accord needs none. */
  pull?(): void;
  stop(): void;
}

interface IterateOptions {
  signal?: AbortSignal | null | undefined;
  maxUnreadEvents?: number | undefined;
}

/**
 * The events that `start` pushes, as an iterator. `start` runs on the first `next()`.
 * An async generator would not do: its `return()` waits behind a `next()` that may never be answered.
 */
export function iterate<Event>(
  start: (sink: Sink<Event>) => Source,
  { signal, maxUnreadEvents = Infinity }: IterateOptions,
): AsyncIterableIterator<Event> {
  const unread: Event[] = [];
  const readers: (() => void)[] = [];
  const cleanups: (() => void)[] = [];
  let source: Source | undefined;
  let hasStarted = false;
  let hasEnded = false;
  let failure: { error: unknown } | undefined;

  function wakeReaders(): void {
    for (const wake of readers.splice(0)) wake();
  }

  function end(reason?: { error: unknown }): void {
    if (!hasEnded) failure = reason;
    hasEnded = true;
    for (const cleanup of cleanups.splice(0)) cleanup();
    wakeReaders();
  }

  function cancel(): void {
    end();
    unread.length = 0;
    failure = undefined;
  }

  const sink: Sink<Event> = {
    next(event) {
      if (hasEnded) return;
      if (unread.length >= maxUnreadEvents) {
        sink.error(new TransportError('size', `More events are waiting than maxUnreadEvents (${maxUnreadEvents})`));
      } else {
        unread.push(event);
        wakeReaders();
      }
    },
    error: (error) => end({ error }),
    complete: () => end(),
  };

  function begin(): void {
    hasStarted = true;
    cleanups.push(onAbort(signal, cancel));
    try {
      if (!hasEnded) source = start(sink);
      if (source) cleanups.push(source.stop);
    } catch (error) {
      sink.error(error);
    }
    // The source may have ended before `start` returned.
    if (hasEnded) end();
  }

  return {
    async next() {
      if (!hasStarted) begin();
      if (!unread.length && !hasEnded) source?.pull?.();
      while (!unread.length && !hasEnded) await new Promise<void>((wake) => readers.push(wake));
      if (signal?.aborted) cancel();
      if (unread.length) return { done: false, value: unread.shift() as Event };
      const reason = failure;
      failure = undefined;
      if (reason) throw reason.error;
      return { done: true, value: undefined };
    },
    async return() {
      cancel();
      return { done: true, value: undefined };
    },
    [Symbol.asyncIterator]() {
      return this;
    },
  };
}
