import type { NamedScope } from '../schema/scope.js';
import type { Table } from '../schema/type-map.js';
import type { MergedObject } from './merged-object.js';

/** The result of some parts: a branch for each object type that a condition reaches, and one that the others share. */
export type Branches<In extends Table, All extends Table> =
  All['objects'] extends '*' ? MergedObject<In, In['objects'], All>
  : In['objects'] extends In['name'] ? MergedObject<In, In['name'], In['erased'] & Applying<All, In['name']>>
  : BranchesOf<In, All['objects'] & In['objects'], { [Each in All as Each['objects']]: Each }>;

/** The parts for an object type. It has nothing to tell apart, so its result promises no added `__typename`. */
type Applying<Part extends Table, Name> =
  Part extends { added: true } ? never
  : [Part['objects'] & (Name | '*')] extends [never] ? never
  : Part;

type BranchesOf<In extends Table, Reached extends string, ByObject extends Table> =
  In['objects'] extends Reached ? ObjectBranch<In['context'], Reached, ByObject>
  : ObjectBranch<In['context'], Reached, ByObject> | MergedObject<In, Exclude<In['objects'], Reached>, ByObject['*']>;

type ObjectBranch<C extends Table, Name extends string, ByObject extends Table> =
  Name extends unknown ? MergedObject<NamedScope<C, Name>, Name, ByObject[Name | '*']> : never;
