import type { SomeContext, SomeFragment, SomeScope, SomeSelection, Table } from '../schema/constraints.js';
import type { RootName } from '../schema/context.js';
import type { NamedScope } from '../schema/scope.js';
import type { IsSeveral } from '../schema/type-map.js';
import type { NoList, OpenKey, ResponseKey, UnmaskKey } from '../validate/keys.js';
import type { AnyFragment } from '../validate/markers.js';
import type { Unconditional, UnknownCondition } from './conditions.js';
import type { Entries } from './entries.js';
import type { MergedParts } from './merge-parts.js';
import type { ImpliedPart, IsRequired, ParentConditionsIn, Parts, SomeParts, Unopened } from './parts.js';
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

/** The part of a masked spread. `In` is the scope of the fragment's type. */
export interface Mask<In extends SomeScope, Key, Of extends SomeFragment, Objects, When> extends Hidden<
  In,
  Of['selection'],
  Objects,
  When
> {
  readonly name: FragmentName<Key>;
  /** The object types that the fragment applies to. */
  readonly dataObjects: In['objects'];
  /** A `FragmentStub` has no selection. Its data is `never`, which is assignable to the fragment's real data. */
  readonly data: unknown extends Of['selection'] ? never : FragmentData<In, FragmentName<Key>, Of['selection']>;
  /** The data of a conditional spread, in which each field is optional. */
  readonly partialData: unknown extends Of['selection'] ? {}
  : Named<
      FragmentName<Key>,
      MergedParts<
        In,
        In['erased'] &
          (Parts<In, Of['selection'], '*', 'always' | UnknownCondition<Key, true>> | ImpliedPart<In, ImpliedIn<In>>)
      >
    >;
}

/** The masks of the spreads under the keys `Key`, which must be unconditional and apply to all object types. */
export type MasksAt<In extends SomeScope, Selected extends SomeSelection, Key extends PropertyKey> =
  Key extends unknown ? Mask<NamedScope<In['context'], Selected[Key]['on']>, Key, Selected[Key], '*', 'always'> : never;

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

type Named<Name, Data> = Name & string extends never ? Data : Data & { ' $fragmentName'?: Name };

/** The masks of an object of the types `Objects`. A `Hidden` part has no name, and adds none. */
export type References<Objects, Masked extends SomeParts, Shown extends SomeParts> =
  [Masked['name'], Masked['when']] extends [string, 'always'] ? UnconditionalReferences<Objects, Masked>
  : ConditionalReferences<Objects, Extract<Masked, { name: string }>, Masked['erased'] & ParentConditionsIn<Shown>>;

/** The conditional keeps this type's name out of hovers. */
export type UnconditionalReferences<Objects, All extends SomeMasks> =
  unknown extends All ? never
  : {
      ' $fragmentRefs'?: { [Each in All as Each['name']]: MaskedData<Objects, Each> };
    };

type MaskedData<Objects, One extends SomeMasks> =
  One['dataObjects'] extends Objects ? One['data'] : DataFor<Objects, One['data']>;

type ConditionalReferences<
  Objects,
  All extends SomeMasks,
  ParentConditions extends SomeParts,
  ByName extends SomeMasksByName = { [Each in All as Each['name']]: Each },
> =
  [All] extends [never] ? unknown
  : {
      ' $fragmentRefs'?: {
        [Name in keyof ByName]: DataFor<
          Objects,
          ByName[Name][IsRequired<ByName[Name], ParentConditions> extends true ? 'data' : 'partialData']
        >;
      };
    };

/**
 * The members of a fragment's data that an object of the types `Objects` can have. Apollo's `Unmasked` would keep the
 * others.
 */
type DataFor<Objects, Data> =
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
