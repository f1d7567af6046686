import { replaceFiles } from '../files.js';
import { toJson } from '../json.js';
import type { HeadersSource, Transport } from '../transport.js';
import { wrap } from './wrap.js';

/** A page of any origin may post a form, so Apollo Server wants a header that such a page could not set. */
async function withPreflight(source: HeadersSource): Promise<[string, string][]> {
  const given = (typeof source === 'function' ? await source() : source) ?? {};
  const entries = Symbol.iterator in given ? [...(given as Iterable<[string, string]>)] : Object.entries(given);
  return [...(entries as [string, string][]), ['apollo-require-preflight', 'true']];
}

/** Sends a request whose variables hold a File or a Blob as a form, by the GraphQL multipart request convention. */
export function withUploads(transport: Transport): Transport {
  return wrap(transport, async (request, options = {}) => {
    const pathsByFile = new Map<Blob, string[]>();
    const variables = replaceFiles(request.variables, (file, keys) => {
      const path = ['variables', ...keys].join('.');
      if (keys.some((key) => key.includes('.'))) {
        throw new Error(`${path}: a file cannot be sent under a key that holds a dot`);
      }
      pathsByFile.set(file, [...(pathsByFile.get(file) ?? []), path]);
      return null;
    });
    if (!pathsByFile.size) return transport(request, options);

    // Servers read the form as a stream, so the order of its parts is fixed.
    const body = new FormData();
    body.append('operations', toJson({ ...request, variables }));
    body.append('map', toJson({ ...[...pathsByFile.values()] }));
    for (const [index, file] of [...pathsByFile.keys()].entries()) body.append(`${index}`, file);

    return transport(request, { ...options, body, headers: () => withPreflight(options.headers) });
  });
}
