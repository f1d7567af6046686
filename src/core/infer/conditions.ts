import type { Last } from 'ts-toolbelt/out/Union/Last.js';
import type { SomeFragment, SomeSelection, Table } from '../schema/constraints.js';
import type { IsSeveral } from '../schema/type-map.js';
import type { Off, OpenKey, OptionKey, Primitive } from '../validate/keys.js';
import type { AnyFragment, Variable } from '../validate/markers.js';
import type { IsUnmasking } from './masks.js';

// A field can be conditional in two ways: by a flag (`flag && { … }`), or by `@include`, `@skip` or `@defer`. Each
// selected field has a set of conditions, called `When` here, and is in the response when all of them hold. The set is a
// union that always has the member `'always'`, so `A extends B` tests whether the conditions `B` imply the conditions `A`.

/** A `Condition`. */
type SomeCondition = Table;

/** An entry or a part: something with a set of conditions under `when`. */
export type SomeConditional = Table;

/**
 * A condition, which holds when `Choice` has the outcome `Taken`, out of the possible `Outcomes`.
 *
 *     '@skip': { if: $('brief') }  is  Condition<'$brief', false, boolean, 'directive'>
 *     status: flag && { … }        is  Condition<'status', { … }, false | { … }, 'flag'>
 *
 * A flag has no name in the types, so it is identified by what it selects. Two flags that select the same fields count
 * as one, which is safe because either gives those fields. `By` matters because a field that a flag turns off is left
 * out of the document, while a field under a directive stays in it.
 */
export interface Condition<in out Choice, in out Taken, in out Outcomes, out By = 'flag' | 'directive'> {
  readonly by: By;
  /** The same condition, regardless of whether a flag or a directive makes it. */
  readonly general: Condition<Choice, Taken, Outcomes>;
  /** A condition for each outcome of the choice. Exactly one of them holds. */
  readonly outcomes: EachOutcome<Choice, Outcomes, Outcomes>;
  /** The name of the variable that decides it, if one does. */
  readonly variable: Choice extends `$${infer Name}` ? Name : never;
  /**
   * The condition as nested objects see it. A variable is the same at every depth, but a flag under the same key in a
   * nested object is another flag.
   */
  readonly inherited: Condition<Choice extends `$${string}` ? Choice : [Choice], Taken, Outcomes>;
}

type EachOutcome<Choice, Taken, Outcomes> = Taken extends unknown ? Condition<Choice, Taken, Outcomes> : never;

/** A condition whose cause the types cannot see. It is identified by what it selects. */
export type UnknownCondition<Choice, Selected, By = 'flag'> = Condition<Choice, Selected, Selected | false, By>;

/** A set of conditions as nested objects see it. */
export type InheritedConditions<When extends SomeCondition | 'always'> =
  When extends string ? When : Exclude<When, string>['inherited'];

/** The names of the variables in a set of conditions. */
export type VariablesIn<When extends SomeCondition | 'always'> = Exclude<When, string>['variable'];

/** The conditions that decide whether a field is in the document at all. */
export type FlagConditions<When> = Exclude<When, { by: 'directive' }>;

/** An object with no directive that can leave it out of the response. */
export type Unconditional = object & { '@include'?: Off; '@skip'?: Off; '@defer'?: Off };

/** The conditions that the directives in `Selected` put on the field or inline fragment under `Key`. */
export type DirectiveConditions<Key, Selected extends SomeSelection> =
  [Selected] extends [true | Unconditional] ? never
  : true extends IsSeveral<Selected> ? UnknownCondition<Key, Selected, 'directive'>
  : DirectiveCondition<Key, Selected, keyof Selected & keyof IncludingValue>;

/** The value of `if` with which each directive leaves its field in the response. */
interface IncludingValue {
  '@include': true;
  '@skip': false;
  '@defer': false;
}

type DirectiveCondition<Key, Selected extends SomeSelection, Directive extends keyof IncludingValue> =
  Directive extends unknown ?
    Selected[Directive] extends Off | { if: IncludingValue[Directive] } ? never
    : [Directive, Selected[Directive]] extends ['@include' | '@skip', { if: Variable<infer Name> }] ?
      IsOneName<Name> extends true ?
        Condition<`$${Name}`, IncludingValue[Directive], boolean, 'directive'>
      : UnknownCondition<Key, Selected, 'directive'>
    : UnknownCondition<Key, Selected, 'directive'>
  : never;

type IsOneName<Name extends string> =
  {} extends Record<Name, 0> ? false
  : true extends IsSeveral<Name> ? false
  : true;

/**
 * Whether at least one of the occurrences `Each` is in the response whenever the conditions `Known` hold.
 *
 *     id @include(if: $x)                      gives  true if `Known` has that condition
 *     id @include(if: $x)  id @skip(if: $x)    gives  true
 */
export type IsAlwaysPresent<Each extends SomeConditional, Known> =
  Extract<Each, { when: Known }> extends never ? IsPresentEitherWay<Each, Known, Exclude<Each['when'], Known>> : true;

/**
 * Tries each outcome of one undecided choice. That can help only if all of its outcomes occur in `Undecided`, so the
 * recursion is rare.
 */
type IsPresentEitherWay<Each extends SomeConditional, Known, Undecided extends SomeCondition> =
  Exhaustive<Undecided, Undecided['general']> extends never ? false
  : false extends IsPresentGiven<Each, Known, OutcomesOf<Last<Exhaustive<Undecided, Undecided['general']>>>> ? false
  : true;

/** The conditions whose every outcome is in `All`. */
type Exhaustive<One extends SomeCondition, All> =
  One extends unknown ?
    One['outcomes'] extends All ?
      One
    : never
  : never;

type OutcomesOf<One> = One extends { outcomes: infer Outcomes } ? Outcomes : never;

type IsPresentGiven<Each extends SomeConditional, Known, Outcome> =
  Outcome extends unknown ? IsAlwaysPresent<Each, Known | Outcome> : never;

/**
 * Whether a variable in the conditions of the entries `Each` is also used by a directive below them. A union of
 * selections is not searched, so that it still gives a union of results.
 *
 *     a @include(if: $x) { b { c @skip(if: $x) } }  gives  true
 */
export type RepeatsCondition<Each extends SomeConditional, Names extends string = VariablesIn<Each['when']>> =
  Names & string extends never ? false
  : true extends IsEither<Each> ? false
  : HasDirective<Below<Each['value']>, { if: Variable<Names> }>;

type IsEither<Each extends SomeConditional> = true extends IsSeveral<Each> ? false : IsSeveral<Each['value']>;

/** Searches one level of nesting at a time. As a tail call, it is not bound by the limit on recursion depth. */
type HasDirective<Level extends SomeSelection, Arguments> =
  [Level] extends [never] ? false
  : [Extract<Level, { '@include': Arguments } | { '@skip': Arguments }>] extends [never] ?
    HasDirective<Below<Level>, Arguments>
  : true;

/** The values one level down: those of an object's keys, the items of a list, or the selection of a fragment. */
type Below<Value extends SomeSelection> =
  Value extends Primitive ? never
  : OpenKey extends keyof Value ? never
  : Value extends AnyFragment ? SpreadSelection<Value> & {}
  : Value extends readonly unknown[] ? Value[number]
  : IsUnmasking<Value> extends true ? Value[Exclude<keyof Value, OptionKey>]
  : UnlessLazyMask<Value[Exclude<keyof Value, OptionKey>]>;

/** A condition in a masked fragment does not change which visible keys are required, so a lazy one stays closed. */
type UnlessLazyMask<Value extends SomeFragment> =
  Value extends { '~lazy': object } ?
    'masking' extends Value['context']['modes'] ?
      never
    : Value
  : Value;

/**
 * The selection of a fragment, as its result is computed. This opens a lazy fragment.
 *
 * A condition on one of the fragment's arguments loses its variable's name. Otherwise it would be taken for a condition
 * on the operation's variable of that name, or on the same argument in another spread.
 */
export type SpreadSelection<Of extends SomeFragment> =
  unknown extends Of['~args'] ? Of['selection']
  : [BooleanArguments<Of['~args'], keyof Of['~args']>] extends [never] ? Of['selection']
  : WithUnnamedConditions<Of['selection'], BooleanArguments<Of['~args'], keyof Of['~args']>>;

/** The arguments that are declared as `Boolean`, or whose type is inferred. */
type BooleanArguments<Args, Name extends keyof Args> =
  Name extends unknown ?
    Args[Name] extends `Boolean${'' | '!'}` | { type: `Boolean${'' | '!'}` } ? Name
    : Args[Name] extends string | { type: string } ? never
    : Name
  : never;

type WithUnnamedConditions<Selected, Names> =
  Selected extends Primitive | AnyFragment ? Selected
  : OpenKey extends keyof Selected ? Selected
  : { [Key in keyof Selected]: UnnamedAt<Key, Selected[Key], Names> };

type UnnamedAt<Key, Value, Names> =
  Key extends '@include' | '@skip' ?
    Value extends { if: Variable<Names & string> } ?
      { if: Variable }
    : Value
  : Key extends OptionKey ? Value
  : WithUnnamedConditions<Value, Names>;
