import { asResponse } from '../as-response.js';
import { withDeadline } from '../deadline.js';
import type { HttpRequest } from '../http/http-request.js';
import { fetchReply, type Received, type Reply } from '../http/reply.js';
import type { TransportResponse } from '../transport.js';
import { badMessage, type Message, readMessages } from './read-messages.js';

/**
 * Over multipart HTTP, `{}` is a heartbeat, `{ payload }` an event, and `{ payload: null, errors }` a failure.
 * In an event stream, the message is the event.
 */
function eventOf(reply: Reply, message: Message): TransportResponse | undefined {
  const event = asResponse(message.payload ?? message, reply.response);
  if (event) return { ...event, status: reply.received.status, headers: reply.received.headers };
  const isEmpty = Object.values(message).every((value) => value === null);
  if (isEmpty) return undefined;
  throw badMessage(reply, 'is not GraphQL', message);
}

/** Sends a subscription, and hands on each event. The timeout covers only the wait for the response's headers. */
export async function receiveEvents(
  request: HttpRequest,
  closing: AbortSignal,
  onEvent: (event: TransportResponse) => void,
): Promise<void> {
  const received: Received = { body: '' };
  const deadline = { timeout: request.timeout, signal: closing };
  const reply = await withDeadline(deadline, () => fetchReply(request, closing, received), received);

  function onMessage(message: Message): 'more' | 'last' {
    const event = eventOf(reply, message);
    if (event) onEvent(event);
    const isFailure = event && message.payload === null;
    return isFailure ? 'last' : 'more';
  }
  await readMessages(reply, { maxBytes: request.maxResponseBytes, limited: 'message', onMessage });
}
