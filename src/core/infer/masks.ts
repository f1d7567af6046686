import type { IntersectOf } from 'ts-toolbelt/out/Union/IntersectOf.js';
import type { SomeContext, SomeFragment, SomeScope, SomeSelection, Table } from '../schema/constraints.js';
import type { RootName } from '../schema/context.js';
import type { NamedScope } from '../schema/scope.js';
import type { IsSeveral } from '../schema/type-map.js';
import type { NoList, OpenKey, ResponseKey, UnmaskKey } from '../validate/keys.js';
import type { AnyFragment } from '../validate/markers.js';
import type { SpreadSelection, Unconditional, UnknownCondition, WithLocalArguments } from './conditions.js';
import type { Entries } from './entries.js';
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
 * What stands in an object's type for its masked spreads. `ByName` has the data of each fragment. `out` makes tsc compare two by their type
 * arguments alone.
 */
export type Mask<out ByName> = { ' $fragmentRefs': FragmentRefs<ByName> };

type FragmentRefs<out ByName> = { [Name in keyof ByName]: ByName[Name] & NameMark<Name> };

type NameMark<Name> = { ' $fragmentName'?: Name };

/** A union of `MaskPart`s. */
export type SomeMasks = Table;

/** Masks by the name of their fragment. */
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
export type FragmentName<Key> = Key extends `...${infer Name}` ? Name : never;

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
  readonly form: In['context']['form'];
  readonly isLazy: Of['~lazy'] extends object ? true : false;
  /** The object types that the fragment applies to. */
  readonly dataObjects: In['objects'];
  /** A `FragmentStub` has no selection. Its data is `never`, which is assignable to the fragment's real data. */
  readonly data: unknown extends Of['selection'] ? never : Result<In, SpreadSelection<Of>, ImpliedIn<In>>;
  /** The data of a conditional spread, in which each field is optional. */
  readonly partialData: unknown extends Of['selection'] ? {}
  : MergedParts<
      In,
      In['erased'] &
        (Parts<In, SpreadSelection<Of>, '*', 'always' | UnknownCondition<Key, true>> | ImpliedPart<In, ImpliedIn<In>>)
    >;
  /** `{ [name]: data }` for a lazy fragment. */
  readonly lazyData: LazyData<In, FragmentName<Key>, Of['~lazy'], Of['~args']>['byName'];
}

/**
 * The data of a lazy fragment under its name. A result and `FragmentOf` get the identical type from here, so tsc passes
 * data to a component without computing the property, which would check that fragment's selection.
 */
export interface LazyData<in out In extends SomeScope, in out Name, in out Body extends SomeFragment, in out Args> {
  readonly byName: {
    [Key in Name & string]: Result<In, In['erased'] & WithLocalArguments<Body['selection'], Args>, ImpliedIn<In>>;
  };
}

/** The masks of the spreads under the keys `Key`, which must be unconditional and apply to all object types. */
export type MasksAt<In extends SomeScope, Selected extends SomeSelection, Key extends PropertyKey> =
  Key extends unknown ? MaskPart<NamedScope<In['context'], Selected[Key]['on']>, Key, Selected[Key], '*', 'always'>
  : never;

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

/** The masks of an object of the types `Objects`. A `Hidden` part has no name, and adds none. */
export type ObjectMasks<Objects, Masked extends SomeParts, Shown extends SomeParts> =
  [Masked['name'], Masked['when']] extends [string, 'always'] ? UnconditionalMasks<Objects, Masked>
  : ConditionalMasks<Objects, Extract<Masked, { name: string }>, Masked['erased'] & ParentConditionsIn<Shown>>;

/** The conditional keeps this type's name out of hovers. */
export type UnconditionalMasks<Objects, All extends SomeMasks> =
  unknown extends All ? never : Mask<DataByName<Objects, All>>;

type DataByName<Objects, All extends SomeMasks> =
  true extends All['isLazy'] ? IntersectOf<OwnData<Objects, All>>
  : { [Each in All as Each['name']]: MaskedData<Objects, Each> };

/**
 * Each fragment's data under its name. If the object has fewer types than a lazy fragment, the narrower data is added
 * beside `lazyData`, which must stay as it is.
 */
type OwnData<Objects, Each extends SomeMasks> =
  Each extends unknown ?
    Each['isLazy'] extends false ? { [Name in Each['name']]: MaskedData<Objects, Each> }
    : Each['dataObjects'] extends Objects ? Each['lazyData']
    : Each['lazyData'] & { [Name in Each['name']]: MaskedData<Objects, Each> }
  : never;

type MaskedData<Objects, One extends SomeMasks> =
  One['dataObjects'] extends Objects ? One['data'] : DataFor<Objects, One['data']>;

/** A fragment's data is complete if one of its spreads is in every response that has the object. */
type ConditionalMasks<
  Objects,
  All extends SomeMasks,
  ParentConditions extends SomeParts,
  ByName extends SomeMasksByName = { [Each in All as Each['name']]: Each },
> =
  [All] extends [never] ? unknown : Mask<IntersectOf<ConditionalData<Objects, ByName, ParentConditions, All['name']>>>;

type ConditionalData<Objects, ByName extends SomeMasksByName, ParentConditions extends SomeParts, Name extends string> =
  Name extends unknown ?
    IsRequired<ByName[Name], ParentConditions> extends true ?
      DataByName<Objects, ByName[Name]>
    : { [Key in Name]: DataFor<Objects, ByName[Name]['partialData']> } & {
        [Key in ConditionalMark<Name, ByName[Name]['form']>]?: never;
      }
  : never;

/** A key beside the data of a conditional spread. It tells `hasFragment` which form the complete data has. */
export type ConditionalMark<Name extends string, In extends string> = `${Name} is conditional (${In})`;

/**
 * How the data of some masks divides the object types `Objects`, as a union of `{ objects }`. It is `unknown` if it
 * does not. An object with a `__typename` becomes a union along these lines, so that it can be narrowed before
 * `readFragment` opens it.
 */
export type Division<Objects, All extends SomeMasks> =
  true extends IsSeveral<Objects> ? SharedDivision<MaskDivision<All>> : unknown;

type SharedDivision<Each> = Each[] extends ((division: infer Shared) => void)[] ? Shared : never;

/** It is a parameter, so that inference gives the intersection of the unions of several masks. */
type MaskDivision<Each extends SomeMasks> =
  Each extends { name: string } ?
    true extends IsSeveral<Each['dataObjects']> ?
      true extends IsSeveral<Each['data']> ?
        (division: MemberObjects<Each['data']>) => void
      : never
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
