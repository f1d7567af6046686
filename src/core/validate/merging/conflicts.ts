import type { Last } from 'ts-toolbelt/out/Union/Last.js';
import type { SomeField, SomeScope, Table } from '../../schema/constraints.js';
import type { IsSeveral } from '../../schema/type-map.js';
import type { Flag, Off } from '../keys.js';
import type { ArgumentsMayMatch, ArgumentsOf } from './arguments.js';
import type { InFragmentWithArguments, InnerFieldSets, OnOtherSides, SomeFieldSets } from './field-sets.js';

/**
 * The specification's FieldsInSetCanMerge: the conflicts among the field sets of one selection set, and in the
 * subselections that their fields merge.
 *
 * The specification compares each pair of fields, which would take tsc too long for forty inline fragments that all
 * select `owner`. Here all fields with one response key are compared as a union, and in pairs only if they differ.
 */
export type ConflictsAmong<All extends SomeFieldSets> = FirstConflicts<All['erased'] & MergeChecks<All, 'full'>>;

/** Fields that can apply to the same object must pass the `'full'` rule. Others need only the same `'shape'`. */
type Rule = 'full' | 'shape';

/** Checks that all fields with the response key `Key` can merge. It is an interface so that tsc caches the result. */
interface MergeCheck<Sets extends SomeFieldSets, Key extends string, Applied extends Rule> {
  readonly conflicts: Applied extends 'full' ? AllConflicts<Sets, Key> : ShapeConflicts<Sets, Key>;
  readonly below: MergeChecks<Sets['erased'] & InnerFieldSets<Sets, Key>, Applied>;
}

/** A union of `MergeCheck`s. */
type SomeMergeChecks = Table;

/** Goes down one level at a time, by tail recursion, which does not count towards tsc's limit on nesting. */
type FirstConflicts<Level extends SomeMergeChecks> =
  [Level] extends [never] ? never
  : [Level['conflicts']] extends [never] ? FirstConflicts<Level['below']>
  : Level['conflicts'];

/** `SomeFieldSets` by response key, or by the name of a type. */
type SomeFieldSetsByName = Table;

type IsAlone<Union> = true extends IsSeveral<Union> ? false : true;

type MergeChecks<All extends SomeFieldSets, Applied extends Rule> =
  IsAlone<All['id']> extends true ? never
  : MergeChecksByKey<{ [Each in All as Each['responseKeys']]: Each }, All['responseKeys'], Applied>;

type MergeChecksByKey<ByKey extends SomeFieldSetsByName, Key extends string, Applied extends Rule> =
  Key extends unknown ?
    IsAlone<ByKey[Key]['id']> extends true ?
      never
    : KeyMergeChecks<ByKey[Key], Key, Applied>
  : never;

type KeyMergeChecks<Sets extends SomeFieldSets, Key extends string, Applied extends Rule> =
  IsOneLeaf<Sets['fields'][Key], Sets['values'][Key]> extends true ? never
  : Applied extends 'shape' ? ShapeMergeChecks<Sets, Key>
  : FullMergeChecks<Sets, Key, ObjectName<Sets['scope']>>;

/** Fields on two different object types never apply to the same object. Fields on an abstract type may join either. */
type FullMergeChecks<Sets extends SomeFieldSets, Key extends string, Objects extends string> =
  IsAlone<Objects> extends true ? MergeCheck<Sets, Key, 'full'>
  : ShapeMergeChecks<Sets, Key> | ObjectMergeChecks<ByObject<Sets, Objects>, Objects, Key>;

/** `$each` is sent under numbered aliases, so a field with it need not have the shape of a field without. */
type ShapeMergeChecks<Sets extends SomeFieldSets, Key extends string> =
  HasEach<Sets['values'][Key]> extends false ? MergeCheck<Sets, Key, 'shape'>
  : | MergeCheck<Sets['erased'] & SetsByEach<Sets, Key, true>, Key, 'shape'>
    | MergeCheck<Sets['erased'] & SetsByEach<Sets, Key, false>, Key, 'shape'>;

type HasEach<Value> = Value extends { $each: object } ? true : false;

type SetsByEach<Each extends SomeFieldSets, Key extends string, WithEach> =
  Each extends unknown ?
    WithEach extends HasEach<Exclude<Each['values'][Key], Off>> ?
      Each
    : never
  : never;

/** The usual case, as in `id: true`: a leaf of one name and one type, with no arguments. */
type IsOneLeaf<Fields extends SomeField, Values> =
  [Values] extends [Flag] ? IsAlone<Fields['name']> | IsAlone<Fields['reference']> : false;

/** The name of an object type, or `never` for an interface or union. */
type ObjectName<In extends SomeScope> = In extends unknown ? In['name'] & In['objects'] : never;

/** For each of the object types `Names`, the field sets that are on it or on an abstract type. */
type ByObject<Sets extends SomeFieldSets, Names extends string> = {
  [Each in Sets as [ObjectName<Each['scope']>] extends [never] ? Names : ObjectName<Each['scope']>]: Each;
};

type ObjectMergeChecks<ByType extends SomeFieldSetsByName, Name extends string, Key extends string> =
  Name extends unknown ?
    IsAlone<ByType[Name]['id']> extends true ?
      never
    : MergeCheck<ByType[Name], Key, 'full'>
  : never;

/** Two field sets whose fields under the response key `Key` cannot merge, and what differs between those fields. */
interface Conflict<out Difference extends 'field' | 'arguments' | 'type', out Key, out First, out Second> {
  readonly difference: Difference;
  readonly key: Key;
  readonly first: First;
  readonly second: Second;
}

/** A `Conflict`. */
export type SomeConflict = Table;

/** The conflicts under the full rule. If two fields differ in name or arguments, their types are not compared. */
export type AllConflicts<Sets extends SomeFieldSets, Key extends string> =
  [CallConflicts<Sets, Key>] extends [never] ? ShapeConflicts<Sets, Key> : CallConflicts<Sets, Key>;

/** Conflicts in the name or the arguments of a field. */
type CallConflicts<Sets extends SomeFieldSets, Key extends string> =
  true extends IsSeveral<Sets['fields'][Key]['name']> | IsSeveral<ArgumentsOf<Sets['values'][Key]>> ?
    PairSearch<Sets, Key, 'call'>
  : never;

export type ShapeConflicts<Sets extends SomeFieldSets, Key extends string> =
  true extends IsSeveral<ShapeOf<Sets['fields'][Key]>> ? PairSearch<Sets, Key, 'shape'> : never;

/**
 * What must be equal in the types of two fields: the whole type of a leaf, and the list and non-null wrappers of any
 * other. Like graphql-js, it does not compare the type of `__typename`.
 */
type ShapeOf<Field extends SomeField> =
  Field extends { name: '__typename' } ? never
  : Field['isLeaf'] extends true ? Field['reference']
  : Field['wrapping'];

/**
 * Compares one field set after another with the rest, and stops at the first conflict. That is usually the first set.
 */
type PairSearch<Sets extends SomeFieldSets, Key extends string, Compared, Chosen = { id: Last<Sets['id']> }> =
  [Sets] extends [never] ? never
  : [PairConflicts<Extract<Sets, Chosen>, Exclude<Sets, Chosen>, Key, Compared>] extends [never] ?
    PairSearch<Exclude<Sets, Chosen>, Key, Compared>
  : PairConflicts<Extract<Sets, Chosen>, Exclude<Sets, Chosen>, Key, Compared>;

/** A field that a flag may turn on counts as selected. */
type PairConflicts<First extends SomeFieldSets, Second extends SomeFieldSets, Key extends string, Compared> =
  First extends unknown ?
    Second extends unknown ?
      true extends IsOff<First['values'][Key]> | IsOff<Second['values'][Key]> ? never
      : true extends OnOtherSides<First['choices'], Second['choices']> ? never
      : Compared extends 'call' ? CallConflict<First, Second, Key>
      : ShapeConflict<First, Second, Key>
    : never
  : never;

/** `any` counts as off, since tsc cannot see what it selects. */
type IsOff<Value> = [Value] extends [Off] ? true : false;

type CallConflict<First extends SomeFieldSets, Second extends SomeFieldSets, Key extends string> =
  First['fields'][Key]['name'] extends Second['fields'][Key]['name'] ?
    true extends ArgumentsMayMatch<First['values'][Key], Second['values'][Key]> ? never
    : InFragmentWithArguments extends First['choices'] | Second['choices'] ? never
    : Conflict<'arguments', Key, First, Second>
  : Conflict<'field', Key, First, Second>;

type ShapeConflict<First extends SomeFieldSets, Second extends SomeFieldSets, Key extends string> =
  true extends IsSeveral<ShapeOf<First['fields'][Key] | Second['fields'][Key]>> ? Conflict<'type', Key, First, Second>
  : never;
