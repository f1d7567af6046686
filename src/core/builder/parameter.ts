import type { HasFault } from '../validate/findings.js';
import type { Certainty, Inferring, Stages } from '../validate/generic.js';

/**
 * A contextual type that keeps literals and tuples from widening. With the `const` type parameter `Given` in it, `const`
 * reaches into `flag && { states: ['OPEN'] }`, and tsc does not climb to the root for each key to find that out. The
 * other members serve what a callback returns, as in `ids.map((id) => ({ id, state: 'OPEN' }))`.
 */
type Unwidened<Given> = (Given & null) | '' | 0 | true | readonly Unwidened<Given>[] | UnwidenedKeys<Given>;

interface UnwidenedKeys<in out Given> {
  readonly [key: string]: Unwidened<Given>;
  readonly 0: Unwidened<Given>;
}

/** Any value. */
type Written<Given> = UnwidenedKeys<Given> | {} | null | undefined;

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
export type Parameter<Given, Found, Expected> = Inferring<
  Given,
  Stages<Expected, Written<Given>>[VerdictCertainty<Found>]
>;
