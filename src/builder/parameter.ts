/**
 * Any value. As a contextual type it keeps literals and tuples from widening where `const` does not reach, as in
 * `flag && { states: ['OPEN'] }`.
 */
type Written =
  | ''
  | 0
  | boolean
  | readonly Written[]
  | { readonly [key: string]: Written; readonly 0: Written }
  | {}
  | null
  | undefined;

type KindOf<Finding> = Finding extends { finding: infer Kind } ? Kind : never;

/**
 * `'known'`, unless `Found` hangs on a type parameter and holds no fault so far: then tsc knows only that it is a
 * string. As arrays, the two sides are compared even if a part of one is generic.
 */
type Certainty<Found> =
  ('fault'[] extends KindOf<Found>[] ? 'known' : 'known') extends infer Key extends string ? Key : never;

/**
 * The type of a parameter that is checked by a walk. tsc infers `Given` from the first branch, which is never taken,
 * and then holds the argument against `Expected`, which is not generic in it.
 *
 * Until `Given` is known, the lookup stands for `Written`. So tsc does not expand `Expected` over the whole schema, and
 * a generic function may pass on a value whose type is its own type parameter.
 */
export type Parameter<Given, Found, Expected> = [Given] extends [never] ? Given : Lookup<Expected>[Certainty<Found>];

interface Lookup<Expected> {
  readonly [key: string]: Written;
  readonly known: Expected;
}
