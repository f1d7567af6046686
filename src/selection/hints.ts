import type { SomeContext, SomeDefinition, SomeDefinitions, SomeRow } from '../schema/constraints.js';
import type { IsIn } from '../schema/context.js';
import type { Inherited, InputObject } from '../schema/input-value.js';
import type { NamedType } from '../schema/references.js';
import type { Conditions } from '../schema/scope.js';
import type { BranchKey, Flag, Off } from './keys.js';
import type { Marker } from './markers.js';

/** What may be written in a selection on a type, at a location such as `'FIELD'`. The editor completes from it. */
export type Hints<C extends SomeContext, Name extends string, Location> = RowHints<
  C,
  Name,
  C['schema']['types'][Name],
  Location
>;

type RowHints<C extends SomeContext, Name extends string, Row extends SomeRow, Location> = object &
  LeafHints<C, Row['leaves']> &
  FieldHints<C, Row['fields']> &
  AliasedLeafHints<C, Row['leaves']> &
  AliasedFieldHints<C, Row['fields'], Row['leaves']> &
  BranchHints<C, Conditions<Name, Row>> &
  AliasedLeafHints<C, { __typename: 'String!' }> &
  CommonHints<C, Name> &
  DirectiveHints<C, Location>;

type LeafHint<C extends SomeContext, Arguments = unknown> = Flag | (object & Arguments & DirectiveHints<C, 'FIELD'>);

type LeafHints<C extends SomeContext, Leaves> = { readonly [Name in keyof Leaves]?: LeafHint<C> | Inherited<Name> };

type AliasedLeafHints<C extends SomeContext, Leaves> = {
  readonly [Name in keyof Leaves as `${string}: ${Name & string}`]?: LeafHint<C>;
};

type FieldHints<C extends SomeContext, Fields extends SomeDefinitions> = {
  readonly [Name in keyof Fields]?: FieldHint<C, Fields[Name]> | Inherited<Name>;
};

type AliasedFieldHints<C extends SomeContext, Fields extends SomeDefinitions, Leaves extends SomeDefinitions> = {
  readonly [Name in keyof Fields as `${string}: ${Name & string}`]?:
    (Leaves[Name] extends string ? Flag : Off) | AliasedFieldHint<C, Fields[Name]>;
};

/** tsc makes the values of all of a type's alias patterns at once, but an interface's base only when it is read. */
interface AliasedFieldHint<C extends SomeContext, Defined extends SomeDefinition> extends Copy<
  Extract<FieldHint<C, Defined>, object>
> {}

// biome-ignore lint/suspicious/noTsIgnore: a user's compiler reads this line, and need not find the same error
/** @ts-ignore tsc cannot prove that a copy is a `Base`, yet gives it the members of one. */
interface Copy<Base extends object> extends Base {}

type FieldHint<C extends SomeContext, Defined extends SomeDefinition> =
  Defined extends string ? TypeHint<C, NamedType<Defined> & string, unknown>
  : TypeHint<C, NamedType<Defined['type']> & string, ArgumentHints<C, Defined['args']>>;

type TypeHint<C extends SomeContext, Name extends string, Arguments> =
  IsIn<C['schema'], 'types', Name> extends true ? Off | (Hints<C, Name, 'FIELD'> & Arguments) : LeafHint<C, Arguments>;

interface ArgumentHints<C extends SomeContext, Definitions> {
  /** The arguments of the field. */
  readonly $?: Partial<InputObject<C, Definitions, Marker>> | undefined;
  /** Selects the field once for each set of arguments, and gives the answers as a list. */
  readonly $each?: readonly Partial<InputObject<C, Definitions, Marker>>[];
}

type BranchHints<C extends SomeContext, Names> = {
  readonly [Key in BranchKey<Names & string>]?: Key extends BranchKey<infer On> ? Hints<C, On, 'INLINE_FRAGMENT'> | Off
  : never;
};

interface CommonHints<C extends SomeContext, Name extends string> {
  /** The name of the object's type. */
  readonly __typename?: LeafHint<C>;
  /** Each leaf field that is not deprecated and needs no argument. */
  readonly '*'?: Flag;
  /** A group, or a list of groups, merged with its siblings. */
  readonly '...'?: Hints<C, Name, 'INLINE_FRAGMENT'> | readonly (Hints<C, Name, 'INLINE_FRAGMENT'> | Off)[] | Off;
}

export type DirectiveHints<C extends SomeContext, Location> = DirectivesAmong<
  C,
  C['schema']['directives'],
  DirectivesAt<C['schema']['directives'], Location>
>;

type DirectivesAt<Directives extends SomeDefinitions, Location, Key extends keyof Directives = keyof Directives> =
  Key extends unknown ?
    [Location & Directives[Key]['on']] extends [never] ?
      never
    : Key
  : never;

type DirectivesAmong<C extends SomeContext, Directives extends SomeDefinitions, Keys extends keyof Directives> = {
  readonly [Key in Keys]?: Repeatable<
    InputObject<C, Directives[Key]['args'], Marker> | Flag,
    Directives[Key]['repeatable']
  >;
};

type Repeatable<Value, Repeats> = Repeats extends true ? Value | readonly Value[] : Value;
