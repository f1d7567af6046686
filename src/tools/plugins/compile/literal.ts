import { isDeepStrictEqual } from 'node:util';
import { printedFrom } from '../../../compiled/printed-from.js';
import type { PrintedFragment, PrintedOperation } from '../../../core/operation/printed.js';

/** Gives the name by which the code in hand knows a fragment. */
export type NameOfFragment = (fragment: PrintedFragment) => string;

/** With no `<`, so that a user's text cannot end the script of a component. */
export const stringLiteral = (text: string): string => JSON.stringify(text).replaceAll('<', '\\x3c');

/** In an object literal, a plain `__proto__` would set the prototype. */
const keyLiteral = (key: string): string => (key === '__proto__' ? `[${stringLiteral(key)}]` : stringLiteral(key));

/** A plan may list an input field named `text`, but its type has no space in it. */
const isFragment = (value: object): value is PrintedFragment =>
  'text' in value && 'on' in value && String(value.text).startsWith('fragment ');

/** The source of a part of a printed form. The fragments in it are only named. */
function literalOf(value: unknown, nameOf: NameOfFragment): string {
  if (typeof value === 'string') return stringLiteral(value);
  if (typeof value !== 'object' || value === null) return String(value);
  if (Array.isArray(value)) return `[${value.map((item) => literalOf(item, nameOf)).join(', ')}]`;
  if (isFragment(value)) return nameOf(value);
  const members = Object.entries(value).filter(([, member]) => member !== undefined);
  return `{ ${members.map(([key, member]) => `${keyLiteral(key)}: ${literalOf(member, nameOf)}`).join(', ')} }`;
}

/** In a printed form, these mean the same as an absent key. */
const isEmpty = (value: unknown): boolean => !value || isDeepStrictEqual(value, []);

/** The source of the arguments from which `printedFrom` makes this printed form. */
export function argumentsFor(printed: PrintedOperation | PrintedFragment, nameOf: NameOfFragment): string {
  const { text, spreads = [] } = printed;
  const implied = new Map(Object.entries(printedFrom(text, spreads)));
  const rest = Object.entries(printed).filter(([key, value]) =>
    isEmpty(value) ? !isEmpty(implied.get(key)) : !isDeepStrictEqual(value, implied.get(key)),
  );
  const args =
    rest.length ? [text, spreads, Object.fromEntries(rest)]
    : spreads.length ? [text, spreads]
    : [text];
  return args.map((arg) => literalOf(arg, nameOf)).join(', ');
}
