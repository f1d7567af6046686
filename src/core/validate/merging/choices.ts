import type { Off } from '../keys.js';

// `flag ? a : b` is a choice, and has the union of its sides as its type. Only one side is printed, so the fields of one
// cannot clash with those of the other.

/** Says that something lies in the side `Chosen` of a choice, and so is not printed with the side `Other`. */
interface Choice<in out Chosen, in out Other> {
  readonly chosen: Chosen;
  readonly other: Other;
}

/** `flag && a` has no other side, and gives `never`. */
export type ChoicesOf<Sides, Chosen> = Sides extends Chosen | Off ? never : Choice<Chosen, Sides>;

/** `true` if two things, given by their choices, lie on different sides of one of them. Otherwise `never`. */
export type OnOtherSides<First, Second> =
  First extends Choice<infer Chosen, infer Other> ?
    Second extends Choice<Other, Chosen> ?
      true
    : never
  : never;
