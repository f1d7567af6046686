import type { SomeContext, SomeSchema, SomeScope, SomeSelection, SomeSite } from '../schema/constraints.js';
import type { IsIn, NamesIn } from '../schema/context.js';
import type { UsesInside } from '../validate/check-inputs.js';
import type { CheckSelection } from '../validate/check-selection.js';
import type { CheckOperationOptions, CheckUses, OptionHints } from '../validate/check-variables.js';
import type { HalfTypedIn, Hints } from '../validate/completions.js';
import type { Fault, FaultsIn, HasFault, NoDemand, Root, SomeFaults, Use, UsesIn } from '../validate/findings.js';
import type { Certainty, Decided, Inferring, OnceKnown, Stages } from '../validate/generic.js';
import type { DescribedSelection } from '../validate/hovers.js';
import type { BadName, Primitive } from '../validate/keys.js';
import type { CheckMerging } from '../validate/merging/check-merging.js';
import type { NoSuchType } from '../validate/messages.js';
import type { Anything, Mistake, Rejection } from '../validate/rejection.js';
import type { DirectiveOptions } from '../validate/selection.js';
import type { CheckSingleRoot } from './single-root.js';

/**
 * A contextual type that keeps literals and tuples from widening. With the `const` type parameter `Given` in it, `const`
 * reaches into `flag && { states: ['OPEN'] }`, and tsc does not climb to the root for each key to find that out. The
 * other members serve what a callback returns, as in `ids.map((id) => ({ id, state: 'OPEN' }))`.
 */
type Unwidened<Given> = (Given & null) | '' | 0 | true | readonly Unwidened<Given>[] | UnwidenedKeys<Given>;

interface UnwidenedKeys<in out Given> {
  readonly [key: string]: Unwidened<Given>;
  readonly 0: Unwidened<Given>;
}

/** Any value. */
type Written<Given> = UnwidenedKeys<Given> | {} | null | undefined;

/** A fault is certain, whatever else may be found beside it. */
type VerdictCertainty<Found> =
  (HasFault<Found> extends true ? 'known' : Certainty<Found>) extends infer Key extends string ? Key : never;

/**
 * The type of a parameter that is checked by a walk. tsc infers `Given`, and then holds the argument against
 * `Expected`, which is not generic in it.
 *
 * Until `Found` is known, the lookup stands for `Written`. So tsc does not expand `Expected` over the whole schema, and
 * a generic function may pass on a value whose type is its own type parameter.
 */
export type Parameter<Given, Found, Expected> = Inferring<
  Given,
  Stages<Expected, Written<Given>>[VerdictCertainty<Found>]
>;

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

export type ValidName<Name, What extends string> = Name extends BadName ? `${Name} is not a valid ${What} name` : Name;

/** The parameter for the name of a fragment. While that is a type parameter, any name will do. */
export type NewName<Name> = Inferring<Name, OnceKnown<Name, ValidName<Name, 'fragment'>, string>>;

/** The parameter for the name of a type. As a constraint, the names would have tsc check the signature for each. */
export type TypeName<C extends SomeContext, Name extends string> = Parameter<
  Name,
  Name,
  ExpectedTypeName<C['schema'], Name>
>;

type ExpectedTypeName<Schema extends SomeSchema, Name extends string> =
  Schema extends undefined ? string
  : string extends Name ? NamesIn<Schema, 'types'>
  : IsIn<Schema, 'types', Name> extends true ? Name
  : Mistake<NoSuchType<Name>>;
