import { onAbort } from '../abort.js';
import { TransportError } from '../errors.js';
import type { TransportOptions } from '../transport.js';

/*
 * These async iterators are not generators, because a generator's `return()` waits for a pending `next()`, which never
 * resolves on a quiet subscription. They avoid `for await`, since some versions of Hermes lack its symbol.
 */

const DONE: IteratorReturnResult<undefined> = { done: true, value: undefined };

/** An iterator that runs one `next` at a time, and whose `return()` calls `close` at once. */
function createIterator<Value>(
  next: () => Promise<IteratorResult<Value>>,
  close: () => void,
): AsyncIterableIterator<Value> {
  let lastTurn: Promise<unknown> | undefined;
  const itself = (): AsyncIterableIterator<Value> => iterator;
  const iterator = {
    next() {
      const turn = lastTurn ? lastTurn.then(next, next) : next();
      lastTurn = turn;
      return turn;
    },
    async return() {
      close();
      return DONE;
    },
    // Where the symbol is missing, the loops that esbuild and Babel write look under these keys.
    [Symbol.asyncIterator ?? Symbol.for('Symbol.asyncIterator')]: itself,
    '@@asyncIterator': itself,
  } as unknown as AsyncIterableIterator<Value>;
  return iterator;
}

/** Returned by the `convert` function of `mapEvents` to drop an event. */
export const SKIP: unique symbol = /* @__PURE__ */ Symbol();

/** Converts each event when the loop asks for it. Any error closes `events`, and goes to `fail`, which throws. */
export function mapEvents<Event, Value>(
  events: AsyncIterator<Event>,
  convert: (event: Event) => Value | typeof SKIP,
  fail: (error: unknown) => Promise<never> = (error) => Promise.reject(error),
): AsyncIterableIterator<Value> {
  const close = () => events.return?.();
  async function next(): Promise<IteratorResult<Value>> {
    try {
      for (;;) {
        const event = await events.next();
        if (event.done) return DONE;
        const value = convert(event.value);
        if (value !== SKIP) return { done: false, value };
      }
    } catch (error) {
      close();
      return fail(error);
    }
  }
  return createIterator(next, close);
}

/** Where a producer puts its events. `error` and `complete` end them. */
export interface Sink<Event> {
  next(event: Event): void;
  error(error: unknown): void;
  complete(): void;
}

/** A running source of events. */
export interface Producer {
  /** Called whenever the loop has to wait for an event. A producer that pushes events does not need it. */
  pull?(): void;
  stop(): void;
}

/** The options of the transports that carry subscriptions. */
export interface StreamOptions {
  /** How many events may wait for a slow loop before the subscription fails. 10,000 by default. */
  maxUnreadEvents?: number | undefined;
}

const DEFAULT_MAX_UNREAD_EVENTS = 10_000;

/**
 * Turns the events that `start` pushes into an iterator. `start` runs on the first `next()`. Aborting ends the loop.
 */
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

/**
 * Wraps the iterator that `open` returns. It pulls an event only when the loop asks, so the source may be endless. The
 * source is closed when the loop ends, even while a `next()` is pending.
 */
export function pullEvents<Event>(
  open: () => Promise<Iterator<Event> | AsyncIterator<Event>>,
  { signal }: TransportOptions,
): AsyncIterableIterator<Event> {
  return queueEvents<Event>(
    (sink) => {
      const opened = open();
      let isStopped = false;
      return {
        pull() {
          opened
            .then((events) => (isStopped ? undefined : events.next()))
            .then((event) => (!event || event.done ? sink.complete() : sink.next(event.value)))
            .catch(sink.error);
        },
        stop() {
          isStopped = true;
          // `pull` has already reported a failure to open, and an error while closing has no receiver.
          opened.then((events) => events.return?.()).catch(() => {});
        },
      };
    },
    { signal },
  );
}
