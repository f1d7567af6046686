import type { SomeScope, SomeSelection } from '../schema/constraints.js';
import type { Table } from '../schema/type-map.js';
import type { FragmentKey, OptionKey, ResponseKey } from '../validate/keys.js';
import type { IsSure, SomeGuarded, Unguarded } from './guards.js';

/** A union of parts: of those here, `Mask`, `Hidden` and `Spread`. */
export type SomeParts = Table;

/** A part other than a `Spread`. */
export interface Open {
  readonly opened: this;
  readonly masked: false;
}

/** The value of a key that is always there, and is there once. */
export type PlainSelection = true | (Unguarded & { $each?: never });

/**
 * The fields of one object of a selection, which is written on the type of `In`. They apply to the object types
 * `Objects`, or to all if that is `'*'`.
 */
export interface Part<In extends SomeScope, Selected extends SomeSelection, Objects, Guards> extends Open {
  readonly scope: In;
  readonly selection: Selected;
  readonly objects: Objects;
  readonly guards: Guards;
  /** Its keys that are names of fields. */
  readonly names: keyof Selected & In['names'];
  /** The response keys that may hold a selection. */
  readonly holders: ResponseKey<Exclude<keyof Selected, In['leaves'] | OptionKey | FragmentKey>>;
  /** Whether `names` are all of its fields, and each is always there. */
  readonly plain: Guards extends 'always' ? HasPlainFields<In, Selected> : false;
}

/** Whether each field of an object stands under its own name, and is always there. */
export type HasPlainFields<In extends SomeScope, Selected extends SomeSelection> =
  keyof Selected extends In['plainKeys'] | FragmentKey ?
    Selected[keyof Selected] extends PlainSelection ?
      true
    : false
  : false;

/** The `__typename` that the printer adds for a condition that narrows. */
export interface Narrowing<In, Guards> extends Open {
  readonly scope: In;
  readonly selection: { __typename: true };
  readonly objects: '*';
  readonly guards: Guards;
  readonly names: '__typename';
  readonly holders: never;
  readonly plain: Guards extends 'always' ? true : false;
  readonly narrows: true;
}

/** The part for the leaves that an object has without selecting them. */
export type ImpliedPart<In extends SomeScope, Implied extends PropertyKey> =
  [Implied] extends [never] ? never : Part<In, Record<Implied, true>, '*', 'always'>;

/** One set of guards under which the object itself is in the answer. An object that is always there has no premise. */
export interface Premise<Known> extends Open {
  readonly selection: {};
  readonly objects: '*';
  readonly known: Known;
  readonly holders: never;
  readonly plain: false;
}

export type PremisesIn<All> = Extract<All, { known: unknown }>;

/** Whether one of `Each` is in every answer that has the object. */
export type IsRequired<Each extends SomeGuarded, Premises extends SomeParts> =
  [Premises] extends [never] ? IsSure<Each, 'always'>
  : false extends IsSureOnEach<Each, Premises> ? false
  : true;

type IsSureOnEach<Each extends SomeGuarded, One extends SomeParts> =
  One extends unknown ? IsSure<Each, One['known']> : never;
