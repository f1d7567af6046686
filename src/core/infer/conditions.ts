import type { Last } from 'ts-toolbelt/out/Union/Last.js';
import type { SomeSelection, Table } from '../schema/constraints.js';
import type { IsSeveral } from '../schema/type-map.js';
import type { Off, OpenKey, OptionKey, Primitive } from '../validate/keys.js';
import type { AnyFragment, Variable } from '../validate/markers.js';

// A flag or a directive guards what stands under it. Whatever is selected has a set of guards, and is in the answer
// when all of them hold. The set is a union that starts with `'always'`, so a subset is a subtype.

/** A `Guard`. */
type SomeGuard = Table;

/** Something with a set of `guards`. */
export type SomeGuarded = Table;

/**
 * It holds when a choice comes out as `Taken`, which is one of its `Outcomes`.
 *
 *     '@skip': { if: $('brief') }  is  Guard<'$brief', false, boolean, 'directive'>
 *     status: flag && { … }        is  Guard<'status', { … }, false | { … }, 'flag'>
 *
 * A flag has no name, so it is known by what it selects. Two flags that select the same may be taken for one, since
 * either brings the same fields. What a flag turns off is not printed, unlike what is under a directive.
 */
export interface Guard<in out Choice, in out Taken, in out Outcomes, out By = 'flag' | 'directive'> {
  readonly by: By;
  /** The same guard, whatever it is by. */
  readonly general: Guard<Choice, Taken, Outcomes>;
  /** A guard for each outcome of its choice. One of them holds. */
  readonly outcomes: EachOutcome<Choice, Outcomes, Outcomes>;
  /** The name of the variable that makes the choice, if one does. */
  readonly variable: Choice extends `$${infer Name}` ? Name : never;
  /** The guard as the objects inside see it. There, only a variable is still the same choice. */
  readonly inherited: Guard<Choice extends `$${string}` ? Choice : [Choice], Taken, Outcomes>;
}

type EachOutcome<Choice, Taken, Outcomes> = Taken extends unknown ? Guard<Choice, Taken, Outcomes> : never;

/** A guard of which nothing is known but what stands under it. */
export type Perhaps<Choice, Selected, By = 'flag'> = Guard<Choice, Selected, Selected | false, By>;

export type InheritedGuards<Guards extends SomeGuard | 'always'> =
  Guards extends string ? Guards : Exclude<Guards, string>['inherited'];

export type VariablesIn<Guards extends SomeGuard | 'always'> = Exclude<Guards, string>['variable'];

/** The guards that decide whether something is printed. */
export type Printed<Guards> = Exclude<Guards, { by: 'directive' }>;

/** An object with no directive that can leave it out. */
export type Unguarded = object & { '@include'?: Off; '@skip'?: Off; '@defer'?: Off };

/** The guards that the directives in an object put on the field, group or branch under `Key`. */
export type DirectiveGuards<Key, Selected extends SomeSelection> =
  [Selected] extends [true | Unguarded] ? never
  : true extends IsSeveral<Selected> ? Perhaps<Key, Selected, 'directive'>
  : DirectiveGuard<Key, Selected, keyof Selected & keyof LetsThrough>;

/** The value of `if` with which each directive changes nothing. */
interface LetsThrough {
  '@include': true;
  '@skip': false;
  '@defer': false;
}

type DirectiveGuard<Key, Selected extends SomeSelection, Directive extends keyof LetsThrough> =
  Directive extends unknown ?
    Selected[Directive] extends Off | { if: LetsThrough[Directive] } ? never
    : [Directive, Selected[Directive]] extends ['@include' | '@skip', { if: Variable<infer Name> }] ?
      IsOneName<Name> extends true ?
        Guard<`$${Name}`, LetsThrough[Directive], boolean, 'directive'>
      : Perhaps<Key, Selected, 'directive'>
    : Perhaps<Key, Selected, 'directive'>
  : never;

type IsOneName<Name extends string> =
  {} extends Record<Name, 0> ? false
  : true extends IsSeveral<Name> ? false
  : true;

/**
 * Whether one of `Each` is in the answer whenever the guards `Known` hold.
 *
 *     id @include(if: $x)                      gives  true if `Known` has that guard
 *     id @include(if: $x)  id @skip(if: $x)    gives  true
 */
export type IsSure<Each extends SomeGuarded, Known> =
  Extract<Each, { guards: Known }> extends never ? IsSureEitherWay<Each, Known, Exclude<Each['guards'], Known>> : true;

/** Only a choice that has each of its outcomes among `Undecided` can help, so this seldom recurs. */
type IsSureEitherWay<Each extends SomeGuarded, Known, Undecided extends SomeGuard> =
  Exhaustive<Undecided, Undecided['general']> extends never ? false
  : false extends IsSureGiven<Each, Known, OutcomesOf<Last<Exhaustive<Undecided, Undecided['general']>>>> ? false
  : true;

type Exhaustive<One extends SomeGuard, All> =
  One extends unknown ?
    One['outcomes'] extends All ?
      One
    : never
  : never;

type OutcomesOf<One> = One extends { outcomes: infer Outcomes } ? Outcomes : never;

type IsSureGiven<Each extends SomeGuarded, Known, Outcome> =
  Outcome extends unknown ? IsSure<Each, Known | Outcome> : never;

/**
 * Whether a variable that guards the entries `Each` also guards something below them. A union of selections is not
 * looked into, so that it still gives a union of results.
 *
 *     a @include(if: $x) { b { c @skip(if: $x) } }  gives  true
 */
export type RepeatsGuard<Each extends SomeGuarded, Names extends string = VariablesIn<Each['guards']>> =
  Names & string extends never ? false
  : true extends IsEither<Each> ? false
  : HasDirective<Below<Each['value']>, { if: Variable<Names> }>;

type IsEither<Each extends SomeGuarded> = true extends IsSeveral<Each> ? false : IsSeveral<Each['value']>;

/** It takes a whole level of values at a time, in a loop, so that depth is no limit. */
type HasDirective<Level extends SomeSelection, Arguments> =
  [Level] extends [never] ? false
  : [Extract<Level, { '@include': Arguments } | { '@skip': Arguments }>] extends [never] ?
    HasDirective<Below<Level>, Arguments>
  : true;

/** The values one level down: those of an object's keys, the items of a list, or the selection of a fragment. */
type Below<Value extends SomeSelection> =
  Value extends Primitive ? never
  : OpenKey extends keyof Value ? never
  : Value extends AnyFragment ? Value['selection'] & {}
  : Value extends readonly unknown[] ? Value[number]
  : Value[Exclude<keyof Value, OptionKey>];
