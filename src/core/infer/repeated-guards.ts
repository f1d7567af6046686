import type { SomeSelection } from '../schema/constraints.js';
import type { IsSeveral } from '../schema/references.js';
import type { OpenKey, OptionKey, Primitive } from '../validate/keys.js';
import type { AnyFragment, Variable } from '../validate/markers.js';
import type { SomeGuarded, VariablesIn } from './guards.js';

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
