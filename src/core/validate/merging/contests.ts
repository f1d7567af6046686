import type { SomeField, SomeScope } from '../../schema/constraints.js';
import type { IsSeveral } from '../../schema/references.js';
import type { Table } from '../../schema/type-map.js';
import type { Flag, Off } from '../keys.js';
import type { ShapeClashes, WholeClashes } from './clashes.js';
import type { InnerHolders, SomeHolders } from './holders.js';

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
