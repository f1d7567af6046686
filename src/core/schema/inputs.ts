import type { SomeContext, SomeSchema } from './constraints.js';
import type { Context, Coordinates, Form, IsIn, LeafInput } from './context.js';
import type { Flat } from './flat.js';
import type { ItemType, Nullable, TypeMap, WithNamedType } from './type-map.js';

/**
 * What every object inherits under a name such as `toString`. An optional input field of that name must allow this
 * type, or no object could leave the field out.
 */
export type Inherited<Key> = Key extends keyof Object ? Object[Key] : never;

/**
 * The value of an input type: `'[ID!]'` gives `readonly (string | number)[] | null`. `Also`, such as a variable, is
 * allowed at every depth.
 */
export type InputValue<C extends SomeContext, Reference, Also = never> =
  Reference extends `${infer Bare}!` ? NonNullInput<C, Bare, Also> | Also
  : NullableInput<NonNullInput<C, Reference, Also>> | Also;

type NullableInput<Value> = unknown extends Value ? unknown : Value | null;

export type NonNullInput<C extends SomeContext, Bare, Also = never> =
  Bare extends `[${infer Item}]` ? readonly InputValue<C, Item, Also>[]
  : IsIn<C['schema'], 'inputs', Bare & string> extends true ? NamedInput<C, Bare & string, Also>
  : unknown extends LeafInput<C, Bare> ? NonNullUnknown
  : LeafInput<C, Bare>;

/**
 * The input type of a non-null custom scalar that the builder has no type for. It must accept `unknown`, which is that
 * scalar's type in results, so it cannot exclude `null`. `GivenVariables` recognises it, and refuses `null` there.
 *
 * @internal
 */
export type NonNullUnknown = {} | null | undefined;

type NamedInput<C extends SomeContext, Name extends string, Also> =
  Name extends C['schema']['oneOf'] ? OneOfInputs<C, Name, keyof C['schema']['inputs'][Name], Also>
  : InputObject<C['schema'], Name, C['scalars'], C['form'], Also>;

type OneOfInputs<C extends SomeContext, Name extends string, Chosen, Also> =
  Chosen extends string ? OneOfInput<C['schema'], Name, Chosen, C['scalars'], C['form'], Also> : never;

/**
 * A member that all input objects share. It lets tsc see that a comparison of two recursive input types repeats, and
 * stop.
 */
// biome-ignore lint/suspicious/noEmptyInterface: only its identity matters
interface Recursive {}

/**
 * An input object. Input types may be recursive, so hovers and declaration files need a name for them. `in out` makes
 * tsc tell two apart that differ only in their scalars.
 *
 * @internal
 */
export type InputObject<
  Schema extends SomeSchema,
  Name extends string,
  in out Scalars,
  in out In extends Form,
  in out Also = never,
> = {
  [Field in keyof (Schema['inputs'][Name] & Recursive)]: FieldInput<
    Context<Schema, Scalars, In, never>,
    Field,
    InputReference<Scalars, `${Name}.${Field & string}`, Schema['inputs'][Name][Field]>,
    Also
  >;
};

/**
 * A `@oneOf` input object that has the field `Chosen`, and forbids the others.
 *
 * @internal
 */
export type OneOfInput<
  Schema extends SomeSchema,
  Name extends string,
  Chosen extends string,
  in out Scalars,
  in out In extends Form,
  in out Also = never,
> = {
  [
    Field in keyof (Required<Pick<Schema['inputs'][Name], Chosen>> & Omit<Schema['inputs'][Name], Chosen>)
  ]: Field extends Chosen ?
    | NonNullInput<
        Context<Schema, Scalars, In, never>,
        InputReference<Scalars, `${Name}.${Chosen}`, NonNullable<Schema['inputs'][Name][Chosen]>>,
        Also
      >
    | Also
  : Inherited<Field>;
};

/** The arguments of a field or directive. The conditional keeps this type's name out of hovers. */
export type ArgumentValues<C extends SomeContext, Definitions, Also> =
  Definitions extends unknown ? { [Name in keyof Definitions]: FieldInput<C, Name, Definitions[Name], Also> } : never;

type FieldInput<C extends SomeContext, Name, Reference, Also> =
  Reference extends undefined ? Inherited<Name> | undefined : InputValue<C, Reference, Also>;

/**
 * The type of one of a schema's input objects. `Scalars` is the type of the builder's `scalars` option.
 *
 * @example
 * const order: InputOf<Schema, 'IssueOrder'> = { field: 'CREATED_AT', direction: 'DESC' };
 */
export type InputOf<
  Schema extends TypeMap & SomeSchema,
  Name extends keyof Schema['inputs'],
  Scalars = {},
> = NonNullInput<Context<Schema, Scalars, 'value', never>, Name>;

/**
 * The values of one of a schema's enums.
 *
 * @example
 * const state: EnumOf<Schema, 'IssueState'> = 'OPEN';
 */
export type EnumOf<Schema extends TypeMap & SomeSchema, Name extends keyof Schema['enums']> = Schema['enums'][Name];

/**
 * The arguments of a field or directive, or the fields of an input object. `Owner` is its name in messages, and
 * `Coordinate` its name in the `scalars` option.
 */
export interface Inputs<C extends SomeContext, Fields, Owner, Noun, Coordinate = Owner> {
  readonly context: C;
  readonly definitions: Fields;
  readonly owner: Owner;
  readonly noun: Noun;
  readonly names: keyof Fields;
  readonly takesAny: [keyof Fields] extends [never] ? false : true;
  readonly has: { [Name in keyof Fields]-?: true };
  readonly required: RequiredNames<Fields>;
  readonly positions: Coordinates<C> extends never ? Positions<C, Fields>
  : CoordinatePositions<C, Fields, Coordinate, Noun>;
}

/** The inputs that must be given. ts-toolbelt's `RequiredKeys` would count an optional `toString` as required. */
export type RequiredNames<Fields> =
  {} extends Fields ? never : { [Name in keyof Fields]-?: undefined extends Fields[Name] ? never : Name }[keyof Fields];

type Positions<C extends SomeContext, Fields> = { [Name in keyof Fields]-?: PositionOf<C, Fields[Name]> };

type CoordinatePositions<C extends SomeContext, Fields, Owner, Noun> = {
  [Name in keyof Fields]-?: CoordinatePosition<
    C,
    Fields[Name],
    Noun extends 'field' ? `${Owner & string}.${Name & string}` : `${Owner & string}(${Name & string}:)`
  >;
};

/** The position of an input. If `scalars` has its coordinate, it takes that scalar's values. */
export type CoordinatePosition<C extends SomeContext, Reference, Coordinate extends string> =
  Coordinate extends Coordinates<C> ?
    ScalarPosition<C, Exclude<Reference, undefined>, Coordinate, Extract<Reference, undefined>>
  : PositionOf<C, Reference>;

/** A position that takes the scalar of `Coordinate`. It still expects a variable of the schema's type. */
interface ScalarPosition<
  in out C extends SomeContext,
  in out Reference,
  in out Coordinate extends string,
  in out Omitted,
> extends Flat<
  {
    readonly expectedType: Position<C, Reference, Omitted>['expectedType'] | CoordinateMark<Coordinate>;
    readonly item: ScalarPosition<C, ItemType<Reference>, Coordinate, never>;
  },
  Position<C, WithNamedType<Reference, Coordinate>, Omitted>
> {}

/** It stands among the types that a variable's positions expect, if one of those positions has a scalar of its own. */
export type CoordinateMark<Coordinate extends string = string> = `@${Coordinate}`;

/** The type reference whose values an input takes: with its coordinate as the named type, if `scalars` has that. */
export type InputReference<Scalars, Coordinate extends string, Reference> =
  Coordinate extends keyof Scalars ? WithNamedType<NonNullable<Reference>, Coordinate> | Extract<Reference, undefined>
  : Reference;

type PositionOf<C extends SomeContext, Reference> =
  undefined extends Reference ? Position<C, Exclude<Reference, undefined>, undefined> : Position<C, Reference>;

/**
 * An argument, input field or list item, with the type that it expects. `Omitted` is `undefined` if it may be left out.
 */
export interface Position<C extends SomeContext, Reference, Omitted = never> {
  readonly context: C;
  readonly reference: Reference;
  readonly name: Nullable<Reference>;
  /** The type that it expects of a variable. A `=` follows a non-null type that has a default. */
  readonly expectedType: Reference extends `${string}!` ? `${Reference}${undefined extends Omitted ? '=' : ''}`
  : Reference;
  readonly kind: KindOf<C, Nullable<Reference>>;
  /** The values that are certainly valid here, and need no further check. */
  readonly plain: PlainInput<C, Reference> | Omitted;
  readonly item: Position<C, ItemType<Reference>>;
  readonly inputs: Inputs<C, C['schema']['inputs'][Nullable<Reference> & string], Nullable<Reference>, 'field'>;
}

type KindOf<C extends SomeContext, Name> =
  Name extends `[${string}` ? 'list'
  : IsIn<C['schema'], 'enums', Name & string> extends true ?
    Name extends keyof C['scalars'] ?
      'scalar'
    : 'enum'
  : IsIn<C['schema'], 'inputs', Name & string> extends true ?
    Name extends C['schema']['oneOf'] ?
      'oneOf'
    : 'object'
  : unknown extends LeafInput<C, Name> ? 'untyped'
  : Name extends Exclude<'Int' | 'ID', keyof C['scalars']> ? 'whole'
  : 'scalar';

type PlainInput<C extends SomeContext, Reference> =
  Reference extends `${infer Bare}!` ? NonNullable<PlainNonNull<C, Bare>> : PlainNonNull<C, Reference> | null;

type PlainNonNull<C extends SomeContext, Bare, Kind = KindOf<C, Bare>> =
  Kind extends 'list' ? readonly PlainInput<C, ItemType<Bare>>[]
  : Kind extends 'enum' | 'scalar' ? LeafInput<C, Bare>
  : Kind extends 'whole' ? Exclude<LeafInput<C, Bare>, number>
  : Kind extends 'untyped' ? string | number | boolean
  : never;
