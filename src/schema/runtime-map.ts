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

/** Something that has members: a type has fields, and a field or directive has arguments. */
export interface Owner {
  readonly name: string;
  readonly members: ReadonlyMap<string, Member>;
  /** The inputs that are non-null and have no default. */
  readonly required: readonly Member[];
}

export interface RuntimeType extends Owner {
  readonly kind: Kind;
}

export interface Member extends Owner {
  readonly reference: string;
  readonly typeName: string;
  readonly mark: '=' | '~' | '';
}

export interface RuntimeMap {
  readonly pruned: boolean;
  find(name: string): RuntimeType | undefined;
}

/** The name inside the list and non-null marks: `[Issue!]!` gives `Issue`. */
export const namedType = (reference: string): string => reference.replace(/[[\]!]/g, '');

export const isLeaf = (type: RuntimeType): boolean => type.kind === 's' || type.kind === 'e';

export const isComposite = (type: RuntimeType): boolean => type.kind === 'o' || type.kind === 'a';

function readOwner(name: string, texts: string[]): Owner {
  const members = texts.map(readMember);
  return {
    name,
    members: new Map(members.map((member) => [member.name, member])),
    required: members.filter((member) => member.reference.endsWith('!') && !member.mark),
  };
}

function readMember(text: string): Member {
  const [, name = '', type, mark, args] = /([^:=~(]*):?([^=~(]*)([=~]?)\(?(.*)/.exec(text) as RegExpExecArray;
  const reference = type || 'String';
  return {
    ...readOwner(name, args ? args.split(',') : []),
    reference,
    typeName: namedType(reference),
    mark: mark as Member['mark'],
  };
}

export function readRuntimeMap(text: string): RuntimeMap {
  const types = new Map<string, RuntimeType>();

  function read(name: string): RuntimeType | undefined {
    const start = text.indexOf(`\n${name} `) + 1;
    const [found, kind, ...members] = text.slice(start, text.indexOf('\n', start)).split(' ');
    if (!start || found !== name) return undefined;
    types.set(name, { ...readOwner(name, members), kind: kind as Kind });
    return types.get(name);
  }

  return { pruned: text[0] === '-', find: (name) => types.get(name) ?? read(name) };
}
