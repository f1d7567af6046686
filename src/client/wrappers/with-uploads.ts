import { replaceFiles } from '../files.js';
import { mergeHeaders } from '../http/headers.js';
import { toJson } from '../json.js';
import type { Transport } from '../transport.js';
import { wrap } from './wrap.js';

/** Sends a request whose variables hold a File or a Blob as a form, by the GraphQL multipart request convention. */
export function withUploads(transport: Transport): Transport {
  return wrap(transport, async (request, options = {}) => {
    const pathsByFile = new Map<Blob, string[]>();
    const variables = replaceFiles(request.variables, (file, path) => {
      pathsByFile.set(file, [...(pathsByFile.get(file) ?? []), path]);
      return null;
    });
    if (!pathsByFile.size) return transport(request, options);

    // Servers read the form as a stream, so the order of its parts is fixed.
    const body = new FormData();
    body.append('operations', toJson({ ...request, variables }));
    body.append('map', toJson({ ...[...pathsByFile.values()] }));
    for (const [index, file] of [...pathsByFile.keys()].entries()) body.append(`${index}`, file);

    // A page of any origin may post a form, so Apollo Server wants a header that such a page could not set.
    const headers = () => mergeHeaders([{ 'apollo-require-preflight': 'true' }, options.headers]);
    return transport(request, { ...options, body, headers });
  });
}
