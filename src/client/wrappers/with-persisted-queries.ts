import type { Transport, TransportResponse } from '../transport.js';
import { wrap } from './wrap.js';

export interface PersistedQueryOptions {
  /** Gives the SHA-256 of a text in hexadecimal. Needed only where there is no `crypto.subtle`. */
  sha256?: ((text: string) => string | Promise<string>) | undefined;
}

/** Undefined where the platform has no digest, as on a page that is not served over HTTPS. */
async function platformSha256(text: string): Promise<string | undefined> {
  const digest = await globalThis.crypto?.subtle?.digest('SHA-256', new TextEncoder().encode(text));
  return digest && Array.from(new Uint8Array(digest), (byte) => byte.toString(16).padStart(2, '0')).join('');
}

/** Whether the server ran nothing, for the given reason. The status does not tell: Apollo's is 200 and Yoga's 404. */
function isRefusal({ data, errors }: TransportResponse, message: RegExp, code: string): boolean {
  return data == null && !!errors?.some((error) => message.test(error.message) || error.extensions?.code === code);
}

/** Automatic persisted queries: sends the hash of the text, and the text only when the server does not know it. */
export function withPersistedQueries(transport: Transport, config: PersistedQueryOptions = {}): Transport {
  let isSupported = true;
  return wrap(transport, async (request, options = {}) => {
    const sha256Hash = isSupported && (await (config.sha256 ?? platformSha256)(request.query));
    if (!sha256Hash) return transport(request, options);

    const hashed = { ...request, extensions: { ...request.extensions, persistedQuery: { version: 1, sha256Hash } } };
    const response = await transport(hashed, { ...options, omitQuery: true });
    if (isRefusal(response, /^PersistedQueryNotFound$/, 'PERSISTED_QUERY_NOT_FOUND')) return transport(hashed, options);
    // A server that has never heard of the protocol asks for the text, in the words of graphql-js.
    if (
      isRefusal(response, /^PersistedQueryNotSupported$|^Must provide query string/, 'PERSISTED_QUERY_NOT_SUPPORTED')
    ) {
      isSupported = false;
      return transport(request, options);
    }
    return response;
  });
}
