import { replaceFiles, toJson } from '../client/json.js';
import { mapEvents, pullEvents } from '../client/streams/iterators.js';
import type { TransportOptions, TransportRequest, TransportResponse } from '../client/transport.js';

/** Copies a request as a server would receive it: through JSON, but with its files kept. */
export function copyAsReceived(request: TransportRequest): TransportRequest & { variables: Record<string, unknown> } {
  const files = new Map<readonly string[], Blob>();
  const variables = replaceFiles(request.variables ?? {}, (file, keys) => {
    files.set(keys, file);
    return null;
  });
  const received = JSON.parse(toJson({ ...request, variables }));
  for (const [keys, file] of files) {
    const parent = keys.slice(0, -1).reduce((object, key) => object[key], received.variables);
    parent[keys.at(-1) as string] = file;
  }
  return received;
}

export type Events<Event> = Iterable<Event> | AsyncIterable<Event>;

const getIterator = <Event>(events: Events<Event>): Iterator<Event> | AsyncIterator<Event> =>
  Symbol.asyncIterator in events ? events[Symbol.asyncIterator]() : events[Symbol.iterator]();

/** Turns the events that `open` returns into the responses of a subscription. */
export function streamResponses<Event>(
  open: () => Promise<Events<Event>>,
  toResponse: (event: Event) => TransportResponse,
  options: TransportOptions,
): AsyncIterableIterator<TransportResponse> {
  return mapEvents(
    pullEvents(() => open().then(getIterator), options),
    toResponse,
  );
}
