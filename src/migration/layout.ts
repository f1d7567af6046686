import { type Entry, type Expression, fragmentNameOf, type Literal } from './expression.js';

// Code as Prettier leaves it at this width with single quotes. Prettier itself would be a large dependency, and it keeps
// an object open or closed as it finds it, so that choice would have to be made here anyway.

const WIDTH = 100;

/** How many objects may open on one line. */
const INLINE_DEPTH = 3;

/** The constant of each fragment, by the fragment's name. */
export type Constants = ReadonlyMap<string, string>;

export function stringLiteral(text: string): string {
  const json = JSON.stringify(text).replace(
    /[\p{Cf}\p{Zl}\p{Zp}\u007f-\u00a0]/gu,
    (invisible) => `\\u{${invisible.codePointAt(0)?.toString(16)}}`,
  );
  if (text.split("'").length > text.split('"').length) return json;
  return `'${json.slice(1, -1).replace(/\\.|'/g, (found) =>
    found === '\\"' ? '"'
    : found === "'" ? "\\'"
    : found,
  )}'`;
}

function literalText({ value }: Literal): string {
  if (typeof value === 'string') return stringLiteral(value);
  return Object.is(value, -0) ? '-0' : String(value).replace('e+', 'e');
}

function keyText(key: string): string {
  // Written plainly, this key would set the object's prototype.
  if (key === '__proto__') return "['__proto__']";
  return /^[\w$]+$/.test(key) ? key : stringLiteral(key);
}

export const commentLines = (comments: readonly string[] = [], indent = ''): string[] =>
  comments.map((comment) => `${indent}// ${comment}`.trimEnd());

/** Several lists or objects of several parts each are read as a table, one to a line. */
const isTable = (items: readonly Expression[]): boolean =>
  items.length > 1 &&
  (items.every((item) => item.kind === 'object' && item.entries.length > 1) ||
    items.every((item) => item.kind === 'array' && item.items.length > 1));

const allOrNone = (parts: (string | undefined)[]): string | undefined =>
  parts.includes(undefined) ? undefined : parts.join(', ');

/** The expression on one line, unless it must be open. */
function inline(constants: Constants, expression: Expression, depth = INLINE_DEPTH): string | undefined {
  if (expression.kind === 'literal') return literalText(expression);
  if (expression.kind === 'call') return `${expression.callee}(${stringLiteral(expression.argument)})`;
  if (expression.kind === 'array') {
    const items = allOrNone(expression.items.map((item) => inline(constants, item, depth)));
    return items === undefined || isTable(expression.items) ? undefined : `[${items}]`;
  }
  if (expression.entries.length === 0) return '{}';
  if (depth === 0) return undefined;
  const entries = allOrNone(
    expression.entries.map((entry) => {
      if (entry.comments?.length) return undefined;
      if (!entry.value) return spreadText(constants, entry);
      const value = inline(constants, entry.value, depth - 1);
      return value && `${keyText(entry.key)}: ${value}`;
    }),
  );
  return entries && `{ ${entries} }`;
}

const spreadText = (constants: Constants, entry: Entry): string => `...${constants.get(fragmentNameOf(entry))}`;

/** Where an expression stands: the indentation of its lines, and the text before and after it. */
interface Slot {
  readonly indent: string;
  readonly head: string;
  readonly tail: string;
}

function entryLines(constants: Constants, entry: Entry, indent: string): string[] {
  const lines =
    entry.value ?
      linesOf(constants, entry.value, { indent, head: `${keyText(entry.key)}: `, tail: ',' })
    : [`${indent}${spreadText(constants, entry)},`];
  return [...commentLines(entry.comments, indent), ...lines];
}

function linesOf(constants: Constants, expression: Expression, slot: Slot, open = false): string[] {
  const { indent, head, tail } = slot;
  const text = open ? undefined : inline(constants, expression);
  const line = indent + head + text + tail;
  const inner = `${indent}  `;
  if (text !== undefined && (line.length <= WIDTH || text.length <= 2)) return [line];
  if (expression.kind === 'array') {
    const items = expression.items.flatMap((item) => linesOf(constants, item, { indent: inner, head: '', tail: ',' }));
    return [`${indent}${head}[`, ...items, `${indent}]${tail}`];
  }
  if (expression.kind !== 'object') return [line];
  const entries = expression.entries.flatMap((entry) => entryLines(constants, entry, inner));
  return [`${indent}${head}{`, ...entries, `${indent}}${tail}`];
}

/** `head(names…, selection, options);`. The selection is always open, as it would be in GraphQL. */
export function callLines(
  constants: Constants,
  head: string,
  names: readonly string[],
  selection: Expression,
  options: Expression | undefined,
): string[] {
  const strings = names.map(stringLiteral);
  const opening = `${head}(${strings.join(', ')}, `;
  if (!options && opening.length < WIDTH) {
    return linesOf(constants, selection, { indent: '', head: opening, tail: ');' }, true);
  }
  const slot = { indent: '  ', head: '', tail: ',' };
  return [
    `${head}(`,
    ...strings.map((text) => `  ${text},`),
    ...linesOf(constants, selection, slot, true),
    ...(options ? linesOf(constants, options, slot) : []),
    ');',
  ];
}
