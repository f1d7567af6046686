import type { SomeContext, SomeField, SomeScope, Table } from '../schema/constraints.js';
import type { RootName } from '../schema/context.js';
import type { NamedScope } from '../schema/scope.js';
import type { IsSeveral } from '../schema/type-map.js';
import type { Entries, EntriesObject, MergedField } from './entries.js';
import type { HiddenTwins, MaskedIn, References } from './masks.js';
import type { PremisesIn, SomeParts, Unopened } from './parts.js';
import type { FieldResult } from './result.js';

/** Parts by the object types that they apply to. */
type SomePartsByObject = Table;

/** The result of some parts: a branch for each object type that a condition reaches, and one that the others share. */
export type BranchResults<In extends SomeScope, All extends SomeParts> =
  Unopened extends All['objects'] ? BranchResults<In, All['opened']>
  : All['objects'] extends '*' ? MergedObject<In, In['objects'], All>
  : In['objects'] extends In['name'] ? MergedObject<In, In['name'], In['erased'] & Applying<In, All>>
  : BranchesOf<In, All['objects'] & In['objects'], { [Each in All as Each['objects']]: Each }>;

/** The parts for an object type. The printer adds `__typename` to a field, so a root gets none from a condition. */
type Applying<In extends SomeScope, Each extends SomeParts> =
  Each extends { narrows: true } ?
    In['name'] extends RootName<In['context']> ?
      never
    : Each
  : Each['objects'] & (In['name'] | '*') extends never ? never
  : Each;

type BranchesOf<In extends SomeScope, Reached extends string, ByObject extends SomePartsByObject> =
  In['objects'] extends Reached ? ObjectBranch<In['context'], Reached, ByObject>
  : ObjectBranch<In['context'], Reached, ByObject> | MergedObject<In, Exclude<In['objects'], Reached>, ByObject['*']>;

type ObjectBranch<C extends SomeContext, Name extends string, ByObject extends SomePartsByObject> =
  Name extends unknown ? MergedObject<NamedScope<C, Name>, Name, ByObject[Name | '*']> : never;

/**
 * One object of a result, for the object types `Objects`, from the parts that apply to them. Plain parts are merged by
 * their keys, which is much cheaper than by entries.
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
    MaskedObject<In, Objects, In['erased'] & Exclude<Applied, { masked: true }>, In['erased'] & MaskedIn<Applied>>
  : EntriesObject<In, Objects, In['erased'] & Entries<Applied>, In['erased'] & PremisesIn<Applied>>;

/** An object of which some parts are `Masked`. Their fields matter only if they may bring an object that is `Shown`. */
type MaskedObject<
  In extends SomeScope,
  Objects,
  Shown extends SomeParts,
  Masked extends SomeParts,
  Twins = HiddenTwins<Masked['name'] extends string ? Shown['holders'] : Entries<Shown>['key'], Objects, Masked>,
> =
  [Twins] extends [never] ? MergedObject<In, Objects, Shown> & References<Objects, Masked, Shown>
  : EntriesObject<In, Objects, In['erased'] & Entries<Shown>, In['erased'] & PremisesIn<Shown>, In['erased'] & Twins> &
      References<Objects, Masked, Shown>;

type PartsWith<Each extends SomeParts, Key> =
  Each extends unknown ?
    Key extends Each['names'] ?
      Each
    : never
  : never;

/** A field that is selected once, and has the type that it has where it is written, needs no entries. */
type PlainField<
  In extends SomeScope,
  Key extends PropertyKey,
  Holders extends SomeParts,
  Field extends SomeField = In['fields'][Key],
> =
  Field['reference'] | IsSeveral<Holders['selection'][Key]> extends Holders['scope']['fields'][Key]['reference'] ?
    FieldResult<Field, Holders['selection'][Key]>
  : MergedField<In, In['erased'] & Extract<Entries<Holders>, { key: Key }>>;
