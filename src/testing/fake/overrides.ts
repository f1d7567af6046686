/** The keys that masks add to a type. No data has them. */
type MaskKey = ` $${string}`;

/**
 * Any part of a result, at any depth: `{ user: { name: string; id: string } }` gives
 * `{ user?: { name?: string; id?: string } }`. A list is given item by item, and a union by one of its branches.
 */
export type Overrides<Value> =
  Value extends readonly (infer Item)[] ? readonly Overrides<Item>[]
  : Value extends object ?
    HasMethods<Value> extends true ?
      Value
    : OwnOverrides<Value> & MaskedOverrides<Value>
  : Value;

/** What has methods, as a `Date` does, comes from a codec and is given whole. */
type HasMethods<Value> = [Extract<Value[keyof Value], (...args: never) => unknown>] extends [never] ? false : true;

type OwnOverrides<Value> = {
  readonly [Key in keyof Value as Exclude<Key, MaskKey>]?: Overrides<Value[Key]> | undefined;
};

/** The fields behind the masks of an object, which its data has though its type does not show them. */
type MaskedOverrides<Value> =
  ' $fragmentRefs' extends keyof Value ? OverridesOfAll<NonNullable<Value[' $fragmentRefs' & keyof Value]>> : unknown;

/** Functions of each fragment's overrides have, as their one parameter, the intersection of those. */
type OverridesOfAll<Refs> =
  { [Name in keyof Refs]-?: (overrides: OverridesOfFragment<Refs[Name]>) => void }[keyof Refs] extends (
    (overrides: infer All) => void
  ) ?
    All
  : never;

/** The mask of a fragment that another fragment spreads holds `never`, and so offers nothing. */
type OverridesOfFragment<Data> = [NonNullable<Data>] extends [never] ? unknown : Overrides<NonNullable<Data>>;
