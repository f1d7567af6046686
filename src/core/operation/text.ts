import type { PrintedFragment, PrintedOperation, Wording } from './printed.js';

/** Who reads a text. A server is not sent the directives and fields that only a client such as Apollo's knows. */
export type Audience = 'server' | 'client';

export const wordingFor = <Local extends Wording>(
  audience: Audience,
  printed: Local & { readonly local?: Local | undefined },
): Local => (audience === 'client' && printed.local) || printed;

/** The text of a whole document: the definition, and then each fragment that it reaches, after those that it spreads. */
export function documentText(audience: Audience, printed: PrintedOperation | PrintedFragment): string {
  const defined = new Set<string>();

  function fragmentsOf({ spreads = [] }: Wording): string {
    let text = '';
    for (const fragment of spreads) {
      if (defined.has(fragment.name)) continue;
      defined.add(fragment.name);
      const wording = wordingFor<Wording>(audience, fragment);
      text += fragmentsOf(wording) + wording.text;
    }
    return text;
  }

  const wording = wordingFor<Wording>(audience, printed);
  return wording.text + fragmentsOf(wording);
}
