import type { Table } from '../schema/type-map.js';
import type { CheckSelection } from '../selection/check-selection.js';
import type { CheckOptions, OptionHints } from '../selection/check-declarations.js';
import type { CheckUses } from '../selection/check-uses.js';
import type { UsesInside } from '../selection/check-value.js';
import type { Described } from '../selection/descriptions.js';
import type { Fault, FaultsIn, NoDemand, Root, Use, UsesIn } from '../selection/findings.js';
import type { Hints } from '../selection/hints.js';
import type { Primitive } from '../selection/keys.js';
import type { Rejection } from '../selection/rejection.js';
import type { CheckSingleRoot } from './single-root.js';

/** The findings in a whole selection. With no schema there are only variables, and any declared one counts as used. */
export type Findings<Place extends Table, Selected extends Table, Declared> =
  Selected extends Primitive ? Fault<Root, 'A selection is an object'>
  : string extends Place['scope']['objects'] ?
    UsesInside<Selected, Root> | DeclaredUses<Declared extends object ? keyof Declared : never>
  : CheckSelection<Place, Selected, Root>;

type DeclaredUses<Name> = Name extends string ? Use<Name, NoDemand, Root> : never;

/**
 * The type of a selection parameter. tsc infers `Selected` from the first branch, which is never taken, and then holds
 * the argument against the second. Its `infer` keeps tsc from expanding it over the whole schema while `Selected` is
 * still a type parameter.
 */
export type Checked<Place extends Table, Selected, Declared = {}> =
  [Selected] extends [never] ? Selected
  : Expected<Place, Selected, Declared> extends infer Type ? Type
  : never;

/** While the editor completes, tsc infers nothing, and so finds the hints. */
type Expected<Place extends Table, Selected, Declared> =
  unknown extends Selected ? HintsAt<Place>
  : Findings<Place, Place['erased'] & Selected, Declared> extends infer Found ? Verdict<Place, Selected, Found, Declared>
  : never;

type HintsAt<Place extends Table> =
  string extends Place['scope']['objects'] ? object : Hints<Place['scope'], Place['location']>;

type Faults<Place extends Table, Selected, Found, Declared> =
  [FaultsIn<Found>] extends [never] ? CheckUses<UsesIn<Found>, Declared> | CheckSingleRoot<Place, Selected>
  : FaultsIn<Found>;

/** `{}` accepts a valid selection at once. */
type Verdict<Place extends Table, Selected, Found, Declared> =
  Faults<Place, Selected, Found, Declared> extends infer Wrong ?
    [Wrong] extends [never] ?
      {} | Described<Place['scope']['context']['schema'], Place['scope']['name'], Extract<Found, string>>
    : Rejection<Wrong>
  : never;

/** The type of the options parameter, which works like `Checked`. */
export type CheckedOptions<C extends Table, Found, Options> =
  [Options] extends [never] ? Options
  : unknown extends Options ? OptionHints<C, UsesIn<Found>>
  : CheckOptions<C, Found, C['erased'] & NonNullable<Options>> extends infer Wrong ?
    [Wrong] extends [never] ?
      {}
    : Rejection<Wrong>
  : never;
