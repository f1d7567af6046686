// biome-ignore-all lint/style/useShorthandFunctionType: an interface keeps its name in users' declaration files
import type { Operation } from '../operation/operation.js';
import type { SomeContext, SomeSite } from '../schema/constraints.js';
import type { Context } from '../schema/context.js';
import type { OnceKnown } from '../validate/generic.js';
import type { Declarations } from '../validate/variables.js';
import type { Expected, ExpectedOptions, OptionFindings } from './checked.js';
import type { FragmentBuilder, SelectionBuilder } from './fragment-builder.js';
import type { ValidName } from './names.js';
import type { CallFindings, GenericOperation, OperationFindings, Roots } from './operation-of.js';
import type { Parameter } from './parameter.js';

/** The functions that make operations and their parts for one schema. */
export interface Builder<in out Schema = undefined, in out Scalars = {}, in out Modes = never> {
  readonly query: RootBuilder<Schema, Scalars, Modes, 'query'>;
  readonly mutation: RootBuilder<Schema, Scalars, Modes, 'mutation'>;
  readonly subscription: RootBuilder<Schema, Scalars, Modes, 'subscription'>;
  readonly fragment: FragmentBuilder<Context<Schema, Scalars, 'value', Modes>>;
  readonly select: SelectionBuilder<Context<Schema, Scalars, 'value', Modes>>;
}

type RootBuilder<Schema, Scalars, Modes, Kind extends string> =
  Schema extends undefined | { roots: Record<Kind, string> } ?
    OperationBuilder<Context<Schema, Scalars, 'value', Modes>, Kind>
  : (this: `The schema has no ${Kind} type`, ...given: unknown[]) => Operation<unknown, unknown, unknown, unknown>;

/** An argument that is left out leaves its type parameter `unknown`. */
type IsGiven<Argument> =
  0 extends 1 & Argument ? true
  : unknown extends Argument ? false
  : true;

type FirstExpected<Site extends SomeSite, First, Second> =
  [First] extends [string] ? ExpectedName<First, Second> : Expected<Site, First, Declarations<Second>>;

/** While the selection is a type parameter, any name will do. */
type ExpectedName<Name, Selected> = OnceKnown<
  Selected,
  IsGiven<Selected> extends true ? ValidName<Name, 'operation'> : 'A selection must follow the name',
  string
>;

type SecondFindings<C extends SomeContext, First, Second, Found> =
  [First] extends [string] ? Found : OptionFindings<C, Found, Second>;

type SecondExpected<C extends SomeContext, Kind extends string, First, Second, Third> =
  [First] extends [string] ? Expected<Roots<C, Kind>['site'], Second, Declarations<Third>>
  : ExpectedOptions<C, OperationFindings<C, Kind, First, Second>, Second>;

type ThirdExpected<C extends SomeContext, First, Third, Found> =
  [First] extends [string] ? ExpectedOptions<C, Found, Third> : 'With no name, the options are the second argument';

/** It has one signature, since with two tsc would check each selection twice. */
export interface OperationBuilder<C extends SomeContext, Kind extends string> {
  /** Makes an operation from `(selection, options?)`, or from `(name, selection, options?)`. */
  <const First, const Second, const Third>(
    nameOrSelection: Parameter<
      First,
      [First] extends [string] ? never : OperationFindings<C, Kind, First, Second>,
      FirstExpected<Roots<C, Kind>['site'], First, Second>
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
