/*
 * The runtime map is the printer's copy of a schema. It is one string, so importing it costs nothing. Each type or
 * directive has a line, which is parsed when it is first needed:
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
 * - `/` and the server's type, on an input that the client's schema has retyped.
 * - `=` on a non-null input with a default, or `~` on a deprecated leaf.
 * - `(` and the entries of its arguments, between commas.
 *
 * On an abstract type, `|Bot` names one of its members, and `...Node` says that every member is also a `Node`.
 *
 * A pruned map starts with `-`. It may lack whole lines. The line of a composite type may lack fields, optional
 * arguments, and members that no type condition reaches; it has the entry `*` if it kept every leaf that `'*'` selects.
 *
 * The letter of a scalar, enum or input type that only the client's schema has is followed by `!`.
 *
 * Format 2 has no `/` and no such `!`.
 * Format 1 also has no `|` entries and no client directives, and of a field's type it keeps only a `[` for each list.
 */
import type {
  Catalogue,
  CompositeType,
  DirectiveDefinition,
  FieldDefinition,
  InputDefinition,
  InputOwner,
  Reference,
  TypeDefinition,
} from './definitions.js';

/** The version of the generated module that this release writes. */
export const FORMAT = 3;

/** The versions that it reads. They differ as described above and in `type-map.ts`. */
export const READABLE_FORMATS: readonly number[] = [1, 2, FORMAT];

/** The letter of each kind of line. A client directive's letter is in upper case. */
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

export const CLIENT_MARK = '!';

export interface RuntimeMap {
  readonly isPruned: boolean;
  readonly types: Catalogue<TypeDefinition>;
  /** By their names with the `@`. */
  readonly directives: Catalogue<DirectiveDefinition>;
}

/** Indexes lines or entries by the name at their start, and parses each when it is first asked for. */
function createCatalogue<Definition>(
  texts: readonly string[],
  read: (text: string) => Definition,
): Catalogue<Definition> {
  const unread = new Map(texts.map((text) => [text.slice(0, text.search(/[ :~(]|$/)), text]));
  const known = new Map<string, Definition>();

  function get(name: string): Definition | undefined {
    const definition = known.get(name);
    const text = definition ? undefined : unread.get(name);
    return text === undefined ? definition : known.set(name, read(text)).get(name);
  }

  return { get, keys: () => unread.keys(), values: () => [...unread.keys()].map(get) as Definition[] };
}

export function readReference(text: string): Reference {
  return {
    text,
    name: text.replace(/\W/g, ''),
    isNonNull: text.endsWith('!'),
    item: text.startsWith('[') ? readReference(text.replace(/^\[|]!?$/g, '')) : undefined,
  };
}

const INPUT_ENTRY = /^(\w+):?([^=/]+)?\/?([^=]+)?(=)?/;
const FIELD_ENTRY = /^(\w+):?([^~(]+)?(~)?\(?(.+)?/;

function readInput(entry: string, toCoordinate: (name: string) => string): InputDefinition {
  const [, name = '', type = 'String', serverType, mark] = INPUT_ENTRY.exec(entry) ?? [];
  return { name, coordinate: toCoordinate(name), type: readReference(type), hasDefault: mark === '=', serverType };
}

/** `argumentsOwner` is the coordinate of a field or a directive. It is absent for an input object. */
function readInputOwner(name: string, entries: string[], argumentsOwner?: string): InputOwner {
  const toCoordinate = (input: string): string =>
    argumentsOwner ? `${argumentsOwner}(${input}:)` : `${name}.${input}`;
  const inputs = entries.map((entry) => readInput(entry, toCoordinate));
  return {
    name,
    inputs: new Map(inputs.map((input) => [input.name, input])),
    required: inputs.filter((input) => input.type.isNonNull && !input.hasDefault),
  };
}

export function readFieldEntry(entry: string, parentName = ''): FieldDefinition {
  const [, name = '', type = 'String', mark, entries] = FIELD_ENTRY.exec(entry) ?? [];
  const coordinate = `${parentName}.${name}`;
  const { inputs, required } = readInputOwner(name, entries?.split(',') ?? [], coordinate);
  return { name, coordinate, inputs, required, type: readReference(type), isDeprecated: mark === '~' };
}

function readComposite(name: string, kind: CompositeType['kind'], entries: string[], isPruned: boolean): CompositeType {
  const listNames = (prefix: string): string[] =>
    entries.filter((entry) => entry.startsWith(prefix)).map((entry) => entry.slice(prefix.length));
  const members = kind === 'object' ? [name] : listNames('|');
  return {
    kind,
    name,
    fields: createCatalogue(
      entries.filter((entry) => /^\w/.test(entry)),
      (entry) => readFieldEntry(entry, name),
    ),
    members: members.length > 0 ? new Set(members) : undefined,
    within: new Set(listNames('...')),
    hasAllLeaves: !isPruned || entries.includes('*'),
  };
}

function readType(line: string, isPruned: boolean): TypeDefinition {
  const [name = '', [letter, mark] = '', ...entries] = line.split(' ');
  const isForClients = mark === CLIENT_MARK;
  switch (letter) {
    case LETTERS.object:
      return readComposite(name, 'object', entries, isPruned);
    case LETTERS.abstract:
      return readComposite(name, 'abstract', entries, isPruned);
    case LETTERS.input:
    case LETTERS.oneOf:
      return { kind: 'input', ...readInputOwner(name, entries), isOneOf: letter === LETTERS.oneOf, isForClients };
    default:
      return { kind: letter === LETTERS.enum ? 'enum' : 'scalar', name, isForClients };
  }
}

export function readDirective(line: string): DirectiveDefinition {
  const [name = '', letter = '', ...entries] = line.split(' ');
  return {
    ...readInputOwner(name, entries, name),
    isForSpreads: letter.toLowerCase() === LETTERS.spreadDirective,
    isForClients: letter !== letter.toLowerCase(),
  };
}

export const splitLines = (map: string): string[] => map.split('\n').slice(1, -1);

export const isPrunedMap = (map: string): boolean => map.startsWith('-');

export function readRuntimeMap(map: string): RuntimeMap {
  const isPruned = isPrunedMap(map);
  const lines = splitLines(map);
  const isDirective = (line: string): boolean => line.startsWith('@');
  return {
    isPruned,
    types: createCatalogue(
      lines.filter((line) => !isDirective(line)),
      (line) => readType(line, isPruned),
    ),
    directives: createCatalogue(lines.filter(isDirective), readDirective),
  };
}
