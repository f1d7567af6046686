import { builderFunctionOf } from './definitions.js';
import {
  type BuilderCall,
  type ObjectEntry,
  type Expression,
  fragmentNameOf,
  type Literal,
  namesOf,
} from './expression.js';

// Code as Prettier leaves it. Prettier itself would be a large dependency, and it keeps an object open or closed as it
// finds it, so that choice would have to be made here anyway.

/** How many objects may open on one line. */
const INLINE_DEPTH = 3;

/** The habits of a file. */
export interface Style {
  readonly quote: "'" | '"';
  /** One level of indentation. */
  readonly indent: string;
  readonly semicolon: ';' | '';
  readonly width: number;
}

export const DEFAULT_STYLE: Style = { quote: "'", indent: '  ', semicolon: ';', width: 100 };

/** How a module writes its selections. */
export interface Dialect {
  readonly style: Style;
  /** What the module calls a marker or a function of the builder. */
  functionNamed(name: string): string;
  /** What the module calls the fragment with this name. */
  fragmentNamed(name: string): string;
}

export function stringIn({ quote }: Style, text: string): string {
  const json = JSON.stringify(text).replace(
    /[\p{Cf}\p{Zl}\p{Zp}\u007f-\u00a0]/gu,
    (invisible) => `\\u{${invisible.codePointAt(0)?.toString(16)}}`,
  );
  const surplusOfSingles = text.split("'").length - text.split('"').length;
  if (surplusOfSingles > 0 || (surplusOfSingles === 0 && quote === '"')) return json;
  return `'${json.slice(1, -1).replace(/\\.|'/g, (found) =>
    found === '\\"' ? '"'
    : found === "'" ? "\\'"
    : found,
  )}'`;
}

export const stringLiteral = (text: string): string => stringIn(DEFAULT_STYLE, text);

function literalText({ value }: Literal, style: Style): string {
  if (typeof value === 'string') return stringIn(style, value);
  return Object.is(value, -0) ? '-0' : String(value).replace('e+', 'e');
}

function keyText(key: string, style: Style): string {
  // Written plainly, this key would set the object's prototype.
  if (key === '__proto__') return `[${stringIn(style, key)}]`;
  return /^[\w$]+$/.test(key) ? key : stringIn(style, key);
}

/** A comment that starts with `@ts-` would be an order to the compiler. */
export const commentLines = (comments: readonly string[] = [], indent = ''): string[] =>
  comments.map((comment) => `${indent}//${comment && ' '}${comment.replace(/^([\s/]*)@ts-/, '$1\\@ts-')}`);

/** Several lists or objects of several parts each are read as a table, one to a line. */
const isTable = (items: readonly Expression[]): boolean =>
  items.length > 1 &&
  (items.every((item) => item.kind === 'object' && item.entries.length > 1) ||
    items.every((item) => item.kind === 'array' && item.items.length > 1));

const allOrNone = (parts: (string | undefined)[]): string | undefined =>
  parts.includes(undefined) ? undefined : parts.join(', ');

const spreadText = (dialect: Dialect, entry: ObjectEntry): string =>
  `...${dialect.fragmentNamed(fragmentNameOf(entry))}`;

/** The expression on one line, unless it must be open. */
function inline(dialect: Dialect, expression: Expression, depth = INLINE_DEPTH): string | undefined {
  const { style } = dialect;
  if (expression.kind === 'literal') return literalText(expression, style);
  if (expression.kind === 'call') {
    return `${dialect.functionNamed(expression.callee)}(${stringIn(style, expression.argument)})`;
  }
  if (expression.kind === 'array') {
    const items = allOrNone(expression.items.map((item) => inline(dialect, item, depth)));
    return items === undefined || isTable(expression.items) ? undefined : `[${items}]`;
  }
  if (expression.entries.length === 0) return '{}';
  if (depth === 0) return undefined;
  const entries = allOrNone(
    expression.entries.map((entry) => {
      if (entry.comments?.length) return undefined;
      if (!entry.value) return spreadText(dialect, entry);
      const value = inline(dialect, entry.value, depth - 1);
      return value && `${keyText(entry.key, style)}: ${value}`;
    }),
  );
  return entries && `{ ${entries} }`;
}

/** Where an expression stands: the indentation of its lines, and the text before and after it. */
export interface CodeSlot {
  readonly indent: string;
  readonly head: string;
  readonly tail: string;
}

function entryLines(dialect: Dialect, entry: ObjectEntry, indent: string): string[] {
  const lines =
    entry.value ?
      linesOf(dialect, entry.value, { indent, head: `${keyText(entry.key, dialect.style)}: `, tail: ',' })
    : [`${indent}${spreadText(dialect, entry)},`];
  return [...commentLines(entry.comments, indent), ...lines];
}

function linesOf(dialect: Dialect, expression: Expression, slot: CodeSlot, open = false): string[] {
  const { indent, head, tail } = slot;
  const text = open ? undefined : inline(dialect, expression);
  const line = indent + head + text + tail;
  const inner = indent + dialect.style.indent;
  if (text !== undefined && (line.length <= dialect.style.width || text.length <= 2)) return [line];
  if (expression.kind === 'array') {
    const items = expression.items.flatMap((item) => linesOf(dialect, item, { indent: inner, head: '', tail: ',' }));
    return [`${indent}${head}[`, ...items, `${indent}]${tail}`];
  }
  if (expression.kind !== 'object') return [line];
  const entries = expression.entries.flatMap((entry) => entryLines(dialect, entry, inner));
  return [`${indent}${head}{`, ...entries, `${indent}}${tail}`];
}

/** `query('Name', selection, options)`. The selection is always open, as it would be in GraphQL. */
export function callLines(dialect: Dialect, { node, selection, options }: BuilderCall, slot: CodeSlot): string[] {
  const { style } = dialect;
  const callee = `${slot.head}${dialect.functionNamed(builderFunctionOf(node))}(`;
  const names = namesOf(node).map((name) => `${stringIn(style, name)},`);
  const opening = callee + names.map((name) => `${name} `).join('');
  if (!options && slot.indent.length + opening.length < style.width) {
    return linesOf(dialect, selection, { ...slot, head: opening, tail: `)${slot.tail}` }, true);
  }
  const inner = { indent: slot.indent + style.indent, head: '', tail: ',' };
  return [
    slot.indent + callee,
    ...names.map((name) => inner.indent + name),
    ...linesOf(dialect, selection, inner, true),
    ...(options ? linesOf(dialect, options, inner) : []),
    `${slot.indent})${slot.tail}`,
  ];
}
