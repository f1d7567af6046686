export interface HashOptions {
  /** Gives the SHA-256 of a text in hexadecimal. Needed only where there is no `crypto.subtle`. */
  sha256?: ((text: string) => string | Promise<string>) | undefined;
}

/** The hash of a text, or undefined where the platform has no digest, as on a page that is not served over HTTPS. */
export async function hashOf(text: string, { sha256 }: HashOptions): Promise<string | undefined> {
  if (sha256) return sha256(text);
  const digest = await globalThis.crypto?.subtle?.digest('SHA-256', new TextEncoder().encode(text));
  return digest && Array.from(new Uint8Array(digest), (byte) => byte.toString(16).padStart(2, '0')).join('');
}

/** The extensions of a request, with its hash where Apollo's protocol has it. */
export const withHash = (extensions: object | undefined, sha256Hash: string): Record<string, unknown> => ({
  ...extensions,
  persistedQuery: { version: 1, sha256Hash },
});
