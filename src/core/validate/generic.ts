import type { SomeFragment, SomeSelection } from '../schema/constraints.js';
import type { FragmentRoot } from './check-fragments.js';
import type { CheckSelection } from './check-selection.js';
import type { Root } from './findings.js';
import type { OpenKey, Primitive } from './keys.js';
import type { AnyFragment, Marker } from './markers.js';

// Inside a generic function, tsc defers a conditional type that depends on a type parameter, and almost nothing is
// assignable to a deferred type. The types here give it a usable meaning until the type parameter is known.

/**
 * Always `'known'`. But while `Subject`, or a member of that union, depends on a type parameter, tsc knows only that
 * this is some string. Used as an index, it then selects the index signature of `Stages`.
 */
export type Certainty<Subject> =
  ([Subject] extends [never] ? 'known' : 'known') extends infer Key extends string ? Key : never;

/**
 * A table to index with `Certainty`: `Known` under `'known'`, and `Meanwhile` under every other key. It is not an
 * intersection, since tsc would compute `Known` once more to see whether that reduces to `never`.
 */
export interface Stages<out Known, out Meanwhile> {
  // biome-ignore lint/suspicious/noTsIgnore: a user's compiler reads this line, and need not find the same error
  /** @ts-ignore `Known` need not fit the index signature. */
  readonly known: Known;
  readonly [key: string]: Meanwhile;
}

/**
 * The first member of an interface that is used in `Stages`. To explain why two such interfaces differ, tsc compares
 * their members in order, and this one stops it. Comparing the later members, which are results that depend on a type
 * parameter, can take half a minute and ends in error TS2589.
 */
export type Exactly<Arguments> = (given: Arguments) => Arguments;

/** `Known`. While `Subject` depends on a type parameter, tsc treats it as `Meanwhile`. */
export type OnceKnown<Subject, Known, Meanwhile> = Stages<Known, Meanwhile>[Certainty<Subject>];

/**
 * The members of a union that do not depend on a type parameter: `'a' | Deferred<T>` gives `'a'`, also after `T` is
 * given. It works because tsc infers nothing from a deferred conditional type.
 *
 * tsc would do that inference at the declaration, where every member is deferred. `Gate` delays it until `Gate` itself
 * is not a type parameter.
 */
export type Decided<Union, Gate> =
  OnceKnown<Gate, InferenceSource<Boxed<Union | Nothing>>, unknown> extends InferenceSource<[infer Member]> ?
    Exclude<Member, Nothing>
  : never;

/** tsc infers from the type argument but never compares two of them, which could take minutes for deferred types. */
// biome-ignore lint/suspicious/noEmptyInterface: see above
interface InferenceSource<_Carried> {}

type Boxed<Member> = Member extends unknown ? [Member] : never;

/** A placeholder member. From an empty union tsc would infer `unknown`. */
type Nothing = '~nothing';

/**
 * The type of a parameter that infers `Given` from its argument, and then requires the argument to be an `Expected`.
 * tsc infers to both branches, but never takes the first. In that branch `Given` is narrowed to `never`, so the
 * argument's contextual type comes from `Expected` alone.
 */
export type Inferring<Given, Expected> =
  [Given, 'is'] extends [never, 'never'] ?
    [Given] extends [never] ?
      Given
    : never
  : Expected;

/**
 * The keys `Keys` of a selection, with `boolean` in place of each type parameter. That makes those fields optional, so
 * the result promises nothing about them.
 *
 *     { id: true, '...': S, '... on Post': { title: On } }  gives  { id: true, '...': boolean, '... on Post': { title: boolean } }
 *
 * It is built from key-value pairs, since tsc would defer a mapped type that still mentions the type parameter.
 */
export type Settled<Selected extends SomeSelection, Keys extends PropertyKey = keyof Selected> =
  Selected extends unknown ? FromPairs<SettledPair<Selected, Keys>> : never;

type FromPairs<Pairs extends Pair<PropertyKey, unknown>> = { [Each in Pairs as Each[0]]: Each[1] };

type Pair<Key, Value> = [Key, Value];

/** Arguments are emptied, since they do not affect a result. */
type SettledPair<Selected extends SomeSelection, Key extends PropertyKey> =
  Key extends '$' ? Pair<Key, {}>
  : Key extends '$each' ? Pair<Key, []>
  : Pair<Key, SettledValue<Selected[Key], Selected>>;

type SettledValue<Value, Owner> =
  IsKnown<Value, Owner> extends true ? SettledInside<Value & {}> | Extract<Value, undefined> : boolean;

type IsKnown<Subject, Gate> = 'known' extends Decided<Certainty<Subject>, Gate> ? true : false;

type SettledInside<Value extends SomeSelection> =
  Value extends Primitive | Marker ? Value
  : OpenKey extends keyof Value ? Value
  : Value extends AnyFragment ? SettledSpread<Value>
  : Value extends readonly unknown[] ? SettledList<Value>
  : Settled<Value>;

type SettledList<List> = { [Index in keyof List]: SettledValue<List[Index], List> };

/** A fragment that depends on a type parameter is left out. */
type SettledSpread<Spread extends SomeFragment> =
  IsKnown<CheckSelection<FragmentRoot<Spread['context'], Spread['on']>, Spread['selection'], Root>, Spread> extends (
    true
  ) ?
    Spread
  : false;
