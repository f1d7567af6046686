import type { SomeFragment, SomeList, SomeScope, SomeSelection, Table } from '../schema/constraints.js';
import type { NamedScope } from '../schema/scope.js';
import type { IsSeveral } from '../schema/type-map.js';
import type {
  BranchKey,
  FragmentKey,
  Indexes,
  OpenKey,
  OptionKey,
  Primitive,
  ResponseKey,
  SureKeys,
} from '../validate/keys.js';
import type { AnyFragment } from '../validate/markers.js';
import type { DirectiveGuards, Guard, IsSure, Perhaps, Printed, SomeGuarded, Unguarded } from './conditions.js';
import type { Mask, Shown } from './masks.js';
import type { Everything, PossibleNames } from './result.js';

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

/** A `Condition`. */
type SomeCondition = Table;

/**
 * The specification's CollectFields, for all object types at once.
 *
 *     { id: true, '... on User': { bio: true } }  gives  Part<id, '*'> | Part<bio, 'User'> | Narrowing
 *
 * Each alternative of a union of selections is there only if a flag chooses it.
 */
export type Parts<In extends SomeScope, Selected extends SomeSelection, Objects, Guards> =
  true extends IsSeveral<Selected> ? EitherParts<In, Selected, Objects, Guards>
  : ObjectParts<In, Selected, Objects, Guards>;

type EitherParts<In extends SomeScope, Selected extends SomeSelection, Objects, Guards, All = Selected> =
  Selected extends unknown ? ObjectParts<In, Selected, Objects, Guards | Guard<'...', Selected, All, 'flag'>> : never;

export type ObjectParts<In extends SomeScope, Selected extends SomeSelection, Objects, Guards> =
  Selected extends Primitive ? never
  : OpenKey extends keyof Selected ? OpenParts<In, Selected, Objects, Guards>
  : keyof Selected extends In['plainKeys'] ? Part<In, Selected, Objects, Guards>
  : // With no part of their own, objects that only spread a fragment share one result.
  keyof Selected extends FragmentKey ? NestedParts<In, Selected, keyof Selected & FragmentKey, Objects, Guards>
  : Part<In, Selected, Objects, Guards> | NestedParts<In, Selected, keyof Selected & FragmentKey, Objects, Guards>;

type OpenParts<In extends SomeScope, Selected extends SomeSelection, Objects, Guards> =
  | (unknown extends Selected ? never : ObjectParts<In, Pick<Selected, SureKeys<Selected>>, Objects, Guards>)
  | Part<In, Record<PossibleNames<In, Selected>, Everything>, Objects, Guards | Perhaps<OpenKey, true>>;

type NestedParts<In extends SomeScope, Selected extends SomeSelection, Key extends PropertyKey, Objects, Guards> =
  Key extends BranchKey ? BranchParts<Condition<In, Key, Objects, Guards>, Selected[Key]>
  : Key extends '...' ? GroupParts<In, Selected[Key], Objects, Guards>
  : Spread<In, Key, Selected[Key], Objects, Guards, Shown<In['context'], Selected>>;

/** What a branch's key means inside a selection that applies to the object types `Objects`. */
interface Condition<In extends SomeScope, Key, Objects, Guards> {
  readonly scope: NamedScope<In['context'], Key extends BranchKey<infer Name> ? Name : never>;
  /** With no schema, a condition may or may not hold. */
  readonly isKnown: string extends this['scope']['objects'] ? false : true;
  readonly narrows: this['isKnown'] extends false ? true
  : this['scope']['name'] extends In['covering'] ? false
  : true;
  readonly objects: this['isKnown'] | this['narrows'] extends true ? Narrowed<Objects, this['scope']['objects']>
  : Objects;
  readonly guards: this['isKnown'] extends true ? Guards : Guards | Perhaps<Key, true>;
  /** The printer puts `__typename` outside any group, so no directive hides it. */
  readonly narrowing: this['narrows'] extends true ? Narrowing<In, Printed<this['guards']>> : never;
  readonly flaggedNarrowing: this['narrows'] extends true ? Narrowing<In, Printed<Guards> | Perhaps<Key, true>> : never;
}

/** `'-'` stands for no object type at all, since `never` would vanish from a union. */
type Narrowed<Objects, To> =
  [Objects] extends ['*'] ? To
  : Objects & To extends never ? '-'
  : Objects & To;

/** A branch that is `false` still narrows, but the printer cannot see a key that is missing. */
type BranchParts<On extends SomeCondition, Value extends SomeSelection> =
  | GroupParts<On['scope'], Value, On['objects'], On['guards']>
  | On[undefined extends Value ? 'flaggedNarrowing' : 'narrowing'];

type GroupParts<In extends SomeScope, Value extends SomeSelection, Objects, Guards> =
  true extends IsSeveral<Value> ? EitherGroup<In, Value, Objects, Guards> : OneGroup<In, Value, Objects, Guards>;

type EitherGroup<In extends SomeScope, Value extends SomeSelection, Objects, Guards, All = Value> =
  Value extends Primitive ? never : OneGroup<In, Value, Objects, Guards | Guard<'...', Value, All, 'flag'>>;

type OneGroup<In extends SomeScope, Value extends SomeSelection, Objects, Guards> =
  Value extends readonly unknown[] ?
    number extends Value['length'] ?
      GroupParts<In, Value[number], Objects, Guards | Perhaps<'...', Value>>
    : GroupAt<In, Value, Indexes<Value>, Objects, Guards>
  : ObjectParts<In, Value, Objects, Value extends Unguarded ? Guards : Guards | DirectiveGuards<'...', Value>>;

type GroupAt<In extends SomeScope, List extends SomeList, Index extends PropertyKey, Objects, Guards> =
  Index extends unknown ? GroupParts<In, List[Index], Objects, Guards> : never;

/**
 * A spread that is not opened yet. `Branches` opens spreads in a loop, since tsc gives up on a recursion some 25
 * fragments deep. As an interface, it has its parts worked out once for each type that the fragment is spread in.
 */
interface Spread<In extends SomeScope, Key, Value extends SomeFragment, Objects, Guards, Shows> {
  readonly objects: Unopened;
  readonly opened: true extends IsSeveral<Value> ? EitherSpread<In, Key, Value, Objects, Guards, Shows>
  : OneSpread<In, Key, Value, Objects, Guards, Shows>;
}

/** What a `Spread` has for its object types. */
export type Unopened = '...';

type EitherSpread<In extends SomeScope, Key, Value extends SomeFragment, Objects, Guards, Shows, All = Value> =
  Value extends unknown ? OneSpread<In, Key, Value, Objects, Guards | Guard<Key, Value, All, 'flag'>, Shows> : never;

type OneSpread<In extends SomeScope, Key, Value extends SomeFragment, Objects, Guards, Shows> =
  Value extends AnyFragment ? SpreadParts<Condition<In, BranchKey<Value['on']>, Objects, Guards>, Key, Value, Shows>
  : never;

type SpreadParts<On extends SomeCondition, Key, Value extends SomeFragment, Shows> =
  | On['narrowing']
  | (Shows extends 'fields' ? Parts<On['scope'], Value['selection'], On['objects'], On['guards']>
    : Mask<On['scope'], Key, Value, On['objects'], On['guards']>);
