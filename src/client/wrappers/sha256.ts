export interface HashOptions {
  /** Returns the SHA-256 of a text in hexadecimal. It is needed only where there is no `crypto.subtle`. */
  sha256?: ((text: string) => string | Promise<string>) | undefined;
}

/** Returns the SHA-256 of a text, or undefined without `crypto.subtle`, as on a page that is not served over HTTPS. */
export async function hashText(text: string, { sha256 }: HashOptions): Promise<string | undefined> {
  if (sha256) return sha256(text);
  const digest = await globalThis.crypto?.subtle?.digest('SHA-256', new TextEncoder().encode(text));
  return digest && Array.from(new Uint8Array(digest), (byte) => byte.toString(16).padStart(2, '0')).join('');
}

/** Adds a hash to a request's extensions, in the form of Apollo's persisted queries protocol. */
export const addHash = (extensions: object | undefined, sha256Hash: string): Record<string, unknown> => ({
  ...extensions,
  persistedQuery: { version: 1, sha256Hash },
});
