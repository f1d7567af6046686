import { type ASTNode, type ConstValueNode, type DefinitionNode, GraphQLError, Kind, parse, Source } from 'graphql';
import { fail, oneLine } from '../../shared/errors.js';
import { type NamedText, formatOffset } from '../../shared/locations.js';

/** How deep brackets may nest. graphql-js recurses at each one, and would run out of stack. */
export const MAX_NESTING = 100;

/** The offset after the comment or string that `opener` starts, given the offset after `opener`. */
function skip(text: string, opener: string, from: number): number {
  const closer =
    opener === '#' ? /\n/g
    : opener === '"' ? /\\.|["\n]/g
    : /\\"""|"""/g;
  closer.lastIndex = from;
  for (let match = closer.exec(text); match; match = closer.exec(text)) {
    if (match[0][0] !== '\\') return closer.lastIndex;
  }
  return text.length;
}

/** The offset at which brackets outside strings and comments pass the limit, if they do. */
export function findTooDeepOffset(text: string): number | undefined {
  const marks = /[[\]{}#]|"""|"/g;
  let depth = 0;
  for (let match = marks.exec(text); match; match = marks.exec(text)) {
    const [mark] = match;
    if (mark === '[' || mark === '{') depth++;
    else if (mark === ']' || mark === '}') depth--;
    else marks.lastIndex = skip(text, mark, marks.lastIndex);
    if (depth > MAX_NESTING) return match.index;
  }
  return undefined;
}

export function checkNesting(file: NamedText): void {
  const offset = findTooDeepOffset(file.text);
  if (offset !== undefined) fail(formatOffset(file, offset), `this is nested deeper than the limit of ${MAX_NESTING}.`);
}

/** The definitions in a file of SDL or operations. A file of nothing but comments has none. */
export function parseGraphQL(file: NamedText): readonly DefinitionNode[] {
  if (!/\S/.test(file.text)) fail(file.name, 'the file is empty.');
  if (!/^[ \t]*[^#\s]/m.test(file.text)) return [];
  checkNesting(file);
  try {
    return parse(new Source(file.text, file.name)).definitions;
  } catch (error) {
    if (!(error instanceof GraphQLError)) throw error;
    const offset = error.positions?.[0] ?? 0;
    const hint = file.text[offset] === '\u00a0' ? ' That is a no-break space, as text from a web page may have.' : '';
    return fail(formatOffset(file, offset), oneLine(error.message) + hint);
  }
}

/** SDL that was made from introspection. The user never sees it, so messages leave out its line numbers. */
export class DerivedSource extends Source {}

export function locateNode({ loc }: ASTNode): string {
  if (!loc) return 'the schema';
  const { source, startToken } = loc;
  return source instanceof DerivedSource ? source.name : `${source.name}:${startToken.line}:${startToken.column}`;
}

type NamedValue = { readonly name: { readonly value: string }; readonly value: ConstValueNode };

/** Finds the value of one of a directive's arguments, or of an input object's fields. */
export const findValue = (entries: readonly NamedValue[] | undefined, name: string): ConstValueNode | undefined =>
  entries?.find((entry) => entry.name.value === name)?.value;

/** The same, if that value is a string. */
export function findString(entries: readonly NamedValue[] | undefined, name: string): string | undefined {
  const value = findValue(entries, name);
  return value?.kind === Kind.STRING ? value.value : undefined;
}
