/** The headers that the user sent, by the headers of the response. Kept aside, so that no logged response shows them. */
export const sentHeaders = new WeakMap<object, Headers>();

/** Servers quote what they refuse. Takes each string and number in `secrets` out of `message`, where it stands whole. */
export function redact(message: string, secrets: unknown): string {
  if (secrets && typeof secrets === 'object') return Object.values(secrets).reduce<string>(redact, message);
  if (!secrets || secrets === true) return message;
  const plain = `${secrets}`;
  return [plain, JSON.stringify(plain).slice(1, -1)].reduce(
    (text, secret) =>
      text.replaceAll(secret, (_, at: number) =>
        /\w/.test(text.charAt(at - 1) + text.charAt(at + secret.length)) ? secret : '…',
      ),
    message,
  );
}
