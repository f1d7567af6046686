import type { Last } from 'ts-toolbelt/out/Union/Last.js';
import type { SomeField, SomeScope } from '../../schema/constraints.js';
import type { IsSeveral } from '../../schema/references.js';
import type { Table } from '../../schema/type-map.js';
import type { Flag, Off } from '../keys.js';
import type { ArgumentsMayMatch, ArgumentsOf } from './arguments.js';
import type { InnerHolders, OnOtherSides, SomeHolders } from './field-sets.js';

/**
 * The specification's FieldsInSetCanMerge: the clashes among the holders of a selection set, or in the selections that
 * their fields merge.
 *
 * The specification compares each pair of fields, which would take tsc too long for forty branches that all select an
 * owner. Here the holders of a response key are compared as one union, and pairs only if that is not uniform.
 */
export type ClashesAmong<All extends SomeHolders> = FirstClashes<All['erased'] & Contests<All, 'whole'>>;

/** Fields that can meet in one object obey the `'whole'` rule. Any others need only have the same `'shape'`. */
type Rule = 'whole' | 'shape';

/** Several holders of the response key `Key`. As an interface, each contest is settled once in a program. */
interface Contest<Rivals extends SomeHolders, Key extends string, Applied extends Rule> {
  readonly clashes: Applied extends 'whole' ? WholeClashes<Rivals, Key> : ShapeClashes<Rivals, Key>;
  readonly below: Contests<Rivals['erased'] & InnerHolders<Rivals, Key>, Applied>;
}

/** One or more of `Contest`. */
type SomeContests = Table;

/** It goes down a level at a time, in a loop, which does not count towards tsc's limit on nesting. */
type FirstClashes<Level extends SomeContests> =
  [Level] extends [never] ? never
  : [Level['clashes']] extends [never] ? FirstClashes<Level['below']>
  : Level['clashes'];

/** `SomeHolders` by response key, or by the name of a type. */
type SomeHoldersByName = Table;

type IsAlone<Union> = true extends IsSeveral<Union> ? false : true;

type Contests<All extends SomeHolders, Applied extends Rule> =
  IsAlone<All['id']> extends true ? never
  : KeyContests<{ [Each in All as Each['responseKeys']]: Each }, All['responseKeys'], Applied>;

type KeyContests<ByKey extends SomeHoldersByName, Key extends string, Applied extends Rule> =
  Key extends unknown ?
    IsAlone<ByKey[Key]['id']> extends true ?
      never
    : RivalContests<ByKey[Key], Key, Applied>
  : never;

type RivalContests<Rivals extends SomeHolders, Key extends string, Applied extends Rule> =
  IsOneLeaf<Rivals['fields'][Key], Rivals['values'][Key]> extends true ? never
  : Applied extends 'shape' ? ShapeContests<Rivals, Key>
  : WholeContests<Rivals, Key, ObjectName<Rivals['scope']>>;

/** Fields on two different object types never meet, but each of them meets those on abstract types. */
type WholeContests<Rivals extends SomeHolders, Key extends string, Objects extends string> =
  IsAlone<Objects> extends true ? Contest<Rivals, Key, 'whole'>
  : ShapeContests<Rivals, Key> | MeetingContests<ByObject<Rivals, Objects>, Objects, Key>;

/** The answers of `$each` have numbered keys on the wire, so a batch need not have the shape of a plain field. */
type ShapeContests<Rivals extends SomeHolders, Key extends string> =
  IsBatchValue<Rivals['values'][Key]> extends false ? Contest<Rivals, Key, 'shape'>
  : | Contest<Rivals['erased'] & RivalsByBatch<Rivals, Key, true>, Key, 'shape'>
    | Contest<Rivals['erased'] & RivalsByBatch<Rivals, Key, false>, Key, 'shape'>;

type IsBatchValue<Value> = Value extends { $each: object } ? true : false;

type RivalsByBatch<Each extends SomeHolders, Key extends string, IsBatch> =
  Each extends unknown ?
    IsBatch extends IsBatchValue<Exclude<Each['values'][Key], Off>> ?
      Each
    : never
  : never;

/** The usual case, as in `id: true`: a leaf of one name and one type, with no arguments. */
type IsOneLeaf<Fields extends SomeField, Values> =
  [Values] extends [Flag] ? IsAlone<Fields['name']> | IsAlone<Fields['reference']> : false;

/** `never` for an abstract type. */
type ObjectName<In extends SomeScope> = In extends unknown ? In['name'] & In['objects'] : never;

/** For each of the object types `Names`, the rivals that are on it or on an abstract type. */
type ByObject<Rivals extends SomeHolders, Names extends string> = {
  [Each in Rivals as [ObjectName<Each['scope']>] extends [never] ? Names : ObjectName<Each['scope']>]: Each;
};

type MeetingContests<Meetings extends SomeHoldersByName, Name extends string, Key extends string> =
  Name extends unknown ?
    IsAlone<Meetings[Name]['id']> extends true ?
      never
    : Contest<Meetings[Name], Key, 'whole'>
  : never;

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
