import { ACCEPT_JSON, type HttpOptions, type HttpRequest, httpRequest } from '../http/http-request.js';
import { payloadOf } from '../http/payload.js';
import { isSubscription } from '../operation-kind.js';
import { type OpenEvents, subscribing, takingFirstEvent } from '../streams/from-events.js';
import { mapEvents, SKIP } from '../streams/iterator.js';
import { type Producer, queueEvents, type Sink, type StreamOptions } from '../streams/queue-events.js';
import type {
  SubscriptionTransport,
  Transport,
  TransportOptions,
  TransportRequest,
  TransportResponse,
} from '../transport.js';
import { receiveEvents } from './receive-events.js';
import { type Arrival, receiveParts } from './receive-parts.js';

export interface IncrementalOptions extends HttpOptions, StreamOptions {}

const ACCEPT_PARTS = `multipart/mixed;incrementalSpec=v0.2, multipart/mixed;deferSpec=20220824, ${ACCEPT_JSON}`;

/** graphql-yoga sends a subscription only as an event stream. */
const ACCEPT_EVENTS = `multipart/mixed;boundary=graphql;subscriptionSpec=1.0, text/event-stream;q=0.9, ${ACCEPT_JSON}`;

/** Runs `receive` for a loop. However that ends, the signal that `receive` was given then closes the connection. */
function producing<Event>(sink: Sink<Event>, receive: (closing: AbortSignal) => Promise<unknown>): Producer {
  const connection = new AbortController();
  receive(connection.signal).then(sink.complete, sink.error);
  return { stop: () => connection.abort() };
}

/** Parts are read as they come and merged as the loop asks, so a slow loop costs no time limit and no copies. */
function snapshotOf({ part, result }: Arrival): TransportResponse | typeof SKIP {
  result.add(part);
  return result.hasNews ? result.snapshot() : SKIP;
}

/**
 * GraphQL over HTTP, with results that arrive in parts (`@defer` and `@stream`) and with subscriptions.
 * `request` gives the whole result, and `subscribe` the result so far after each part.
 */
export function incrementalTransport({ maxUnreadEvents, ...config }: IncrementalOptions): SubscriptionTransport {
  const toHttp = (request: TransportRequest, options: TransportOptions, accept: string): HttpRequest =>
    httpRequest(config, options, options.body ?? payloadOf(request, options), accept);

  const openEvents: OpenEvents = (request, options) =>
    queueEvents<TransportResponse>(
      (sink) =>
        producing(sink, (closing) => receiveEvents(toHttp(request, options, ACCEPT_EVENTS), closing, sink.next)),
      { signal: options.signal, maxUnreadEvents },
    );

  const openSnapshots: OpenEvents = (request, options) => {
    const start = (sink: Sink<Arrival>): Producer =>
      producing(sink, (signal) =>
        receiveParts(toHttp(request, { ...options, signal }, ACCEPT_PARTS), signal, sink.next),
      );
    // `maxResponseBytes` bounds what may wait.
    const arrivals = queueEvents(start, { signal: options.signal, maxUnreadEvents: Infinity });
    return mapEvents(arrivals, snapshotOf);
  };

  const send: Transport = async (request, options = {}) => {
    if (isSubscription(request)) return takingFirstEvent(openEvents)(request, options);
    const connection = new AbortController();
    try {
      const merge = ({ part, result }: Arrival): void => result.add(part);
      return (await receiveParts(toHttp(request, options, ACCEPT_PARTS), connection.signal, merge)).snapshot();
    } finally {
      connection.abort();
    }
  };

  const subscribe = subscribing((request, options) =>
    isSubscription(request) ? openEvents(request, options) : openSnapshots(request, options),
  );
  return Object.assign(send, { subscribe });
}
