/** A specifier that a file's text seems to import. */
export interface Mention {
  readonly specifier: string;
  /** Whether it stands only after a list in braces, so that the file names each export that it takes but `default`. */
  readonly isByName: boolean;
}

/** Comments and white space, which may stand between `import(` and its string. */
const GAP = String.raw`(?:\s|/\*(?:[^*]|\*(?!/)){0,200}\*/|//.{0,200}\r?\n)*`;

const QUOTES = '"\'`';

const SPECIFIER = new RegExp(
  String.raw`(?:(\}\s*from)|\b(?:from|import|require))${GAP}(?:\(${GAP})?[${QUOTES}](?=([^${QUOTES}\n]+)[${QUOTES}])`,
  'g',
);

/** Every specifier of a file, found without parsing it. Text in a comment or a string may add some. */
export function scanSpecifiers(text: string): Mention[] {
  const byName = new Map<string, boolean>();
  for (const [, afterList, specifier = ''] of text.matchAll(SPECIFIER)) {
    byName.set(specifier, afterList !== undefined && byName.get(specifier) !== false);
  }
  return Array.from(byName, ([specifier, isByName]) => ({ specifier, isByName }));
}
