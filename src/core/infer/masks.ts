import type { SomeContext, SomeFragment, SomeScope, SomeSelection, Table } from '../schema/constraints.js';
import type { RootName } from '../schema/context.js';
import type { NamedScope } from '../schema/scope.js';
import type { IsSeveral } from '../schema/type-map.js';
import type { NoList, OpenKey, ResponseKey, UnmaskKey } from '../validate/keys.js';
import type { AnyFragment } from '../validate/markers.js';
import type { Perhaps, Unguarded } from './conditions.js';
import type { Entries } from './entries.js';
import type { BranchResults } from './merge-parts.js';
import type { ImpliedPart, IsRequired, Parts, PremisesIn, SomeParts, Unopened } from './parts.js';
import type { Result } from './result.js';

// With the option `masking`, a spread leaves a mask where its fields would be. The two keys are those that Apollo
// Client and graphql-codegen read, and are never present:
//
//     { id: true, ...card }  gives  { id: string; ' $fragmentRefs'?: { Card: ResultOf<typeof card> } }
//     ResultOf<typeof card>  is     { name: string; ' $fragmentName'?: 'Card' }

/** A union of `Mask`s. */
export type SomeMasks = Table;

/** Masks by the name of their fragment. */
type SomeMasksByName = Table;

/** What the spreads in an object show. One that is unmasked keeps its mask, so its data still fits `FragmentOf`. */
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

/** The part of a masked spread. `In` is the scope of the fragment's type. */
export interface Mask<In extends SomeScope, Key, Of extends SomeFragment, Objects, Guards> extends Hidden<
  In,
  Of['selection'],
  Objects,
  Guards
> {
  readonly name: FragmentName<Key>;
  /** The object types that its data may be of. */
  readonly dataObjects: In['objects'];
  /** A stub has no selection, and `never` fits whatever its fragment's data is. */
  readonly data: unknown extends Of['selection'] ? never : FragmentData<In, FragmentName<Key>, Of['selection']>;
  /** The data of a spread that a guard may leave out. */
  readonly partialData: unknown extends Of['selection'] ? {}
  : Named<
      FragmentName<Key>,
      BranchResults<
        In,
        In['erased'] & (Parts<In, Of['selection'], '*', 'always' | Perhaps<Key, true>> | ImpliedPart<In, ImpliedIn<In>>)
      >
    >;
}

/** The masks of the spreads under the keys `Key`, if each is always there and holds for all object types. */
export type MasksAt<In extends SomeScope, Selected extends SomeSelection, Key extends PropertyKey> =
  Key extends unknown ? Mask<NamedScope<In['context'], Selected[Key]['on']>, Key, Selected[Key], '*', 'always'> : never;

/** The result of a fragment or piece. It is the same type wherever it is asked for, so tsc never compares two. */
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

type Named<Name, Data> = Name & string extends never ? Data : Data & { ' $fragmentName'?: Name };

/** The masks of an object of the types `Objects`. A part that is only `Hidden` has no name, and leaves none. */
export type References<Objects, Masked extends SomeParts, Shown extends SomeParts> =
  [Masked['name'], Masked['guards']] extends [string, 'always'] ? SureReferences<Objects, Masked>
  : GuardedReferences<Objects, Extract<Masked, { name: string }>, Masked['erased'] & PremisesIn<Shown>>;

/** The conditional keeps this type's name out of hovers. */
export type SureReferences<Objects, All extends SomeMasks> =
  unknown extends All ? never
  : {
      ' $fragmentRefs'?: { [Each in All as Each['name']]: SureData<Objects, Each> };
    };

type SureData<Objects, One extends SomeMasks> =
  One['dataObjects'] extends Objects ? One['data'] : DataFor<Objects, One['data']>;

type GuardedReferences<
  Objects,
  All extends SomeMasks,
  Premises extends SomeParts,
  ByName extends SomeMasksByName = { [Each in All as Each['name']]: Each },
> =
  [All] extends [never] ? unknown
  : {
      ' $fragmentRefs'?: {
        [Name in keyof ByName]: DataFor<
          Objects,
          ByName[Name][IsRequired<ByName[Name], Premises> extends true ? 'data' : 'partialData']
        >;
      };
    };

/** The branches of a fragment's data that an object can have. Apollo's `Unmasked` would keep the others. */
type DataFor<Objects, Data> =
  Data extends { __typename: infer Names } ?
    [Names] extends [Objects] ? Data
    : Names & Objects extends never ? never
    : Data & { __typename: Names & Objects }
  : Data;

// What a mask hides adds no key to a type, but it is in the answer, and may bring an object that the type does show:
//
//     { status: flag && { emoji: true }, ...card }  gives  { status?: { emoji?: string } }  if card selects a status

/** A selection that a mask hides. */
export interface Hidden<In extends SomeScope, Selected extends SomeSelection, Objects, Guards> {
  readonly opened: this;
  readonly masked: true;
  readonly objects: Objects;
  readonly guards: Guards;
  readonly plain: false;
  readonly parts: Parts<In, Selected, Objects, Guards>;
}

export type MaskedIn<All> = Extract<All, { masked: true }>;

/** Some parts, with the parts that they spread or hide in place of each spread and mask. */
export type Revealed<All extends SomeParts> =
  Unopened extends All['objects'] ? Revealed<All['opened']>
  : true extends All['masked'] ? Revealed<All['erased'] & RevealedOnce<All>>
  : All;

type RevealedOnce<Each extends SomeParts> = Each extends { masked: true } ? Each['parts'] : Each;

/** The mark of an entry that is hidden. */
interface HiddenEntry {
  readonly hidden: true;
}

/**
 * Whether a flag or a directive may leave out anything that the keys `Key` of an object show, at any depth. If not,
 * nothing that is hidden matters to them, and the masks need not be opened.
 */
export type ShowsGuard<Selected extends SomeSelection, Key extends PropertyKey> = HasGuard<ShownUnder<Selected, Key>>;

/** It takes a whole level of objects at a time, in a loop, so that depth is no limit. */
type HasGuard<Level> =
  Level | false extends false ? false
  : Level | object extends object ? HasGuard<ShownIn<Level>>
  : true;

type ShownIn<Selected> = Selected extends SomeSelection ? ShownUnder<Selected, Exclude<keyof Selected, '$'>> : never;

/** The object under each key, or `'guarded'` for what may be more than an object that is always there. */
type ShownUnder<Selected extends SomeSelection, Key extends PropertyKey> =
  Key extends unknown ?
    Selected[Key] extends true | AnyFragment ? never
    : OpenKey extends keyof Selected[Key] ? 'guarded'
    : Selected[Key] | IsSeveral<Selected[Key]> extends SureObject ? Selected[Key]
    : 'guarded'
  : never;

type SureObject = Unguarded & NoList & { [Key in UnmaskKey]?: never };

/** The entries that `Masked` hides under the response keys `Keys`, in an object of one of the types `Objects`. */
export type HiddenTwins<Keys, Objects, Masked extends SomeParts> =
  Keys & string extends never ? never : TwinsIn<Masked['erased'] & Revealed<Masked>, Keys, Objects>;

type TwinsIn<Each extends SomeParts, Keys, Objects> =
  Each extends unknown ?
    ResponseKey<keyof Each['selection']> & Keys extends never ? never
    : Each['objects'] & (Objects | '*') extends never ? never
    : Extract<Entries<Each>, { key: Keys }> & HiddenEntry
  : never;
