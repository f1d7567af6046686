import type { SomeContext, SomeValue, Table } from '../schema/constraints.js';
import type { Flat } from '../schema/flat.js';
import type { CoordinateMark, InputValue, RequiredNames } from '../schema/inputs.js';
import type { NonNull, Strictest, WithNamedType } from '../schema/type-map.js';
import type { HiddenUses, Root, SomeUses, Untyped, Use, UsesIn } from './findings.js';

/**
 * For each variable, the types that its positions expect: `{ id: 'ID' | 'ID!' }`. A non-null position that has a
 * default is written `'Int!='`.
 */
export type ExpectedTypes<Uses extends SomeUses> = { [Each in Uses as Each['name']]: Each['expectedType'] };

/** An `ExpectedTypes`. */
export type SomeExpectedTypes = Table;

/** The `ExpectedTypes` of the uses among some findings. An index signature says that there are hidden uses too. */
export type VariableTypesIn<Findings> =
  [UsesIn<Findings>] extends [infer Uses extends SomeUses] ?
    { [Each in Uses as Each['name']]: Each['expectedType'] } & (HiddenUses extends Findings ? Record<string, unknown>
    : unknown)
  : never;

/** The reverse of `VariableTypesIn`. */
export type UsesFrom<ByName extends SomeExpectedTypes, Path = Root, InSpread = false> =
  string extends keyof ByName ? HiddenUses | NamedUses<WithoutIndexSignature<ByName>, Path, InSpread>
  : NamedUses<ByName, Path, InSpread>;

type WithoutIndexSignature<Of> = { [Name in keyof Of as string extends Name ? never : Name]: Of[Name] };

type NamedUses<ByName extends SomeExpectedTypes, Path, InSpread, Name extends PropertyKey = keyof ByName> =
  Name extends unknown ? UseEach<Name, ByName[Name], Path, InSpread> : never;

type UseEach<Name, Expected, Path, InSpread> = Expected extends unknown ? Use<Name, Expected, Path, InSpread> : never;

/**
 * The expected types of one variable, or `never` if it is not used. Testing `keyof ExpectedTypes` instead would read
 * every use again for each name.
 */
export type ExpectedTypeOf<Uses extends SomeUses, Name> = Name extends Uses['name'] ? ExpectedTypes<Uses>[Name] : never;

/** The loosest type that a position accepts: `'Int!='` gives `'Int'`, since its default allows a nullable variable. */
export type DeclarableType<Expected> =
  Expected extends Untyped | CoordinateMark ? never
  : Expected extends `${infer Bare}!=` ? Bare
  : Expected;

/** The loosest type that fits all of a variable's positions, or `never` if there is none. */
export type InferredType<Expected> =
  [Expected] extends [Exclude<Expected, Untyped>] ? Strictest<DeclarableType<Expected>> : never;

export type VariableType<Expected, Declaration> =
  Declaration extends { type: infer Declared extends string } ? Declared : InferredType<Expected>;

export type HasDefault<Declaration> = Declaration extends { default: {} | null } ? true : false;

/** The `variables` of an operation's options. */
export type Declarations<Options> = Options extends { variables: infer Declared extends object } ? Declared : {};

/** One variable's declaration, if it has one. */
export type DeclarationOf<Declared, Name> = Name extends keyof Declared ? LongForm<Declared[Name]> : undefined;

/** `'Int'` is short for `{ type: 'Int' }`. */
export type LongForm<Declaration> = Declaration extends string ? { type: Declaration } : Declaration;

export type IsRequiredVariable<Type, Declaration> =
  [Type] extends [never] ? false
  : [Type, HasDefault<Declaration>] extends [`${string}!`, false] ? true
  : false;

/** The type whose values a variable takes. Unless it is declared, that is the coordinate of a position that has a scalar. */
export type ValueType<Expected, Declaration> =
  Expected & CoordinateMark extends never ? VariableType<Expected, Declaration>
  : Declaration extends { type: string } ? Declaration['type']
  : WithCoordinate<InferredType<Expected>, Expected>;

type WithCoordinate<Type, Expected> =
  Expected extends CoordinateMark<infer Coordinate> ? WithNamedType<Type, Coordinate> : never;

/** Whether a variable is required, and its GraphQL type. Decoded and wire variables share this. */
interface VariableRule<Expected, Declaration, Type = ValueType<Expected, Declaration>> {
  readonly required: IsRequiredVariable<Type, Declaration>;
  /** A nullable variable may be left out at a non-null position that has a default, but it cannot be `null`. */
  readonly type: [Extract<Expected, `${string}!` | `${string}!=`>] extends [never] ? Type : NonNull<Type>;
}

type VariableRules<Uses extends SomeUses, Declared, Names extends PropertyKey> = {
  [Name in Names]: VariableRule<ExpectedTypeOf<Uses, Name>, DeclarationOf<Declared, Name>>;
};

/** A `VariableRules`. */
type SomeRules = Table;

type RequiredVariables<Rules extends SomeRules, Name extends PropertyKey = keyof Rules> =
  Name extends unknown ?
    Rules[Name]['required'] extends true ?
      Name
    : never
  : never;

/** An object type whose keys are optional where the variables are. */
type VariablesShape<Rules extends SomeRules, Required extends PropertyKey = RequiredVariables<Rules>> = Record<
  Required,
  never
> &
  Partial<Record<Exclude<keyof Rules, Required>, undefined>>;

type VariableValue<C extends SomeContext, Type> = [Type] extends [never] ? unknown : InputValue<C, Type>;

/** The conditional type keeps this alias out of hovers, which then show a plain object. */
type VariablesObject<C extends SomeContext, Rules extends SomeRules, Shape = VariablesShape<Rules>> =
  Shape extends unknown ? { [Name in keyof Shape]: VariableValue<C, Rules[Name]['type']> | Shape[Name] } : never;

type KnownVariables<
  C extends SomeContext,
  Uses extends SomeUses,
  Declared,
  AlsoNames extends PropertyKey = never,
> = VariablesObject<C, VariableRules<Uses, Declared, Uses['name'] | AlsoNames>>;

/**
 * The variables that an operation takes, given the findings in its selection and its declarations. The `infer` makes
 * tsc wait while the findings depend on a type parameter.
 */
export type Variables<C extends SomeContext, Findings, Declared> =
  [Findings] extends [infer All] ? FoundVariables<C, All, Declared> : never;

type FoundVariables<C extends SomeContext, Findings, Declared> =
  HiddenUses extends Findings ?
    KnownVariables<C, UsesIn<Findings>, Declared, keyof Declared> & { [name: string]: unknown }
  : [UsesIn<Findings>] extends [never] ? Record<string, never>
  : KnownVariables<C, UsesIn<Findings>, Declared>;

/**
 * A copy of an operation's `Variables` whose properties are its own. tsc caches `Variables`, and the editor would rename a
 * variable in every operation that shares its property. `Owner` is the operation's selection.
 */
export type UnsharedVariables<Shared extends SomeValue, Owner, Shape = OwnShape<VariableNames<Shared>, Owner>> =
  string extends keyof Shared ? Shared : { [Name in keyof Shape]: Shared[Name] };

interface OwnShape<in out Names extends Table, in out Owner> extends Flat<
  RequiredShape<Names['required'], Owner>,
  OptionalShape<Names['optional'], Owner>
> {}

interface VariableNames<in out Shared> {
  // The values are replaced, since a required variable of an untyped scalar also accepts `undefined`.
  readonly required: RequiredNames<{ [Name in keyof Shared]: 0 }>;
  readonly optional: Exclude<keyof Shared, this['required']>;
}

type RequiredShape<Names extends PropertyKey, _Owner> = { [Name in Names]: unknown };

type OptionalShape<Names extends PropertyKey, _Owner> = { [Name in Names]?: unknown };
