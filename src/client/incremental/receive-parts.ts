import { withDeadline } from '../deadline.js';
import type { HttpRequest } from '../http/http-request.js';
import { fetchReply, type Received } from '../http/reply.js';
import { GrowingResult } from './growing-result.js';
import { cutShort, type Message, readMessages } from './read-messages.js';

/** A part, with the result that it is yet to be added to. */
export interface Arrival {
  part: Message;
  result: GrowingResult;
}

const isHeartbeat = (message: Message): boolean => Object.keys(message).length === 0;

/** Sends a query or a mutation, and hands on each part of its result. The timeout covers them all. */
export function receiveParts(
  request: HttpRequest,
  closing: AbortSignal,
  onArrival: (arrival: Arrival) => void,
): Promise<GrowingResult> {
  const received: Received = { body: '' };

  async function receive(): Promise<GrowingResult> {
    const reply = await fetchReply(request, closing, received);
    const result = new GrowingResult(reply);
    let isWhole = false;
    function onMessage(part: Message): 'more' | 'last' {
      if (isHeartbeat(part)) return 'more';
      onArrival({ part, result });
      isWhole = !part.hasNext;
      return isWhole ? 'last' : 'more';
    }
    await readMessages(reply, { maxBytes: request.maxResponseBytes, limited: 'body', onMessage });
    if (!isWhole) throw cutShort(reply);
    return result;
  }

  return withDeadline(request, receive, received);
}
