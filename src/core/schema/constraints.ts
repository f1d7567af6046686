/**
 * The constraint of a type parameter that is only indexed. An exact constraint would have to be proved with a
 * conditional or an intersection at each step, which every query would pay for. It never reaches a user's types. A
 * signature uses one of its aliases in `constraints.ts`, which says what the parameter is.
 *
 * `In['erased'] & X` passes `X` as a table. No table has that key, so it is `unknown & X`, which is `X`. But by the
 * constraint it is `any`, so tsc does not try to prove that a recursive type fits, which can take minutes.
 */
// biome-ignore lint/suspicious/noExplicitAny: see above
export type Table = { readonly [key: PropertyKey]: any };

// The constraints of type parameters. Each is a `Table`, so it says what a parameter is and asks tsc for no proof.

/** The type of a generated file's `schema`, or `undefined` for a builder that has none. */
export type SomeSchema = Table;

/** What the type map has for one object, interface or union type. */
export type SomeRow = Table;

/** Fields, arguments or directives by name, as the type map has them. */
export type SomeDefinitions = Table;

/** One member of `SomeDefinitions`. */
export type SomeDefinition = Table;

/** A `Context`. */
export type SomeContext = Table;

/** A `Scope`. */
export type SomeScope = Table;

/** A `Site`: a `Field` or a `Block`. */
export type SomeSite = Table;

/** A `Field`. */
export type SomeField = Table;

/** An `Inputs`. */
export type SomeInputs = Table;

/** A `Position`. */
export type SomePosition = Table;

/** What a user wrote to select something: an object, a flag, or a mistake. */
export type SomeSelection = Table;

/** What a user wrote for an argument, an input field, a directive or an option. */
export type SomeValue = Table;

/** A list that a user wrote. */
export type SomeList = Table;

/** A `Fragment`, or whatever else a user wrote under the key of a spread. */
export type SomeFragment = Table;
