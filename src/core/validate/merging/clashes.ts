import type { Last } from 'ts-toolbelt/out/Union/Last.js';
import type { SomeField } from '../../schema/constraints.js';
import type { IsSeveral } from '../../schema/references.js';
import type { Table } from '../../schema/type-map.js';
import type { Off } from '../keys.js';
import type { ArgumentsMayMatch, ArgumentsOf } from './arguments.js';
import type { OnOtherSides } from './choices.js';
import type { SomeHolders } from './holders.js';

/** Two holders whose fields under the response key `Key` cannot merge, and what differs between those fields. */
interface Clash<out Difference extends 'field' | 'arguments' | 'type', out Key, out First, out Second> {
  readonly difference: Difference;
  readonly key: Key;
  readonly first: First;
  readonly second: Second;
}

/** A `Clash`. */
export type SomeClash = Table;

/** The clashes among rivals that can meet. Two different fields may differ in type too, which is not worth saying. */
export type WholeClashes<Rivals extends SomeHolders, Key extends string> =
  [CallClashes<Rivals, Key>] extends [never] ? ShapeClashes<Rivals, Key> : CallClashes<Rivals, Key>;

/** A call is a field's name and its arguments. */
type CallClashes<Rivals extends SomeHolders, Key extends string> =
  true extends IsSeveral<Rivals['fields'][Key]['name']> | IsSeveral<ArgumentsOf<Rivals['values'][Key]>> ?
    PairSearch<Rivals, Key, 'call'>
  : never;

export type ShapeClashes<Rivals extends SomeHolders, Key extends string> =
  true extends IsSeveral<ShapeOf<Rivals['fields'][Key]>> ? PairSearch<Rivals, Key, 'shape'> : never;

/**
 * What must be equal in the types of two fields: all of a leaf's, and the list and non-null marks of any other.
 * graphql-js does not compare the type of `__typename`.
 */
type ShapeOf<Field extends SomeField> =
  Field extends { name: '__typename' } ? never
  : Field['isLeaf'] extends true ? Field['reference']
  : Field['wrapping'];

/** Holds one rival after another against the rest, and stops at the first that clashes, which is mostly the first. */
type PairSearch<Rivals extends SomeHolders, Key extends string, Compared, Chosen = { id: Last<Rivals['id']> }> =
  [Rivals] extends [never] ? never
  : [PairClashes<Extract<Rivals, Chosen>, Exclude<Rivals, Chosen>, Key, Compared>] extends [never] ?
    PairSearch<Exclude<Rivals, Chosen>, Key, Compared>
  : PairClashes<Extract<Rivals, Chosen>, Exclude<Rivals, Chosen>, Key, Compared>;

/** A field that a flag may turn on counts as selected. */
type PairClashes<First extends SomeHolders, Second extends SomeHolders, Key extends string, Compared> =
  First extends unknown ?
    Second extends unknown ?
      true extends IsOff<First['values'][Key]> | IsOff<Second['values'][Key]> ? never
      : true extends OnOtherSides<First['choices'], Second['choices']> ? never
      : Compared extends 'call' ? CallClash<First, Second, Key>
      : ShapeClash<First, Second, Key>
    : never
  : never;

/** `any` counts too, since tsc cannot see what it selects. */
type IsOff<Value> = [Value] extends [Off] ? true : false;

type CallClash<First extends SomeHolders, Second extends SomeHolders, Key extends string> =
  First['fields'][Key]['name'] extends Second['fields'][Key]['name'] ?
    true extends ArgumentsMayMatch<First['values'][Key], Second['values'][Key]> ?
      never
    : Clash<'arguments', Key, First, Second>
  : Clash<'field', Key, First, Second>;

type ShapeClash<First extends SomeHolders, Second extends SomeHolders, Key extends string> =
  true extends IsSeveral<ShapeOf<First['fields'][Key] | Second['fields'][Key]>> ? Clash<'type', Key, First, Second>
  : never;
