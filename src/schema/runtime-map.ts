/*
 * The runtime map is what the printer knows of a schema. It is one string, so that importing it costs nothing, with a
 * line for each type or directive, parsed when it is first needed:
 *
 *     Issue o title number:Int labels:[Label(first:Int!=,after oldTitle~
 *     Actor a login ...Node
 *     IssueOrder i field:IssueOrderField! direction:OrderDirection!
 *     @include d if:Boolean!
 *
 * A line is a name, a `Kind` and members, and the string starts and ends with a line break. A member is a name, then:
 *
 * - `:` and its type, unless that is `String`. An input has GraphQL's notation; an output only a `[` for each list.
 * - `=` on a non-null input with a default, or `~` on a deprecated leaf.
 * - `(` and its arguments, which are members too, between commas.
 *
 * The member `...Node` says that every object of an abstract type is a `Node`, so that this condition narrows nothing.
 *
 * A pruned map starts with `-`. It may lack any line, and any field or optional argument of an `o` or `a` line, but
 * other lines are whole. Its member `*` says that a type still has every leaf that `'*'` selects.
 */

/**
 * `o` object, `a` interface or union, `i` input object, `1` input object with `@oneOf`, `e` enum, `s` scalar,
 * `d` directive, `f` directive that may stand on a fragment spread but not on an inline fragment.
 */
export type Kind = 'o' | 'a' | 'i' | '1' | 'e' | 's' | 'd' | 'f';

/** A line of the map or a member. A type's members are its fields, and a field's or directive's are its arguments. */
export interface Definition {
  readonly name: string;
  /** Only a line has one. */
  readonly kind: Kind | undefined;
  /** A member's type, and the name inside it. */
  readonly reference: string;
  readonly typeName: string;
  /** If that type is a list, a member that stands for its items. */
  readonly item: Definition | false;
  readonly mark: '=' | '~' | '';
  readonly members: ReadonlyMap<string, Definition>;
  /** The inputs that are non-null and have no default. */
  readonly required: readonly Definition[];
  /** The line of `typeName`, kept by the printer once it has looked it up. */
  type?: Definition;
  /** A field's text, kept by the printer once it has found that the field needs no argument, selection or codec. */
  plain?: string;
}

/** A line: a type or a directive. */
export type RuntimeType = Definition;

/** A field, an input field or an argument. */
export type Member = Definition;

export interface RuntimeMap {
  readonly pruned: boolean;
  find(name: string): RuntimeType | undefined;
}

export const isLeaf = (type: Definition): boolean => type.kind === 's' || type.kind === 'e';

export const isComposite = (type: Definition): boolean => type.kind === 'o' || type.kind === 'a';

/** Reads a member, or a line if the rest of the line is given. */
export function readDefinition(text: string, kind?: string, texts?: string[]): Definition {
  const [, name, reference = 'String', mark, args] = /([^:=~(]*):?([^=~(]+)?([=~]?)\(?(.+)?/.exec(text) as string[];
  const members = (texts ?? args?.split(',') ?? []).map((member) => readDefinition(member));
  return {
    name,
    kind,
    reference,
    typeName: reference.replace(/\W/g, ''),
    item: reference[0] === '[' && position(reference.replace(/^.|]!?$/g, '')),
    mark,
    // By way of an object, which interns the names: comparing a slice of the map with a key is many times slower.
    members: new Map(Object.entries(Object.fromEntries(members.map((member) => [member.name, member])))),
    required: members.filter((member) => member.reference.endsWith('!') && !member.mark),
    type: undefined,
    plain: undefined,
  } as Definition;
}

/** A nameless member of the given type. */
export const position = (reference: string): Definition => readDefinition(`:${reference}`);

export function readRuntimeMap(text: string): RuntimeMap {
  const types = new Map<string, Definition>();

  function read(name: string): Definition | undefined {
    const start = text.indexOf(`\n${name} `) + 1;
    const [found, kind, ...members] = text.slice(start, text.indexOf('\n', start)).split(' ');
    if (start && found === name) types.set(name, readDefinition(name, kind, members));
    return types.get(name);
  }

  return { pruned: text[0] === '-', find: (name) => types.get(name) ?? read(name) };
}
