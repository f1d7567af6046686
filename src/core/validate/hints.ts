import type { SomeContext, SomeDefinition, SomeDefinitions } from '../schema/constraints.js';
import type { IsIn } from '../schema/context.js';
import type { NamedType } from '../schema/references.js';
import type { Conditions } from '../schema/scope.js';
import type { Flat } from '../schema/flat.js';
import type { BranchKey, Flag } from './keys.js';
import type { ArgumentOptions, DirectiveOptions, UnmaskOptions } from './options.js';

// What the editor completes from. Nothing is assigned to these types, so they leave out the flags, and have no unions
// or intersections that tsc would have to look through.

/** The keys of a selection on a type. `Options` are its arguments and directives. */
export type Hints<C extends SomeContext, Name extends string, Options extends object> = Flat<
  FieldHints<C, C['schema']['types'][Name]['fields']>,
  LeafHints<C['schema']['types'][Name]['leaves'], DirectiveOptions<C, 'FIELD'>>,
  AliasHints<C, C['schema']['types'][Name]['fields']>,
  BranchHints<C, Conditions<Name, C['schema']['types'][Name]>>,
  Options,
  CommonHints<C, Name>
>;

type LeafHints<Leaves, Directives> = { readonly [Name in keyof Leaves]?: Directives };

type FieldHints<C extends SomeContext, Fields extends SomeDefinitions> = {
  readonly [Name in keyof Fields]?: FieldHint<C, Fields[Name]>;
};

type FieldHint<C extends SomeContext, Defined extends SomeDefinition> =
  Defined extends string ? Hints<C, NamedType<Defined> & string, DirectiveOptions<C, 'FIELD'>>
  : TypeHint<
      C,
      NamedType<Defined['type']> & string,
      Flat<ArgumentOptions<C, Defined['args']>, DirectiveOptions<C, 'FIELD'>>
    >;

type TypeHint<C extends SomeContext, Name extends string, Options extends object> =
  IsIn<C['schema'], 'types', Name> extends true ? Hints<C, Name, Options> : Options;

type AliasHints<C extends SomeContext, Fields extends SomeDefinitions> = {
  readonly [Name in keyof Fields & string as `${string}: ${Name}`]: AliasHint<C, Fields[Name]>;
};

/** tsc makes the values of all of a type's pattern keys at once, but an interface's base only when it is read. */
interface AliasHint<C extends SomeContext, Defined extends SomeDefinition> extends Flat<FieldHint<C, Defined>> {}

type BranchHints<C extends SomeContext, Names> = {
  readonly [Key in BranchKey<Names & string>]?: Key extends BranchKey<infer On> ?
    Hints<C, On, DirectiveOptions<C, 'INLINE_FRAGMENT'>>
  : never;
};

interface CommonHints<C extends SomeContext, Name extends string> {
  /** The name of the object's type. */
  readonly __typename?: DirectiveOptions<C, 'FIELD'>;
  /** Each leaf field that is not deprecated and needs no argument. */
  readonly '*'?: Flag;
  /** A group, or a list of groups, merged with its siblings. */
  readonly '...'?: GroupHints<C, Name> | readonly GroupHints<C, Name>[];
  readonly [aliasedLeaf: `${string}: ${string}`]: DirectiveOptions<C, 'FIELD'>;
}

type GroupHints<C extends SomeContext, Name extends string> = Hints<
  C,
  Name,
  Flat<UnmaskOptions, DirectiveOptions<C, 'INLINE_FRAGMENT'>>
>;
