// Reads and writes the keys of a selection at run time. The types do the same with template literals.

/** `login`, or `'me: viewer'`, whose response key is `me`. */
export interface ParsedFieldKey {
  readonly kind: 'field';
  readonly responseKey: string;
  readonly name: string;
}

export type ParsedKey =
  | ParsedFieldKey
  /** `'...Card'`. */
  | { readonly kind: 'spread'; readonly name: string }
  /** An inline fragment: `'... on User'`, or `'...'` with no type condition. */
  | { readonly kind: 'inline'; readonly on?: string }
  /** `'@include'`, `$`, `$each` and `'*'`. */
  | { readonly kind: 'directive' | 'arguments' | 'each' | 'star' };

/** Says what a key stands for. It does not check that the names in it are valid. */
export function parseKey(key: string): ParsedKey {
  if (key[0] === '@') return { kind: 'directive' };
  if (key === '$') return { kind: 'arguments' };
  if (key === '$each') return { kind: 'each' };
  if (key === '*') return { kind: 'star' };
  if (key === '...') return { kind: 'inline' };
  if (key[0] !== '.') return parseFieldKey(key);
  return key[3] === ' ' ? { kind: 'inline', on: key.replace('... on ', '') } : { kind: 'spread', name: key.slice(3) };
}

/** Splits a key that is known to be a field's. */
export function parseFieldKey(key: string): ParsedFieldKey {
  const colon = key.indexOf(': ');
  return colon < 0 ?
      { kind: 'field', responseKey: key, name: key }
    : { kind: 'field', responseKey: key.slice(0, colon), name: key.slice(colon + 2) };
}

export const isSpreadKey = (key: string): boolean => /^\.\.\.\w/.test(key);

export const fieldKey = (name: string, alias?: string): string => (alias === undefined ? name : `${alias}: ${name}`);

export const spreadKey = (name: string): string => `...${name}`;

export const inlineKey = (on?: string): string => (on === undefined ? '...' : `... on ${on}`);

/** The response key of one entry of `$each`: `repos_0`. */
export const batchKey = (key: string, index: number): string => `${key}_${index}`;

/** Undoes `batchKey`, if the response key has that form. A user's own alias may have it too. */
export function parseBatchKey(responseKey: string): { key: string; index: number } | undefined {
  const [, key, index] = /^(.+)_(0|[1-9]\d*)$/.exec(responseKey) ?? [];
  return key ? { key, index: Number(index) } : undefined;
}
