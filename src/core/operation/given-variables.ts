import type { IsSeveral } from '../schema/type-map.js';
import type { Inferring, OnceKnown } from '../validate/generic.js';
import type { Method, Primitive, ValueAt } from '../validate/keys.js';
import type { AnyOperation, VariablesOf } from './operation.js';

// The parameters of a function that sends an operation. It has two signatures that differ in length, so that tsc
// reports a mistake against just one:
//
//     send<Source>(this: NoneRequired<Source>, operation: WithoutVariables<Source>)
//     send<Source, Given = {}>(operation: Source, variables: GivenVariables<Source, Given>)

/** The variables that a call needs. If it may send one of several operations, they must do for each. */
type Needed<Source extends AnyOperation> =
  true extends IsSeveral<Source> ? AllOf<Exclude<VariablesOf<Source>, NoVariables>> : VariablesOf<Source>;

type NoVariables = Record<string, never>;

type AllOf<Union> =
  [Union] extends [never] ? NoVariables
  : (Union extends unknown ? (each: Union) => void : never) extends (all: infer All) => void ? All
  : never;

/** Refuses a call with no variables if the operation requires some. As the type of `this`, it makes a short message. */
export type NoneRequired<Source extends AnyOperation> = OnceKnown<
  VariablesOf<Source>,
  {} extends Needed<Source> ? unknown : 'This operation needs variables: pass them as the second argument',
  unknown
>;

/**
 * The operation in such a call, or a raw query string. In a generic function, it must require none of the variables that
 * are known so far.
 */
export type WithoutVariables<Source extends AnyOperation> = Inferring<
  Source,
  OnceKnown<VariablesOf<Source>, Source, Source & RequiresNone> | string
>;

interface RequiresNone {
  readonly '~types': { variables: object };
  readonly __apiType?: (variables: {}) => unknown;
}

/** What a call may pass as variables, where `Given` is what it did pass. */
export type GivenVariables<Source extends AnyOperation, Given> = Inferring<
  Given,
  OnceKnown<VariablesOf<Source> | Given[keyof Given], Accepted<Needed<Source>, Given>, VariablesOf<Source>>
>;

/** The same for a function whose rest parameter takes the variables, if any. `Given` is the list of its arguments. */
export type RestVariables<Source extends AnyOperation, Given extends unknown[]> = Inferring<
  Given,
  OnceKnown<
    VariablesOf<Source> | Given[0][keyof Given[0]],
    OptionalIfEmpty<Needed<Source>, WithNoNulls<Needed<Source>, Given[0]>>,
    [variables?: VariablesOf<Source>]
  >
>;

type OptionalIfEmpty<Declared, Variables> = {} extends Declared ? [variables?: Variables] : [variables: Variables];

/** A raw query string leaves `Source` at its constraint, whose variables are `unknown`. */
type Accepted<Declared, Given> =
  unknown extends Declared ? object | undefined
  : WithNoOthers<Declared, Given> | ({} extends Declared ? undefined : never);

/**
 * tsc looks for unknown keys only in a literal, and not even there if no key is known, so they are looked for here.
 * The methods of a class's instance are no variables.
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

/** `Declared`, but each `NonNullUnknown` in it refuses `null` and `undefined`, unless what is given there is `unknown`. */
type WithNoNulls<Declared, Given> =
  Given[keyof Given] extends string | number | boolean ? Declared
  : unknown extends Declared | Given ? Declared
  : ObjectWithNoNulls<Declared, Given>;

/** It stops at a value of the declared type itself, which may be recursive. */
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
