import type { SomeContext, SomeDefinition, SomeDefinitions, SomeRow, SomeSchema } from '../schema/constraints.js';
import type { Context, Coordinates, IsIn } from '../schema/context.js';
import type { Flat } from '../schema/flat.js';
import type { ArgumentValues, Inherited, InputReference } from '../schema/inputs.js';
import type { Conditions } from '../schema/scope.js';
import type { NamedType, TypeMap } from '../schema/type-map.js';
import type { AliasKey, Flag, TypeConditionKey } from './keys.js';
import type { Marker } from './markers.js';

// `{ id: true, ...open }` copies the type of each key of a `Selection`, and a declaration file then prints them all. So
// those types consist only of keywords and exported interfaces, which are short to print.

/**
 * Any selection on a type, for selections that are built at run time. Each field of its result is optional, and the
 * printer checks it. It cannot have `@include`, `@skip`, `@defer` or `$each`, which would change the enclosing field.
 * `Scalars` is the type of the builder's `scalars` option.
 *
 * @example
 * declare const isAdmin: boolean;
 * const columns: Selection<Schema, 'User'> = isAdmin ? { login: true, email: true } : { login: true };
 * const me = query({ viewer: columns });
 */
export interface Selection<
  Schema extends TypeMap & SomeSchema,
  Name extends keyof Schema['types'] & string,
  Scalars = {},
> extends Flat<OpenMark<Name>, Keys<Context<Schema, Scalars, 'value', never>, Name>> {}

interface OpenMark<Name> {
  readonly $each?: never;
  readonly '@include'?: never;
  readonly '@skip'?: never;
  readonly '@defer'?: never;
  readonly '@catch'?: never;
  /** Never present: it marks the selection as open, and names its type. */
  readonly '~selection'?: Name;
}

/**
 * Any object under a key of a `Selection` on the type `Name`. It is exported so that declaration files can name it.
 *
 * @internal
 */
export interface SelectionUnder<Schema extends SomeSchema, Name extends string, Key, Scalars> extends Flat<
  KeysUnder<Context<Schema, Scalars, 'value', never>, Name, Key & string>
> {
  /** Never present: it marks the selection as open. */
  readonly '~selection'?: unknown;
}

type ObjectUnder<C extends SomeContext, Name extends string, Key> =
  Key extends unknown ? SelectionUnder<C['schema'], Name, Key, C['scalars']> : never;

type KeysUnder<C extends SomeContext, Name extends string, Key extends string> =
  Key extends TypeConditionKey<infer On> ? Flat<Keys<C, On>, DirectiveOptions<C, 'INLINE_FRAGMENT'>>
  : Key extends '...' ? Flat<Keys<C, Name>, UnmaskOptions, DirectiveOptions<C, 'INLINE_FRAGMENT'>>
  : Key extends keyof C['schema']['types'][Name]['fields'] ?
    Flat<FieldKeys<C, C['schema']['types'][Name]['fields'][Key], `${Name}.${Key}`>, DirectiveOptions<C, 'FIELD'>>
  : DirectiveOptions<C, 'FIELD'>;

type FieldKeys<C extends SomeContext, Defined extends SomeDefinition, Field extends string> =
  Defined extends string ? Keys<C, NamedType<Defined> & string>
  : Flat<
      KeysIfComposite<C, NamedType<Defined['type']> & string>,
      ArgumentOptions<C, ArgumentReferences<C, Defined['args'], Field>>
    >;

/** The arguments of `Field`, such as `'Query.post'`. Each takes the scalar of its coordinate, if it has one. */
type ArgumentReferences<C extends SomeContext, Args, Field extends string> =
  Coordinates<C> extends never ? Args
  : { [Name in keyof Args]: InputReference<C['scalars'], `${Field}(${Name & string}:)`, Args[Name]> };

type KeysIfComposite<C extends SomeContext, Name extends string> =
  IsIn<C['schema'], 'types', Name> extends true ? Keys<C, Name> : {};

/** The keys that select something on a type. */
type Keys<C extends SomeContext, Name extends string, Row extends SomeRow = C['schema']['types'][Name]> = Flat<
  FieldsByName<C, Name, Row['leaves'] & Row['fields'], Row['leaves']>,
  AliasedFields<C, Name, Row['leaves'] & Row['fields'] & Typename, Row['leaves'] & Typename>,
  TypeConditionKeys<C, Name, Conditions<Name, Row>>,
  CommonKeys<C, Name>
>;

interface Typename {
  __typename: 'String!';
}

/** `true` selects only a leaf that needs no argument. */
type SelectedField<C extends SomeContext, Name extends string, Leaves, Field> =
  Field extends keyof Leaves ? boolean | ObjectUnder<C, Name, Field> | Inherited<Field> | undefined
  : false | ObjectUnder<C, Name, Field> | Inherited<Field> | undefined;

type FieldsByName<C extends SomeContext, Name extends string, All, Leaves> = {
  readonly [Field in keyof All]?: SelectedField<C, Name, Leaves, Field>;
};

type AliasedFields<C extends SomeContext, Name extends string, All, Leaves> = {
  readonly [Field in keyof All as AliasKey<string, Field & string>]: SelectedField<C, Name, Leaves, Field>;
};

type TypeConditionKeys<C extends SomeContext, Name extends string, Names> = {
  readonly [Key in TypeConditionKey<Names & string>]?: false | ObjectUnder<C, Name, Key> | undefined;
};

interface CommonKeys<C extends SomeContext, Name extends string> {
  /** The name of the object's type. */
  readonly __typename?: boolean | ObjectUnder<C, Name, '__typename'> | undefined;
  /** Each leaf field that is not deprecated and needs no argument. */
  readonly '*'?: boolean | undefined;
  /** An inline fragment with no type condition, or a list of them. Their fields merge with those beside them. */
  readonly '...'?:
    false | ObjectUnder<C, Name, '...'> | readonly (false | ObjectUnder<C, Name, '...'> | undefined)[] | undefined;
}

// The values of arguments and directives. `Selection` and the completions share these types.

export interface ArgumentOptions<C extends SomeContext, Definitions> {
  /** The arguments of the field. */
  readonly $?: Partial<ArgumentValues<C, Definitions, Marker>> | undefined;
  /** Selects the field once for each set of arguments, and gives the results as a list. */
  readonly $each?: readonly Partial<ArgumentValues<C, Definitions, Marker>>[];
}

/** The directives that are allowed at a location such as `'FIELD'`. */
export type DirectiveOptions<C extends SomeContext, Location> = DirectivesAmong<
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
    ArgumentValues<C, Directives[Key]['args'], Marker> | Flag,
    Directives[Key]['repeatable']
  >;
};

type Repeatable<Value, Repeats> = Repeats extends true ? Value | readonly Value[] : Value;

/** The value of `@unmask`. The argument `mode` is Apollo Client's. */
export type UnmaskValue = Flag | { readonly mode: 'migrate' };

export interface UnmaskOptions {
  /** Turns masking off for the fragments that this inline fragment spreads. */
  readonly '@unmask'?: UnmaskValue;
  /** The same as `@unmask`, but left out of the document, so that urql and graphql-request do not send it. */
  readonly '@_unmask'?: UnmaskValue;
}
