import type { SomeContext, SomeFragment, SomeScope, SomeSelection, Table } from '../schema/constraints.js';
import type { RootName } from '../schema/context.js';
import type { NamedScope } from '../schema/scope.js';
import type { IsSeveral } from '../schema/type-map.js';
import type { NoList, OpenKey, ResponseKey, SpreadKey, UnmaskKey } from '../validate/keys.js';
import type { AnyFragment } from '../validate/markers.js';
import type { SpreadSelection, Unconditional, UnknownCondition } from './conditions.js';
import type { Entries } from './entries.js';
import type { GenericResult } from './generic-result.js';
import type { MergedParts } from './merge-parts.js';
import type { ImpliedPart, IsRequired, ParentConditionsIn, Parts, SomeParts, Unopened } from './parts.js';
import type { Result } from './result.js';

// With the option `masking`, a spread leaves a mask where its fields would be. The two keys are those that Apollo
// Client and graphql-codegen read, and no data really has them:
//
//     { id: true, ...card }  gives  { id: string; ' $fragmentRefs': { Card: ResultOf<typeof card> } }
//     ResultOf<typeof card>  is     { name: string; ' $fragmentName'?: 'Card' }
//
// `' $fragmentRefs'` is required, so that an object in which nothing is spread is no `FragmentOf` anything.

/**
 * What stands in an object's type for its masked spreads. `ByName` has the data of each fragment. `out` makes tsc
 * compare two by their type arguments alone.
 *
 * @internal
 */
export type Mask<out ByName> = { ' $fragmentRefs': FragmentRefs<ByName, unknown> };

/** The mask of an object whose types, `Objects`, are fewer than those of its fragments. */
type NarrowedMask<out ByName, out Objects> = { ' $fragmentRefs': FragmentRefs<ByName, Objects> };

// biome-ignore lint/suspicious/noTsIgnore: a user's compiler reads this line, and need not find the same error
/** @ts-ignore tsc cannot prove the variance through `DataFor`, but fewer object types do give a subtype. */
type FragmentRefs<out ByName, out Objects> = {
  [Name in keyof ByName]: (unknown extends Objects ? ByName[Name] : DataFor<Objects, ByName[Name]>) & NameMark<Name>;
};

type NameMark<Name> = { ' $fragmentName'?: Name };

/** A union of `SpreadData`. */
export type SomeSpreads = Table;

/** `MaskPart`s by the name of their fragment. */
type SomeMasksByName = Table;

/**
 * What the spreads of an object add to its type. Under `'@unmask'` they add both, so the data still fits `FragmentOf`.
 */
export type Shown<C extends SomeContext, Selected extends SomeSelection> =
  'masking' extends C['modes'] ?
    IsUnmasking<Selected> extends true ?
      'fields' | 'mask'
    : 'mask'
  : 'fields';

export type IsUnmasking<Selected> =
  Selected extends { '@unmask': true | object } | { '@_unmask': true | object } ? true : false;

/** `'...Card'` gives `'Card'`. */
export type FragmentName<Key> = Key extends SpreadKey<infer Name> ? Name : never;

/**
 * The data of the fragment `Of`, whose key is `Key`. Results and `FragmentOf` all take `byName` from here, so they have
 * the identical type. tsc then passes data to a component without computing `data`, which would open a lazy fragment.
 */
interface SpreadData<in out C extends SomeContext, in out Key, in out Of extends SomeFragment> {
  readonly name: FragmentName<Key>;
  readonly scope: NamedScope<C, Of['on']>;
  readonly byName: { [Name in FragmentName<Key>]: CompleteData<C, Of> };
  readonly data: CompleteData<C, Of>;
}

/** `withArgs` does not change a fragment's data, so it shares that of the fragment itself. */
export type SpreadAt<C extends SomeContext, Key, Value extends SomeFragment> =
  Value['~fragment'] extends object ? SpreadData<C, Key, Value['~fragment']> : SpreadData<C, Key, Value>;

/** The spreads under the keys `Key`. */
export type SpreadDataAt<C extends SomeContext, Selected extends SomeSelection, Key extends PropertyKey> =
  Key extends unknown ? SpreadAt<C, Key, Selected[Key]> : never;

/**
 * A `FragmentStub` has no selection. Its data is `never`, which is assignable to the fragment's real data. Only
 * `FragmentOf` can depend on a type parameter, and that is always of decoded data.
 */
type CompleteData<C extends SomeContext, Of extends SomeFragment> =
  unknown extends Of['selection'] ? never
  : C['form'] extends 'value' ? GenericResult<C, Of['on'], SpreadSelection<Of>, ImpliedIn<NamedScope<C, Of['on']>>>
  : Result<NamedScope<C, Of['on']>, SpreadSelection<Of>, ImpliedIn<NamedScope<C, Of['on']>>>;

/**
 * The part of a masked spread. `In` is the scope of the fragment's type. It has the members of `Hidden`, but with that
 * as its base, reading any member would open a lazy fragment.
 */
export interface MaskPart<In extends SomeScope, Key, Of extends SomeFragment, Objects, When> {
  readonly opened: this;
  readonly masked: true;
  readonly objects: Objects;
  readonly when: When;
  readonly plain: false;
  readonly parts: Parts<In, SpreadSelection<Of>, Objects, When>;
  readonly name: FragmentName<Key>;
  readonly spread: SpreadAt<In['context'], Key, Of>;
  /** The data of a conditional spread under its name. Each of its fields is optional. */
  readonly partialByName: { [Name in FragmentName<Key>]: PartialData<In, Key, Of> } & {
    [Mark in ConditionalMark<FragmentName<Key>, In['context']['form']>]?: never;
  };
}

type PartialData<In extends SomeScope, Key, Of extends SomeFragment> =
  unknown extends Of['selection'] ? {}
  : MergedParts<
      In,
      In['erased'] &
        (Parts<In, SpreadSelection<Of>, '*', 'always' | UnknownCondition<Key, true>> | ImpliedPart<In, ImpliedIn<In>>)
    >;

/**
 * The result of a fragment or a piece. It is the identical type wherever it is used, so tsc never compares two
 * structurally.
 */
export type FragmentData<In extends SomeScope, Name, Selected extends SomeSelection> =
  'masking' extends In['context']['modes'] ? Named<Name, Result<In, Selected, ImpliedIn<In>>>
  : Result<In, Selected, ImpliedIn<In>>;

/** With the option `typename`, the printer selects `__typename` in each fragment that is not on a root type. */
export type ImpliedIn<In extends SomeScope> =
  'typename' extends In['context']['modes'] ?
    In['name'] extends RootName<In['context']> ?
      never
    : '__typename'
  : never;

type Named<Name, Data> = Name & string extends never ? Data : Data & NameMark<Name>;

/** The mask of an object of the types `Objects`. A `Hidden` part has no name, and adds none. */
export type ObjectMask<Objects, Masked extends SomeParts, Shown extends SomeParts> =
  [Masked['name'], Masked['when']] extends [string, 'always'] ?
    MaskFor<Objects, Masked['spread'], Masked['spread']['byName']>
  : ConditionalMask<Objects, Extract<Masked, { name: string }>, Masked['erased'] & ParentConditionsIn<Shown>>;

/** The mask of the spreads `All`, whose data by name is the union `Each`. */
export type MaskFor<Objects, All extends SomeSpreads, Each> =
  All['scope']['objects'] extends Objects ? Mask<Intersected<Each>> : NarrowedMask<Intersected<Each>, Objects>;

/**
 * `A | B` gives `A & B`. ts-toolbelt's `IntersectOf` gives the same, but tsc then compares each member with the result,
 * and first copies the whole type of each fragment to do so.
 */
type Intersected<Each> = AcceptsEach<Each> extends InferredOnly<infer All> ? All : never;

type AcceptsEach<Each> = Each extends unknown ? Accepts<Each> : never;

/** tsc infers to both branches. The result is then `unknown`, with which it compares nothing. */
type InferredOnly<All> = keyof All extends 0 ? Accepts<All> : unknown;

/** From several arguments of a contravariant parameter, tsc infers their intersection. */
// biome-ignore lint/suspicious/noEmptyInterface: see above
interface Accepts<in _Value> {}

/** A fragment's data is complete if one of its spreads is in every response that has the object. */
type ConditionalMask<Objects, All extends SomeParts, ParentConditions extends SomeParts> =
  [All] extends [never] ? unknown
  : MaskFor<
      Objects,
      All['spread'],
      PresentData<{ [Each in All as Each['name']]: Each }, ParentConditions, All['name']>
    >;

type PresentData<ByName extends SomeMasksByName, ParentConditions extends SomeParts, Name extends string> =
  Name extends unknown ?
    IsRequired<ByName[Name], ParentConditions> extends true ?
      ByName[Name]['spread']['byName']
    : ByName[Name]['partialByName']
  : never;

/** A key beside the data of a conditional spread. It tells `hasFragment` which form the complete data has. */
export type ConditionalMark<Name extends string, In extends string> = `${Name} is conditional (${In})`;

/**
 * How the data of some masks divides the object types `Objects`, as a union of `{ objects }`. It is `unknown` if it
 * does not. An object with a `__typename` becomes a union along these lines, so that it can be narrowed before
 * `readFragment` opens it.
 */
export type Division<Objects, All extends SomeSpreads> =
  true extends IsSeveral<Objects> ? SharedDivision<MaskDivision<All>> : unknown;

type SharedDivision<Each> = Each[] extends ((division: infer Shared) => void)[] ? Shared : never;

/** It is a parameter, so that inference gives the intersection of the unions of several masks. */
type MaskDivision<Each extends SomeSpreads> =
  Each extends unknown ?
    Each['scope']['objects'] extends Each['scope']['name'] ? never
    : true extends IsSeveral<Each['data']> ? (division: MemberObjects<Each['data']>) => void
    : never
  : never;

type MemberObjects<Data> = Data extends { __typename: infer Names } ? ObjectGroup<Names> : unknown;

interface ObjectGroup<out Names> {
  readonly objects: Names;
}

/**
 * The members of a fragment's data that an object of the types `Objects` can have. Apollo's `Unmasked` would keep the
 * others.
 */
export type DataFor<Objects, Data> =
  Data extends { __typename: infer Names } ?
    [Names] extends [Objects] ? Data
    : Names & Objects extends never ? never
    : Data & { __typename: Names & Objects }
  : Data;

// A masked field adds no key to the type. But it is in the response, so an object that a visible field selects only
// conditionally may be there without that field's subfields:
//
//     { status: flag && { emoji: true }, ...card }  gives  { status?: { emoji?: string } }  if card selects a status

/** A selection that a mask hides. */
export interface Hidden<In extends SomeScope, Selected extends SomeSelection, Objects, When> {
  readonly opened: this;
  readonly masked: true;
  readonly objects: Objects;
  readonly when: When;
  readonly plain: false;
  readonly parts: Parts<In, Selected, Objects, When>;
}

export type MaskedIn<All> = Extract<All, { masked: true }>;

/** Replaces each spread and mask among some parts with the parts of its fragment, repeatedly. */
export type Revealed<All extends SomeParts> =
  Unopened extends All['objects'] ? Revealed<All['opened']>
  : true extends All['masked'] ? Revealed<All['erased'] & RevealedOnce<All>>
  : All;

type RevealedOnce<Each extends SomeParts> = Each extends { masked: true } ? Each['parts'] : Each;

/** Marks an entry that comes from a masked fragment. */
interface HiddenEntry {
  readonly hidden: true;
}

/**
 * Whether anything visible under the keys `Key` of an object is conditional, at any depth. If not, masked fields cannot
 * change those keys, and the masks need not be opened.
 */
export type ShowsCondition<Selected extends SomeSelection, Key extends PropertyKey> = HasCondition<
  ShownUnder<Selected, Key>
>;

/** The response keys of some visible parts under which anything is conditional. Only these depend on masked fields. */
export type ConditionalKeys<Each extends SomeParts> =
  Each extends unknown ?
    Each['when'] extends 'always' ?
      ConditionalKey<Each['selection'], Each['objectKeys']>
    : ResponseKey<Each['objectKeys']>
  : never;

type ConditionalKey<Selected extends SomeSelection, Key extends PropertyKey> =
  Key extends unknown ?
    ShowsCondition<Selected, Key> extends false ?
      never
    : ResponseKey<Key>
  : never;

/** Searches one level of nesting at a time. As a tail call, it is not bound by the limit on recursion depth. */
type HasCondition<Level> =
  Level | false extends false ? false
  : Level | object extends object ? HasCondition<ShownIn<Level>>
  : true;

type ShownIn<Selected> = Selected extends SomeSelection ? ShownUnder<Selected, Exclude<keyof Selected, '$'>> : never;

/** The object under each key, or `'conditional'` for any value that may not be one unconditional object. */
type ShownUnder<Selected extends SomeSelection, Key extends PropertyKey> =
  Key extends unknown ?
    Selected[Key] extends true | AnyFragment ? never
    : OpenKey extends keyof Selected[Key] ? 'conditional'
    : Selected[Key] | IsSeveral<Selected[Key]> extends UnconditionalObject ? Selected[Key]
    : 'conditional'
  : never;

type UnconditionalObject = Unconditional & NoList & { [Key in UnmaskKey]?: never };

/** The entries of the `Masked` parts that have one of the response keys `Keys`, in an object of the types `Objects`. */
export type HiddenDuplicates<Keys, Objects, Masked extends SomeParts> =
  Keys & string extends never ? never : DuplicatesIn<Masked['erased'] & Revealed<Masked>, Keys, Objects>;

type DuplicatesIn<Each extends SomeParts, Keys, Objects> =
  Each extends unknown ?
    ResponseKey<keyof Each['selection']> & Keys extends never ? never
    : Each['objects'] & (Objects | '*') extends never ? never
    : Extract<Entries<Each>, { key: Keys }> & HiddenEntry
  : never;
