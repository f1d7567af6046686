import type { Table } from '../schema/type-map.js';
import type { CheckSelection } from '../selection/check-selection.js';
import type { CheckOptions, OptionHints } from '../selection/check-declarations.js';
import type { CheckUses } from '../selection/check-uses.js';
import type { UsesInside } from '../selection/check-value.js';
import type { OfType } from '../selection/descriptions.js';
import type { Fault, FaultsIn, NoDemand, Root, Use, UsesIn } from '../selection/findings.js';
import type { Hints } from '../selection/hints.js';
import type { Primitive } from '../selection/keys.js';
import type { Anything, Rejection } from '../selection/rejection.js';
import type { Parameter } from './parameter.js';
import type { CheckSingleRoot } from './single-root.js';

/** The findings in a whole selection. With no schema there are only variables, and any declared one counts as used. */
export type Findings<Place extends Table, Selected extends Table, Declared> =
  Selected extends Primitive ? Fault<Root, 'A selection is an object'>
  : string extends Place['scope']['objects'] ?
    UsesInside<Selected, Root> | DeclaredUses<Declared extends object ? keyof Declared : never>
  : CheckSelection<Place, Selected, Root>;

type DeclaredUses<Name> = Name extends string ? Use<Name, NoDemand, Root> : never;

/** The type of a selection parameter. */
export type Checked<Place extends Table, Selected, Declared> = Parameter<
  Selected,
  Findings<Place, Place['erased'] & Selected, Declared>,
  Expected<Place, Selected, Declared>
>;

/**
 * While the editor completes, tsc infers nothing, and so finds the hints. A half-typed key has tsc's error type, which
 * turns the findings into `any`, and any conditional too unless it is wrapped in a tuple.
 */
export type Expected<Place extends Table, Selected, Declared> =
  unknown extends Selected ? HintsAt<Place>
  : [Findings<Place, Place['erased'] & Selected, Declared>] extends [infer Found] ?
    [unknown] extends [Found] ?
      Anything
    : Verdict<Place, Selected, Found, Declared>
  : never;

type HintsAt<Place extends Table> =
  string extends Place['scope']['objects'] ? object
  : Hints<Place['scope']['context'], Place['scope']['name'], Place['location']>;

type Faults<Place extends Table, Selected, Found, Declared> =
  [FaultsIn<Found>] extends [never] ? CheckUses<UsesIn<Found>, Declared> | CheckSingleRoot<Place, Selected>
  : FaultsIn<Found>;

/** `{}` accepts a valid selection at once. */
type Verdict<Place extends Table, Selected, Found, Declared> =
  Faults<Place, Selected, Found, Declared> extends infer Wrong extends Table ?
    [Wrong] extends [never] ?
      {} | OfType<Place['scope']['name'], Place['scope']['context']['schema'], Extract<Found, string>>
    : Rejection<Wrong>
  : never;

/** The type of the options parameter. */
export type CheckedOptions<C extends Table, Found, Options> = Parameter<
  Options,
  Found | CheckOptions<C, Found, C['erased'] & NonNullable<Options>>,
  ExpectedOptions<C, Found, Options>
>;

type ExpectedOptions<C extends Table, Found, Options> =
  unknown extends Options ? OptionHints<C, UsesIn<Found>>
  : [CheckOptions<C, Found, C['erased'] & NonNullable<Options>>] extends [infer Wrong] ?
    [Wrong] extends [never] ? Anything
    : [unknown] extends [Wrong] ? Anything
    : Rejection<C['erased'] & Wrong>
  : never;
