import { TransportError } from '../errors.js';
import { asResponse, toJson } from '../json.js';
import type { SubscriptionTransport, TransportResponse } from '../transport.js';
import { fromEvents, type OpenEvents } from './from-events.js';
import { iterate, type Sink } from './iterate.js';

/** What the clients of graphql-ws and graphql-sse have in common. Spelled out, so that neither has to be installed. */
export interface StreamClient {
  subscribe(request: { query: string }, sink: Sink<unknown>): () => void;
}

export interface StreamOptions {
  /** How many events may wait for a slow loop before the subscription fails. 10,000 by default. */
  maxUnreadEvents?: number | undefined;
}

/** A transport over such a client. `explain` makes a TransportError of what the client reports when it gives up. */
export function streamTransport(
  client: StreamClient,
  { maxUnreadEvents = 10_000 }: StreamOptions,
  explain: (cause: unknown) => TransportError,
): SubscriptionTransport {
  const open: OpenEvents = (request, { signal }) =>
    iterate<TransportResponse>(
      (sink) => {
        function next(event: unknown): void {
          const response = asResponse(event, true);
          if (response) {
            sink.next(response);
          } else {
            const body = JSON.stringify(event);
            sink.error(new TransportError('response', 'An event is not a GraphQL response', { body }));
          }
        }
        function error(cause: unknown): void {
          if (Array.isArray(cause)) {
            // This is how graphql-ws reports the GraphQL errors that end an operation.
            next({ errors: cause });
            sink.complete();
          } else {
            sink.error(explain(cause));
          }
        }
        // The client makes its own JSON later, perhaps again after it reconnects, so it gets a checked copy.
        return { stop: client.subscribe(JSON.parse(toJson(request)), { next, error, complete: sink.complete }) };
      },
      { signal, maxUnreadEvents },
    );

  return fromEvents(open);
}
