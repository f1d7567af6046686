// biome-ignore-all lint/style/useShorthandFunctionType: an interface keeps its name in users' declaration files
import type { Result } from '../result/result.js';
import type { SomeContext, SomeSite } from '../schema/constraints.js';
import type { Context, WireContext } from '../schema/context.js';
import type { Block, NamedScope } from '../schema/scope.js';
import type { Table } from '../schema/type-map.js';
import type { Declarations, Variables } from '../selection/variables.js';
import type { Checked, CheckedOptions, Expected, Findings } from './checked.js';
import type { Operation } from '../operation/operation.js';
import type { FragmentBuilder, SelectionBuilder } from './fragment-builder.js';
import type { ValidName } from './names.js';
import type { Parameter } from './parameter.js';

/** The functions that make operations and their parts for one schema. */
export interface Builder<Schema = undefined, Scalars = {}, Modes = never> {
  readonly query: RootBuilder<Schema, Scalars, Modes, 'query'>;
  readonly mutation: RootBuilder<Schema, Scalars, Modes, 'mutation'>;
  readonly subscription: RootBuilder<Schema, Scalars, Modes, 'subscription'>;
  readonly fragment: FragmentBuilder<Context<Schema, Scalars, 'value', Modes>>;
  readonly select: SelectionBuilder<Context<Schema, Scalars, 'value', Modes>>;
}

type RootBuilder<Schema, Scalars, Modes, Kind extends string> =
  Schema extends undefined | { roots: Record<Kind, string> } ?
    OperationBuilder<Context<Schema, Scalars, 'value', Modes>, Kind>
  : (this: `The schema has no ${Kind} type`, ...given: unknown[]) => Operation<unknown, unknown>;

type RootSite<C extends SomeContext, Kind extends string> = Block<
  NamedScope<C, C['schema']['roots'][Kind]>,
  Uppercase<Kind>,
  Kind
>;

/** What depends only on the builder, worked out once. */
interface Roots<C extends SomeContext, Kind extends string> {
  readonly site: RootSite<C, Kind>;
  readonly wireContext: WireContext<C>;
  readonly wireScope: RootSite<WireContext<C>, Kind>['scope'];
}

/** A `Roots`. */
type SomeRoots = Table;

type Found<Root extends SomeRoots, Selected, Options> = Findings<
  Root['site'],
  Root['erased'] & Selected,
  Declarations<Options>
>;

/**
 * The operation that a selection makes. A declaration file names it like this, by what was written, and so does not
 * spell out recursive input types.
 */
export type OperationOf<C extends SomeContext, Kind extends string, Selected, Options> = Operation<
  Result<Roots<C, Kind>['site']['scope'], C['erased'] & Selected>,
  VariablesIn<C, Found<Roots<C, Kind>, Selected, Options>, Options>,
  Result<Roots<C, Kind>['wireScope'], C['erased'] & Selected>,
  VariablesIn<Roots<C, Kind>['wireContext'], Found<Roots<C, Kind>, Selected, Options>, Options>
>;

type VariablesIn<C extends SomeContext, Findings, Options> =
  [Findings] extends [infer All] ? Variables<C, All, Declarations<Options>> : never;

/** An argument that is left out leaves its type parameter `unknown`. */
type IsGiven<Argument> =
  0 extends 1 & Argument ? true
  : unknown extends Argument ? false
  : true;

type FirstParameter<Site extends SomeSite, First, Second> =
  [First] extends [string] ?
    IsGiven<Second> extends true ?
      ValidName<First, 'operation'>
    : 'A selection must follow the name'
  : IsGiven<Second> extends true ? string
  : Expected<Site, First, {}>;

/**
 * `Type`, hidden while `Argument` is a type parameter. In `client.request(query(…))`, tsc would otherwise infer from
 * the expected type to the result of every possible selection.
 */
type OnceKnown<Argument, Type> = [Type][[Argument] extends [never] ? 0 : 0];

/** It has one signature, since with two tsc would check each selection twice. */
export interface OperationBuilder<C extends SomeContext, Kind extends string> {
  /** Makes an operation from `(selection)`, or from `(name, selection, options?)`. */
  <const First, const Selected, const Options>(
    nameOrSelection: Parameter<
      First,
      Found<Roots<C, Kind>, First, unknown>,
      FirstParameter<Roots<C, Kind>['site'], First, Selected>
    >,
    selection?: Checked<Roots<C, Kind>['site'], Selected, Declarations<Options>>,
    options?: CheckedOptions<C, Found<Roots<C, Kind>, Selected, Options>, Options>,
  ): OnceKnown<First, OperationOf<C, Kind, [First] extends [string] ? Selected : First, Options>>;
}
