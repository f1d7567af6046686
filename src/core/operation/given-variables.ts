import type { IntersectOf } from 'ts-toolbelt/out/Union/IntersectOf.js';
import type { IsSeveral } from '../schema/type-map.js';
import type { Inferring, OnceKnown } from '../validate/generic.js';
import type { Method, Primitive, ValueAt } from '../validate/keys.js';
import type { AnyOperation, VariablesOf } from './operation.js';

// The parameter types of a function that sends an operation. Such a function has two overloads that differ in length, so
// tsc reports a mistake against only one of them:
//
//     send<Source>(this: NoneRequired<Source>, operation: WithoutVariables<Source>)
//     send<Source, Given = {}>(operation: Source, variables: GivenVariables<Source, Given>)

/** The variables that a call needs. If `Source` is a union of operations, they must be valid for each. */
type Needed<Source extends AnyOperation> =
  true extends IsSeveral<Source> ? AllOf<Exclude<VariablesOf<Source>, NoVariables>> : VariablesOf<Source>;

type NoVariables = Record<string, never>;

type AllOf<Union> = [Union] extends [never] ? NoVariables : IntersectOf<Union>;

/**
 * Refuses a call without variables if the operation requires some. It is used as the type of `this`, which gives a
 * short error message.
 *
 * @internal
 */
export type NoneRequired<Source extends AnyOperation> = OnceKnown<
  VariablesOf<Source>,
  {} extends Needed<Source> ? unknown : 'This operation needs variables: pass them as the second argument',
  unknown
>;

/**
 * The operation of a call without variables, or a raw query string. In a generic function, none of the variables that
 * are known so far may be required.
 *
 * @internal
 */
export type WithoutVariables<Source extends AnyOperation> = Inferring<
  Source,
  OnceKnown<VariablesOf<Source>, Source, Source & RequiresNone> | string
>;

interface RequiresNone {
  readonly '~types': { variables: object };
  readonly __apiType?: (variables: {}) => unknown;
}

/**
 * The type that the variables of a call must have. `Given` is inferred from the argument.
 *
 * @internal
 */
export type GivenVariables<Source extends AnyOperation, Given> = Inferring<
  Given,
  OnceKnown<VariablesOf<Source> | Given[keyof Given], Accepted<Needed<Source>, Given>, VariablesOf<Source>>
>;

/**
 * `GivenVariables` for a function that takes the variables in a rest parameter. `Given` is the tuple of those
 * arguments.
 */
export type RestVariables<Source extends AnyOperation, Given extends unknown[]> = Inferring<
  Given,
  OnceKnown<
    VariablesOf<Source> | Given[0][keyof Given[0]],
    OptionalIfEmpty<Needed<Source>, WithNoNulls<Needed<Source>, Given[0]>>,
    [variables?: VariablesOf<Source>]
  >
>;

type OptionalIfEmpty<Declared, Variables> = {} extends Declared ? [variables?: Variables] : [variables: Variables];

/** For a raw query string nothing is inferred for `Source`, so `Declared` is `unknown`. */
type Accepted<Declared, Given> =
  unknown extends Declared ? object | undefined
  : WithNoOthers<Declared, Given> | ({} extends Declared ? undefined : never);

/**
 * Refuses unknown variables. tsc's own check covers only object literals, and not those with no known key. The methods
 * of a class instance are allowed, since they are not sent.
 */
type WithNoOthers<Declared, Given> =
  keyof Given extends keyof Declared ? WithNoNulls<Declared, Given>
  : WithNoNulls<Declared, Given> & {
      [Name in Exclude<keyof Given, keyof Declared>]: Given[Name] extends Method ? unknown
      : NotAVariableOfThisOperation;
    };

/** No value has this type, whose name is the error message. */
interface NotAVariableOfThisOperation {
  readonly '~never': never;
}

/**
 * `Declared`, except that each `NonNullUnknown` in it refuses `null` and `undefined`. A value of type `unknown` still
 * passes.
 */
type WithNoNulls<Declared, Given> =
  Given[keyof Given] extends string | number | boolean ? Declared
  : unknown extends Declared | Given ? Declared
  : ObjectWithNoNulls<Declared, Given>;

/** Stops at a value that has the declared type itself, because that type may be recursive. */
type ObjectWithNoNulls<Declared, Given> =
  [Declared, Given] extends [Given, Declared] ? Declared
  : { [Key in keyof Declared]: ValueWithNoNulls<Declared[Key], ValueAt<Given, Key>> };

type ValueWithNoNulls<Declared, Given> =
  unknown extends Declared ? UnknownWithNoNulls<Declared, Given> : EachWithNoNulls<Declared, Given>;

/** `NonNullUnknown` is a union that has `null` as a member, and `unknown` is not. */
type UnknownWithNoNulls<Declared, Given> =
  [Extract<Declared, null>] extends [never] ? Declared
  : unknown extends Given ? Declared
  : {};

type EachWithNoNulls<Declared, Given> =
  Declared extends Primitive ? Declared
  : Declared extends readonly (infer Item)[] ? readonly ValueWithNoNulls<Item, ValueAt<Given, number>>[]
  : Declared extends { [name: string]: unknown } ? ObjectWithNoNulls<Declared, NonNullable<Given>>
  : Declared;
