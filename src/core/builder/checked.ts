import type { SomeContext, SomeScope, SomeSelection, SomeSite } from '../schema/constraints.js';
import type { CheckSelection } from '../validate/check-selection.js';
import type { CheckOperationOptions, OptionHints } from '../validate/check-declarations.js';
import type { CheckUses } from '../validate/check-uses.js';
import type { UsesInside } from '../validate/check-value.js';
import type { DescribedSelection } from '../validate/descriptions.js';
import type { Fault, FaultsIn, HasFault, NoDemand, Root, SomeFaults, Use, UsesIn } from '../validate/findings.js';
import type { Decided } from '../validate/generic.js';
import type { HalfTypedIn } from '../validate/half-typed.js';
import type { Hints } from '../validate/hints.js';
import type { Primitive } from '../validate/keys.js';
import type { CheckMerging } from '../validate/merging/check-merging.js';
import type { DirectiveOptions } from '../validate/options.js';
import type { Anything, Rejection } from '../validate/rejection.js';
import type { Parameter } from './parameter.js';
import type { CheckSingleRoot } from './single-root.js';

/** The findings in a whole selection. With no schema there are only variables, and any declared one counts as used. */
export type Findings<Site extends SomeSite, Selected extends SomeSelection, Declared> =
  Selected extends Primitive ? Fault<Root, 'A selection is an object'>
  : string extends Site['scope']['objects'] ?
    UsesInside<Selected, Root> | DeclaredUses<Declared extends object ? keyof Declared : never>
  : Site['location'] extends PartLocation ? CheckSelection<Site, Selected, Root>
  : HalfTypedIn<Selected> extends unknown ? CheckSelection<Site, Selected, Root>
  : never;

/**
 * Where a fragment or a piece stands. After an edit tsc checks all of those that the file reaches, so searching each for a
 * half-typed key costs more than it saves.
 */
type PartLocation = 'FRAGMENT_DEFINITION' | 'INLINE_FRAGMENT' | 'FIELD';

type DeclaredUses<Name> = Name extends string ? Use<Name, NoDemand, Root> : never;

/** The type of a selection parameter. */
export type Checked<Site extends SomeSite, Selected, Declared> = Parameter<
  Selected,
  Findings<Site, Site['erased'] & Selected, Declared>,
  Expected<Site, Selected, Declared>
>;

/** While the editor completes, tsc infers nothing, and so finds the hints. */
export type Expected<Site extends SomeSite, Selected, Declared> =
  unknown extends Selected ? HintsAt<Site>
  : ExpectedOf<Site, Selected, Decisive<Findings<Site, Site['erased'] & Selected, Declared>, Selected>, Declared>;

/** A half-typed key has tsc's error type, which turns the findings into `any`, and any conditional too unless it tests a tuple. */
type ExpectedOf<Site extends SomeSite, Selected, Found, Declared> =
  [unknown] extends [Found] ? Anything : Verdict<Site, Selected, Found, Declared>;

/** A fault settles the verdict, even if other findings hang on a type parameter. */
type Decisive<Found, Selected> = HasFault<Found> extends true ? Decided<FaultsIn<Found>, Selected> : Found;

type HintsAt<Site extends SomeSite> =
  string extends Site['scope']['objects'] ? object
  : | {}
    | Hints<
        Site['scope']['context'],
        Site['scope']['name'],
        DirectiveOptions<Site['scope']['context'], Site['location']>
      >;

type Faults<Site extends SomeSite, Selected, Found, Declared> =
  [FaultsIn<Found>] extends [never] ?
    CheckUses<UsesIn<Found>, Declared> | CheckSingleRoot<Site, Selected> | CheckStrictly<Site['scope'], Selected>
  : FaultsIn<Found>;

type CheckStrictly<In extends SomeScope, Selected> =
  'strict' extends In['context']['modes'] ? CheckMerging<In, In['erased'] & Selected> : never;

type Verdict<Site extends SomeSite, Selected, Found, Declared> =
  Faults<Site, Selected, Found, Declared> extends infer Wrong extends SomeFaults ?
    [Wrong] extends [never] ?
      DescribedSelection<Site['scope']['context']['schema'], Site['scope']['name'], Extract<Found, string>>
    : Rejection<Wrong, Selected>
  : never;

/** What decides whether the options are right, given the findings in the selection. */
export type OptionFindings<C extends SomeContext, Found, Options> =
  Exclude<Found, { finding: 'fault' }> | CheckOperationOptions<C, Found, C['erased'] & NonNullable<Options>>;

export type ExpectedOptions<C extends SomeContext, Found, Options> =
  unknown extends Options ? OptionHints<C, UsesIn<Found>>
  : [CheckOperationOptions<C, Found, C['erased'] & NonNullable<Options>>] extends [infer Wrong] ?
    [Wrong] extends [never] ? Anything
    : [unknown] extends [Wrong] ? Anything
    : Rejection<C['erased'] & Wrong, Options>
  : never;
