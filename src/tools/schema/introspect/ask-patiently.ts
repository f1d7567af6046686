import { setTimeout as sleep } from 'node:timers/promises';
import { requestedPause, TRANSIENT_STATUSES } from '../../../client/http/retry-after.js';
import { fail } from '../../shared/generator-error.js';
import { type Answer, describeRejection, readAnswer } from './answer.js';
import type { Endpoint, RequestOptions } from './endpoint.js';
import { send } from './send.js';

/** The milliseconds before each further attempt, unless `Retry-After` asks for more. */
const PAUSES = [250, 500, 1000];
const LONGEST_PAUSE = 10_000;

const TOO_MANY_REQUESTS = 429;

/** Cloudflare has statuses of its own, from 520 to 524, for a server that it cannot reach. */
const mayPass = (status: number): boolean => TRANSIENT_STATUSES.includes(status) || (status >= 520 && status <= 524);

/**
 * Asks again after a failure that may pass, and throws if it does not. Such a reply says nothing of the query: to go on
 * would take it for a missing feature, and give a poorer schema without a word.
 */
export async function askPatiently(
  endpoint: Endpoint,
  query: string | undefined,
  options: RequestOptions,
): Promise<Answer> {
  const { signal, onProgress } = options;
  for (let retries = 0; ; retries++) {
    const answer = readAnswer(endpoint, await send(endpoint, query, options));
    if (!mayPass(answer.status)) return answer;
    const pause = Math.max(PAUSES[retries] ?? Infinity, requestedPause(answer.headers) ?? 0);
    // More requests would only prolong a rate limit.
    if (answer.status === TOO_MANY_REQUESTS || pause > LONGEST_PAUSE) {
      return fail(endpoint.name, describeRejection(endpoint, answer));
    }
    onProgress?.(`Waiting to ask ${endpoint.name} again, after HTTP ${answer.status}`);
    await sleep(pause, undefined, { signal }).catch(() => signal?.throwIfAborted());
  }
}
