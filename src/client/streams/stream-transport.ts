import { withDeadline } from '../abort.js';
import { TransportError } from '../errors.js';
import { toJson } from '../json.js';
import {
  asResponse,
  type Subscribe,
  type SubscriptionTransport,
  type Transport,
  type TransportOptions,
  type TransportRequest,
  type TransportResponse,
} from '../transport.js';
import { mapEvents, type Producer, queueEvents, type Sink, SKIP, type StreamOptions } from './iterators.js';

/** Opens a stream on the first `next()`. `return()` or the signal ends it at once, even during a `next()`. */
export type OpenEvents = (
  request: TransportRequest,
  options: TransportOptions,
) => AsyncIterableIterator<TransportResponse>;

/** Creates a transport's `subscribe`. It yields the data of each event, and passes events with errors to `onErrors`. */
export const createSubscribe =
  (open: OpenEvents): Subscribe =>
  (request, { onErrors, transport, operationName, extensions, ...options }, reader) => {
    function read(response: TransportResponse): unknown {
      if (!onErrors) return reader.data(response);
      // `'@catch'` may take all of the event's errors, and `'@required'` may add one.
      const result = reader.result(response);
      if (!result.errors) return result.data;
      onErrors(result);
      return SKIP;
    }
    return mapEvents(open(request, options), read, reader.fail);
  };

/** Creates a transport that opens a stream and returns its first event. */
export const createSend =
  (open: OpenEvents): Transport =>
  (request, options = {}) =>
    withDeadline(options, async (signal) => {
      const events = open(request, { ...options, signal });
      const first = await events.next();
      await events.return?.();
      if (first.done) throw new TransportError('response', 'The server ended the operation with no response.');
      return first.value;
    });

/** Creates a transport that receives every response as an event of a stream. */
export const createEventTransport = (open: OpenEvents): SubscriptionTransport =>
  Object.assign(createSend(open), { subscribe: createSubscribe(open) });

/** The common part of the graphql-ws and graphql-sse clients. It is declared here so that both are optional. */
export interface StreamClient {
  subscribe(request: { query: string }, sink: Sink<unknown>): () => void;
}

/** One operation, as it is handed to such a client. */
export interface StreamCall {
  /** A validated copy of the request, because the client serializes it later, and again after it reconnects. */
  payload: TransportRequest;
  /** The original request. It has the text even if the payload does not. */
  request: TransportRequest;
  /** Receives the client's events. An error must be a TransportError or a list of GraphQL errors. */
  sink: Sink<unknown>;
}

export const MUTATION_MAY_HAVE_RUN = 'The mutation may have run, so it was not sent again.';

/** Creates a sink that validates a client's events and passes them on as responses. */
function createResponseSink(sink: Sink<TransportResponse>, { query }: TransportRequest): Sink<unknown> {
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

/** Creates a transport over a `StreamClient`. `start` starts each operation on it. */
export function createStreamTransport(
  start: (call: StreamCall) => Producer,
  { maxUnreadEvents }: StreamOptions,
): SubscriptionTransport {
  return createEventTransport((request, { signal, forbidQuery }) =>
    queueEvents<TransportResponse>(
      (sink) => {
        // Both protocols require the key `query`, so a trusted document has an empty one.
        const payload = JSON.parse(toJson(forbidQuery ? { ...request, query: '' } : request));
        return start({ payload, request, sink: createResponseSink(sink, request) });
      },
      { signal, maxUnreadEvents },
    ),
  );
}
