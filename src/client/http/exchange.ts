import { withDeadline } from '../deadline.js';
import { TransportError } from '../errors.js';
import type { TransportResponse } from '../transport.js';
import type { HttpRequest } from './http-request.js';
import { fetchReply, type Received, type Reply, readBody } from './reply.js';

/** Gives the answer that some JSON holds, or undefined if it holds none. */
type Interpret<Answer> = (json: unknown, response: Response) => Answer | undefined;

type WithStatus<Answer> = Answer & Pick<TransportResponse, 'status' | 'headers'>;

/** Gives undefined for what is not JSON. The parser's message is dropped: it quotes the text, which may echo a secret. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** Reads a body that is one JSON value. */
export async function readAnswer<Answer>(
  reply: Reply,
  maxBytes: number,
  interpret: Interpret<Answer>,
): Promise<WithStatus<Answer>> {
  const { status, headers } = reply.received;
  const texts: string[] = [];
  await readBody(reply, maxBytes, (text) => texts.push(text));
  const answer = interpret(parseJson(texts.join('')), reply.response);
  if (answer) return { ...answer, status, headers };
  throw new TransportError('response', `The response (HTTP ${status}) is not GraphQL.${reply.advice}`, reply.received);
}

/** One HTTP request and its answer in JSON, within the request's timeout. */
export function exchange<Answer>(request: HttpRequest, interpret: Interpret<Answer>): Promise<WithStatus<Answer>> {
  const received: Received = { body: '' };
  return withDeadline(
    request,
    async (signal) => readAnswer(await fetchReply(request, signal, received), request.maxResponseBytes, interpret),
    received,
  );
}
