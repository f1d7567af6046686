import type { Certainty, Stages } from '../core/validate/generic.js';
import type { TypeConditionKey, DirectiveKey, FragmentKey, KeysOfEach, Off, OpenKey } from '../core/validate/keys.js';

type WhenOn<Value> = Exclude<Value, Off>;

/** What is under a key, with `undefined` for a key that is missing. */
type SelectedAt<Selected, Key> = Key extends keyof Selected ? Selected[Key] : undefined;

/**
 * The type of `merge`'s result.
 *
 *     [{ a: { b: true } }, false | { a: { c: true } }]  gives  { a: { b: true; c: true | undefined } }
 */
export type Merged<Selections extends readonly unknown[]> = Stages<
  KnownMerge<Selections>,
  GenericMerge<Selections>
>[Certainty<Selections[number]>]['selection'];

// While a selection is a type parameter, tsc cannot resolve the lookup above. It keeps the name `Merged`, and reads it as
// `GenericMerge`.

interface KnownMerge<in out Selections extends readonly unknown[]> {
  readonly selection: MergedInPairs<EachWithOptionalKeys<Selections>>;
}

interface GenericMerge<in out Selections extends readonly unknown[]> {
  readonly selection: KnownSelections<Selections>;
}

/** The intersection of the selections that are known, and are never off. */
type KnownSelections<Selections, Found = {}> =
  Selections extends readonly [infer First, ...infer Rest] ?
    KnownSelections<Rest, Found & ([First] extends [object] ? First : unknown)>
  : Found;

/** A list whose length is unknown counts as one selection that may be off. */
type EachWithOptionalKeys<Selections extends readonly unknown[], Done extends unknown[] = []> =
  Selections extends readonly [] ? Done
  : Selections extends readonly [infer First, ...infer Rest] ?
    EachWithOptionalKeys<Rest, [...Done, WithOptionalKeys<First>]>
  : [...Done, WithOptionalKeys<Selections[number] | undefined>];

/** Each round merges neighbours. Merging one by one would nest too deeply for tsc at about 30 selections. */
type MergedInPairs<Waiting extends unknown[], Paired extends unknown[] = []> =
  Waiting extends [infer First, infer Second, ...infer Rest] ? MergedInPairs<Rest, [...Paired, Both<First, Second>]>
  : Paired extends [] ?
    Waiting extends [infer Only] ?
      Only
    : {}
  : MergedInPairs<[...Paired, ...Waiting]>;

/** Turns `false | { a: true }` into `{ a: true | undefined }`. Kept as unions, each would double the alternatives. */
type WithOptionalKeys<Value> =
  [Extract<Value, object>] extends [never] ? {}
  : [Value] extends [object] ? Value
  : OptionalKeys<Extract<Value, object>>;

/** Arguments and directives stay as they are, since they are checked, and their variables needed, either way. */
type OptionalKeys<Selected> = {
  readonly [Key in keyof Selected]: Key extends '$' | DirectiveKey ? Selected[Key] : Selected[Key] | undefined;
};

/** A type that does not list its keys, such as `Selection` or a `Record`, cannot be merged key by key. */
type Both<First, Second> =
  First extends unknown ?
    Second extends unknown ?
      [keyof First] extends [never] ? Second
      : OpenKey extends keyof First | keyof Second ? First & Second
      : ByKey<First, Second, ApartKeys<First, Second, keyof First & keyof Second>>
    : never
  : never;

/** The conditional keeps this type's name out of hovers. */
type ByKey<First, Second, Apart extends keyof Second> =
  unknown extends First ? never
  : {
      readonly [Key in keyof First | keyof Second | ([Apart] extends [never] ? never : '...')]: Key extends '...' ?
        [
          ...InlineFragments<SelectedAt<First, Key>>,
          ...InlineFragments<SelectedAt<Second, Key>>,
          ...([Apart] extends [never] ? []
          : [{ readonly [Key in Apart]: WithSharedArguments<Key, Second[Key], SelectedAt<First, Key>> }]),
        ]
      : Key extends Apart ? WithSharedArguments<Key, SelectedAt<First, Key>, SelectedAt<Second, Key>>
      : ValueOfBoth<Key, SelectedAt<First, Key>, SelectedAt<Second, Key>>;
    };

type ValueOfBoth<Key, First, Second> =
  [Second] extends [Off] ? First
  : [First] extends [Off] ? Second
  : Key extends '$' ? WhenOn<First> & WhenOn<Second>
  : [Extract<First | Second, object>] extends [never] ? true | OffInBoth<First, Second>
  : Key extends '$each' | DirectiveKey ? WhenOn<First> | OffInBoth<First, Second>
  : Key extends TypeConditionKey ? Both<WithOptionalKeys<First>, WithOptionalKeys<Second>> | OffInBoth<First, Second>
  : Key extends FragmentKey ? WhenOn<First> | OffInBoth<First, Second>
  : Both<WithOptionalKeys<First>, WithOptionalKeys<Second>> | OffInBoth<First, Second>;

type OffInBoth<First, Second> = [Extract<Second, Off>] extends [never] ? never : Extract<First, Off>;

/** The keys whose second occurrence goes into an inline fragment, because one of the two has `@include`, `@skip` or `@defer`. */
type ApartKeys<First, Second, Key extends keyof First & keyof Second> =
  Key extends '...' | '$' | DirectiveKey ? never
  : [KeysOfEach<First[Key] | Second[Key]> & ('@include' | '@skip' | '@defer')] extends [never] ? never
  : Key;

/** The value `Own` of the key `Key`, with the arguments of that key's other occurrence, `Second`, at every depth. */
type WithSharedArguments<Key, Own, Second, Other = Extract<Second, object>> =
  Key extends '$' | '$each' ? ValueOfBoth<Key, Own, Second>
  : [Other] extends [never] ? Own
  : Key extends TypeConditionKey ? ObjectWithShared<Own, Other, never>
  : Key extends DirectiveKey | FragmentKey ? Own
  : ObjectWithShared<Own, Other, KeysOfEach<Other> & ('$' | '$each')>;

type ObjectWithShared<Own, Other, Added extends PropertyKey> =
  Own extends Off ? Own
  : OpenKey extends KeysOfEach<Own | Other> ? Own
  : [KeysOfEach<Own> | Added] extends [never] ? Own
  : { readonly [Key in KeysOfEach<Own> | Added]: WithSharedArguments<Key, SelectedAt<Own, Key>, AtEach<Other, Key>> };

type AtEach<Selected, Key> = Selected extends unknown ? SelectedAt<Selected, Key> : never;

/** The value of a `'...'` key as a list. */
type InlineFragments<Value> =
  [Value] extends [Off] ? []
  : [Value] extends [readonly unknown[]] ? Value
  : [Value extends readonly unknown[] ? Value[number] : Value];
