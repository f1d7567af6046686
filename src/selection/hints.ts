import type { Inherited, InputObject } from '../schema/input-value.js';
import type { NamedScope } from '../schema/scope.js';
import type { Table } from '../schema/type-map.js';
import type { BranchKey, FieldName, Flag, Off } from './keys.js';
import type { Marker } from './markers.js';

/**
 * What may be written in a selection on a type, at a location such as `'FIELD'`. The editor completes from it. tsc never
 * reads it for a query, because it makes the alias patterns of all of a type's fields at once.
 */
export type Hints<In extends Table, Location> = object &
  FieldHints<In, In['definitions']> &
  AliasHints<In> &
  BranchHints<In> &
  CommonHints<In> &
  DirectiveHints<In['context'], Location>;

type FieldHints<In extends Table, Definitions> = {
  readonly [Name in keyof Definitions]?: FieldHint<In['fields'][Name]> | Inherited<Name>;
};

type AliasHints<In extends Table> = {
  readonly [Key in `${string}: ${In['names']}`]?: FieldHint<In['fields'][FieldName<Key>]>;
};

type FieldHint<Field extends Table> =
  Field['isLeaf'] extends true ?
    Flag | (ArgumentHints<Field['inputs']> & DirectiveHints<Field['scope']['context'], 'FIELD'>)
  : Off | (Hints<Field['scope'], 'FIELD'> & ArgumentHints<Field['inputs']>);

type ArgumentHints<Of extends Table> =
  Of['takesAny'] extends true ? Arguments<Of['context'], Of['definitions']> : object;

interface Arguments<C extends Table, Definitions> {
  /** The arguments of the field. */
  readonly $?: Partial<InputObject<C, Definitions, Marker>> | undefined;
  /** Selects the field once for each set of arguments, and gives the answers as a list. */
  readonly $each?: readonly Partial<InputObject<C, Definitions, Marker>>[];
}

type BranchHints<In extends Table> = {
  readonly [Key in BranchKey<In['conditions']>]?: Key extends BranchKey<infer On> ?
    Hints<NamedScope<In['context'], On>, 'INLINE_FRAGMENT'> | Off
  : never;
};

interface CommonHints<In extends Table> {
  /** The name of the object's type. */
  readonly __typename?: Flag | (object & DirectiveHints<In['context'], 'FIELD'>);
  /** Each leaf field that is not deprecated and needs no argument. */
  readonly '*'?: Flag;
  /** A group, or a list of groups, merged with its siblings. */
  readonly '...'?: Hints<In, 'INLINE_FRAGMENT'> | readonly (Hints<In, 'INLINE_FRAGMENT'> | Off)[] | Off;
}

export type DirectiveHints<C extends Table, Location> = DirectivesAmong<
  C,
  C['schema']['directives'],
  DirectivesAt<C['schema']['directives'], Location>
>;

type DirectivesAt<Directives extends Table, Location, Key extends keyof Directives = keyof Directives> =
  Key extends unknown ?
    [Location & Directives[Key]['on']] extends [never] ?
      never
    : Key
  : never;

type DirectivesAmong<C extends Table, Directives extends Table, Keys extends keyof Directives> = {
  readonly [Key in Keys]?: Repeatable<
    InputObject<C, Directives[Key]['args'], Marker> | Flag,
    Directives[Key]['repeatable']
  >;
};

type Repeatable<Value, Repeats> = Repeats extends true ? Value | readonly Value[] : Value;
