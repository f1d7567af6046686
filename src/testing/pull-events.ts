import { iterate } from '../client/streams/iterate.js';
import type { TransportOptions, TransportResponse } from '../client/transport.js';

export type Events<Event> = Iterable<Event> | AsyncIterable<Event>;

/**
 * The events of the source that `open` gives, as a subscription. The source is asked for an event only when the loop
 * wants one, so it may be endless; and it is closed when the loop ends, even while it is quiet.
 */
export function pullEvents<Event>(
  open: () => Promise<Events<Event>>,
  convert: (event: Event) => TransportResponse,
  { signal }: TransportOptions,
): AsyncIterableIterator<TransportResponse> {
  return iterate<TransportResponse>(
    (sink) => {
      const opened = open().then((events) =>
        Symbol.asyncIterator in events ? events[Symbol.asyncIterator]() : events[Symbol.iterator](),
      );
      return {
        pull() {
          opened
            .then((source) => source.next())
            .then((step) => (step.done ? sink.complete() : sink.next(convert(step.value))))
            .catch(sink.error);
        },
        stop() {
          // A failure to open has reached the loop through `pull`, and after the end no one is left to tell.
          opened.then((source) => source.return?.()).catch(() => {});
        },
      };
    },
    { signal },
  );
}
