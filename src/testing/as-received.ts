import { replaceFiles } from '../client/replace-files.js';
import { toJson } from '../client/to-json.js';
import type { TransportRequest } from '../client/transport.js';

/** A request as a server would receive it: a copy that has been through JSON, with any files in their places. */
export function asReceived(request: TransportRequest): TransportRequest & { variables: Record<string, unknown> } {
  const files = new Map<readonly string[], Blob>();
  const variables = replaceFiles(request.variables ?? {}, (file, keys) => {
    files.set(keys, file);
    return null;
  });
  const received = JSON.parse(toJson({ ...request, variables }));
  for (const [keys, file] of files) {
    const parent = keys.slice(0, -1).reduce((object, key) => object[key], received.variables);
    parent[keys.at(-1) as string] = file;
  }
  return received;
}
