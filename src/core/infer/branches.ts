import type { SomeContext, SomeScope } from '../schema/constraints.js';
import type { NamedScope } from '../schema/scope.js';
import type { Table } from '../schema/type-map.js';
import type { Unopened } from './collect-parts.js';
import type { MergedObject } from './merged-object.js';
import type { SomeParts } from './parts.js';
import type { RootName } from './root-name.js';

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
