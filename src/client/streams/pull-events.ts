import type { TransportOptions } from '../transport.js';
import { queueEvents } from './queue-events.js';

/**
 * The events of the iterator that `open` gives. It is asked for an event only when the loop wants one, so it may be
 * endless; and it is closed when the loop ends, even while it is quiet.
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
          // A failure to open has reached the loop through `pull`, and after the end no one is left to tell.
          opened.then((events) => events.return?.()).catch(() => {});
        },
      };
    },
    { signal },
  );
}
