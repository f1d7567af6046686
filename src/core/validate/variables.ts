import type { SomeContext } from '../schema/constraints.js';
import type { InputValue } from '../schema/input-value.js';
import type { NonNull, Strictest } from '../schema/references.js';
import type { Table } from '../schema/type-map.js';
import type { HiddenUses, NoDemand, SomeUses, UsesIn } from './findings.js';

/** What each variable's positions ask of it: `{ id: 'ID' | 'ID!' }`. */
export type Demands<Uses extends SomeUses> = { [Each in Uses as Each['name']]: Each['demand'] };

/** A `Demands`. */
export type SomeDemands = Table;

/** The demands on one variable, or `never` if it is not used. `keyof Demands` would read every use again for each. */
export type DemandOn<Uses extends SomeUses, Name> = Name extends Uses['name'] ? Demands<Uses>[Name] : never;

/** The type that a demand asks for: a non-null position with a default takes a nullable variable. */
export type DemandedType<Demand> =
  Demand extends NoDemand ? never
  : Demand extends `${infer Bare}!=` ? Bare
  : Demand;

/** The type that a variable's positions give it, or `never` if no type fits them all. */
export type InferredType<Demand> =
  [Demand] extends [Exclude<Demand, NoDemand>] ? Strictest<DemandedType<Demand>> : never;

export type VariableType<Demand, Declaration> =
  Declaration extends { type: infer Declared extends string } ? Declared : InferredType<Demand>;

export type HasDefault<Declaration> = Declaration extends { default: {} | null } ? true : false;

/** The `variables` of an operation's options. */
export type Declarations<Options> = Options extends { variables: infer Declared extends object } ? Declared : {};

/** One variable's declaration, if it has one. */
export type DeclarationOf<Declared, Name> = Name extends keyof Declared ? Declared[Name] : undefined;

type IsRequiredVariable<Type, Declaration> =
  [Type] extends [never] ? false
  : [Type, HasDefault<Declaration>] extends [`${string}!`, false] ? true
  : false;

/** What does not depend on the scalars, so that the values and the wire share it. */
interface VariableRule<Demand, Declaration, Type = VariableType<Demand, Declaration>> {
  readonly required: IsRequiredVariable<Type, Declaration>;
  /** A nullable variable may be left out at a non-null position that has a default, but `null` would fail there. */
  readonly type: [Extract<Demand, `${string}!` | `${string}!=`>] extends [never] ? Type : NonNull<Type>;
}

type VariableRules<Uses extends SomeUses, Declared, Names extends PropertyKey> = {
  [Name in Names]: VariableRule<DemandOn<Uses, Name>, DeclarationOf<Declared, Name>>;
};

/** A `VariableRules`. */
type SomeRules = Table;

type RequiredVariables<Rules extends SomeRules, Name extends PropertyKey = keyof Rules> =
  Name extends unknown ?
    Rules[Name]['required'] extends true ?
      Name
    : never
  : never;

/** Says which variables are optional. */
type VariablesShape<Rules extends SomeRules, Required extends PropertyKey = RequiredVariables<Rules>> = Record<
  Required,
  never
> &
  Partial<Record<Exclude<keyof Rules, Required>, undefined>>;

type VariableValue<C extends SomeContext, Type> = [Type] extends [never] ? unknown : InputValue<C, Type>;

/** The conditional keeps this type's name out of hovers. */
type VariablesObject<C extends SomeContext, Rules extends SomeRules, Shape = VariablesShape<Rules>> =
  Shape extends unknown ? { [Name in keyof Shape]: VariableValue<C, Rules[Name]['type']> | Shape[Name] } : never;

type KnownVariables<
  C extends SomeContext,
  Uses extends SomeUses,
  Declared,
  AlsoNames extends PropertyKey = never,
> = VariablesObject<C, VariableRules<Uses, Declared, Uses['name'] | AlsoNames>>;

/**
 * The variables that an operation takes, from the findings in its selection and its declarations. The `infer` keeps tsc
 * from working on findings that hang on a type parameter.
 */
export type Variables<C extends SomeContext, Findings, Declared> =
  [Findings] extends [infer All] ? FoundVariables<C, All, Declared> : never;

type FoundVariables<C extends SomeContext, Findings, Declared> =
  HiddenUses extends Findings ?
    KnownVariables<C, UsesIn<Findings>, Declared, keyof Declared> & { [name: string]: unknown }
  : [UsesIn<Findings>] extends [never] ? Record<string, never>
  : KnownVariables<C, UsesIn<Findings>, Declared>;
