import { mapEvents } from '../client/streams/iterator.js';
import { pullEvents } from '../client/streams/pull-events.js';
import type { TransportOptions, TransportResponse } from '../client/transport.js';

export type Events<Event> = Iterable<Event> | AsyncIterable<Event>;

const iteratorOf = <Event>(events: Events<Event>): Iterator<Event> | AsyncIterator<Event> =>
  Symbol.asyncIterator in events ? events[Symbol.asyncIterator]() : events[Symbol.iterator]();

/** The responses of a subscription whose events `open` gives. */
export function responsesOf<Event>(
  open: () => Promise<Events<Event>>,
  toResponse: (event: Event) => TransportResponse,
  options: TransportOptions,
): AsyncIterableIterator<TransportResponse> {
  return mapEvents(
    pullEvents(() => open().then(iteratorOf), options),
    toResponse,
  );
}
