import { TransportError } from '../errors.js';
import { parseJson, readJsonBody, readBody, type OpenResponse, createSizeError } from '../http/response.js';
import { getTag } from '../json.js';
import { asResponse } from '../transport.js';
import { createFraming } from './framing.js';

/** One JSON object of a response: a part of a result, or an event of a subscription. */
export type Message = Readonly<Record<string, unknown>>;

interface MessageOptions {
  maxBytes: number;
  /** What `maxBytes` applies to. A subscription has no end, so its limit is for each message. */
  limited: 'body' | 'message';
  /** Returns whether more messages are expected. */
  onMessage(message: Message): 'more' | 'last';
}

/** How long to wait for the body to end after the last message. If it ends, the connection can be reused. */
const GRACE_MILLISECONDS = 100;

/** UTF-8 needs at most this many bytes for one UTF-16 code unit. */
const MAX_BYTES_PER_CODE_UNIT = 3;

const isLarger = (text: string, bytes: number): boolean =>
  text.length * MAX_BYTES_PER_CODE_UNIT > bytes && new TextEncoder().encode(text).length > bytes;

/** Room for the headers and the boundary around a message, which do not count toward its size. */
const FRAME_LENGTH = 1000;

export const createTruncationError = ({ received }: OpenResponse): TransportError =>
  new TransportError('network', 'The response ended before its last part.', received);

/** Creates the error for a message that the protocol does not allow at this point. */
export const createMessageError = ({ received }: OpenResponse, problem: string, message: unknown): TransportError =>
  new TransportError('response', `A part of the response ${problem}.`, {
    ...received,
    body: typeof message === 'string' ? message : JSON.stringify(message),
  });

/** Passes each message to `onMessage` as it arrives, and resolves after the last. The caller closes the connection. */
export async function readMessages(
  opened: OpenResponse,
  { maxBytes, limited, onMessage }: MessageOptions,
): Promise<void> {
  const framing = createFraming(opened.received.headers?.get('content-type') ?? '');
  if (!framing) {
    const { message } = await readJsonBody(opened, maxBytes, (json, response) => {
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
      if (isLarger(text, maxBytes)) throw createSizeError(opened.received);
      const json = parseJson(text);
      if (getTag(json) !== 'Object') throw createMessageError(opened, 'is not a JSON object', text);
      isFinished = onMessage(json as Message) === 'last';
      if (isFinished) break;
    }
    isFinished ||= framing.isClosed();
    if (isFinished) graceTimer = setTimeout(endGrace, GRACE_MILLISECONDS);
    else if (framing.openLength() > maxBytes + FRAME_LENGTH) throw createSizeError(opened.received);
  };

  try {
    await Promise.race([readBody(opened, limited === 'body' ? maxBytes : Infinity, take), grace]);
  } catch (error) {
    // An error after the last message does not matter.
    if (!isFinished) throw error;
  } finally {
    clearTimeout(graceTimer);
  }
  if (!isFinished) throw createTruncationError(opened);
}
