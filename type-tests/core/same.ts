/** `true` if each type is assignable to the other, and neither is `any`. Unlike tsd, it sees through intersections. */
export type Same<A, B> =
  0 extends 1 & (A | B) ? false
  : [A, B] extends [B, A] ? true
  : false;
