// biome-ignore-all lint/style/useShorthandFunctionType: an interface keeps its name in users' declaration files
import type { GenericResult } from '../infer/generic-result.js';
import type { Result } from '../infer/result.js';
import type { AnyOperation, Operation } from '../operation/operation.js';
import type { SomeContext, SomeSelection, SomeParent } from '../schema/constraints.js';
import type { Context, DocumentContext } from '../schema/context.js';
import type { Block, NamedScope } from '../schema/scope.js';
import type { HiddenUses } from '../validate/findings.js';
import type { Certainty, Decided, Exactly, OnceKnown, Stages } from '../validate/generic.js';
import type { Declarations, UnsharedVariables, Variables } from '../validate/variables.js';
import type { FieldsBuilder, FragmentBuilder, SelectionBuilder } from './fragment-builder.js';
import type { OperationDetails } from './operation-details.js';
import type { Expected, ExpectedOptions, Findings, OptionFindings, Parameter, ValidName } from './parameters.js';

/**
 * The functions that make operations and fragments for one schema. `createBuilder` gives one.
 *
 * @example
 * const forGitHub: Builder<Schema> = createBuilder(schema);
 */
export interface Builder<in out Schema = undefined, in out Scalars = {}, in out Modes = never> {
  /**
   * Makes a query from a selection. A name may come before it, and options after it.
   *
   * @example
   * const user = query('User', { user: { $: { login: $('login') }, name: true } });
   */
  readonly query: RootBuilder<Schema, Scalars, Modes, 'query'>;
  /**
   * Makes a mutation from a selection. A name may come before it, and options after it.
   *
   * @example
   * const star = mutation('Star', { addStar: { $: { input: { starrableId: $('id') } }, clientMutationId: true } });
   */
  readonly mutation: RootBuilder<Schema, Scalars, Modes, 'mutation'>;
  /**
   * Makes a subscription from a selection of exactly one root field.
   *
   * @example
   * const posted = createBuilder().subscription('Posted', { posted: { title: true } });
   */
  readonly subscription: RootBuilder<Schema, Scalars, Modes, 'subscription'>;
  /**
   * Makes a named fragment, to spread into selections.
   *
   * @example
   * const byline = fragment('Byline', 'Actor', { login: true });
   */
  readonly fragment: FragmentBuilder<Context<Schema, Scalars, 'value', Modes>>;
  /**
   * Checks the selection of a lazy fragment.
   *
   * @example
   * const byline = fragment('Byline', 'Actor', () => fields({ login: true }));
   */
  readonly fields: FieldsBuilder<Context<Schema, Scalars, 'value', Modes>>;
  /**
   * Checks a part of a selection, which is printed in place wherever it is used.
   *
   * @example
   * const names = select('User', { login: true, name: true });
   */
  readonly select: SelectionBuilder<Context<Schema, Scalars, 'value', Modes>>;
}

type RootBuilder<Schema, Scalars, Modes, Kind extends string> =
  Schema extends undefined | { roots: Record<Kind, string> } ?
    OperationBuilder<Context<Schema, Scalars, 'value', Modes>, Kind>
  : (this: `The schema has no ${Kind} type`, ...given: unknown[]) => Operation<unknown, unknown, unknown, unknown>;

/** Whether an argument was passed. If not, its type parameter is `unknown`. */
type IsGiven<Argument> =
  0 extends 1 & Argument ? true
  : unknown extends Argument ? false
  : true;

type FirstExpected<Parent extends SomeParent, First, Second> =
  [First] extends [string] ? ExpectedName<First, Second> : Expected<Parent, First, Declarations<Second>>;

/** While the selection is a type parameter, any name will do. */
type ExpectedName<Name, Selected> = OnceKnown<
  Selected,
  IsGiven<Selected> extends true ? ValidName<Name, 'operation'> : 'A selection must follow the name',
  string
>;

type SecondFindings<C extends SomeContext, First, Second, Found> =
  [First] extends [string] ? Found : OptionFindings<C, Found, Second>;

type SecondExpected<C extends SomeContext, Kind extends string, First, Second, Third> =
  [First] extends [string] ? Expected<Roots<C, Kind>['parent'], Second, Declarations<Third>>
  : ExpectedOptions<C, OperationFindings<C, Kind, First, Second>, Second>;

type ThirdExpected<C extends SomeContext, First, Third, Found> =
  [First] extends [string] ? ExpectedOptions<C, Found, Third> : 'With no name, the options are the second argument';

/**
 * The type of `query`, `mutation` and `subscription`. With overloads, tsc would check each selection twice.
 *
 * @internal
 */
export interface OperationBuilder<in out C extends SomeContext, in out Kind extends string> {
  /**
   * Makes an operation from `(selection, options?)`, or from `(name, selection, options?)`.
   *
   * @throws `SelectionError` if the selection is not valid for the schema.
   * @example
   * const user = query('User', { user: { $: { login: $('login') }, name: true } });
   */
  <const First, const Second, const Third>(
    nameOrSelection: Parameter<
      First,
      [First] extends [string] ? never : OperationFindings<C, Kind, First, Second>,
      FirstExpected<Roots<C, Kind>['parent'], First, Second>
    >,
    selectionOrOptions?: Parameter<
      Second,
      SecondFindings<C, First, Second, CallFindings<C, Kind, First, Second, Third>>,
      SecondExpected<C, Kind, First, Second, Third>
    >,
    options?: Parameter<
      Third,
      OptionFindings<C, CallFindings<C, Kind, First, Second, Third>, Third>,
      ThirdExpected<C, First, Third, CallFindings<C, Kind, First, Second, Third>>
    >,
  ): GenericOperation<C, Kind, First, Second, Third>;
}

type OperationRoot<C extends SomeContext, Kind extends string> = Block<
  NamedScope<C, C['schema']['roots'][Kind]>,
  Uppercase<Kind>,
  Kind
>;

/** The types that depend only on the builder and the kind of operation. As members of an interface, they are cached. */
export interface Roots<in out C extends SomeContext, in out Kind extends string> {
  readonly parent: OperationRoot<C, Kind>;
  readonly scope: OperationRoot<C, Kind>['scope'];
  readonly name: OperationRoot<C, Kind>['scope']['name'];
  readonly documentContext: DocumentContext<C>;
  readonly documentScope: OperationRoot<DocumentContext<C>, Kind>['scope'];
}

export type OperationFindings<C extends SomeContext, Kind extends string, Selected, Options> = Findings<
  Roots<C, Kind>['parent'],
  C['erased'] & Selected,
  Declarations<Options>
>;

/**
 * The findings in the selection, which is the first or the second argument of `query`. The choice is made in the type
 * arguments, since tsc would not use its cache for an `OperationFindings` in the branch of a conditional type.
 */
export type CallFindings<C extends SomeContext, Kind extends string, First, Second, Third> = OperationFindings<
  C,
  Kind,
  [First] extends [string] ? Second : First,
  [First] extends [string] ? Third : Second
>;

/**
 * The operation that a selection makes. Declaration files write this name and the selection, in place of the result. A
 * hover starts with `_Types`, which has the result and the variables.
 *
 * @internal
 */
export type TypedOperation<
  _Types,
  C extends SomeContext,
  Kind extends string,
  Selected extends SomeSelection,
  Options,
> = Operation<
  Result<Roots<C, Kind>['scope'], Selected>,
  UnsharedVariables<
    Variables<C, Findings<Roots<C, Kind>['parent'], Selected, Declarations<Options>>, Declarations<Options>>,
    Selected
  >,
  Result<Roots<C, Kind>['documentScope'], Selected>,
  UnsharedVariables<
    Variables<
      Roots<C, Kind>['documentContext'],
      Findings<Roots<C, Kind>['parent'], Selected, Declarations<Options>>,
      Declarations<Options>
    >,
    Selected
  >,
  OperationDetails<C, Kind, Selected, Options>
>;

/**
 * The same, as the declaration files that earlier releases gave write it.
 *
 * @internal
 */
export type OperationOf<C extends SomeContext, Kind extends string, Selected, Options> = TypedOperation<
  {},
  C,
  Kind,
  C['erased'] & Selected,
  Options
>;

/** A hover shows the argument of this alias. The alias is not exported, so a declaration file has just `{}`. */
type Inferred<_Shown> = {};

/** The conditional type, which tsc resolves here, keeps this alias out of hovers. */
type DefinedOperation<C extends SomeContext, Kind extends string, Selected extends SomeSelection, Options> =
  unknown extends unknown ?
    TypedOperation<
      Inferred<{
        result: OperationOf<C, Kind, Selected, Options>['~types']['result'];
        variables: OperationOf<C, Kind, Selected, Options>['~types']['variables'];
      }>,
      C,
      Kind,
      Selected,
      Options
    >
  : never;

/**
 * The operation that the arguments of `query` make. It is a `TypedOperation` once they depend on no type parameter. Until
 * then it keeps this name, and tsc treats it as `OperationSoFar`.
 *
 * That also stops tsc, in `client.request(query(…))`, from inferring to the result of every possible selection.
 *
 * @internal
 */
export type GenericOperation<C extends SomeContext, Kind extends string, First, Second, Third> = Stages<
  KnownCall<C, Kind, First, Second, Third>,
  GenericCall<C, Kind, First, Second, Third>
>[Certainty<CallFindings<C, Kind, First, Second, Third>>]['operation'];

// Each stage is an interface that is selected by a lookup, for the reasons given at `GenericResult`.

interface KnownCall<
  in out C extends SomeContext,
  in out Kind extends string,
  in out First,
  in out Second,
  in out Third,
> {
  readonly of: Exactly<[C, Kind, First, Second, Third]>;
  readonly operation: [First] extends [string] ? DefinedOperation<C, Kind, C['erased'] & Second, Third>
  : DefinedOperation<C, Kind, C['erased'] & First, Second>;
}

interface GenericCall<
  in out C extends SomeContext,
  in out Kind extends string,
  in out First,
  in out Second,
  in out Third,
> {
  readonly operation: CallSoFar<C, Kind, First, Second, Third>;
}

/**
 * To find the constraint of a deferred conditional type, tsc replaces the tested type with its constraint. So `Bound`
 * becomes the constraint here and in `SelectionSoFar`, while `First` and `Selected` stay as they are.
 */
type CallSoFar<C extends SomeContext, Kind extends string, First, Second, Third, Bound = First> =
  Bound extends string ? SelectionSoFar<C, Kind, Second, Third> : SelectionSoFar<C, Kind, First, Second>;

type SelectionSoFar<C extends SomeContext, Kind extends string, Selected, Options, Bound = Selected> =
  Bound extends unknown ?
    OnceKnown<Bound, OperationSoFar<C, Kind, Selected, Options, Bound>, { operation: AnyOperation }>['operation']
  : never;

/**
 * An operation inside a generic function. It takes the variables that are known so far, and any others. `Bound` is the
 * selection, or its constraint.
 */
interface OperationSoFar<
  in out C extends SomeContext,
  in out Kind extends string,
  in out Selected,
  in out Options,
  in out Bound,
> {
  readonly of: Exactly<[C, Kind, Selected, Options, Bound]>;
  readonly found: Decided<OperationFindings<C, Kind, Bound, Options>, Bound> | HiddenUses;
  readonly operation: Operation<
    GenericResult<C, Roots<C, Kind>['name'], Selected>,
    Variables<C, this['found'], Declarations<Options>>,
    GenericResult<Roots<C, Kind>['documentContext'], Roots<C, Kind>['name'], Selected>,
    Variables<Roots<C, Kind>['documentContext'], this['found'], Declarations<Options>>
  >;
}
