import type { FutureObject } from '../schema/adjusted-scope.js';
import type { SomeFragment, SomeList, SomeScope, SomeSelection, Table } from '../schema/constraints.js';
import type { NamedScope } from '../schema/scope.js';
import type { IsSeveral } from '../schema/type-map.js';
import type {
  FragmentKey,
  Indexes,
  Off,
  OpenKey,
  OptionKey,
  Primitive,
  SureKeys,
  TypeCondition,
  TypeConditionKey,
} from '../validate/keys.js';
import type { AnyFragment } from '../validate/markers.js';
import type {
  Condition,
  DirectiveConditions,
  FlagConditions,
  IsAlwaysPresent,
  SomeConditional,
  SpreadSelection,
  Unconditional,
  UnknownCondition,
} from './conditions.js';
import type { MaskPart, Shown } from './masks.js';
import type { Everything, PossibleNames } from './result.js';

/**
 * A union of parts. A part is one object of a selection (`Part`), something that the printer adds (`Narrowing`), a
 * `ParentCondition`, a `Spread`, a `MaskPart` or a `Hidden` selection.
 */
export type SomeParts = Table;

/** The members that every visible part has, except a `Spread`. */
export interface OpenedPart {
  readonly opened: this;
  readonly masked: false;
}

/** The value of a field that is unconditional, and whose result is not changed by `$each`, `'@catch'` or `'@required'`. */
export type PlainSelection = true | (Unconditional & Unwrapped);

export type Unwrapped = { $each?: never; '@catch'?: Off; '@required'?: Off };

/**
 * The fields of one object of a selection, written on the type of `In`. They apply to the object types `Objects`, or to
 * all of them if that is `'*'`.
 */
export interface Part<In extends SomeScope, Selected extends SomeSelection, Objects, When> extends OpenedPart {
  readonly scope: In;
  readonly selection: Selected;
  readonly objects: Objects;
  readonly when: When;
  /** Its keys that are field names, with no alias. */
  readonly names: keyof Selected & In['names'];
  /** Its keys that may have subfields. */
  readonly objectKeys: Exclude<keyof Selected, In['leaves'] | OptionKey | FragmentKey>;
  /** Whether all of its fields are unconditional and have no alias. */
  readonly plain: When extends 'always' ? HasPlainFields<In, Selected> : false;
}

/** Whether each field of an object is unconditional, and has no alias and no `$each`. */
export type HasPlainFields<In extends SomeScope, Selected extends SomeSelection> =
  keyof Selected extends In['plainKeys'] | FragmentKey ?
    Selected[keyof Selected] extends PlainSelection ?
      true
    : false
  : false;

/** The `__typename` that the printer adds beside a type condition that narrows the type. */
export interface Narrowing<In, When> extends OpenedPart {
  readonly scope: In;
  readonly selection: { __typename: true };
  readonly objects: '*';
  readonly when: When;
  readonly names: '__typename';
  readonly objectKeys: never;
  readonly plain: When extends 'always' ? true : false;
  readonly narrows: true;
}

/** The part for the leaves `Implied`, which the object has although it does not select them. */
export type ImpliedPart<In extends SomeScope, Implied extends PropertyKey> =
  [Implied] extends [never] ? never : Part<In, Record<Implied, true>, '*', 'always'>;

/**
 * One set of conditions under which the object's own field is in the response. Wherever the object can be read, one
 * such set is known to hold. An unconditional object has none.
 */
export interface ParentCondition<Known> extends OpenedPart {
  readonly selection: {};
  readonly objects: '*';
  readonly known: Known;
  readonly names: never;
  readonly objectKeys: never;
  readonly plain: false;
}

export type ParentConditionsIn<All> = Extract<All, { known: unknown }>;

/** Whether one of the occurrences `Each` is in every response that has their object. */
export type IsRequired<Each extends SomeConditional, ParentConditions extends SomeParts> =
  [ParentConditions] extends [never] ? IsAlwaysPresent<Each, 'always'>
  : false extends IsPresentUnderEach<Each, ParentConditions> ? false
  : true;

type IsPresentUnderEach<Each extends SomeConditional, One extends SomeParts> =
  One extends unknown ? IsAlwaysPresent<Each, One['known']> : never;

/** A `FragmentScope`. */
type SomeFragmentScope = Table;

/**
 * Flattens a selection into its parts: the specification's CollectFields, for all object types at once.
 *
 *     { id: true, '... on User': { bio: true } }  gives  Part<id, '*'> | Part<bio, 'User'> | Narrowing
 *
 * In a union of selections, such as that of `flag ? a : b`, each member is conditional.
 */
export type Parts<In extends SomeScope, Selected extends SomeSelection, Objects, When> =
  true extends IsSeveral<Selected> ? EitherParts<In, Selected, Objects, When>
  : ObjectParts<In, Selected, Objects, When>;

type EitherParts<In extends SomeScope, Selected extends SomeSelection, Objects, When, All = Selected> =
  Selected extends unknown ? ObjectParts<In, Selected, Objects, When | Condition<'...', Selected, All, 'flag'>> : never;

export type ObjectParts<In extends SomeScope, Selected extends SomeSelection, Objects, When> =
  Selected extends Primitive ? never
  : OpenKey extends keyof Selected ? OpenParts<In, Selected, Objects, When>
  : keyof Selected extends In['plainKeys'] ? Part<In, Selected, Objects, When>
  : // An object that only spreads fragments adds no part, so all such objects share one result.
  keyof Selected extends FragmentKey ? NestedParts<In, Selected, keyof Selected & FragmentKey, Objects, When>
  : Part<In, Selected, Objects, When> | NestedParts<In, Selected, keyof Selected & FragmentKey, Objects, When>;

type OpenParts<In extends SomeScope, Selected extends SomeSelection, Objects, When> =
  | (unknown extends Selected ? never : ObjectParts<In, Pick<Selected, SureKeys<Selected>>, Objects, When>)
  | Part<In, Record<PossibleNames<In, Selected>, Everything>, Objects, When | UnknownCondition<OpenKey, true>>;

type NestedParts<In extends SomeScope, Selected extends SomeSelection, Key extends PropertyKey, Objects, When> =
  Key extends TypeConditionKey ? TypeConditionParts<FragmentScope<In, Key, Objects, When>, Selected[Key]>
  : Key extends '...' ? InlineParts<In, Selected[Key], Objects, When>
  : Spread<In, Key, Selected[Key], Objects, When, Shown<In['context'], Selected>>;

/** What the key `'... on Type'` means in a selection that applies to the object types `Objects`. */
interface FragmentScope<In extends SomeScope, Key, Objects, When> {
  readonly scope: NamedScope<In['context'], TypeCondition<Key>>;
  /** `false` with no schema, where a type condition may or may not hold. */
  readonly isKnown: string extends this['scope']['objects'] ? false : true;
  readonly narrows: this['isKnown'] extends false ? true
  : this['scope']['name'] extends In['covering'] ? false
  : true;
  /** A type that the server adds later meets no type condition for certain, except that of the parent type itself. */
  readonly objects: this['isKnown'] extends false ? Objects
  : this['scope']['name'] extends In['certain'] ? Objects
  : Narrowed<Objects, KnownObjects<this['narrows'] extends true ? this['scope'] : In>>;
  readonly when: this['isKnown'] extends true ? When : When | UnknownCondition<Key, true>;
  /** The printer puts `__typename` outside any inline fragment, so no directive can leave it out. */
  readonly narrowing: this['narrows'] extends true ? Narrowing<In, FlagConditions<this['when']>> : never;
  readonly flaggedNarrowing: this['narrows'] extends true ?
    Narrowing<In, FlagConditions<When> | UnknownCondition<Key, true>>
  : never;
}

/** The possible types of a scope that the schema lists. */
export type KnownObjects<In extends SomeScope> =
  'futureProof' extends In['context']['modes'] ? Exclude<In['objects'], FutureObject> : In['objects'];

/** The object types that are in both. `'-'` stands for none, because `never` would vanish from a union. */
type Narrowed<Objects, To> =
  [Objects] extends ['*'] ? To
  : Objects & To extends never ? '-'
  : Objects & To;

/**
 * The printer adds `__typename` for a type condition whose value is `false` too, but not for one whose key is missing.
 */
type TypeConditionParts<On extends SomeFragmentScope, Value extends SomeSelection> =
  | InlineParts<On['scope'], Value, On['objects'], On['when']>
  | On[undefined extends Value ? 'flaggedNarrowing' : 'narrowing'];

type InlineParts<In extends SomeScope, Value extends SomeSelection, Objects, When> =
  true extends IsSeveral<Value> ? EitherInline<In, Value, Objects, When> : OneInline<In, Value, Objects, When>;

type EitherInline<In extends SomeScope, Value extends SomeSelection, Objects, When, All = Value> =
  Value extends Primitive ? never : OneInline<In, Value, Objects, When | Condition<'...', Value, All, 'flag'>>;

type OneInline<In extends SomeScope, Value extends SomeSelection, Objects, When> =
  Value extends readonly unknown[] ?
    number extends Value['length'] ?
      InlineParts<In, Value[number], Objects, When | UnknownCondition<'...', Value>>
    : InlineAt<In, Value, Indexes<Value>, Objects, When>
  : ObjectParts<In, Value, Objects, Value extends Unconditional ? When : When | DirectiveConditions<'...', Value>>;

type InlineAt<In extends SomeScope, List extends SomeList, Index extends PropertyKey, Objects, When> =
  Index extends unknown ? InlineParts<In, List[Index], Objects, When> : never;

/**
 * A spread whose parts have not been collected yet. `MergedParts` opens spreads in a loop, because tsc gives up on a
 * recursion about 25 fragments deep. It is an interface so that TypeScript caches the parts for each type that the
 * fragment is spread in.
 */
interface Spread<In extends SomeScope, Key, Value extends SomeFragment, Objects, When, Shows> {
  readonly objects: Unopened;
  readonly opened: true extends IsSeveral<Value> ? EitherSpread<In, Key, Value, Objects, When, Shows>
  : OneSpread<In, Key, Value, Objects, When, Shows>;
}

/** The `objects` of a `Spread`, by which `MergedParts` recognises one. */
export type Unopened = '...';

type EitherSpread<In extends SomeScope, Key, Value extends SomeFragment, Objects, When, Shows, All = Value> =
  Value extends unknown ? OneSpread<In, Key, Value, Objects, When | Condition<Key, Value, All, 'flag'>, Shows> : never;

type OneSpread<In extends SomeScope, Key, Value extends SomeFragment, Objects, When, Shows> =
  Value extends AnyFragment ?
    SpreadParts<FragmentScope<In, TypeConditionKey<Value['on']>, Objects, When>, Key, Value, Shows>
  : never;

type SpreadParts<On extends SomeFragmentScope, Key, Value extends SomeFragment, Shows> =
  | On['narrowing']
  | (Shows extends 'fields' ? Parts<On['scope'], SpreadSelection<Value>, On['objects'], On['when']>
    : MaskPart<On['scope'], Key, Value, On['objects'], On['when']>);
