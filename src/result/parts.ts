import type { IsSeveral } from '../schema/references.js';
import type { NamedScope } from '../schema/scope.js';
import type { Table } from '../schema/type-map.js';
import type { BranchKey, FragmentKey, Indexes, Off, OpenKey, Primitive, SureKeys } from '../selection/keys.js';
import type { AnyFragment } from '../selection/markers.js';

/** An object with no directive that can leave it out. */
export type Unconditional = object & { '@include'?: Off; '@skip'?: Off; '@defer'?: Off };

/** The value of a key that is always there, and is there once. */
export type PlainValue = true | (Unconditional & { $each?: never });

/**
 * The fields of one object of a selection. They apply to the object types `Objects`, or to all if that is `'*'`.
 * `Present` is when they are in the answer: `'always'`, if a `'directive'` lets them, or if a `'flag'` does. What a flag
 * turns off is not even printed.
 */
export interface Part<In extends Table, Selected extends Table, Objects, Present> {
  readonly scope: In;
  readonly selection: Selected;
  readonly objects: Objects;
  readonly presence: Present;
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

/** The `__typename` that the printer adds for a condition that narrows. */
export interface Narrowing<In, Present> {
  readonly scope: In;
  readonly selection: { __typename: true };
  readonly objects: '*';
  readonly presence: Present;
  readonly names: '__typename';
  readonly plain: Present extends 'always' ? true : false;
  readonly added: true;
}

/**
 * The specification's CollectFields, for all object types at once.
 *
 *     { id: true, '... on User': { bio: true } }  gives  Part<id, '*'> | Part<bio, 'User'> | Narrowing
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
  : // With no part of their own, objects that only spread a fragment share one result.
  keyof Selected extends FragmentKey ? NestedParts<In, Selected, keyof Selected, Objects, Present>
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
  Key extends BranchKey ? BranchParts<Condition<In, Key, Objects, Present>, Value>
  : Key extends '...' ? GroupParts<In, Value, Objects, Present>
  : Spread<In, Value, Objects, Present>['parts'];

/** What a branch's key means inside a selection that applies to the object types `Objects`. */
interface Condition<In extends Table, Key, Objects, Present> {
  readonly scope: NamedScope<In['context'], Key extends BranchKey<infer Name> ? Name : never>;
  /** With no schema, a condition may or may not hold. */
  readonly isKnown: string extends this['scope']['objects'] ? false : true;
  readonly narrows: [this['isKnown'], this['scope']['name']] extends [true, In['covering']] ? false : true;
  readonly objects: [this['isKnown'], this['narrows']] extends [true, true] ?
    Narrowed<Objects, this['scope']['objects']>
  : Objects;
  readonly presence: this['isKnown'] extends true ? Present : 'flag';
  /** The printer puts `__typename` outside any group, so no directive hides it. */
  readonly narrowing: this['narrows'] extends true ? Narrowing<In, this['presence'] extends 'flag' ? 'flag' : 'always'>
  : never;
  readonly flaggedNarrowing: this['narrows'] extends true ? Narrowing<In, 'flag'> : never;
}

/** `'-'` stands for no object type at all, since `never` would vanish from a union. */
type Narrowed<Objects, To> =
  [Objects] extends ['*'] ? To
  : [Objects & To] extends [never] ? '-'
  : Objects & To;

/** The presence of what is inside a group or branch, given its directives. */
type Inside<Selected, Present> =
  Selected extends Unconditional | Off ? Present
  : Present extends 'flag' ? 'flag'
  : 'directive';

/** A branch that is `false` still narrows, but the printer cannot see a key that is missing. */
type BranchParts<On extends Table, Value extends Table> =
  | Parts<On['scope'], Value, On['objects'], Inside<Value, On['presence']>>
  | On[undefined extends Value ? 'flaggedNarrowing' : 'narrowing'];

/** An interface, so that tsc works out a fragment's parts once for each type that it is spread in. */
interface Spread<In extends Table, Value extends Table, Objects, Present> {
  readonly parts: SpreadParts<In, Value, Objects, true extends IsSeveral<Value> ? 'flag' : Present>;
}

type SpreadParts<In extends Table, Value extends Table, Objects, Present> =
  Value extends AnyFragment ? BranchParts<Condition<In, BranchKey<Value['on']>, Objects, Present>, Value['selection']>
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
