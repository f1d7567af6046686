import type { SomeField, SomeScope, SomeSelection } from '../schema/constraints.js';
import type { IsSeveral, Wrapped } from '../schema/references.js';
import type { UnknownScope } from '../schema/scope.js';
import type { OptionKey, Primitive } from '../validate/keys.js';
import type { BranchResults } from './branches.js';
import type { ObjectParts, Parts } from './collect-parts.js';
import type { SomeEntries } from './entries.js';
import type { InheritedGuards } from './guards.js';
import type { Hidden } from './hidden.js';
import type { ImpliedPart, Premise } from './parts.js';
import type { RepeatsGuard } from './repeated-guards.js';
import type { Result } from './result.js';

/** The value of a field that occurs once for each of `Each`, in an object of the type of `In`. */
export type MergedField<
  In extends SomeScope,
  Each extends SomeEntries,
  Field extends SomeField = EntryField<In, Each>,
> =
  true extends Field['isLeaf'] ? Field['value']
  : true extends IsSeveral<Each> | RepeatsGuard<Each> ?
    Wrapped<Field['wrapping'], PartsInside<Field, In['erased'] & Occurrences<Each>>>
  : WrittenScope<Each>['name'] extends Field['scope']['name'] ?
    Wrapped<Field['wrapping'], Result<Field['scope'], Each['value'], Field['implied']>>
  : Wrapped<Field['wrapping'], NarrowedResult<Field, WrittenScope<Each>, Each['value']>>;

/** An object type may narrow the type of an interface's field, so its own definition is preferred. */
type EntryField<In extends SomeScope, Each extends SomeEntries> =
  Each extends unknown ?
    Each['name'] extends In['names'] ? In['fields'][Each['name']]
    : Each['name'] extends Each['scope']['names'] ? Each['scope']['fields'][Each['name']]
    : SchemalessField<In['context'], Each['value']>
  : never;

/** With no schema, an object that selects something is taken for an object, and anything else for a leaf. */
interface SchemalessField<C, Value> {
  readonly isLeaf: [Value] extends [Primitive] ? true
  : string extends keyof Value ? true
  : keyof Value extends OptionKey ? true
  : false;
  readonly value: unknown;
  readonly wrapping: '!';
  readonly scope: UnknownScope<C>;
  readonly implied: never;
}

/** The scope in which the printer reads an entry's selection, which decides what `'*'` means and what narrows. */
type WrittenScope<Each extends SomeEntries> = EntryField<Each['scope'], Each>['scope'];

type PartsInside<Field extends SomeField, All> = BranchResults<
  Field['scope'],
  Field['erased'] & (All | ImpliedPart<Field['scope'], Field['implied']>)
>;

/** The result of a selection that is written on a wider type than its field has. */
type NarrowedResult<Field extends SomeField, Written extends SomeScope, Selected extends SomeSelection> =
  Selected extends Primitive ? unknown : PartsInside<Field, ObjectParts<Written, Selected, '*', 'always'>>;

/**
 * The parts of all of a field's occurrences. Each keeps the guards of its occurrence, and those are a premise, unless one
 * occurrence has none. If all have the same guards, and nothing below repeats one, it is cheaper to drop them.
 */
type Occurrences<All extends SomeEntries> =
  true extends LacksGuard<All, All['guards']> | RepeatsGuard<All> ?
    GuardedParts<All> | (Extract<All, { guards: 'always' }> extends never ? Premises<All> : never)
  : UnguardedParts<All>;

type LacksGuard<Each extends SomeEntries, Guards> =
  Each extends unknown ?
    [Guards] extends [Each['guards']] ?
      false
    : true
  : never;

type UnguardedParts<Each extends SomeEntries> = Each extends unknown ? PartsOf<Each, 'always'> : never;

type GuardedParts<Each extends SomeEntries> =
  Each extends unknown ? PartsOf<Each, InheritedGuards<Each['guards']>> : never;

type PartsOf<One extends SomeEntries, Guards> =
  One['hidden'] extends true ? Hidden<WrittenScope<One>, One['value'], '*', Guards>
  : Parts<WrittenScope<One>, One['value'], '*', Guards>;

type Premises<Each extends SomeEntries> = Each extends unknown ? Premise<InheritedGuards<Each['guards']>> : never;
