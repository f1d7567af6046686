import { replaceFiles, toJson } from '../json.js';
import type { HeadersOption, Transport } from '../transport.js';
import { wrap } from './wrap.js';

/** A page of any origin may post a form, so Apollo Server wants a header that such a page could not set. */
async function addPreflightHeader(headers: HeadersOption): Promise<[string, string][]> {
  const given = (typeof headers === 'function' ? await headers() : headers) ?? {};
  const entries = Symbol.iterator in given ? [...(given as Iterable<[string, string]>)] : Object.entries(given);
  return [...(entries as [string, string][]), ['apollo-require-preflight', 'true']];
}

/** Sends a request whose variables hold a file as a form, by the GraphQL multipart request convention. */
export function withUploads(transport: Transport): Transport {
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

    return transport(request, { ...options, body, headers: () => addPreflightHeader(options.headers) });
  });
}
