import type { SomeContext, SomeField, SomeFragment, SomeScope, SomeSelection } from '../schema/constraints.js';
import type { NamedScope } from '../schema/scope.js';
import type { IsSeveral, Wrapped } from '../schema/type-map.js';
import type { FragmentKey, NoList, OpenKey, Primitive, SureKeys, TypeCondition } from '../validate/keys.js';
import type { SpreadSelection, Unconditional } from './conditions.js';
import type { Division, MaskFor, ShowsCondition, SomeSpreads, SpreadDataAt } from './masks.js';
import type { MergedParts } from './merge-parts.js';
import type { HasPlainFields, ImpliedPart, ObjectParts, PlainSelection } from './parts.js';

/**
 * The result of a selection on a type. A union of selections gives a union of results. `Implied` are leaves that the
 * object has without selecting them, such as a `__typename` that the printer adds.
 *
 *     { login: true, status: { emoji: true } }  gives  { login: string; status: { emoji: string | null } | null }
 *
 * `PartsResult` is right for every selection. The other cases are shortcuts that give the same type for common
 * selections. They avoid comparing tuples, because tsc creates all the members of `Array` for each new tuple type.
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

/**
 * A field that lacks its subfields is `unknown`. `any` takes both sides of a conditional, and the other side handles
 * it.
 */
type NoSelection<Selected> = unknown extends Selected ? never : unknown;

/**
 * An object of leaves. It is an interface so that all objects with the same leaves share one type. Here and below, the
 * constraint of `Keys` makes tsc copy each field's description to the result.
 */
interface Leaves<In extends SomeScope, Keys extends keyof In['definitions']> {
  readonly result: { [Key in Keys]: In['values'][Key] };
}

/** An object that has only fields, with no aliases or fragments. */
type FieldsResult<
  In extends SomeScope,
  Selected extends SomeSelection,
  Implied extends PropertyKey,
  Keys extends keyof In['definitions'] = (keyof Selected & In['names']) | Implied,
> =
  Selected[keyof Selected] extends PlainSelection ? { [Key in Keys]: NamedResult<In, Key, Selected[Key]> }
  : PartsResult<In, Selected, Implied>;

/**
 * The value of the field `Name`. It is an alias so that TypeScript caches it for all objects that select the same leaf.
 */
type NamedResult<In extends SomeScope, Name extends PropertyKey, Selected extends SomeSelection> =
  true extends Selected ? In['values'][Name] : FieldResult<In['fields'][Name], Selected>;

export type FieldResult<Field extends SomeField, Selected extends SomeSelection> =
  Field['isLeaf'] extends true ? Field['value']
  : Wrapped<Field['wrapping'], Result<Field['scope'], Selected, Field['implied']>>;

/**
 * The result of a selection whose keys are not known. `OpenResult` fits if no key is certain, and the implied leaves
 * are just those of the option `typename`.
 */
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

/**
 * An object that only spreads one fragment on its own type has that fragment's result. The types are then identical,
 * and tsc need not compare them.
 */
type SpreadsResult<
  In extends SomeScope,
  Selected extends SomeSelection,
  Implied extends PropertyKey,
  Held extends SomeFragment = Selected[keyof Selected],
> =
  Held['on'] | IsSeveral<Held> extends In['name'] ? Result<In, SpreadSelection<Held>, Implied>
  : NarrowingResult<In, Selected, Implied>;

/** With the option `masking`, most objects have plain fields beside unconditional spreads. */
type MaskingResult<
  In extends SomeScope,
  Selected extends SomeSelection,
  Implied extends PropertyKey,
  Spreads extends PropertyKey = keyof Selected & FragmentKey,
> =
  HasPlainMasks<In, Selected, Spreads> extends true ?
    FieldsAndMasks<In, Selected, Implied, In['erased'] & SpreadDataAt<In['context'], Selected, Spreads>>
  : NarrowingResult<In, Selected, Implied>;

/** Whether an object has only plain fields, and spreads that apply to all of its object types. */
type HasPlainMasks<In extends SomeScope, Selected extends SomeSelection, Spreads extends PropertyKey> =
  Selected[Spreads]['on'] extends In['certain'] ? HasPlainFields<In, Selected> : false;

/** `keyof Selected & In['names']` would give `Names` too, but costs a step for each field of the type. */
type FieldsAndMasks<
  In extends SomeScope,
  Selected extends SomeSelection,
  Implied extends PropertyKey,
  All extends SomeSpreads,
  Names extends PropertyKey = Exclude<keyof Selected, FragmentKey | '$'>,
> =
  IsDivided<In, Names | Implied, All> extends true ? PartsResult<In, Selected, Implied>
  : Selected[Names] extends true ? Leaves<In, Names | Implied>['result'] & MaskFor<In['objects'], All, All['byName']>
  : ShowsCondition<Selected, Names> extends false ?
    FieldsResult<In, Selected, Implied, Names | Implied> & MaskFor<In['objects'], All, All['byName']>
  : PartsResult<In, Selected, Implied>;

type IsDivided<In extends SomeScope, Names, All extends SomeSpreads> =
  '__typename' extends Names ?
    unknown extends Division<In['objects'], All> ?
      false
    : true
  : false;

type NarrowingResult<In extends SomeScope, Selected extends SomeSelection, Implied extends PropertyKey> =
  In['objects'] extends In['name'] ? PartsResult<In, Selected, Implied> : AbstractResult<In, Selected, Implied>;

type AbstractResult<
  In extends SomeScope,
  Selected extends SomeSelection,
  Implied extends PropertyKey,
  Common extends PropertyKey = keyof Selected & In['plainLeaves'],
  Others extends PropertyKey = Exclude<keyof Selected, In['plainLeaves'] | '$'>,
  Shared extends PropertyKey = Common | Implied | '__typename',
> =
  Selected[Common] | UnlessPlainNarrowing<In, Selected, Others> extends PlainSelection ?
    PlainMember<In, Selected, Others, Shared> | OtherObjects<In, Others, Shared>
  : PartsResult<In, Selected, Implied>;

type PartsResult<In extends SomeScope, Selected extends SomeSelection, Implied extends PropertyKey> = MergedParts<
  In,
  In['erased'] & (ObjectParts<In, Selected, '*', 'always'> | ImpliedPart<In, Implied>)
>;

// A typical selection on an abstract type has some leaves, and an inline fragment for each of some object types. No two
// of those merge, so each gives one member of the union directly, with the leaves added:
//
//     { id: true, '... on User': { bio: true } }  gives  { __typename: 'User'; id; bio } | { __typename: 'Bot'; id }

/** What the key `'... on Type'` narrows to. It is an interface so that TypeScript caches it for each type and key. */
interface NarrowedType<In extends SomeScope, Key> {
  /** The object type, or `never` if the key is no type condition, does not narrow, or names an abstract type. */
  readonly name: string extends In['objects'] ? never : Exclude<TypeCondition<Key> & In['objects'], In['covering']>;
  readonly scope: NamedScope<In['context'], this['name']>;
  /** What the key must hold for the shortcut to apply. */
  readonly plain: this['name'] extends never ? never : Unconditional & NoList;
}

/** `never` if each of the keys `Key` is an unconditional inline fragment on an object type. Otherwise `false`. */
export type UnlessPlainNarrowing<In extends SomeScope, Selected extends SomeSelection, Key extends PropertyKey> =
  Key extends unknown ?
    Selected[Key] | IsSeveral<Selected[Key]> extends NarrowedType<In, Key>['plain'] ?
      never
    : false
  : never;

/** The results of the inline fragments under the keys `Key`, each with the leaves `Common`. */
export type PlainMember<
  In extends SomeScope,
  Selected extends SomeSelection,
  Key extends PropertyKey,
  Common extends PropertyKey,
> = Key extends unknown ? Result<NarrowedType<In, Key>['scope'], Selected[Key], Common> : never;

/** The one result of all the object types that none of the keys `Narrowings` names. */
export type OtherObjects<
  In extends SomeScope,
  Narrowings,
  Keys extends keyof In['definitions'],
  Objects = Exclude<In['objects'], TypeCondition<Narrowings>>,
> = Objects & string extends never ? never : { [Key in Keys]: Key extends '__typename' ? Objects : In['values'][Key] };

/** What a field of an open selection may select. A selection is open if its type does not say which keys it has. */
export interface Everything {
  readonly [name: string]: Everything;
}

/** The fields that an open selection may have: any field, or any leaf if its values are all flags. */
export type PossibleNames<In extends SomeScope, Selected extends SomeSelection> =
  string extends In['objects'] ? string
  : unknown extends Selected[string] ? In['names']
  : Selected[string] extends Primitive ? In['leaves']
  : In['names'];

/**
 * The result of a `Selection` on the type `Name`: an object in which each field is optional, at every depth.
 *
 * @example
 * type AnyUser = OpenResult<ContextOf<typeof fragment>, 'User'>;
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
