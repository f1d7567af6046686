/*
 * The runtime map is what the printer knows of a schema. It is one string, so that importing it costs nothing, with a
 * line for each type or directive, read when it is first needed:
 *
 *     Issue o title number:Int! labels:[Label!](first:Int!=,after oldTitle~
 *     Actor a login:String! ...Node |Bot |User
 *     IssueOrder i field:IssueOrderField! direction:OrderDirection!
 *     @include d if:Boolean!
 *
 * A line is a name, a letter of `LETTERS` and entries, and the string starts and ends with a line break. The entry for
 * a field or an input is its name, then:
 *
 * - `:` and its type in GraphQL's notation, unless that is `String`.
 * - `=` on a non-null input with a default, or `~` on a deprecated leaf.
 * - `(` and the entries of its arguments, between commas.
 *
 * On an abstract type, `...Node` says that each of its objects is a `Node`, and `|Bot` that `Bot` is one of them.
 *
 * A pruned map starts with `-`. It may lack any line, any field or optional argument of a composite type, and the
 * members that no type condition reaches, but other lines are whole.
 * Its entry `*` says that a type has every leaf that `'*'` selects.
 *
 * Format 1 has no `|` entries and no client directives, and of a field's type it keeps only a `[` for each list.
 */
import type {
  CompositeType,
  DirectiveDefinition,
  FieldDefinition,
  InputDefinition,
  InputOwner,
  Reference,
  TypeDefinition,
} from './definitions.js';

/** The letter of each kind of line. A client directive has its letter as a capital. */
export const LETTERS = {
  object: 'o',
  abstract: 'a',
  input: 'i',
  oneOf: '1',
  enum: 'e',
  scalar: 's',
  directive: 'd',
  spreadDirective: 'f',
} as const;

export interface RuntimeMap {
  readonly isPruned: boolean;
  type(name: string): TypeDefinition | undefined;
  /** By its name with the `@`. */
  directive(name: string): DirectiveDefinition | undefined;
}

/** The same text, as a key that the engine keeps once. A slice of the map is many times slower to look up by. */
const interned = (name: string): string => Object.keys({ [name]: true })[0] as string;

const byName = <Named extends { name: string }>(items: Named[]): Map<string, Named> =>
  new Map(items.map((item) => [item.name, item]));

export const readReference = (text: string): Reference => ({
  text,
  name: interned(text.replace(/\W/g, '')),
  isNonNull: text.endsWith('!'),
  item: text.startsWith('[') ? readReference(text.replace(/^\[|]!?$/g, '')) : undefined,
});

const ENTRY = /^(\w+):?([^=~(]+)?([=~])?\(?(.+)?/;

function readEntry(entry: string): { name: string; type: Reference; mark: string | undefined; inputs: string[] } {
  const [, name = '', type = 'String', mark, inputs] = ENTRY.exec(entry) ?? [];
  return { name: interned(name), type: readReference(type), mark, inputs: inputs?.split(',') ?? [] };
}

function readInput(entry: string): InputDefinition {
  const { name, type, mark } = readEntry(entry);
  return { name, type, hasDefault: mark === '=' };
}

function readInputOwner(name: string, entries: string[]): InputOwner {
  const inputs = entries.map(readInput);
  return {
    name,
    inputs: byName(inputs),
    required: inputs.filter((input) => input.type.isNonNull && !input.hasDefault),
  };
}

export function readFieldEntry(entry: string): FieldDefinition {
  const { name, type, mark, inputs } = readEntry(entry);
  return { ...readInputOwner(name, inputs), type, isDeprecated: mark === '~' };
}

function readComposite(name: string, kind: CompositeType['kind'], entries: string[], isPruned: boolean): CompositeType {
  const namesAfter = (prefix: string): string[] =>
    entries.filter((entry) => entry.startsWith(prefix)).map((entry) => entry.slice(prefix.length));
  const members = kind === 'object' ? [name] : namesAfter('|');
  return {
    kind,
    name,
    fields: byName(entries.filter((entry) => /^\w/.test(entry)).map(readFieldEntry)),
    members: members.length > 0 ? new Set(members) : undefined,
    within: new Set(namesAfter('...')),
    hasAllLeaves: !isPruned || entries.includes('*'),
  };
}

export function readType(line: string, isPruned: boolean): TypeDefinition {
  const [first = '', letter, ...entries] = line.split(' ');
  const name = interned(first);
  switch (letter) {
    case LETTERS.object:
      return readComposite(name, 'object', entries, isPruned);
    case LETTERS.abstract:
      return readComposite(name, 'abstract', entries, isPruned);
    case LETTERS.input:
    case LETTERS.oneOf:
      return { kind: 'input', ...readInputOwner(name, entries), isOneOf: letter === LETTERS.oneOf };
    default:
      return { kind: letter === LETTERS.enum ? 'enum' : 'scalar', name };
  }
}

export function readDirective(line: string): DirectiveDefinition {
  const [name = '', letter = '', ...entries] = line.split(' ');
  return {
    ...readInputOwner(name, entries),
    isForSpreads: letter.toLowerCase() === LETTERS.spreadDirective,
    isForClients: letter !== letter.toLowerCase(),
  };
}

export const isPrunedMap = (text: string): boolean => text.startsWith('-');

/** Looks lines up by name, and reads each once. */
function lookUp<Definition>(text: string, pattern: RegExp, read: (line: string) => Definition) {
  const known = new Map<string, Definition>();
  return (name: string): Definition | undefined => {
    let definition = known.get(name);
    if (definition || !pattern.test(name)) return definition;
    const start = text.indexOf(`\n${name} `) + 1;
    if (start === 0) return undefined;
    definition = read(text.slice(start, text.indexOf('\n', start)));
    known.set(name, definition);
    return definition;
  };
}

export function readRuntimeMap(text: string): RuntimeMap {
  const isPruned = isPrunedMap(text);
  return {
    isPruned,
    type: lookUp(text, /^\w+$/, (line) => readType(line, isPruned)),
    directive: lookUp(text, /^@\w+$/, readDirective),
  };
}
