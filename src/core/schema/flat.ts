/**
 * The members of several types as one object type, where the first to have a key wins. An intersection would have tsc
 * make a symbol for each key of each of its members before it looks up any. And tsc works out an interface's bases only
 * when a member is read.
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
