import type { IsSeveral } from '../schema/references.js';
import type { NamedScope } from '../schema/scope.js';
import type { Table } from '../schema/type-map.js';
import type { Indexes } from '../selection/check-value.js';
import type { BranchKey, FragmentKey, Off, OpenKey, Primitive, SureKeys } from '../selection/keys.js';
import type { AnyFragment } from '../selection/markers.js';

/**
 * Whether something is in the answer: `'always'`, if a `'directive'` lets it, or if a `'flag'` does. What a flag turns
 * off is not even printed.
 */
export type Presence = 'always' | 'directive' | 'flag';

/** An object with no directive that can leave it out. */
export type Unconditional = object & { '@include'?: Off; '@skip'?: Off; '@defer'?: Off };

/** The value of a key that is always there, and is there once. */
export type PlainValue = true | (Unconditional & { $each?: never });

/** The fields of one object of a selection. They apply to the object types `Objects`, or to all if that is `'*'`. */
export interface Part<In extends Table, Selected extends Table, Objects, Present> {
  readonly scope: In;
  readonly selection: Selected;
  readonly objects: Objects;
  readonly presence: Present;
  readonly reached: never;
  /** Its keys that are names of fields. */
  readonly names: keyof Selected & In['names'];
  /** Whether those are all of its fields, and each is always there. */
  readonly plain: Present extends 'always' ?
    keyof Selected extends In['plainKeys'] | FragmentKey ?
      Selected[keyof Selected] extends PlainValue ?
        true
      : false
    : false
  : false;
}

/** The `__typename` that the printer adds for a condition that narrows to the object types `Reached`. */
export interface Narrowing<In, Reached, Present> {
  readonly scope: In;
  readonly selection: { __typename: true };
  readonly objects: '*';
  readonly presence: Present;
  readonly reached: Reached;
  readonly names: '__typename';
  readonly plain: Present extends 'always' ? true : false;
}

/**
 * The specification's CollectFields, for all object types at once.
 *
 *     { id: true, '... on User': { bio: true } }  gives  Part<id, '*'> | Part<bio, 'User'> | Narrowing<'User'>
 *
 * Each alternative of a union of selections is there only if a flag chooses it.
 */
export type Parts<In extends Table, Selected extends Table, Objects, Present> =
  true extends IsSeveral<Selected> ? AlternativeParts<In, Selected, Objects, 'flag'>
  : AlternativeParts<In, Selected, Objects, Present>;

export type AlternativeParts<In extends Table, Selected extends Table, Objects, Present> =
  Selected extends Primitive ? never
  : OpenKey extends keyof Selected ? OpenParts<In, Selected, Objects, Present>
  : keyof Selected extends In['plainKeys'] ? Part<In, Selected, Objects, Present>
  : Part<In, Selected, Objects, Present> | NestedParts<In, Selected, keyof Selected, Objects, Present>;

/** Any field may be in an open selection, or any leaf if it holds only flags. */
type OpenParts<In extends Table, Selected extends Table, Objects, Present> =
  | (unknown extends Selected ? never : AlternativeParts<In, Pick<Selected, SureKeys<Selected>>, Objects, Present>)
  | Part<In, Record<PossibleNames<In, Selected>, Everything>, Objects, 'flag'>;

type PossibleNames<In extends Table, Selected extends Table> =
  string extends In['objects'] ? string
  : unknown extends Selected[string] ? In['names']
  : Selected[string] extends Primitive ? In['leaves']
  : In['names'];

interface Everything {
  readonly [name: string]: Everything;
}

type NestedParts<In extends Table, Selected extends Table, Key extends PropertyKey, Objects, Present> =
  Key extends FragmentKey ? FragmentParts<In, Key, Selected[Key], Objects, Present> : never;

type FragmentParts<In extends Table, Key, Value extends Table, Objects, Present> =
  Key extends BranchKey ? BranchParts<Condition<In, Key, Objects>, Value, Present>
  : Key extends '...' ? GroupParts<In, Value, Objects, Present>
  : SpreadParts<In, Value, Objects, Present>;

/** What a branch's key means inside a selection that applies to the object types `Objects`. */
type Condition<In extends Table, Key, Objects> =
  Key extends BranchKey<infer Name> ? ConditionOn<In, NamedScope<In['context'], Name>, Objects> : never;

type ConditionOn<In extends Table, On extends Table, Objects> =
  // With no schema nothing is known of the condition, so its fields may or may not be there.
  string extends On['objects'] ?
    { scope: On; objects: Objects; narrowing: Record<Presence, Narrowing<In, never, 'flag'>>; limit: 'directive' }
  : On['name'] extends In['covering'] ?
    { scope: On; objects: Objects; narrowing: Record<Presence, never>; limit: 'always' }
  : Narrower<In, On, Objects extends '*' ? On['objects'] : Objects & On['objects']>;

interface Narrower<In, On, Objects> {
  readonly scope: On;
  readonly objects: Objects;
  readonly narrowing: Narrowings<In, Objects>;
  readonly limit: 'always';
}

/** The printer puts `__typename` outside any group, so no directive hides it. */
interface Narrowings<In, Reached> {
  readonly always: Narrowing<In, Reached, 'always'>;
  readonly directive: Narrowing<In, Reached, 'always'>;
  readonly flag: Narrowing<In, Reached, 'flag'>;
}

/** The presence of what is inside a group or branch, given its directives. */
type Inside<Selected, Present> =
  Present extends 'always' ?
    [Selected] extends [Unconditional | Off] ?
      'always'
    : 'directive'
  : Present;

type BranchParts<On extends Table, Value extends Table, Present> =
  | Parts<On['scope'], Value, On['objects'], Inside<Value, Present extends 'always' ? On['limit'] : Present>>
  // A branch that is `false` still narrows, but the printer cannot see a key that is missing.
  | On['narrowing'][undefined extends Value ? 'flag' : Present & Presence];

type SpreadParts<In extends Table, Spread extends Table, Objects, Present, Whole = Spread> =
  Spread extends AnyFragment ?
    BranchParts<
      Condition<In, BranchKey<Spread['on']>, Objects>,
      Spread['selection'],
      true extends IsSeveral<Whole> ? 'flag' : Present
    >
  : never;

type GroupParts<In extends Table, Value extends Table, Objects, Present> =
  true extends IsSeveral<Value> ? GroupAlternative<In, Value, Objects, 'flag'>
  : GroupAlternative<In, Value, Objects, Present>;

type GroupAlternative<In extends Table, Value extends Table, Objects, Present> =
  Value extends readonly unknown[] ?
    number extends Value['length'] ?
      Parts<In, Value[number], Objects, 'flag'>
    : GroupAt<In, Value, Indexes<Value>, Objects, Present>
  : Parts<In, Value, Objects, Inside<Value, Present>>;

type GroupAt<In extends Table, List extends Table, Index extends PropertyKey, Objects, Present> =
  Index extends unknown ? Parts<In, List[Index], Objects, Inside<List[Index], Present>> : never;
