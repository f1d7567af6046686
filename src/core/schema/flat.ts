/**
 * The members of several types as one object type. If several have a key, the first wins. It costs less than an
 * intersection, for which tsc creates a symbol for every key before it looks one up. Also, tsc resolves the bases of an
 * interface only when a member is read.
 */
// biome-ignore lint/suspicious/noTsIgnore: a user's compiler reads this line, and need not find the same error
/** @ts-ignore tsc cannot prove that this fits its bases, yet gives it their members. */
export interface Flat<
  First extends object,
  Second extends object = {},
  Third extends object = {},
  Fourth extends object = {},
  Fifth extends object = {},
  Sixth extends object = {},
>
  extends First, Second, Third, Fourth, Fifth, Sixth {}
