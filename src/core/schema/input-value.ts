import type { SomeContext, SomeSchema } from './constraints.js';
import type { Context, Form, IsIn, LeafInput } from './context.js';

/**
 * What an object seems to hold under a name such as `toString` when it leaves that name out. An optional key of that
 * name must allow it.
 */
export type Inherited<Key> = Key extends keyof Object ? Object[Key] : never;

/**
 * The value of an input type: `'[ID!]'` gives `readonly (string | number)[] | null`. `Also` is allowed at every
 * position inside it.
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
 * The value of a non-null scalar that has no type. It takes `unknown`, which is what a result has for such a scalar, and
 * so it cannot refuse `null` itself. `GivenVariables` does that, and tells it from `unknown` by its members.
 */
export type NonNullUnknown = {} | null | undefined;

type NamedInput<C extends SomeContext, Name extends string, Also> =
  Name extends C['schema']['oneOf'] ? OneOfInputs<C, Name, keyof C['schema']['inputs'][Name], Also>
  : InputObject<C['schema'], Name, C['scalars'], C['form'], Also>;

type OneOfInputs<C extends SomeContext, Name extends string, Chosen, Also> =
  Chosen extends string ? OneOfInput<C['schema'], Name, Chosen, C['scalars'], C['form'], Also> : never;

/** All input objects share it, so tsc sees a comparison of two recursive ones repeat itself, and ends it. */
// biome-ignore lint/suspicious/noEmptyInterface: only its identity matters
interface Recursive {}

/**
 * An input object. Hovers and declaration files name it like this, since input types may be recursive. Without `in out`,
 * tsc would take two that differ in their scalars for the same, where it now compares their fields.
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
    Schema['inputs'][Name][Field],
    Also
  >;
};

/** A `@oneOf` input object that has the field `Chosen`, and forbids the others. */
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
    NonNullInput<Context<Schema, Scalars, In, never>, NonNullable<Schema['inputs'][Name][Chosen]>, Also> | Also
  : Inherited<Field>;
};

/** The arguments of a field or directive. The conditional keeps this type's name out of hovers. */
export type ArgumentValues<C extends SomeContext, Definitions, Also> =
  Definitions extends unknown ? { [Name in keyof Definitions]: FieldInput<C, Name, Definitions[Name], Also> } : never;

type FieldInput<C extends SomeContext, Name, Reference, Also> =
  Reference extends undefined ? Inherited<Name> | undefined : InputValue<C, Reference, Also>;
