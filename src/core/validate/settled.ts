import type { SomeFragment, SomeSelection } from '../schema/constraints.js';
import type { FragmentSite } from './check-fragments.js';
import type { CheckSelection } from './check-selection.js';
import type { Root } from './findings.js';
import type { Certainty, Decided } from './generic.js';
import type { OpenKey, Primitive } from './keys.js';
import type { AnyFragment, Marker } from './markers.js';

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
