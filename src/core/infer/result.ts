import type { SomeContext, SomeField, SomeFragment, SomeScope, SomeSelection } from '../schema/constraints.js';
import type { NamedScope } from '../schema/scope.js';
import type { IsSeveral, Wrapped } from '../schema/type-map.js';
import type { BranchKey, FragmentKey, NoList, OpenKey, Primitive, SureKeys } from '../validate/keys.js';
import type { Unguarded } from './conditions.js';
import type { MasksAt, ShowsGuard, SomeMasks, SureReferences } from './masks.js';
import type { BranchResults } from './merge-parts.js';
import type { HasPlainFields, ImpliedPart, ObjectParts, PlainSelection } from './parts.js';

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

// The usual selection on an abstract type has some leaves, and a branch for each of some object types. No two branches
// merge, so each has a result of its own, in which the leaves are implied:
//
//     { id: true, '... on User': { bio: true } }  gives  { __typename: 'User'; id; bio } | { __typename: 'Bot'; id }

/** What a key narrows to. As an interface, it is worked out once for each type and key. */
interface BranchTarget<In extends SomeScope, Key> {
  /** The object type, or `never` if the key is no branch, does not narrow, or leaves several types. */
  readonly name: string extends In['objects'] ? never : Exclude<BranchName<Key> & In['objects'], In['covering']>;
  readonly scope: NamedScope<In['context'], this['name']>;
  /** What the key must hold to be a plain branch. */
  readonly plain: this['name'] extends never ? never : Unguarded & NoList;
}

type BranchName<Key> = Key extends BranchKey<infer Name> ? Name : never;

/** `false` if any of the keys `Key` is not a branch on an object type that is always there. Otherwise `never`. */
export type UnlessPlainBranch<In extends SomeScope, Selected extends SomeSelection, Key extends PropertyKey> =
  Key extends unknown ?
    Selected[Key] | IsSeveral<Selected[Key]> extends BranchTarget<In, Key>['plain'] ?
      never
    : false
  : never;

/** The results of the branches under the keys `Key`, each with the leaves `Common`. */
export type PlainBranch<
  In extends SomeScope,
  Selected extends SomeSelection,
  Key extends PropertyKey,
  Common extends PropertyKey,
> = Key extends unknown ? Result<BranchTarget<In, Key>['scope'], Selected[Key], Common> : never;

/** The result that the object types share for which none of the keys `Branched` is a branch. */
export type OtherObjects<
  In extends SomeScope,
  Branched,
  Keys extends keyof In['definitions'],
  Objects = Exclude<In['objects'], BranchName<Branched>>,
> = Objects & string extends never ? never : { [Key in Keys]: Key extends '__typename' ? Objects : In['values'][Key] };

/** The selection of a field of an open selection. */
export interface Everything {
  readonly [name: string]: Everything;
}

/** Any field may be in an open selection, or any leaf if it holds only flags. */
export type PossibleNames<In extends SomeScope, Selected extends SomeSelection> =
  string extends In['objects'] ? string
  : unknown extends Selected[string] ? In['names']
  : Selected[string] extends Primitive ? In['leaves']
  : In['names'];

/**
 * What a field gives if any selection may be made in it: an object of the type `Name`, with each field optional at
 * every depth. It has no end, so a declaration file needs this name for it.
 */
export type OpenResult<C extends SomeContext, Name extends string> = {
  [Key in keyof OpenShape<NamedScope<C, Name>>]: Key extends '__typename' ? NamedScope<C, Name>['objects']
  : OpenField<(C['erased'] & NamedScope<C, Name>)['fields'][Key]>;
};

/** The keys of an open result, with their descriptions. */
type OpenShape<In extends SomeScope> = Partial<In['definitions']> &
  ('typename' extends In['context']['modes'] ? { __typename: unknown } : { __typename?: unknown });

type OpenField<Field extends SomeField> =
  Field['isLeaf'] extends true ? Field['value']
  : Wrapped<Field['wrapping'], OpenResult<Field['scope']['context'], Field['scope']['name']>>;
