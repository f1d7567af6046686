import type { HasFault } from '../selection/findings.js';
import type { Certainty, Inferring, Stages } from '../selection/generic.js';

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

/** A fault is certain, whatever else may be found beside it. */
type VerdictCertainty<Found> =
  (HasFault<Found> extends true ? 'known' : Certainty<Found>) extends infer Key extends string ? Key : never;

/**
 * The type of a parameter that is checked by a walk. tsc infers `Given`, and then holds the argument against
 * `Expected`, which is not generic in it.
 *
 * Until `Found` is known, the lookup stands for `Written`. So tsc does not expand `Expected` over the whole schema, and
 * a generic function may pass on a value whose type is its own type parameter.
 */
export type Parameter<Given, Found, Expected> = Inferring<Given, Stages<Expected, Written>[VerdictCertainty<Found>]>;
