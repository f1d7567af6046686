import { TransportError } from '../errors.js';
import type { ServerError, Transport } from '../transport.js';
import { hashText, type HashOptions, addHash } from './sha256.js';
import { type Outcome, catchTransportError, unwrapOutcome, wrap } from './wrap.js';

export interface PersistedQueryOptions extends HashOptions {}

/** The statuses by which a server says that it could not make sense of a request. */
const MALFORMED_STATUSES: readonly unknown[] = [400, 422];

/** How servers say that a request has no text. */
const NO_TEXT = [
  /\b(no|missing|provide|provide an?|empty|without an?) [`'"]?(graphql )?(query|operation|document)\b/i,
  /(^|[ `'"])query[`'"]? (\w+ )?(is |was )?(missing|required|empty|not (present|provided)|must be (specified|provided))/i,
  /\bunexpected (<?EOF|end of (document|input))/i,
];

/** The errors of a server that ran nothing. */
const getRequestErrors = (outcome: Outcome): readonly ServerError[] =>
  outcome instanceof TransportError || outcome.data != null ? [] : (outcome.errors ?? []).filter(({ path }) => !path);

/** The status does not tell these refusals: for an unknown hash, Apollo's is 200 and Yoga's 404. */
const hasRequestError = (outcome: Outcome, message: string, code: string): boolean =>
  getRequestErrors(outcome).some((error) => error.message === message || error.extensions?.code === code);

/** Whether this may be a server that has never heard of the protocol, and looked for the text. */
function missesText(outcome: Outcome): boolean {
  const refusals = getRequestErrors(outcome);
  if (refusals.some(({ message }) => NO_TEXT.some((wording) => wording.test(message)))) return true;
  // An error with locations comes from a server that found the document.
  const ranNothing =
    outcome instanceof TransportError ? outcome.kind === 'response' : refusals.some(({ locations }) => !locations);
  return ranNothing && MALFORMED_STATUSES.includes(outcome.status);
}

/** Automatic persisted queries: sends the hash of the text, and the text only when the server does not know it. */
export function withPersistedQueries(transport: Transport, config: PersistedQueryOptions = {}): Transport {
  let support: 'unknown' | 'present' | 'absent' = 'unknown';

  return wrap(transport, async (request, options = {}) => {
    const hash = support !== 'absent' && (await hashText(request.query, config));
    if (!hash) return transport(request, options);

    const hashed = { ...request, extensions: addHash(request.extensions, hash) };
    const outcome = await catchTransportError(transport(hashed, { ...options, omitQuery: true }));
    if (hasRequestError(outcome, 'PersistedQueryNotFound', 'PERSISTED_QUERY_NOT_FOUND')) {
      support = 'present';
      return transport(hashed, options);
    }
    if (hasRequestError(outcome, 'PersistedQueryNotSupported', 'PERSISTED_QUERY_NOT_SUPPORTED')) {
      support = 'absent';
      return transport(request, options);
    }
    if (support !== 'present' && missesText(outcome)) {
      const response = await transport(request, options);
      // Only an answer shows that it was the text that the server missed.
      if (response.data != null) support = 'absent';
      return response;
    }
    return unwrapOutcome(outcome);
  });
}
