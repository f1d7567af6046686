import { TransportError } from '../errors.js';
import { mayMutate } from '../operation-kind.js';
import { batchWideErrors, type ServerError, type Transport } from '../transport.js';
import { addHash, type HashOptions, hashText } from './sha256.js';
import { catchTransportError, type Outcome, unwrapOutcome, wrap } from './wrap.js';

/** The options of `withPersistedQueries`. */
export interface PersistedQueryOptions extends HashOptions {}

/** The statuses with which a server rejects a request that it cannot read. A resolver may set them too. */
const MALFORMED_STATUSES: readonly unknown[] = [400, 422];

/** The exact messages with which common servers reject a request that has no text. */
const KNOWN_NO_TEXT_MESSAGES: readonly string[] = [
  'Must provide query string.',
  'Missing query',
  'No query string was present',
  'No GraphQL query found in the request',
  'no operation provided',
  'A query attribute must be specified and must be a string.',
  "the key 'query' was not present",
  'Syntax Error: Unexpected <EOF>.',
];

/** Messages that probably mean the same. They could also come from a resolver: "No document with this id". */
const LIKELY_NO_TEXT_MESSAGES = [
  /\b(no|missing|provide|provide an?|empty|without an?) [`'"]?(graphql )?(query|operation|document)\b/i,
  /(^|[ `'"])query[`'"]? (\w+ )?(is |was )?(missing|required|empty|not (present|provided)|must be (specified|provided))/i,
  /\bunexpected (<?EOF|end of (document|input))/i,
];

/** Returns the errors of a response, unless its data or the path of an error shows that a resolver ran. */
function getRequestErrors(outcome: Outcome): readonly ServerError[] {
  if (outcome instanceof TransportError || outcome.data != null) return [];
  const errors = outcome.errors ?? [];
  return errors.some(({ path }) => path) ? [] : errors;
}

/** Looks for an error of the protocol. The status is no help: for an unknown hash, Apollo's is 200 and Yoga's 404. */
const hasProtocolError = (outcome: Outcome, message: string, code: string): boolean =>
  getRequestErrors(outcome).some((error) => error.message === message || error.extensions?.code === code);

/** Whether the server ignored the hash and ran nothing. A response has the key `data` once execution has begun. */
function provesMissingText(outcome: Outcome): boolean {
  const isKnown = (message = ''): boolean => KNOWN_NO_TEXT_MESSAGES.includes(message.trim());
  if (outcome instanceof TransportError) return MALFORMED_STATUSES.includes(outcome.status) && isKnown(outcome.body);
  return outcome.data === undefined && getRequestErrors(outcome).some(({ message }) => isKnown(message));
}

/** Whether the server may have ignored the hash. */
function suggestsMissingText(outcome: Outcome): boolean {
  const errors = getRequestErrors(outcome);
  if (errors.some(({ message }) => LIKELY_NO_TEXT_MESSAGES.some((pattern) => pattern.test(message)))) return true;
  // An error with locations comes from a server that found the document.
  const isUnexplained =
    outcome instanceof TransportError ? outcome.kind === 'response' : errors.some(({ locations }) => !locations);
  return isUnexplained && MALFORMED_STATUSES.includes(outcome.status);
}

/**
 * Automatic persisted queries: sends the hash of an operation, and its text only if the server does not know the hash.
 * A mutation is sent again only if the response proves that it did not run.
 *
 * @example
 * const client = createClient({ transport: withPersistedQueries(httpGetTransport({ url: '/graphql' })) });
 */
export function withPersistedQueries(transport: Transport, config: PersistedQueryOptions = {}): Transport {
  /** It is `doubtful` once a mutation has failed in a way that suggests no support, and until a response settles it. */
  let support: 'unknown' | 'doubtful' | 'present' | 'absent' = 'unknown';

  return wrap(transport, async (request, options = {}) => {
    // The form of an upload already holds the text.
    const hash = support !== 'absent' && !options.body && (await hashText(request.query, config));
    const isMutation = mayMutate(request.query);
    if (!hash || (isMutation && support === 'doubtful')) return transport(request, options);

    const hashed = { ...request, extensions: addHash(request.extensions, hash) };
    const outcome = await catchTransportError(transport(hashed, { ...options, omitQuery: true }));
    if (outcome.data != null && support === 'doubtful') support = 'unknown';
    // An error for a whole batch does not say which of its operations ran.
    const isAboutThisRequest = !batchWideErrors.has(getRequestErrors(outcome));

    if (!isMutation || isAboutThisRequest) {
      if (hasProtocolError(outcome, 'PersistedQueryNotFound', 'PERSISTED_QUERY_NOT_FOUND')) {
        support = 'present';
        return transport(hashed, options);
      }
      if (hasProtocolError(outcome, 'PersistedQueryNotSupported', 'PERSISTED_QUERY_NOT_SUPPORTED')) {
        support = 'absent';
        return transport(request, options);
      }
    }
    if (support === 'present' || !suggestsMissingText(outcome)) return unwrapOutcome(outcome);
    if (isMutation && !(isAboutThisRequest && provesMissingText(outcome))) {
      if (support === 'unknown') support = 'doubtful';
      return unwrapOutcome(outcome);
    }
    const response = await transport(request, options);
    // Only data shows that the missing text was the cause.
    if (response.data != null) support = 'absent';
    return response;
  });
}
