import { createHash } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { printedFrom } from '../../../compiled/index.js';
import { type PrintedFragment, type PrintedOperation, writeDocument } from '../../../core/operation/printed.js';

/** Returns the identifier by which the generated code refers to a fragment. */
export type NameFragment = (fragment: PrintedFragment) => string;

/** `<` is escaped so that a user's text cannot close the `<script>` element of a component. */
export const writeString = (text: string): string => JSON.stringify(text).replaceAll('<', '\\x3c');

/** In an object literal, a plain `__proto__` would set the prototype. */
const writeKey = (key: string): string => (key === '__proto__' ? `[${writeString(key)}]` : writeString(key));

/** An input plan may also have the keys `text` and `on`, but its values are type names, which contain no space. */
const isFragment = (value: object): value is PrintedFragment =>
  'text' in value && 'on' in value && String(value.text).startsWith('fragment ');

/** Writes part of a printed form as JavaScript. A fragment inside it is written as an identifier. */
function writeLiteral(value: unknown, nameFragment: NameFragment): string {
  if (typeof value === 'string') return writeString(value);
  if (typeof value !== 'object' || value === null) return String(value);
  if (Array.isArray(value)) return `[${value.map((item) => writeLiteral(item, nameFragment)).join(', ')}]`;
  if (isFragment(value)) return nameFragment(value);
  const members = Object.entries(value).filter(([, member]) => member !== undefined);
  return `{ ${members.map(([key, member]) => `${writeKey(key)}: ${writeLiteral(member, nameFragment)}`).join(', ')} }`;
}

/** In a printed form, a falsy value or an empty list means the same as a missing key. */
const isEmpty = (value: unknown): boolean => !value || isDeepStrictEqual(value, []);

/** Writes the arguments from which `printedFrom` rebuilds a printed form. */
export function writeArguments(printed: PrintedOperation | PrintedFragment, nameFragment: NameFragment): string {
  const { text, spreads = [] } = printed;
  const implied = new Map(Object.entries(printedFrom(text, spreads)));
  const rest = Object.entries(printed).filter(([key, value]) =>
    isEmpty(value) ? !isEmpty(implied.get(key)) : !isDeepStrictEqual(value, implied.get(key)),
  );
  const args =
    rest.length ? [text, spreads, Object.fromEntries(rest)]
    : spreads.length ? [text, spreads]
    : [text];
  return args.map((arg) => writeLiteral(arg, nameFragment)).join(', ');
}

/** Writes the arguments of `createOperationFromHash`, which have everything of a printed operation but its texts. */
export function writeHashArguments(kind: string, printed: PrintedOperation, nameFragment: NameFragment): string {
  const { text: _text, spreads: _spreads, local: _local, ...rest } = printed;
  const hash = createHash('sha256').update(writeDocument('server', printed)).digest('hex');
  const kept = Object.fromEntries(Object.entries(rest).filter(([, value]) => !isEmpty(value)));
  return [kind, hash, kept].map((arg) => writeLiteral(arg, nameFragment)).join(', ');
}

/** What is left of a fragment when the bundle holds no text: its heading, and the plan for decoding its data. */
export function removeText(fragment: PrintedFragment): PrintedFragment {
  const forPrinting = { spreads: undefined, local: undefined, uses: undefined, template: undefined, values: undefined };
  return { ...fragment, ...forPrinting, text: `fragment ${fragment.name} on ${fragment.on}` };
}
