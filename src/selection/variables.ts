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

interface VariableRule<C extends SomeContext, Demand, Declaration, Type = VariableType<Demand, Declaration>> {
  readonly required: [Type] extends [never] ? false
  : [Type, HasDefault<Declaration>] extends [`${string}!`, false] ? true
  : false;
  /** A nullable variable may be left out at a non-null position that has a default, but `null` would fail there. */
  readonly value: [Type] extends [never] ? unknown
  : [Extract<Demand, `${string}!` | `${string}!=`>] extends [never] ? InputValue<C, Type>
  : InputValue<C, NonNull<Type>>;
}

type VariableRules<C extends SomeContext, Uses extends SomeUses, Declared, Names extends PropertyKey> = {
  [Name in Names]: VariableRule<C, DemandOn<Uses, Name>, DeclarationOf<Declared, Name>>;
};

/** A `VariableRules`. */
type SomeVariables = Table;

type RequiredVariables<Defined extends SomeVariables, Name extends PropertyKey = keyof Defined> =
  Name extends unknown ?
    Defined[Name]['required'] extends true ?
      Name
    : never
  : never;

/** `Shape` only says which keys are optional. The conditional keeps this type's name out of hovers. */
type VariablesObject<
  Defined extends SomeVariables,
  Required extends PropertyKey = RequiredVariables<Defined>,
  Shape = Record<Required, never> & Partial<Record<Exclude<keyof Defined, Required>, undefined>>,
> = Shape extends unknown ? { [Name in keyof Shape]: Defined[Name]['value'] | Shape[Name] } : never;

type KnownVariables<
  C extends SomeContext,
  Uses extends SomeUses,
  Declared,
  AlsoNames extends PropertyKey = never,
> = VariablesObject<VariableRules<C, Uses, Declared, Uses['name'] | AlsoNames>>;

/** The variables that an operation takes, from the findings in its selection and its declarations. */
export type Variables<C extends SomeContext, Findings, Declared> =
  HiddenUses extends Findings ?
    KnownVariables<C, UsesIn<Findings>, Declared, keyof Declared> & { [name: string]: unknown }
  : [UsesIn<Findings>] extends [never] ? Record<string, never>
  : KnownVariables<C, UsesIn<Findings>, Declared>;
