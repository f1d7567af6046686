import type { SomeContext, SomeFragment, SomeValue } from '../schema/constraints.js';
import type { Inputs } from '../schema/inputs.js';
import type { NonNull } from '../schema/type-map.js';
import type { FragmentRoot } from './check-fragments.js';
import type { CheckArguments, UsesInside } from './check-inputs.js';
import type { CheckSelection } from './check-selection.js';
import type { At, Root, SomeUses, Use } from './findings.js';
import type { AnyFragment } from './markers.js';
import type { MissingFields } from './messages.js';
import type {
  DeclarableType,
  HasDefault,
  InferredType,
  IsRequiredVariable,
  LongForm,
  UsesFrom,
  VariableType,
  VariableTypesIn,
  Variables,
} from './variables.js';

// The value under a spread's key, for the fragments that are more than a `Fragment`: lazy ones, those that have options,
// and the result of `withArgs`. Each has the members of a `Fragment`, and says in `variableTypes` which of the operation's
// variables it uses, so that whatever spreads it need not read its selection.

/**
 * A fragment whose selection is `() => fields({ … })`. `Body` is the type of that function. tsc checks a function's
 * body only when its return type is needed, and only `selection` needs it.
 *
 * @internal
 */
export interface LazyFragment<
  in out Context,
  in out On extends string,
  in out Body,
  in out Options extends SomeValue,
> extends AnyFragment {
  readonly name: string;
  readonly on: On;
  readonly selection: LazyBody<Body>['selection'];
  /** Never present: it only carries the schema and scalars of the builder. */
  readonly context: Context;
  /** Never present: the variables that it lists. */
  readonly variableTypes: ListedTypes<Options['variables']>;
  /** Never present: it identifies the fragment without reading its selection. */
  readonly '~lazy': LazyBody<Body>;
  /** Never present: its arguments, as they were declared. */
  readonly '~args': Options['args'];
}

export interface LazyBody<in out Body> {
  readonly selection: Body extends () => { readonly '~fields': infer Plain extends SomeFragment } ? Plain['selection']
  : MissingFields;
}

/**
 * A fragment that is not lazy, and has the option `args` or `variables`. `Plain` is its type without them.
 *
 * @internal
 */
export interface FragmentWithOptions<
  in out Plain extends SomeFragment,
  in out Options extends SomeValue,
> extends AnyFragment {
  readonly name: string;
  readonly on: Plain['on'];
  readonly selection: Plain['selection'];
  /** Never present: it only carries the schema and scalars of the builder. */
  readonly context: Plain['context'];
  /** Never present: the operation's variables that it uses. */
  readonly variableTypes: Options['variables'] extends object ? ListedTypes<Options['variables']>
  : VariableTypesIn<WithoutArguments<OwnFindings<Plain>, keyof Options['args']>>;
  /** Never present: its arguments, as they were declared. */
  readonly '~args': Options['args'];
}

/**
 * What `withArgs` puts under the key `...Name`: a fragment, with values for its arguments.
 *
 * @internal
 */
export interface SpreadWithValues<in out Of extends SomeFragment, in out Values extends SomeValue> extends AnyFragment {
  readonly name: string;
  readonly on: Of['on'];
  readonly selection: Of['selection'];
  /** Never present: it only carries the schema and scalars of the builder. */
  readonly context: Of['context'];
  /** Never present: the operation's variables that the fragment uses. */
  readonly variableTypes: Of['variableTypes'];
  /** Never present: the variables among the values. They belong to the selection that has the spread. */
  readonly passed: VariableTypesIn<CheckArgumentValues<Of, '', Values>>;
  /** Never present. */
  readonly '~fragment': Of;
  /** Never present. */
  readonly '~values': Values;
  /** Never present. */
  readonly '~lazy': Of['~lazy'];
  /** Never present. */
  readonly '~args': Of['~args'];
}

/** `{ size: { type: 'Int' }, after: 'String' }` gives `{ size: 'Int'; after: 'String' }`. */
export type ListedTypes<Listed> =
  Listed extends Record<string, string> ? Listed
  : Listed extends object ? { [Name in keyof Listed]: VariableType<never, LongForm<Listed[Name]>> }
  : {};

/** The findings in a fragment's selection. It reads the selection, so it is not for lazy fragments. */
type OwnFindings<Of extends SomeFragment> =
  Of['context']['schema'] extends undefined ? UsesInside<Of['selection'], Root>
  : CheckSelection<FragmentRoot<Of['context'], Of['on']>, Of['selection'], Root>;

/** The uses of a fragment's arguments, which are called `Names`. They are not visible in the fragments that it spreads. */
export type ArgumentUses<Findings, Names> = Extract<Findings, Use<Names, unknown, unknown, false>>;

/** All other findings. */
export type WithoutArguments<Findings, Names> = Exclude<Findings, Use<Names, unknown, unknown, false>>;

/** The GraphQL type of an argument: the declared one, or else the one that its uses give it. */
type ArgumentType<Of extends SomeFragment, Name extends PropertyKey, Declaration = LongForm<Of['~args'][Name]>> =
  Declaration extends { type: infer Type } ? Type
  : [OwnFindings<Of>] extends [infer Findings] ? InferredArgument<Of['erased'] & ArgumentUses<Findings, Name>>
  : never;

type InferredArgument<Uses extends SomeUses> = InferredType<Uses['expectedType']>;

/** The arguments that are non-null and have no default. */
export type RequiredArguments<Of extends SomeFragment, Name extends PropertyKey = keyof Of['~args']> =
  Name extends unknown ?
    IsRequiredVariable<ArgumentType<Of, Name>, Of['~args'][Name]> extends true ?
      Name
    : never
  : never;

/** A fragment's arguments, written as the type map writes a field's: `{ first: 'Int!'; size?: 'Int' }`. */
export type ArgumentDefinitions<Of extends SomeFragment, Required extends PropertyKey = RequiredArguments<Of>> = {
  [Name in keyof (Record<Required, 0> & Partial<Record<Exclude<keyof Of['~args'], Required>, 0>>)]: ArgumentType<
    Of,
    Name
  >;
};

/** Validates the values that `withArgs` gives to the fragment `Name`. */
export type CheckArgumentValues<Of extends SomeFragment, Name, Values extends SomeValue> = NonNullIfDefaulted<
  CheckArguments<
    Inputs<Of['context'], ArgumentDefinitions<Of>, Name, 'argument'>,
    Values,
    Root,
    Of['passed'] extends object ? never : RequiredArguments<Of>
  >,
  Of['~args']
>;

/**
 * The printer writes a variable in place of the argument. If the variable were left out, the server would not know the
 * argument's default. So a variable for an argument that has a default must be non-null.
 */
type NonNullIfDefaulted<Finding, Args extends SomeValue> =
  Finding extends Use<infer Name, infer Expected, At<Root, infer Argument extends string>, false> ?
    HasDefault<Args[Argument]> extends true ?
      Use<Name, NonNull<DeclarableType<Expected>>, At<Root, Argument>, false>
    : Finding
  : Finding;

/**
 * The variables of one of the fragments above: those of the operation that it uses, and its arguments. If `withArgs` has
 * given the arguments, the variables among their values take their place. It does not read a lazy selection.
 */
export type FragmentVariables<C extends SomeContext, Spread extends SomeFragment> =
  Spread['passed'] extends object ? Variables<C, UsesFrom<Spread['variableTypes']> | UsesFrom<Spread['passed']>, {}>
  : Variables<
      C,
      UsesFrom<Spread['variableTypes']> | UsesFrom<{ [Name in keyof Spread['~args']]: ArgumentType<Spread, Name> }>,
      Spread['~args']
    >;
