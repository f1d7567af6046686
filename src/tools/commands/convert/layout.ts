import { getDefinitionKind } from './definitions.js';
import {
  type BuilderCall,
  type Expression,
  getSpreadName,
  listNameArguments,
  type Literal,
  type ObjectEntry,
} from './expression.js';

// Prints expressions as Prettier would format them. Prettier is a large dependency, and it keeps an object on one line
// or on several as it finds it, so we would have to make that choice anyway.

/** How deeply objects may nest on one line. */
const INLINE_DEPTH = 3;

/** How a file is formatted. */
export interface CodeStyle {
  readonly quote: "'" | '"';
  /** One level of indentation. */
  readonly indent: string;
  readonly semicolon: ';' | '';
  readonly width: number;
}

export const DEFAULT_STYLE: CodeStyle = { quote: "'", indent: '  ', semicolon: ';', width: 100 };

/** The style of the module that is being written, and the local names of what its selections refer to. */
export interface ModuleWriter {
  readonly style: CodeStyle;
  /** The local name of a function, such as `query` or `$`. */
  nameFunction(name: string): string;
  /** The local name of the constant for a GraphQL fragment. */
  nameFragment(name: string): string;
}

export function quoteString({ quote }: CodeStyle, text: string): string {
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

export const stringLiteral = (text: string): string => quoteString(DEFAULT_STYLE, text);

function printLiteral({ value }: Literal, style: CodeStyle): string {
  if (typeof value === 'string') return quoteString(style, value);
  return Object.is(value, -0) ? '-0' : String(value).replace('e+', 'e');
}

function printKey(key: string, style: CodeStyle): string {
  // Unless it is computed, this key would set the object's prototype.
  if (key === '__proto__') return `[${quoteString(style, key)}]`;
  return /^[\w$]+$/.test(key) ? key : quoteString(style, key);
}

/** Prints line comments. A leading `@ts-` is escaped, since tsc would obey it. */
export const printComments = (comments: readonly string[] = [], indent = ''): string[] =>
  comments.map((comment) => `${indent}//${comment && ' '}${comment.replace(/^([\s/]*)@ts-/, '$1\\@ts-')}`);

/** Prettier breaks an array of several objects, or several arrays, if each has more than one item. */
const isTable = (items: readonly Expression[]): boolean =>
  items.length > 1 &&
  (items.every((item) => item.kind === 'object' && item.entries.length > 1) ||
    items.every((item) => item.kind === 'array' && item.items.length > 1));

const joinAll = (parts: (string | undefined)[]): string | undefined =>
  parts.includes(undefined) ? undefined : parts.join(', ');

/** Prints a spread. For one with arguments, it stops before their values. */
function printSpread(writer: ModuleWriter, entry: ObjectEntry): string {
  const fragment = writer.nameFragment(getSpreadName(entry));
  return entry.args ? `...${writer.nameFunction('withArgs')}(${fragment}, ` : `...${fragment}`;
}

/** Prints the expression on one line, or returns `undefined` if it needs several. */
function printInline(writer: ModuleWriter, expression: Expression, depth = INLINE_DEPTH): string | undefined {
  const { style } = writer;
  if (expression.kind === 'literal') return printLiteral(expression, style);
  if (expression.kind === 'call') {
    return `${writer.nameFunction(expression.callee)}(${quoteString(style, expression.argument)})`;
  }
  if (expression.kind === 'array') {
    const items = joinAll(expression.items.map((item) => printInline(writer, item, depth)));
    return items === undefined || isTable(expression.items) ? undefined : `[${items}]`;
  }
  if (expression.entries.length === 0) return '{}';
  if (depth === 0) return undefined;
  const entries = joinAll(
    expression.entries.map((entry) => {
      if (entry.comments?.length) return undefined;
      if (entry.args) {
        const args = printInline(writer, entry.args, depth - 1);
        return args && `${printSpread(writer, entry)}${args})`;
      }
      if (!entry.value) return printSpread(writer, entry);
      const value = printInline(writer, entry.value, depth - 1);
      return value && `${printKey(entry.key, style)}: ${value}`;
    }),
  );
  return entries && `{ ${entries} }`;
}

/** Where an expression is printed: the indentation of its lines, and the text before and after it. */
export interface CodePosition {
  readonly indent: string;
  readonly head: string;
  readonly tail: string;
}

function printEntry(writer: ModuleWriter, entry: ObjectEntry, indent: string): string[] {
  const lines =
    entry.value ? printLines(writer, entry.value, { indent, head: `${printKey(entry.key, writer.style)}: `, tail: ',' })
    : entry.args ? printLines(writer, entry.args, { indent, head: printSpread(writer, entry), tail: '),' })
    : [`${indent}${printSpread(writer, entry)},`];
  return [...printComments(entry.comments, indent), ...lines];
}

function printLines(writer: ModuleWriter, expression: Expression, position: CodePosition, open = false): string[] {
  const { indent, head, tail } = position;
  const text = open ? undefined : printInline(writer, expression);
  const line = indent + head + text + tail;
  const inner = indent + writer.style.indent;
  if (text !== undefined && (line.length <= writer.style.width || text.length <= 2)) return [line];
  if (expression.kind === 'array') {
    const items = expression.items.flatMap((item) => printLines(writer, item, { indent: inner, head: '', tail: ',' }));
    return [`${indent}${head}[`, ...items, `${indent}]${tail}`];
  }
  if (expression.kind !== 'object') return [line];
  const entries = expression.entries.flatMap((entry) => printEntry(writer, entry, inner));
  return [`${indent}${head}{`, ...entries, `${indent}}${tail}`];
}

/**
 * Prints a call such as `query('Name', selection, options)`. The selection always takes several lines, as in GraphQL.
 */
export function printCall(
  writer: ModuleWriter,
  { node, selection, options, isLazy }: BuilderCall,
  position: CodePosition,
): string[] {
  const { style } = writer;
  const callee = `${position.head}${writer.nameFunction(getDefinitionKind(node))}(`;
  const names = listNameArguments(node).map((name) => `${quoteString(style, name)},`);
  const opening = callee + names.map((name) => `${name} `).join('');
  const inner = { indent: position.indent + style.indent, head: '', tail: ',' };
  const printLazy = (indent: string): string[] =>
    printLines(writer, selection, { indent, head: `${writer.nameFunction('fields')}(`, tail: '),' }, true);
  if (!options && position.indent.length + opening.length + (isLazy ? '() =>'.length - 1 : 0) < style.width) {
    if (isLazy)
      return [`${position.indent}${opening}() =>`, ...printLazy(inner.indent), `${position.indent})${position.tail}`];
    return printLines(writer, selection, { ...position, head: opening, tail: `)${position.tail}` }, true);
  }
  return [
    position.indent + callee,
    ...names.map((name) => inner.indent + name),
    ...(isLazy ?
      [`${inner.indent}() =>`, ...printLazy(inner.indent + style.indent)]
    : printLines(writer, selection, inner, true)),
    ...(options ? printLines(writer, options, inner) : []),
    `${position.indent})${position.tail}`,
  ];
}
