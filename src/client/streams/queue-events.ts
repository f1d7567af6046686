import { TransportError } from '../errors.js';
import { onAbort } from '../on-abort.js';
import { createIterator, DONE } from './iterator.js';

/** Where a producer puts its events. `error` and `complete` end them. */
export interface Sink<Event> {
  next(event: Event): void;
  error(error: unknown): void;
  complete(): void;
}

/** What makes events, once it has been started. */
export interface Producer {
  /** Called each time the loop has to wait. A producer that pushes of its own accord needs none. */
  pull?(): void;
  stop(): void;
}

export interface StreamOptions {
  /** How many events may wait for a slow loop before the subscription fails. 10,000 by default. */
  maxUnreadEvents?: number | undefined;
}

const DEFAULT_MAX_UNREAD_EVENTS = 10_000;

/** The events that `start` pushes, as an iterator. `start` runs on the first `next()`, and the signal ends the loop. */
export function queueEvents<Event>(
  start: (sink: Sink<Event>) => Producer,
  { signal, maxUnreadEvents = DEFAULT_MAX_UNREAD_EVENTS }: StreamOptions & { signal?: AbortSignal | null | undefined },
): AsyncIterableIterator<Event> {
  const unread: Event[] = [];
  const cleanups: (() => void)[] = [];
  let wakeLoop: (() => void) | undefined;
  let producer: Producer | undefined;
  let hasStarted = false;
  let hasEnded = false;
  let failure: { error: unknown } | undefined;

  function end(reason?: { error: unknown }): void {
    if (!hasEnded) failure = reason;
    hasEnded = true;
    for (const cleanup of cleanups.splice(0)) cleanup();
    wakeLoop?.();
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
        const message = `More than ${maxUnreadEvents} events are waiting. Read them faster, or raise maxUnreadEvents.`;
        sink.error(new TransportError('size', message));
      } else {
        unread.push(event);
        wakeLoop?.();
      }
    },
    error: (error) => end({ error }),
    complete: () => end(),
  };

  function begin(): void {
    hasStarted = true;
    cleanups.push(onAbort(signal, cancel));
    try {
      if (!hasEnded) producer = start(sink);
      if (producer) cleanups.push(producer.stop);
    } catch (error) {
      sink.error(error);
    }
    // The producer may have ended before `start` returned.
    if (hasEnded) end();
  }

  async function next(): Promise<IteratorResult<Event>> {
    if (!hasStarted) begin();
    if (unread.length === 0 && !hasEnded) {
      await new Promise<void>((resolve) => {
        wakeLoop = resolve;
        producer?.pull?.();
      });
    }
    if (signal?.aborted) cancel();
    if (unread.length > 0) return { done: false, value: unread.shift() as Event };
    const reason = failure;
    failure = undefined;
    if (reason) throw reason.error;
    return DONE;
  }

  return createIterator(next, cancel);
}
