import type { SomeContext, SomeField, SomeScope, Table } from '../schema/constraints.js';
import type { RootName } from '../schema/context.js';
import type { NamedScope } from '../schema/scope.js';
import type { IsSeveral } from '../schema/type-map.js';
import type { Entries, EntriesObject, MergedField } from './entries.js';
import type { ConditionalKeys, Division, HiddenDuplicates, MaskedIn, ObjectMask } from './masks.js';
import type { ParentConditionsIn, SomeParts, Unopened } from './parts.js';
import type { FieldResult } from './result.js';

/** Parts by the object types that they apply to. */
type SomePartsByObject = Table;

/**
 * The result of some parts. It is a union with a member for each object type that a type condition names, and one more
 * for all the other object types.
 */
export type MergedParts<In extends SomeScope, All extends SomeParts> =
  Unopened extends All['objects'] ? MergedParts<In, All['opened']>
  : All['objects'] extends '*' ? MergedObject<In, In['objects'], All>
  : In['objects'] extends In['name'] ? MergedObject<In, In['name'], In['erased'] & Applying<In, All>>
  : UnionMembers<In, All['objects'] & In['objects'], { [Each in All as Each['objects']]: Each }>;

/**
 * The parts that apply to an object type. The printer adds `__typename` only inside a field, so a root type gets none
 * from a type condition.
 */
type Applying<In extends SomeScope, Each extends SomeParts> =
  Each extends { narrows: true } ?
    In['name'] extends RootName<In['context']> ?
      never
    : Each
  : Each['objects'] & (In['name'] | '*') extends never ? never
  : Each;

type UnionMembers<In extends SomeScope, Reached extends string, ByObject extends SomePartsByObject> =
  In['objects'] extends Reached ? UnionMember<In['context'], Reached, ByObject>
  : UnionMember<In['context'], Reached, ByObject> | MergedObject<In, Exclude<In['objects'], Reached>, ByObject['*']>;

type UnionMember<C extends SomeContext, Name extends string, ByObject extends SomePartsByObject> =
  Name extends unknown ? MergedObject<NamedScope<C, Name>, Name, ByObject[Name | '*']> : never;

/**
 * One object of a result, for the object types `Objects`, from the parts that apply to them. Plain parts are merged key
 * by key, which costs much less than collecting their entries.
 */
export type MergedObject<
  In extends SomeScope,
  Objects,
  Applied extends SomeParts,
  Keys extends keyof In['definitions'] = Applied['names'],
> =
  Applied['plain'] extends true ?
    {
      [Key in Keys]: Key extends '__typename' ? Objects
      : unknown extends In['values'][Key] ? PlainField<In, Key, In['erased'] & PartsWith<Applied, Key>>
      : In['values'][Key];
    }
  : true extends Applied['masked'] ?
    MaskedObjects<In, Objects, In['erased'] & Exclude<Applied, { masked: true }>, In['erased'] & MaskedIn<Applied>>
  : EntriesObject<In, Objects, In['erased'] & Entries<Applied>, In['erased'] & ParentConditionsIn<Applied>>;

/** An object with both visible and masked parts. If it has a `__typename`, the masks may divide it into a union. */
type MaskedObjects<In extends SomeScope, Objects, Shown extends SomeParts, Masked extends SomeParts> =
  '__typename' extends Shown['names'] ?
    DividedObject<In, Objects, Shown, Masked, Division<Objects, Extract<Masked, { name: string }>['spread']>>
  : MaskedObject<In, Objects, Shown, Masked>;

type DividedObject<In extends SomeScope, Objects, Shown extends SomeParts, Masked extends SomeParts, Group> =
  Group extends { objects: infer Names } ?
    Names & Objects extends never ?
      never
    : MaskedObject<In, Names & Objects, Shown, Masked>
  : MaskedObject<In, Objects, Shown, Masked>;

/** A masked field matters only if a visible, conditional field has the same response key. */
type MaskedObject<
  In extends SomeScope,
  Objects,
  Shown extends SomeParts,
  Masked extends SomeParts,
  Duplicates = HiddenDuplicates<
    Masked['name'] extends string ? ConditionalKeys<Shown> : Entries<Shown>['key'],
    Objects,
    Masked
  >,
> =
  [Duplicates] extends [never] ? MergedObject<In, Objects, Shown> & ObjectMask<Objects, Masked, Shown>
  : EntriesObject<
      In,
      Objects,
      In['erased'] & Entries<Shown>,
      In['erased'] & ParentConditionsIn<Shown>,
      In['erased'] & Duplicates
    > &
      ObjectMask<Objects, Masked, Shown>;

type PartsWith<Each extends SomeParts, Key> =
  Each extends unknown ?
    Key extends Each['names'] ?
      Each
    : never
  : never;

/**
 * A field that is selected once needs no entries, unless this object type narrows the type that the field has where it
 * is written.
 */
type PlainField<
  In extends SomeScope,
  Key extends PropertyKey,
  Selecting extends SomeParts,
  Field extends SomeField = In['fields'][Key],
> =
  Field['reference'] | IsSeveral<Selecting['selection'][Key]> extends Selecting['scope']['fields'][Key]['reference'] ?
    FieldResult<Field, Selecting['selection'][Key]>
  : MergedField<In, In['erased'] & Extract<Entries<Selecting>, { key: Key }>>;
