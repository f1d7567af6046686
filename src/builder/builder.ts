// biome-ignore-all lint/style/useShorthandFunctionType: an interface keeps its name in users' declaration files
import type { Result } from '../result/result.js';
import type { Context, IsIn, NamesIn, WireContext } from '../schema/context.js';
import type { Block, NamedScope } from '../schema/scope.js';
import type { Table } from '../schema/type-map.js';
import type { FragmentPlace } from '../selection/check-fragments.js';
import type { DeclaredLater } from '../selection/check-uses.js';
import type { BadName, Reported } from '../selection/keys.js';
import type { Fragment } from '../selection/markers.js';
import type { Mistake } from '../selection/rejection.js';
import type { NoSuchType } from '../selection/sentences.js';
import type { Declarations, Variables } from '../selection/variables.js';
import type { Checked, CheckedOptions, Expected, Findings } from './checked.js';
import type { Operation } from './operation.js';
import type { Parameter } from './parameter.js';

/** The functions that make operations and their parts for one schema. */
export interface Builder<Schema = undefined, Scalars = {}> {
  readonly query: RootBuilder<Schema, Scalars, 'query'>;
  readonly mutation: RootBuilder<Schema, Scalars, 'mutation'>;
  readonly subscription: RootBuilder<Schema, Scalars, 'subscription'>;
  readonly fragment: FragmentBuilder<Context<Schema, Scalars, 'value'>>;
  readonly select: SelectionBuilder<Context<Schema, Scalars, 'value'>>;
}

type RootBuilder<Schema, Scalars, Kind extends string> =
  Schema extends undefined | { roots: Record<Kind, string> } ? OperationBuilder<Context<Schema, Scalars, 'value'>, Kind>
  : (this: `The schema has no ${Kind} type`, ...given: unknown[]) => Operation<unknown, unknown>;

type RootPlace<C extends Table, Kind extends string> = Block<
  NamedScope<C, C['schema']['roots'][Kind]>,
  Uppercase<Kind>,
  Kind
>;

/** What depends only on the builder, worked out once. */
interface Roots<C extends Table, Kind extends string> {
  readonly place: RootPlace<C, Kind>;
  readonly wireContext: WireContext<C>;
  readonly wireScope: RootPlace<WireContext<C>, Kind>['scope'];
}

type Found<Root extends Table, Selected, Options> = Findings<
  Root['place'],
  Root['erased'] & Selected,
  Declarations<Options>
>;

/**
 * The operation that a selection makes. A declaration file names it like this, by what was written, and so does not
 * spell out recursive input types.
 */
export type OperationOf<C extends Table, Kind extends string, Selected, Options> = Operation<
  Result<Roots<C, Kind>['place']['scope'], C['erased'] & Selected>,
  VariablesIn<C, Found<Roots<C, Kind>, Selected, Options>, Options>,
  Result<Roots<C, Kind>['wireScope'], C['erased'] & Selected>,
  VariablesIn<Roots<C, Kind>['wireContext'], Found<Roots<C, Kind>, Selected, Options>, Options>
>;

type VariablesIn<C extends Table, Findings, Options> =
  [Findings] extends [infer All] ? Variables<C, All, Declarations<Options>> : never;

type ValidName<Name, What extends string> = Name extends BadName ? `${Name} is not a valid ${What} name` : Name;

/** An argument that is left out leaves its type parameter `unknown`. */
type IsGiven<Argument> =
  0 extends 1 & Argument ? true
  : unknown extends Argument ? false
  : true;

type FirstParameter<Place extends Table, First, Second> =
  [First] extends [string] ?
    IsGiven<Second> extends true ?
      ValidName<First, 'operation'>
    : 'A selection must follow the name'
  : IsGiven<Second> extends true ? string
  : Expected<Place, First, {}>;

/**
 * `Type`, hidden while `Argument` is a type parameter. In `client.request(query(…))`, tsc would otherwise infer from
 * the expected type to the result of every possible selection.
 */
type OnceKnown<Argument, Type> = [Type][[Argument] extends [never] ? 0 : 0];

/** It has one signature, since with two tsc would check each selection twice. */
export interface OperationBuilder<C extends Table, Kind extends string> {
  /** Makes an operation from `(selection)`, or from `(name, selection, options?)`. */
  <const First, const Selected, const Options>(
    nameOrSelection: Parameter<
      First,
      Found<Roots<C, Kind>, First, unknown>,
      FirstParameter<Roots<C, Kind>['place'], First, Selected>
    >,
    selection?: Checked<Roots<C, Kind>['place'], Selected, Declarations<Options>>,
    options?: CheckedOptions<C, Found<Roots<C, Kind>, Selected, Options>, Options>,
  ): OnceKnown<First, OperationOf<C, Kind, [First] extends [string] ? Selected : First, Options>>;
}

/** The parameter for the name of a type. As a constraint, the names would have tsc check the signature for each. */
type TypeName<C extends Table, Name extends string> = Parameter<Name, Name, ExpectedTypeName<C['schema'], Name>>;

type ExpectedTypeName<Schema extends Table, Name extends string> =
  Schema extends undefined ? string
  : string extends Name ? NamesIn<Schema, 'types'>
  : IsIn<Schema, 'types', Name> extends true ? Name
  : Mistake<NoSuchType<Name>>;

export interface FragmentBuilder<C extends Table> {
  /** Makes a named fragment, to spread into selections. */
  <Name extends string, On extends string, const Selected>(
    name: ValidName<Name, 'fragment'>,
    type: TypeName<C, On>,
    selection: Checked<FragmentPlace<C, On>, Selected, DeclaredLater>,
  ): { readonly [Key in `...${Name}`]: Fragment<C, On, Selected> };
}

type PiecePlace<C extends Table, On extends string> = Block<NamedScope<C, On>, 'FIELD' | 'INLINE_FRAGMENT', On>;

/** What `select` returns: the piece itself, marked if it is wrong. A declaration file names it like this. */
export type SelectionOf<C extends Table, On extends string, Selected> =
  {} extends Expected<PiecePlace<C, On>, Selected, DeclaredLater> ? Selected : Selected & Reported;

export interface SelectionBuilder<C extends Table> {
  /** Checks a piece of a selection, and returns it with its literal type. */
  <On extends string, const Selected>(
    type: TypeName<C, On>,
    selection: Checked<PiecePlace<C, On>, Selected, DeclaredLater>,
  ): SelectionOf<C, On, Selected>;
}
