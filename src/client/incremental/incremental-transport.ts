import { withDeadline } from '../abort.js';
import { EXCERPT_LENGTH } from '../errors.js';
import {
  ACCEPT_JSON,
  type HttpOptions,
  createHttpRequest,
  type HttpRequest,
  serializeRequest,
} from '../http/request.js';
import { NOT_ACCEPTABLE, openResponse, readJsonBody, type Received, type OpenResponse } from '../http/response.js';
import { isSubscription, mayMutate } from '../operation-kind.js';
import { mapEvents, type Producer, queueEvents, type Sink, SKIP, type StreamOptions } from '../streams/iterators.js';
import { type OpenEvents, createSubscribe, createSend } from '../streams/stream-transport.js';
import {
  asResponse,
  type SubscriptionTransport,
  type Transport,
  type TransportOptions,
  type TransportRequest,
  type TransportResponse,
} from '../transport.js';
import { MergedResult } from './merge.js';
import { createMessageError, createTruncationError, type Message, readMessages } from './messages.js';

/** An HTTP request, and the function that sends it. */
interface HttpCall {
  request: HttpRequest;
  open(closing: AbortSignal, received: Received): Promise<OpenResponse>;
}

/**
 * Over multipart HTTP, `{}` is a heartbeat, `{ payload }` an event, and `{ payload: null, errors }` a failure.
 * In an event stream, the message is the event.
 */
function readEvent(opened: OpenResponse, message: Message): TransportResponse | undefined {
  const event = asResponse(message.payload ?? message, opened.response);
  if (event) return { ...event, status: opened.received.status, headers: opened.received.headers };
  const isEmpty = Object.values(message).every((value) => value === null);
  if (isEmpty) return undefined;
  throw createMessageError(opened, 'is not GraphQL', message);
}

/** Sends a subscription, and passes each event to `onEvent`. The timeout covers only the wait for the headers. */
async function receiveEvents(
  { request, open }: HttpCall,
  closing: AbortSignal,
  onEvent: (event: TransportResponse) => void,
): Promise<void> {
  const received: Received = { body: '' };
  const deadline = { timeout: request.timeout, signal: closing };
  const opened = await withDeadline(deadline, () => open(closing, received), received);

  function onMessage(message: Message): 'more' | 'last' {
    const event = readEvent(opened, message);
    if (event) onEvent(event);
    const isFailure = event && message.payload === null;
    return isFailure ? 'last' : 'more';
  }
  await readMessages(opened, { maxBytes: request.maxResponseBytes, limited: 'message', onMessage });
}

/** A part of a response, and the result that it has yet to be merged into. */
interface ReceivedPart {
  part: Message;
  result: MergedResult;
}

const isHeartbeat = (message: Message): boolean => Object.keys(message).length === 0;

/** Sends a query or mutation, and passes each part of its result to `onPart`. The timeout covers all the parts. */
function receiveParts(
  { request, open }: HttpCall,
  closing: AbortSignal,
  onPart: (part: ReceivedPart) => void,
): Promise<MergedResult> {
  const received: Received = { body: '' };

  async function receive(): Promise<MergedResult> {
    const opened = await open(closing, received);
    const result = new MergedResult(opened);
    let isWhole = false;
    function onMessage(part: Message): 'more' | 'last' {
      if (isHeartbeat(part)) return 'more';
      onPart({ part, result });
      isWhole = !part.hasNext;
      return isWhole ? 'last' : 'more';
    }
    await readMessages(opened, { maxBytes: request.maxResponseBytes, limited: 'body', onMessage });
    if (!isWhole) throw createTruncationError(opened);
    return result;
  }

  return withDeadline(request, receive, received);
}

/** The options of `incrementalTransport`. */
export interface IncrementalOptions extends HttpOptions, StreamOptions {}

const ACCEPT_PARTS = `multipart/mixed;incrementalSpec=v0.2, multipart/mixed;deferSpec=20220824, ${ACCEPT_JSON}`;

/** graphql-yoga sends a subscription only as an event stream. */
const ACCEPT_EVENTS = `multipart/mixed;boundary=graphql;subscriptionSpec=1.0, text/event-stream;q=0.9, ${ACCEPT_JSON}`;

/** graphql-sse's server takes a request only if its accept header is exactly this. */
const ACCEPT_EVENT_STREAM = 'text/event-stream';

const NOT_FOUND = 404;

/** Any other header makes graphql-sse look for a stream that was opened earlier. It runs nothing if there is none. */
async function isStreamNotFound(opened: OpenResponse): Promise<boolean> {
  if (opened.response.status !== NOT_FOUND || !opened.response.clone) return false;
  const copy = { ...opened, response: opened.response.clone(), received: { body: '' } };
  const body = await readJsonBody(copy, EXCERPT_LENGTH, asResponse).catch(() => undefined);
  return body?.data === undefined && body?.errors?.[0]?.message === 'Stream not found';
}

/** Runs `receive` until the subscriber's loop ends, and then aborts its signal to close the connection. */
function createProducer<Event>(sink: Sink<Event>, receive: (closing: AbortSignal) => Promise<unknown>): Producer {
  const connection = new AbortController();
  receive(connection.signal).then(sink.complete, sink.error);
  return { stop: () => connection.abort() };
}

/** Parts are read as they arrive but merged only when the loop asks, so a slow loop does not cause a timeout. */
function mergePart({ part, result }: ReceivedPart): TransportResponse | typeof SKIP {
  result.add(part);
  return result.hasChanged ? result.snapshot() : SKIP;
}

/**
 * GraphQL over HTTP with `@defer`, `@stream` and subscriptions. `request` returns the whole result, and `subscribe`
 * yields the result so far after each part.
 *
 * @example
 * const client = createClient({ transport: incrementalTransport({ url: '/graphql' }) });
 * for await (const soFar of client.subscribe('{ viewer { login ... @defer { bio } } }')) console.log(soFar);
 */
export function incrementalTransport({ maxUnreadEvents, ...config }: IncrementalOptions): SubscriptionTransport {
  let needsEventStream = false;

  function toHttp(operation: TransportRequest, options: TransportOptions, accept: string): HttpCall {
    const body = options.body ?? serializeRequest(operation, options);
    const request = createHttpRequest(config, options, body, needsEventStream ? ACCEPT_EVENT_STREAM : accept);

    async function open(closing: AbortSignal, received: Received): Promise<OpenResponse> {
      const first = await openResponse(request, closing, received);
      // Some servers check the accept header only after they have run the operation, so a 406 proves nothing.
      const mayTryAgain =
        first.response.status === NOT_ACCEPTABLE ? !mayMutate(operation.query) : await isStreamNotFound(first);
      if (!mayTryAgain) return first;
      first.response.body?.cancel?.().catch(() => {});
      const second = await openResponse(
        createHttpRequest(config, options, body, ACCEPT_EVENT_STREAM),
        closing,
        received,
      );
      needsEventStream = second.response.ok;
      return second;
    }
    return { request, open };
  }

  const openEvents: OpenEvents = (request, options) =>
    queueEvents<TransportResponse>(
      (sink) =>
        createProducer(sink, (closing) => receiveEvents(toHttp(request, options, ACCEPT_EVENTS), closing, sink.next)),
      { signal: options.signal, maxUnreadEvents },
    );

  const openSnapshots: OpenEvents = (request, options) => {
    const start = (sink: Sink<ReceivedPart>): Producer =>
      createProducer(sink, (signal) =>
        receiveParts(toHttp(request, { ...options, signal }, ACCEPT_PARTS), signal, sink.next),
      );
    // `maxResponseBytes` already limits how many parts can be waiting.
    const parts = queueEvents(start, { signal: options.signal, maxUnreadEvents: Infinity });
    return mapEvents(parts, mergePart);
  };

  const send: Transport = async (request, options = {}) => {
    if (isSubscription(request)) return createSend(openEvents)(request, options);
    const connection = new AbortController();
    try {
      const merge = ({ part, result }: ReceivedPart): void => result.add(part);
      return (await receiveParts(toHttp(request, options, ACCEPT_PARTS), connection.signal, merge)).snapshot();
    } finally {
      connection.abort();
    }
  };

  const subscribe = createSubscribe((request, options) =>
    isSubscription(request) ? openEvents(request, options) : openSnapshots(request, options),
  );
  return Object.assign(send, { subscribe });
}
