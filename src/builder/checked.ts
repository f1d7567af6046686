import type { SomeContext, SomeSelection, SomeSite } from '../schema/constraints.js';
import type { CheckSelection } from '../selection/check-selection.js';
import type { CheckOptions, OptionHints } from '../selection/check-declarations.js';
import type { CheckUses } from '../selection/check-uses.js';
import type { UsesInside } from '../selection/check-value.js';
import type { Described } from '../selection/descriptions.js';
import type { Fault, FaultsIn, NoDemand, Root, SomeFaults, Use, UsesIn } from '../selection/findings.js';
import type { Hints } from '../selection/hints.js';
import type { Primitive } from '../selection/keys.js';
import type { DirectiveOptions } from '../selection/options.js';
import type { Anything, Rejection } from '../selection/rejection.js';
import type { Parameter } from './parameter.js';
import type { CheckSingleRoot } from './single-root.js';

/** The findings in a whole selection. With no schema there are only variables, and any declared one counts as used. */
export type Findings<Site extends SomeSite, Selected extends SomeSelection, Declared> =
  Selected extends Primitive ? Fault<Root, 'A selection is an object'>
  : string extends Site['scope']['objects'] ?
    UsesInside<Selected, Root> | DeclaredUses<Declared extends object ? keyof Declared : never>
  : CheckSelection<Site, Selected, Root>;

type DeclaredUses<Name> = Name extends string ? Use<Name, NoDemand, Root> : never;

/** The type of a selection parameter. */
export type Checked<Site extends SomeSite, Selected, Declared> = Parameter<
  Selected,
  Findings<Site, Site['erased'] & Selected, Declared>,
  Expected<Site, Selected, Declared>
>;

/**
 * While the editor completes, tsc infers nothing, and so finds the hints. A half-typed key has tsc's error type, which
 * turns the findings into `any`, and any conditional too unless it is wrapped in a tuple.
 */
export type Expected<Site extends SomeSite, Selected, Declared> =
  unknown extends Selected ? HintsAt<Site>
  : [Findings<Site, Site['erased'] & Selected, Declared>] extends [infer Found] ?
    [unknown] extends [Found] ?
      Anything
    : Verdict<Site, Selected, Found, Declared>
  : never;

type HintsAt<Site extends SomeSite> =
  string extends Site['scope']['objects'] ? object
  : | {}
    | Hints<
        Site['scope']['context'],
        Site['scope']['name'],
        DirectiveOptions<Site['scope']['context'], Site['location']>
      >;

type Faults<Site extends SomeSite, Selected, Found, Declared> =
  [FaultsIn<Found>] extends [never] ? CheckUses<UsesIn<Found>, Declared> | CheckSingleRoot<Site, Selected>
  : FaultsIn<Found>;

/** `{}` accepts a valid selection at once. */
type Verdict<Site extends SomeSite, Selected, Found, Declared> =
  Faults<Site, Selected, Found, Declared> extends infer Wrong extends SomeFaults ?
    [Wrong] extends [never] ?
      {} | Described<Site['scope']['context']['schema'], Site['scope']['name'], Extract<Found, string>>
    : Rejection<Wrong>
  : never;

/** The type of the options parameter. */
export type CheckedOptions<C extends SomeContext, Found, Options> = Parameter<
  Options,
  Found | CheckOptions<C, Found, C['erased'] & NonNullable<Options>>,
  ExpectedOptions<C, Found, Options>
>;

type ExpectedOptions<C extends SomeContext, Found, Options> =
  unknown extends Options ? OptionHints<C, UsesIn<Found>>
  : [CheckOptions<C, Found, C['erased'] & NonNullable<Options>>] extends [infer Wrong] ?
    [Wrong] extends [never] ? Anything
    : [unknown] extends [Wrong] ? Anything
    : Rejection<C['erased'] & Wrong>
  : never;
