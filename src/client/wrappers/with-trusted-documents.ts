import { TransportError } from '../errors.js';
import { pullEvents } from '../streams/iterators.js';
import type { Subscribe, SubscriptionTransport, Transport, TransportOptions, TransportRequest } from '../transport.js';
import { hashText, type HashOptions, addHash } from './sha256.js';

/** The options of `withTrustedDocuments`. */
export interface TrustedDocumentOptions extends HashOptions {
  /**
   * How a request names its document. By default it is `extensions.persistedQuery.sha256Hash`, which Apollo and
   * graphql-yoga read. `'documentId'` is `documentId: "sha256:<hex>"`, from the GraphQL over HTTP draft.
   */
  format?: 'persistedQuery' | 'documentId' | undefined;
  /** The form of the id, as given to `shapeql extract --id`. `{hash}` and `{name}` stand for the operation's own. */
  id?: string | undefined;
}

export const fillDocumentId = (template: string, hash: string, name = ''): string =>
  template.replaceAll('{hash}', hash).replaceAll('{name}', name);

const NO_DIGEST = 'This platform has no crypto.subtle. Give withTrustedDocuments the sha256 option.';

const WITHOUT_TEXT = { omitQuery: true, forbidQuery: true } satisfies TransportOptions;

/** Replaces the text with the id in a form, which an outer `withUploads` has already written. */
function addIdToForm(form: FormData, { extensions, documentId }: TransportRequest): FormData {
  const operations = { ...JSON.parse(form.get('operations') as string), query: undefined, extensions, documentId };
  const copy = new FormData();
  form.forEach((value, name) => {
    copy.append(name, name === 'operations' ? JSON.stringify(operations) : value);
  });
  return copy;
}

/**
 * Sends the id that `shapeql extract` gives an operation, and never its text, whatever the server responds.
 *
 * @example
 * const client = createClient({ transport: withTrustedDocuments(httpTransport({ url: '/graphql' })) });
 */
export function withTrustedDocuments(
  transport: SubscriptionTransport,
  config?: TrustedDocumentOptions,
): SubscriptionTransport;
/**
 * Sends the id that `shapeql extract` gives an operation, and never its text, whatever the server responds.
 *
 * @example
 * const client = createClient({ transport: withTrustedDocuments(httpTransport({ url: '/graphql' })) });
 */
export function withTrustedDocuments(transport: Transport, config?: TrustedDocumentOptions): Transport;
export function withTrustedDocuments(transport: Transport, config: TrustedDocumentOptions = {}): Transport {
  const { format = 'persistedQuery', id: template = format === 'documentId' ? 'sha256:{hash}' : '{hash}' } = config;
  if (format !== 'persistedQuery' && format !== 'documentId') {
    throw new TypeError("The format of withTrustedDocuments must be 'persistedQuery' or 'documentId'.");
  }

  async function addId(request: TransportRequest): Promise<TransportRequest> {
    // With `documents: 'ids'`, `compile` leaves a placeholder that ends in the hash of the text.
    const hash = /#([0-9a-f]{64})$/.exec(request.query)?.[1] ?? (await hashText(request.query, config));
    if (!hash) throw new TransportError('request', NO_DIGEST);
    const id = fillDocumentId(template, hash, request.operationName);
    return format === 'documentId' ?
        { ...request, documentId: id }
      : { ...request, extensions: addHash(request.extensions, id) };
  }

  const send: Transport = async (request, options = {}) => {
    const identified = await addId(request);
    const form = options.body && { body: addIdToForm(options.body, identified) };
    return transport(identified, { ...options, ...form, ...WITHOUT_TEXT });
  };

  const subscribeInner = transport.subscribe;
  const subscribe: Subscribe | undefined =
    subscribeInner &&
    ((request, options, reader) => {
      const open = async () =>
        subscribeInner(await addId(request).catch(reader.fail), { ...options, ...WITHOUT_TEXT }, reader);
      return pullEvents(open, options);
    });

  return Object.assign(send, { subscribe });
}
