import type { SomeField, SomeFragment, SomeScope, SomeSelection } from '../schema/constraints.js';
import type { IsSeveral, Wrapped } from '../schema/references.js';
import type { FragmentKey, OpenKey, Primitive, SureKeys } from '../validate/keys.js';
import type { BranchResults } from './branches.js';
import type { ObjectParts } from './collect-parts.js';
import type { ShowsGuard } from './hidden.js';
import type { MasksAt, SomeMasks, SureReferences } from './masks.js';
import type { OpenResult, PossibleNames } from './open-result.js';
import type { HasPlainFields, ImpliedPart, PlainSelection } from './parts.js';
import type { OtherObjects, PlainBranch, UnlessPlainBranch } from './plain-branches.js';

/**
 * What a selection on a type gives. A union of selections gives a union of results. `Implied` are the leaves that the
 * object has besides, such as a `__typename` that the printer adds.
 *
 *     { login: true, status: { emoji: true } }  gives  { login: string; status: { emoji: string | null } | null }
 *
 * `PartsResult` is right for every selection. The other paths give the same sooner, for the usual ones. They compare
 * no tuples, since tsc makes all the members of `Array` for each new one.
 */
export type Result<In extends SomeScope, Selected extends SomeSelection, Implied extends PropertyKey = never> =
  Selected extends Primitive ? NoSelection<Selected>
  : keyof Selected extends In['plainKeys'] ?
    Selected[keyof Selected] extends true ?
      Leaves<In, keyof Selected | Implied>['result']
    : FieldsResult<In, Selected, Implied>
  : OpenKey extends keyof Selected ? OpenSelectionResult<In, Selected, Implied>
  : 'masking' extends In['context']['modes'] ? MaskingResult<In, Selected, Implied>
  : keyof Selected extends FragmentKey ? SpreadsResult<In, Selected, Implied>
  : NarrowingResult<In, Selected, Implied>;

/** A field that lacks its selection is `unknown`. `any` takes every branch, and is left to the others. */
type NoSelection<Selected> = unknown extends Selected ? never : unknown;

/**
 * As an interface, it is made once for all the objects that select the same leaves. Here and below, the constraint of
 * `Keys` makes tsc carry each field's description over.
 */
interface Leaves<In extends SomeScope, Keys extends keyof In['definitions']> {
  readonly result: { [Key in Keys]: In['values'][Key] };
}

/** An object of nothing but fields. */
type FieldsResult<
  In extends SomeScope,
  Selected extends SomeSelection,
  Implied extends PropertyKey,
  Keys extends keyof In['definitions'] = (keyof Selected & In['names']) | Implied,
> =
  Selected[keyof Selected] extends PlainSelection ? { [Key in Keys]: NamedResult<In, Key, Selected[Key]> }
  : PartsResult<In, Selected, Implied>;

/** The value of the field `Name`. As an alias, it is worked out once for all the objects that select the same leaf. */
type NamedResult<In extends SomeScope, Name extends PropertyKey, Selected extends SomeSelection> =
  true extends Selected ? In['values'][Name] : FieldResult<In['fields'][Name], Selected>;

export type FieldResult<Field extends SomeField, Selected extends SomeSelection> =
  Field['isLeaf'] extends true ? Field['value']
  : Wrapped<Field['wrapping'], Result<Field['scope'], Selected, Field['implied']>>;

/** An `OpenResult` has no leaf implied but the `__typename` of the option `typename`, which a root lacks. */
type OpenSelectionResult<
  In extends SomeScope,
  Selected extends SomeSelection,
  Implied extends PropertyKey,
  Usual = 'typename' extends In['context']['modes'] ? '__typename' : never,
> =
  [SureKeys<Selected>, In['names'], Implied, Usual] extends [never, PossibleNames<In, Selected>, Usual, Implied] ?
    string extends In['objects'] ?
      PartsResult<In, Selected, Implied>
    : OpenResult<In['context'], In['name']>
  : PartsResult<In, Selected, Implied>;

/** An object that only spreads a fragment on its own type has that fragment's result, which tsc then need not compare. */
type SpreadsResult<
  In extends SomeScope,
  Selected extends SomeSelection,
  Implied extends PropertyKey,
  Held extends SomeFragment = Selected[keyof Selected],
> =
  Held['on'] | IsSeveral<Held> extends In['name'] ? Result<In, Held['selection'], Implied>
  : NarrowingResult<In, Selected, Implied>;

/** With the option `masking`, most objects have plain fields beside masks that are always there. */
type MaskingResult<
  In extends SomeScope,
  Selected extends SomeSelection,
  Implied extends PropertyKey,
  Spreads extends PropertyKey = keyof Selected & FragmentKey,
> =
  HasPlainMasks<In, Selected, Spreads> extends true ?
    FieldsAndMasks<In, Selected, Implied, In['erased'] & MasksAt<In, Selected, Spreads>>
  : NarrowingResult<In, Selected, Implied>;

/** Whether an object has only plain fields, and spreads that hold for all of its types. */
type HasPlainMasks<In extends SomeScope, Selected extends SomeSelection, Spreads extends PropertyKey> =
  Selected[Spreads]['on'] extends In['covering'] ? HasPlainFields<In, Selected> : false;

/** An intersection with `In['names']` would give `Names` too, but takes tsc a step for each field of the type. */
type FieldsAndMasks<
  In extends SomeScope,
  Selected extends SomeSelection,
  Implied extends PropertyKey,
  Masks extends SomeMasks,
  Names extends PropertyKey = Exclude<keyof Selected, FragmentKey | '$'>,
> =
  Selected[Names] extends true ? Leaves<In, Names | Implied>['result'] & SureReferences<In['objects'], Masks>
  : ShowsGuard<Selected, Names> extends false ?
    FieldsResult<In, Selected, Implied, Names | Implied> & SureReferences<In['objects'], Masks>
  : PartsResult<In, Selected, Implied>;

type NarrowingResult<In extends SomeScope, Selected extends SomeSelection, Implied extends PropertyKey> =
  In['objects'] extends In['name'] ? PartsResult<In, Selected, Implied> : AbstractResult<In, Selected, Implied>;

type AbstractResult<
  In extends SomeScope,
  Selected extends SomeSelection,
  Implied extends PropertyKey,
  Common extends PropertyKey = keyof Selected & In['leaves'],
  Others extends PropertyKey = Exclude<keyof Selected, In['leaves'] | '$'>,
  Shared extends PropertyKey = Common | Implied | '__typename',
> =
  Selected[Common] | UnlessPlainBranch<In, Selected, Others> extends PlainSelection ?
    PlainBranch<In, Selected, Others, Shared> | OtherObjects<In, Others, Shared>
  : PartsResult<In, Selected, Implied>;

type PartsResult<In extends SomeScope, Selected extends SomeSelection, Implied extends PropertyKey> = BranchResults<
  In,
  In['erased'] & (ObjectParts<In, Selected, '*', 'always'> | ImpliedPart<In, Implied>)
>;
