/** The header values that the user sent, by the headers of the response. Kept aside, so that no log shows them. */
export const sentHeaders = new WeakMap<object, unknown[]>();

/** Servers quote what they refuse. Takes each string and number in `secrets` out of `message`. */
export function redact(message: string, secrets: unknown): string {
  // Places are marked in the whole message, so that one secret that is part of another does not break that one up.
  const characters = message.split('');
  JSON.stringify(secrets, (_, value) => {
    if (typeof value === 'object') return value;
    for (const secret of value && value !== true ? [`${value}`, JSON.stringify(`${value}`).slice(1, -1)] : []) {
      message.replaceAll(secret, (_, start: number) => {
        const end = start + secret.length;
        // A short value inside a longer word is there by chance.
        if (secret[7] || !/\w/.test(message.charAt(start - 1) + message.charAt(end))) characters.fill('…', start, end);
        return '';
      });
    }
  });
  return characters.join('').replace(/…+/g, '…');
}
