/*
 * Async iterators made by hand. A generator would not do: its `return()` waits behind a `next()`, which on a quiet
 * subscription is never answered. Nor is `for await` used on them, since some versions of Hermes lack its symbol.
 */

export const DONE: IteratorReturnResult<undefined> = { done: true, value: undefined };

/** An iterator that runs one `next` at a time, and whose `return()` calls `close` at once. */
export function createIterator<Value>(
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

/** What a conversion gives for an event that the loop is not to see. */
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
