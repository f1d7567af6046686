import { replaceFiles, toJson } from '../json.js';
import type { HeadersOption, Transport } from '../transport.js';
import { wrap } from './wrap.js';

/** The options of `withUploads`. */
export interface UploadOptions {
  /** The headers to send with a form. By default they are `apollo-require-preflight` and `graphql-preflight`. */
  preflightHeaders?: Readonly<Record<string, string>> | undefined;
}

/** Any web page can post a form, so Apollo Server and Hot Chocolate each require a header that a form cannot set. */
const PREFLIGHT_HEADERS = { 'apollo-require-preflight': 'true', 'graphql-preflight': '1' };

/** Adds the headers that a call has not set itself. */
async function addHeaders(
  headers: HeadersOption,
  added: Readonly<Record<string, string>>,
): Promise<[string, string][]> {
  const given = (typeof headers === 'function' ? await headers() : headers) ?? {};
  const entries = Symbol.iterator in given ? [...(given as Iterable<[string, string]>)] : Object.entries(given);
  const names = entries.map(([name]) => name.toLowerCase());
  const missing = Object.entries(added).filter(([name]) => !names.includes(name.toLowerCase()));
  return [...(entries as [string, string][]), ...missing];
}

/**
 * Sends a request as a form if its variables hold a file, by the GraphQL multipart request convention.
 *
 * @example
 * const client = createClient({ transport: withUploads(httpTransport({ url: '/graphql' })) });
 * await client.request('mutation ($file: Upload!) { attach(file: $file) }', { file: new File(['Hi'], 'hi.txt') });
 */
export function withUploads(
  transport: Transport,
  { preflightHeaders = PREFLIGHT_HEADERS }: UploadOptions = {},
): Transport {
  return wrap(transport, async (request, options = {}) => {
    const pathsByFile = new Map<Blob, string[]>();
    const variables = replaceFiles(request.variables, (file, keys) => {
      const path = ['variables', ...keys].join('.');
      if (keys.some((key) => key.includes('.'))) {
        throw new Error(
          `The file at ${path} is under a key that holds a dot, which a form cannot name. Rename the key.`,
        );
      }
      pathsByFile.set(file, [...(pathsByFile.get(file) ?? []), path]);
      return null;
    });
    if (!pathsByFile.size) return transport(request, options);

    // Servers read the form as a stream, so the order of its parts is fixed.
    const body = new FormData();
    body.append(
      'operations',
      toJson({ ...request, variables, query: options.forbidQuery ? undefined : request.query }),
    );
    body.append('map', toJson({ ...[...pathsByFile.values()] }));
    for (const [index, file] of [...pathsByFile.keys()].entries()) body.append(`${index}`, file);

    return transport(request, { ...options, body, headers: () => addHeaders(options.headers, preflightHeaders) });
  });
}
