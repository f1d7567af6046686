import type { SomeSchema } from '../schema/constraints.js';
import type { BuiltInScalar } from '../schema/context.js';
import type { Scalars } from '../schema/scalars.js';
import type { NamedType, TypeMap } from '../schema/type-map.js';
import type { Inferring, OnceKnown } from '../validate/generic.js';
import { createBuilderFunctions } from './builder-functions.js';
import type { Builder } from './builder.js';

/**
 * The type of the `scalars` option. Unless it has an error, it is the names of the schema's scalars, for completions.
 */
type ScalarsOption<Schema extends SomeSchema, Given> = Inferring<
  Given,
  OnceKnown<Given, IsRight<Schema, Given> extends true ? ScalarNames<Schema> : ExpectedScalars<Schema, Given>, object>
>;

type IsRight<Schema extends SomeSchema, Given> =
  [keyof Given, Given[keyof Given]] extends [keyof Schema['scalars'], Scalars[string]] ? true : false;

type ScalarNames<Schema extends SomeSchema> = {
  readonly [Name in keyof Schema['scalars'] | keyof Schema['enums']]?: unknown;
};

type ExpectedScalars<Schema extends SomeSchema, Given> = {
  readonly [Name in keyof Given]: ExpectedScalar<Schema, Name & string, Given[Name]>;
};

type ExpectedScalar<Schema extends SomeSchema, Name extends string, Given> =
  [ScalarKeyError<Schema, Name>] extends [never] ?
    [Given] extends [Scalars[string]] ?
      unknown
    : `${Name} takes scalar<Type>() or scalar({ decode, encode })`
  : ScalarKeyError<Schema, Name>;

/** What is wrong with a key of `scalars`, which names a scalar, an enum, or a field or argument of such a type. */
type ScalarKeyError<Schema extends SomeSchema, Name extends string> =
  Name extends `${infer Parent}.${infer Member}` ? CoordinateError<Schema, Name, TypeAt<Schema, Parent, Member>>
  : Name extends LeafName<Schema> ? never
  : `The schema has no scalar ${Name}`;

type LeafName<Schema extends SomeSchema> = keyof Schema['scalars'] | keyof Schema['enums'];

/** The type of `Parent.Member`, where `Member` is `field` or `field(argument:)`. It is `unknown` if there is none. */
type TypeAt<Schema extends SomeSchema, Parent extends string, Member extends string> =
  Member extends `${infer Field}(${infer Argument}:)` ? Schema['types'][Parent]['fields'][Field]['args'][Argument]
  : Schema['inputs'][Parent][Member] &
      Schema['types'][Parent]['leaves'][Member] &
      FieldType<Schema['types'][Parent]['fields'][Member]>;

type FieldType<Defined> = Defined extends { type: infer Type } ? Type : Defined;

type CoordinateError<Schema extends SomeSchema, Name extends string, Reference> =
  unknown extends Reference ? `The schema has no field or argument ${Name}`
  : NamedType<NonNullable<Reference>> extends LeafName<Schema> | BuiltInScalar ? never
  : `${Name} is not of a scalar or enum type`;

/**
 * Without that compiler option `null` fits every type, so every result type would be wrong. As the type of `this`, the
 * message gives exactly one error.
 */
type HasStrictNullChecks =
  null extends string ? 'shapeql needs strictNullChecks: turn it on in tsconfig.json' : unknown;

/**
 * Makes a builder that has no schema. Its leaves are `unknown`, and each variable needs a declared type.
 *
 * @example
 * const me = createBuilder().query({ viewer: { login: true } });
 */
export function createBuilder(this: HasStrictNullChecks): Builder;
/**
 * Makes the functions that build operations and fragments for the `schema` of a generated module.
 *
 * @throws `SelectionError` if the module was generated in a format that this release cannot read.
 * @example
 * const github = createBuilder(schema, { scalars: { DateTime: dateTime } });
 * const me = github.query({ viewer: { createdAt: true } });
 */
export function createBuilder<
  Schema extends TypeMap,
  Given extends object = {},
  Strict extends boolean = false,
  Typename extends boolean = false,
  Masking extends boolean = false,
  Decoded extends boolean = false,
  Future extends boolean = false,
  Semantic extends boolean = false,
>(
  this: HasStrictNullChecks,
  schema: Schema,
  options?: { readonly scalars?: ScalarsOption<Schema, Given> } & Switches<
    Strict,
    Typename,
    Masking,
    Decoded,
    Future,
    Semantic
  >,
): Builder<Schema, Given, ModesOf<Strict, Typename, Masking, Decoded, Future, Semantic>>;
export function createBuilder(schema?: TypeMap, options?: object): unknown {
  return createBuilderFunctions(schema, options);
}

/** The options that turn a builder's modes on. */
export interface Switches<Strict, Typename, Masking, Decoded, Future, Semantic> {
  /** Applies the specification's whole rule for merging fields, across all fragments. */
  readonly strict?: Strict;
  /** Selects `__typename` in every object below the root, which normalised caches need. */
  readonly typename?: Typename;
  /** Keeps a named fragment's fields out of the type of what spreads it. It changes types only. */
  readonly masking?: Masking;
  /** Says that Apollo Client or urql runs the codecs, through `cacheOptions` or `scalarsExchange`. */
  readonly decodedDocuments?: Decoded;
  /** Lets results have enum values and object types that the server adds later, so a `switch` needs a default. */
  readonly futureProof?: Future;
  /** Types the fields under `@semanticNonNull` as non-null wherever a null from an error cannot be read. */
  readonly semanticNonNull?: Semantic;
}

/**
 * The options that are on: `true`, `false` and `true` give `'strict' | 'masking'`. The conditional type keeps this
 * alias out of declaration files.
 */
export type ModesOf<Strict, Typename, Masking, Decoded, Future, Semantic> =
  [Strict] extends [unknown] ?
    | ModeIf<Strict, 'strict'>
    | ModeIf<Typename, 'typename'>
    | ModeIf<Masking, 'masking'>
    | ModeIf<Decoded, 'decodedDocuments'>
    | ModeIf<Future, 'futureProof'>
    | ModeIf<Semantic, 'semanticNonNull'>
  : never;

type ModeIf<Switch, Mode> = [Switch] extends [true] ? Mode : never;

/** The options of `createBuilder`, as the runtime reads them. */
export interface BuilderOptions extends Switches<boolean, boolean, boolean, boolean, boolean, boolean> {
  readonly scalars?: Scalars;
}
