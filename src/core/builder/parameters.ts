import type { SomeContext, SomeSchema, SomeSelection, SomeParent } from '../schema/constraints.js';
import type { IsIn, NamesIn } from '../schema/context.js';
import type { FindingsOn } from '../validate/check-fragments.js';
import type { UsesInside } from '../validate/check-inputs.js';
import type { CheckOperationOptions, OptionCompletions } from '../validate/check-options.js';
import type { CheckSelection } from '../validate/check-selection.js';
import type { CheckUses } from '../validate/check-variables.js';
import type { Completions, HalfTypedIn } from '../validate/completions.js';
import type {
  ErrorsIn,
  HasError,
  Root,
  SomeErrors,
  Untyped,
  Use,
  UsesIn,
  ValidationError,
} from '../validate/findings.js';
import type { Certainty, Decided, Inferring, OnceKnown, Stages } from '../validate/generic.js';
import type { Descriptions } from '../validate/hovers.js';
import type { BadName, Primitive } from '../validate/keys.js';
import type { CheckMerging } from '../validate/merging/check-merging.js';
import type { CheckLazyFragments } from '../validate/merging/lazy-fragments.js';
import type { NoSuchType } from '../validate/messages.js';
import type { Anything, Mistake, Rejection } from '../validate/rejection.js';
import type { DirectiveOptions } from '../validate/selection.js';
import type { CheckSingleRoot } from './single-root.js';

/**
 * A contextual type that keeps literals and tuples from widening. Because it mentions the `const` type parameter
 * `Given`, `const` also applies inside `flag && { states: ['OPEN'] }`, and tsc need not search up to the root for each
 * key to learn that. The other members serve the results of callbacks, as in `ids.map(() => ({ state: 'OPEN' }))`.
 */
type Unwidened<Given> = (Given & null) | '' | 0 | true | readonly Unwidened<Given>[] | UnwidenedKeys<Given>;

interface UnwidenedKeys<in out Given> {
  readonly [key: string]: Unwidened<Given>;
  readonly 0: Unwidened<Given>;
}

/** Any value, with `Unwidened` as its contextual type. */
export type Written<Given> = UnwidenedKeys<Given> | {} | null | undefined;

/** An error is reported even while other findings depend on a type parameter. */
export type ResultCertainty<Found> =
  (HasError<Found> extends true ? 'known' : Certainty<Found>) extends infer Key extends string ? Key : never;

/**
 * The type of a parameter that we validate. tsc infers `Given` from the argument, and then checks the argument against
 * `Expected`, which is computed from `Given`.
 *
 * While the findings `Found` depend on a type parameter, this stands for `Written`, which accepts anything. So tsc does
 * not expand `Expected` over the whole schema, and a generic function may pass a value whose type is its own type
 * parameter.
 */
export type Parameter<Given, Found, Expected> = Inferring<
  Given,
  Stages<Expected, Written<Given>>[ResultCertainty<Found>]
>;

/** The findings in a whole selection. With no schema they are only uses, and every declared variable counts as used. */
export type Findings<Parent extends SomeParent, Selected extends SomeSelection, Declared> =
  Selected extends Primitive ? ValidationError<Root, 'A selection is an object'>
  : string extends Parent['scope']['objects'] ?
    UsesInside<Selected, Root> | DeclaredUses<Declared extends object ? keyof Declared : never>
  : Parent['location'] extends 'FRAGMENT_DEFINITION' ?
    // The cast keeps this from being a tail call, whose result tsc would not cache for the fragment's other readers.
    Parent['erased'] & FindingsOn<Parent['scope']['context'], Parent['name'], Selected>
  : Parent['location'] extends PartLocation ? CheckSelection<Parent, Selected, Root>
  : HalfTypedIn<Selected> extends unknown ? CheckSelection<Parent, Selected, Root>
  : never;

/**
 * The locations of a fragment and of a `select`. After an edit tsc checks every one that the file imports, at any
 * depth, so searching each for a half-typed key would cost more than it saves.
 */
type PartLocation = 'FRAGMENT_DEFINITION' | 'INLINE_FRAGMENT' | 'FIELD';

type DeclaredUses<Name> = Name extends string ? Use<Name, Untyped, Root, false> : never;

/** The type of a selection parameter. */
export type Checked<Parent extends SomeParent, Selected, Declared> = Parameter<
  Selected,
  Findings<Parent, Parent['erased'] & Selected, Declared>,
  Expected<Parent, Selected, Declared>
>;

/**
 * The type that a selection must fit. When the editor asks for completions, tsc infers nothing, so `Selected` is
 * `unknown`.
 */
export type Expected<Parent extends SomeParent, Selected, Declared> =
  unknown extends Selected ? CompletionsAt<Parent>
  : ExpectedOf<Parent, Selected, Decisive<Findings<Parent, Parent['erased'] & Selected, Declared>, Selected>, Declared>;

/**
 * A half-typed key has tsc's error type, which turns the findings into `any`. It would do the same to this conditional
 * type, if that did not test tuples.
 */
export type ExpectedOf<Parent extends SomeParent, Selected, Found, Declared> =
  [unknown] extends [Found] ? Anything : ValidationResult<Parent, Selected, Found, Declared>;

/** If there are errors, only they and the aliased keys are kept, since the other findings may depend on a type parameter. */
export type Decisive<Found, Selected> =
  HasError<Found> extends true ? Decided<Extract<Found, { finding: 'error' } | string>, Selected> : Found;

export type CompletionsAt<Parent extends SomeParent> =
  string extends Parent['scope']['objects'] ? object
  : | {}
    | Completions<
        Parent['scope']['context'],
        Parent['scope']['name'],
        DirectiveOptions<Parent['scope']['context'], Parent['location']>
      >;

type AllErrors<Parent extends SomeParent, Selected, Found, Declared> =
  [ErrorsIn<Found>] extends [never] ?
    CheckUses<UsesIn<Found>, Declared> | CheckSingleRoot<Parent, Selected> | CheckStrictly<Parent, Selected, Found>
  : ErrorsIn<Found>;

/** Only an operation reads the lazy fragments below it, so that the file of a fragment stays cheap to check. */
type CheckStrictly<Parent extends SomeParent, Selected, Found> =
  'strict' extends Parent['scope']['context']['modes'] ?
    Parent['location'] extends PartLocation ? CheckMerging<Parent['scope'], Parent['erased'] & Selected>
    : [Extract<Found, { finding: 'lazy' }>] extends [never] ? CheckMerging<Parent['scope'], Parent['erased'] & Selected>
    : CheckLazyFragments<Parent['scope'], Parent['erased'] & Selected>
  : never;

type ValidationResult<Parent extends SomeParent, Selected, Found, Declared> =
  AllErrors<Parent, Selected, Found, Declared> extends infer Errors ?
    [Errors] extends [never] ?
      Descriptions<Parent, Extract<Found, string>>['valid']
    : Rejection<Parent['erased'] & Errors, Selected, Descriptions<Parent, Extract<Found, string>>['keys']>
  : never;

/** The findings that the validity of an operation's options depends on. */
export type OptionFindings<C extends SomeContext, Found, Options> =
  Exclude<Found, { finding: 'error' }> | CheckOperationOptions<C, Found, C['erased'] & NonNullable<Options>>;

export type ExpectedOptions<C extends SomeContext, Found, Options> =
  unknown extends Options ? OptionCompletions<C, UsesIn<Found>>
  : RejectionIfAny<C['erased'] & CheckOperationOptions<C, Found, C['erased'] & NonNullable<Options>>, Options>;

/** The type that `Given` must fit. `Errors` are `any` while a key is half-typed. */
export type RejectionIfAny<Errors extends SomeErrors, Given> =
  [Errors] extends [never] ? Anything
  : [unknown] extends [Errors] ? Anything
  : Rejection<Errors, Given>;

export type ValidName<Name, What extends string> = Name extends BadName ? `${Name} is not a valid ${What} name` : Name;

/** The parameter for the name of a fragment. While that is a type parameter, any name will do. */
export type NewName<Name> = Inferring<Name, OnceKnown<Name, ValidName<Name, 'fragment'>, string>>;

/** The parameter for the name of a type. With the names as a constraint, tsc would check the signature for each one. */
export type TypeName<C extends SomeContext, Name extends string> = Inferring<
  Name,
  OnceKnown<Name, ExpectedTypeName<C['schema'], Name>, string>
>;

type ExpectedTypeName<Schema extends SomeSchema, Name extends string> =
  Schema extends undefined ? string
  : string extends Name ? NamesIn<Schema, 'types'>
  : IsIn<Schema, 'types', Name> extends true ? Name
  : Mistake<NoSuchType<Name>>;
