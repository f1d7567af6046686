import { asResponse } from '../as-response.js';
import { TransportError } from '../errors.js';
import { parseJson, readAnswer } from '../http/exchange.js';
import { type Reply, readBody, tooLarge } from '../http/reply.js';
import { tagOf } from '../tag-of.js';
import { framingOf } from './framing.js';

/** One JSON object of a response: a part of a result, or an event of a subscription. */
export type Message = Readonly<Record<string, unknown>>;

export interface MessageReading {
  maxBytes: number;
  /** A subscription has no end, so there the limit is for each message. */
  limited: 'body' | 'message';
  /** Says whether this message is the last. */
  onMessage(message: Message): 'more' | 'last';
}

/** How long a server has to end its body after the last message. If it does, the connection can be used again. */
const GRACE_MILLISECONDS = 100;

/** UTF-8 takes at most this many bytes for one unit of a string. */
const MOST_BYTES_A_UNIT = 3;

const isLarger = (text: string, bytes: number): boolean =>
  text.length * MOST_BYTES_A_UNIT > bytes && new TextEncoder().encode(text).length > bytes;

/** Room for the headers and the boundary around a message, which do not count toward its size. */
const FRAME_LENGTH = 1000;

export const cutShort = ({ received }: Reply): TransportError =>
  new TransportError('network', 'The response ended before its last part.', received);

/** The error for a message that is not what the protocol has at this point. */
export const badMessage = ({ received }: Reply, fault: string, message: unknown): TransportError =>
  new TransportError('response', `A part of the response ${fault}.`, {
    ...received,
    body: typeof message === 'string' ? message : JSON.stringify(message),
  });

/** Hands on each message of a body as it arrives, and settles at the last. The caller then closes the connection. */
export async function readMessages(reply: Reply, { maxBytes, limited, onMessage }: MessageReading): Promise<void> {
  const framing = framingOf(reply.received.headers?.get('content-type') ?? '');
  if (!framing) {
    const { message } = await readAnswer(reply, maxBytes, (json, response) => {
      return asResponse(json, response) && { message: json as Message };
    });
    onMessage(message);
    return;
  }

  let isFinished = false;
  let graceTimer: ReturnType<typeof setTimeout> | undefined;
  let endGrace: () => void;
  const grace = new Promise<void>((resolve) => {
    endGrace = resolve;
  });

  const take = (chunk: string): void => {
    if (isFinished) return;
    for (const text of framing.push(chunk)) {
      if (isLarger(text, maxBytes)) throw tooLarge(reply.received);
      const json = parseJson(text);
      if (tagOf(json) !== 'Object') throw badMessage(reply, 'is not a JSON object', text);
      isFinished = onMessage(json as Message) === 'last';
      if (isFinished) break;
    }
    isFinished ||= framing.isClosed();
    if (isFinished) graceTimer = setTimeout(endGrace, GRACE_MILLISECONDS);
    else if (framing.openLength() > maxBytes + FRAME_LENGTH) throw tooLarge(reply.received);
  };

  try {
    await Promise.race([readBody(reply, limited === 'body' ? maxBytes : Infinity, take), grace]);
  } catch (error) {
    // What goes wrong after the last message takes nothing away.
    if (!isFinished) throw error;
  } finally {
    clearTimeout(graceTimer);
  }
  if (!isFinished) throw cutShort(reply);
}
