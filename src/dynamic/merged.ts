import type { Certainty, Stages } from '../core/validate/generic.js';
import type { TypeConditionKey, DirectiveKey, FragmentKey, KeysOfEach, Off, OpenKey } from '../core/validate/keys.js';

type On<Value> = Exclude<Value, Off>;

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

// While a selection is a type parameter, the lookup keeps the type under its name, and stands for the second of these.

interface KnownMerge<in out Selections extends readonly unknown[]> {
  readonly selection: InRounds<EachUnflagged<Selections>>;
}

interface GenericMerge<in out Selections extends readonly unknown[]> {
  readonly selection: SureSelections<Selections>;
}

/** The intersection of the selections that are known, and are never off. */
type SureSelections<Selections, Found = {}> =
  Selections extends readonly [infer First, ...infer Rest] ?
    SureSelections<Rest, Found & ([First] extends [object] ? First : unknown)>
  : Found;

/** A list whose length is unknown counts as one selection that may be off. */
type EachUnflagged<Selections extends readonly unknown[], Done extends unknown[] = []> =
  Selections extends readonly [] ? Done
  : Selections extends readonly [infer First, ...infer Rest] ? EachUnflagged<Rest, [...Done, Unflagged<First>]>
  : [...Done, Unflagged<Selections[number] | undefined>];

/** Each round merges neighbours. Merging one by one would nest too deeply for tsc at about 30 selections. */
type InRounds<Waiting extends unknown[], Paired extends unknown[] = []> =
  Waiting extends [infer First, infer Second, ...infer Rest] ? InRounds<Rest, [...Paired, Both<First, Second>]>
  : Paired extends [] ?
    Waiting extends [infer Only] ?
      Only
    : {}
  : InRounds<[...Paired, ...Waiting]>;

/** Moves the flag of an object on to its keys. Leaving it on the object would double the alternatives with each flag. */
type Unflagged<Value> =
  [Extract<Value, object>] extends [never] ? {}
  : [Value] extends [object] ? Value
  : Flagged<Extract<Value, object>>;

/** Arguments and directives stay as they are, since they are checked, and their variables needed, either way. */
type Flagged<Selected> = {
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
          ...Groups<SelectedAt<First, Key>>,
          ...Groups<SelectedAt<Second, Key>>,
          ...([Apart] extends [never] ? []
          : [{ readonly [Key in Apart]: WithSharedArguments<Key, Second[Key], SelectedAt<First, Key>> }]),
        ]
      : Key extends Apart ? WithSharedArguments<Key, SelectedAt<First, Key>, SelectedAt<Second, Key>>
      : ValueOfBoth<Key, SelectedAt<First, Key>, SelectedAt<Second, Key>>;
    };

type ValueOfBoth<Key, First, Second> =
  [Second] extends [Off] ? First
  : [First] extends [Off] ? Second
  : Key extends '$' ? On<First> & On<Second>
  : [Extract<First | Second, object>] extends [never] ? true | OffInBoth<First, Second>
  : Key extends '$each' | DirectiveKey ? On<First> | OffInBoth<First, Second>
  : Key extends TypeConditionKey ? Both<Unflagged<First>, Unflagged<Second>> | OffInBoth<First, Second>
  : Key extends FragmentKey ? On<First> | OffInBoth<First, Second>
  : Both<Unflagged<First>, Unflagged<Second>> | OffInBoth<First, Second>;

type OffInBoth<First, Second> = [Extract<Second, Off>] extends [never] ? never : Extract<First, Off>;

/** The keys whose second occurrence goes into a group, because one of the two has a condition. */
type ApartKeys<First, Second, Key extends keyof First & keyof Second> =
  Key extends '...' | '$' | DirectiveKey ? never
  : [KeysOfEach<First[Key] | Second[Key]> & ('@include' | '@skip' | '@defer')] extends [never] ? never
  : Key;

/** What `Own` holds under `Key`, with the arguments of the `Twin` that it stays apart from, at every depth. */
type WithSharedArguments<Key, Own, Twin, Other = Extract<Twin, object>> =
  Key extends '$' | '$each' ? ValueOfBoth<Key, Own, Twin>
  : [Other] extends [never] ? Own
  : Key extends TypeConditionKey ? ObjectWithShared<Own, Other, never>
  : Key extends DirectiveKey | FragmentKey ? Own
  : ObjectWithShared<Own, Other, KeysOfEach<Other> & ('$' | '$each')>;

type ObjectWithShared<Own, Twin, Added extends PropertyKey> =
  Own extends Off ? Own
  : OpenKey extends KeysOfEach<Own | Twin> ? Own
  : [KeysOfEach<Own> | Added] extends [never] ? Own
  : { readonly [Key in KeysOfEach<Own> | Added]: WithSharedArguments<Key, SelectedAt<Own, Key>, AtEach<Twin, Key>> };

type AtEach<Selected, Key> = Selected extends unknown ? SelectedAt<Selected, Key> : never;

/** The value of a `'...'` key as a list. */
type Groups<Value> =
  [Value] extends [Off] ? []
  : [Value] extends [readonly unknown[]] ? Value
  : [Value extends readonly unknown[] ? Value[number] : Value];
