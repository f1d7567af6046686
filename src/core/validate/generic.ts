import type { SomeFragment, SomeSelection } from '../schema/constraints.js';
import type { FragmentSite } from './check-fragments.js';
import type { CheckSelection } from './check-selection.js';
import type { Root } from './findings.js';
import type { OpenKey, Primitive } from './keys.js';
import type { AnyFragment, Marker } from './markers.js';

// Inside a generic function, tsc leaves a conditional type undecided if it hangs on a type parameter, and little can be
// assigned to it. These types say what holds in the meantime.

/**
 * `'known'`. But while `Subject`, or a member of that union, hangs on a type parameter, tsc knows only that this is a
 * string. A lookup with it then stands for the table's index signature.
 */
export type Certainty<Subject> =
  ([Subject] extends [never] ? 'known' : 'known') extends infer Key extends string ? Key : never;

/** `Known` at one key, and `Meanwhile` at all others. */
export type Stages<Known, Meanwhile> = { readonly known: Known } & { readonly [key: string]: Meanwhile };

/**
 * The first member of a stage. tsc explains why two stages differ by comparing their members, and stops at this one.
 * Comparing two results that hang on a type parameter can take half a minute, and ends in TS2589.
 */
export type Exactly<Arguments> = (given: Arguments) => Arguments;

/** `Known`, which stands for `Meanwhile` while `Subject` hangs on a type parameter. */
export type OnceKnown<Subject, Known, Meanwhile> = Stages<Known, Meanwhile>[Certainty<Subject>];

/**
 * The members of a union that are decided by now: `'a' | Undecided<T>` gives `'a'`, and stays so when `T` is given.
 * tsc infers nothing from an undecided member.
 *
 * tsc would do this once and for all where the type is declared. So it waits until `Gate` is no type parameter.
 */
export type Decided<Union, Gate> =
  OnceKnown<Gate, InferenceSource<Boxed<Union | Nothing>>, unknown> extends InferenceSource<[infer Member]> ?
    Exclude<Member, Nothing>
  : never;

/** tsc infers from its argument, but never compares two of them, which for an undecided type could take minutes. */
// biome-ignore lint/suspicious/noEmptyInterface: see above
interface InferenceSource<_Carried> {}

type Boxed<Member> = Member extends unknown ? [Member] : never;

/** With no member at all to infer from, tsc would infer `unknown`. */
type Nothing = '~nothing';

/**
 * The type of a parameter from whose argument tsc infers `Given`, and which then is `Expected`. The first branch is
 * never taken. Inside it `Given` counts as `never`, which leaves the argument's contextual type to `Expected`.
 */
export type Inferring<Given, Expected> =
  [Given, 'is'] extends [never, 'never'] ?
    [Given] extends [never] ?
      Given
    : never
  : Expected;

/**
 * The keys `Keys` of a selection, with a flag in place of each type parameter, since a flag promises nothing.
 *
 *     { id: true, '...': S, '... on Post': { title: On } }  gives  { id: true, '...': boolean, '... on Post': { title: boolean } }
 *
 * It is built from pairs, so that no trace of a type parameter is left in it for tsc to wait for.
 */
export type Settled<Selected extends SomeSelection, Keys extends PropertyKey = keyof Selected> =
  Selected extends unknown ? FromPairs<SettledPair<Selected, Keys>> : never;

type FromPairs<Pairs extends Pair<PropertyKey, unknown>> = { [Each in Pairs as Each[0]]: Each[1] };

type Pair<Key, Value> = [Key, Value];

/** Arguments do not change a result. */
type SettledPair<Selected extends SomeSelection, Key extends PropertyKey> =
  Key extends '$' ? Pair<Key, {}>
  : Key extends '$each' ? Pair<Key, []>
  : Pair<Key, SettledValue<Selected[Key], Selected>>;

type SettledValue<Value, Holder> =
  IsKnown<Value, Holder> extends true ? SettledInside<Value & {}> | Extract<Value, undefined> : boolean;

type IsKnown<Subject, Gate> = 'known' extends Decided<Certainty<Subject>, Gate> ? true : false;

type SettledInside<Value extends SomeSelection> =
  Value extends Primitive | Marker ? Value
  : OpenKey extends keyof Value ? Value
  : Value extends AnyFragment ? SettledSpread<Value>
  : Value extends readonly unknown[] ? SettledList<Value>
  : Settled<Value>;

type SettledList<List> = { [Index in keyof List]: SettledValue<List[Index], List> };

/** A fragment that hangs on a type parameter is left out. */
type SettledSpread<Spread extends SomeFragment> =
  IsKnown<CheckSelection<FragmentSite<Spread['context'], Spread['on']>, Spread['selection'], Root>, Spread> extends (
    true
  ) ?
    Spread
  : false;
