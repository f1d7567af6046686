import { asResponse } from '../as-response.js';
import { TransportError } from '../errors.js';
import { toJson } from '../to-json.js';
import type { SubscriptionTransport, TransportRequest, TransportResponse } from '../transport.js';
import { fromEvents } from './from-events.js';
import { type Producer, queueEvents, type Sink, type StreamOptions } from './queue-events.js';

/** What the clients of graphql-ws and graphql-sse have in common. Spelled out, so that neither has to be installed. */
export interface StreamClient {
  subscribe(request: { query: string }, sink: Sink<unknown>): () => void;
}

/** One operation, as it is handed to such a client. */
export interface StreamCall {
  /** A checked copy, because the client makes its own JSON later, and again after it reconnects. */
  payload: TransportRequest;
  /** The request, whose text is there even if the payload has none. */
  request: TransportRequest;
  /** Takes the client's events. An error must be a TransportError, or the list of GraphQL errors that ended them. */
  sink: Sink<unknown>;
}

export const MUTATION_IN_DOUBT = 'The mutation may have run, so it was not sent again.';

/** A sink that makes responses of a client's events. */
function readingEvents(sink: Sink<TransportResponse>, { query }: TransportRequest): Sink<unknown> {
  function next(event: unknown): void {
    const response = asResponse(event);
    if (!response) {
      sink.error(
        new TransportError('response', 'An event is not a GraphQL response.', { body: JSON.stringify(event) }),
      );
    } else if (Object(event).hasNext && /@(defer|stream)\b/.test(query)) {
      const message = 'The server sends the result in parts. For @defer or @stream, use incrementalTransport.';
      sink.error(new TransportError('response', message));
    } else {
      sink.next(response);
    }
  }
  function error(cause: unknown): void {
    if (Array.isArray(cause)) {
      next({ errors: cause });
      sink.complete();
    } else {
      sink.error(cause);
    }
  }
  return { next, error, complete: sink.complete };
}

/** A transport over such a client, on which `start` starts each operation. */
export function streamTransport(
  start: (call: StreamCall) => Producer,
  { maxUnreadEvents }: StreamOptions,
): SubscriptionTransport {
  return fromEvents((request, { signal, forbidQuery }) =>
    queueEvents<TransportResponse>(
      (sink) => {
        // Both protocols require the key `query`, so a trusted document has an empty one.
        const payload = JSON.parse(toJson(forbidQuery ? { ...request, query: '' } : request));
        return start({ payload, request, sink: readingEvents(sink, request) });
      },
      { signal, maxUnreadEvents },
    ),
  );
}
