import type { SomeContext, SomeDefinition, SomeRow, SomeSchema } from '../schema/constraints.js';
import type { Context, IsIn } from '../schema/context.js';
import type { Inherited } from '../schema/input-value.js';
import type { NamedType } from '../schema/references.js';
import type { Conditions } from '../schema/scope.js';
import type { TypeMap } from '../schema/type-map.js';
import type { Flat } from './flat.js';
import type { BranchKey, Flag, Off } from './keys.js';
import type { ArgumentOptions, DirectiveOptions, UnmaskOptions } from './options.js';

/**
 * Any selection on a type, for one that is made at run time. Each field of its result is optional, and the printer
 * checks it. It cannot leave out or repeat the field that holds it. `Scalars` is the type of the builder's `scalars` option.
 */
export type Selection<
  Schema extends TypeMap & SomeSchema,
  Name extends keyof Schema['types'] & string,
  Scalars = {},
> = Keys<Context<Schema, Scalars, 'value', never>, Name> & {
  readonly [Key in '$each' | '@include' | '@skip' | '@defer']?: never;
} & {
  /** Never present: it marks the selection as open, and names its type. */
  readonly '~selection'?: Name;
};

/**
 * Any object under a key of a `Selection` on the type `Name`. It is open too, since `{ id: true, ...open }` copies each
 * key's type. A declaration file names those types like this.
 */
export type SelectionUnder<Schema extends SomeSchema, Name extends string, Key extends string, Scalars> = object &
  ObjectUnder<Context<Schema, Scalars, 'value', never>, Name, Key> & { readonly '~selection'?: unknown };

type Under<C extends SomeContext, Name extends string, Key> = SelectionUnder<
  C['schema'],
  Name,
  Key & string,
  C['scalars']
>;

type ObjectUnder<C extends SomeContext, Name extends string, Key extends string> =
  Key extends BranchKey<infer On> ? Keys<C, On> & DirectiveOptions<C, 'INLINE_FRAGMENT'>
  : Key extends '...' ? Keys<C, Name> & DirectiveOptions<C, 'INLINE_FRAGMENT'> & UnmaskOptions
  : Key extends keyof C['schema']['types'][Name]['fields'] ?
    FieldKeys<C, C['schema']['types'][Name]['fields'][Key]> & DirectiveOptions<C, 'FIELD'>
  : DirectiveOptions<C, 'FIELD'>;

type FieldKeys<C extends SomeContext, Defined extends SomeDefinition> =
  Defined extends string ? Keys<C, NamedType<Defined> & string>
  : KeysIfComposite<C, NamedType<Defined['type']> & string> & ArgumentOptions<C, Defined['args']>;

type KeysIfComposite<C extends SomeContext, Name extends string> =
  IsIn<C['schema'], 'types', Name> extends true ? Keys<C, Name> : unknown;

/** The keys that select something on a type. */
type Keys<C extends SomeContext, Name extends string, Row extends SomeRow = C['schema']['types'][Name]> = object &
  Fields<C, Name, Row['leaves'] & Row['fields'], Row['leaves']> &
  AliasedFields<C, Name, Row['leaves'] & Row['fields'] & Typename, Row['leaves'] & Typename> &
  Branches<C, Name, Conditions<Name, Row>> &
  CommonKeys<C, Name>;

interface Typename {
  __typename: 'String!';
}

/** `true` selects only a leaf that needs no argument. */
type FlagOf<Leaves, Field> = Field extends keyof Leaves ? Flag : Off;

type Fields<C extends SomeContext, Name extends string, All, Leaves> = {
  readonly [Field in keyof All]?: FlagOf<Leaves, Field> | Under<C, Name, Field> | Inherited<Field>;
};

type AliasedFields<C extends SomeContext, Name extends string, All, Leaves> = {
  readonly [Field in keyof All as `${string}: ${Field & string}`]?:
    FlagOf<Leaves, Field> | (object & UnderAlias<C, Name, Field>);
};

/** tsc makes the values of all of a type's pattern keys at once, but an interface's base only when it is read. */
interface UnderAlias<C extends SomeContext, Name extends string, Field> extends Flat<Under<C, Name, Field>> {}

type Branches<C extends SomeContext, Name extends string, Names> = {
  readonly [Key in BranchKey<Names & string>]?: Off | Under<C, Name, Key>;
};

interface CommonKeys<C extends SomeContext, Name extends string> {
  /** The name of the object's type. */
  readonly __typename?: Flag | Under<C, Name, '__typename'>;
  /** Each leaf field that is not deprecated and needs no argument. */
  readonly '*'?: Flag;
  /** A group, or a list of groups, merged with its siblings. */
  readonly '...'?: Off | Under<C, Name, '...'> | readonly (Off | Under<C, Name, '...'>)[];
}
