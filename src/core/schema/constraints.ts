/**
 * The constraint of a type parameter that is only indexed. An exact constraint would have to be proved with a
 * conditional or an intersection at each step, and every query would pay for that. `Table` never reaches a user's
 * types.
 *
 * `In['erased'] & X` is a cast of `X` to `Table`. No real type has the key `erased`, so once `In` is known this is
 * `unknown & X`, which is `X`. But where it is declared, tsc reads it as `any`, and does not try to prove that a
 * recursive type fits its constraint, which can take minutes.
 */
// biome-ignore lint/suspicious/noExplicitAny: see above
export type Table = { readonly [key: PropertyKey]: any };

// The aliases below document what a type parameter is. Each is a `Table`, so tsc has nothing to prove.

/** The type of a generated file's `schema`, or `undefined` for a builder that has none. */
export type SomeSchema = Table;

/** The type map's entry for one object, interface or union type. */
export type SomeRow = Table;

/** Fields, arguments or directives by name, as the type map has them. */
export type SomeDefinitions = Table;

/** One member of `SomeDefinitions`. */
export type SomeDefinition = Table;

/** A `Context`. */
export type SomeContext = Table;

/** A `Scope`. */
export type SomeScope = Table;

/** The parent of a selection set: a `Field` or a `Block`. */
export type SomeParent = Table;

/** A `Field`. */
export type SomeField = Table;

/** An `Inputs`. */
export type SomeInputs = Table;

/** A `Position`. */
export type SomePosition = Table;

/** What a user wrote as the value of a field: an object, a flag, or a mistake. */
export type SomeSelection = Table;

/** What a user wrote for an argument, an input field, a directive or an option. */
export type SomeValue = Table;

/** A list that a user wrote. */
export type SomeList = Table;

/** A `Fragment`, or whatever else a user wrote under the key of a spread. */
export type SomeFragment = Table;
