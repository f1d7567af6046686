// biome-ignore-all lint/style/useShorthandFunctionType: an interface keeps its name in users' declaration files
// biome-ignore-all lint/complexity/noUselessTypeConstraint: see OperationBuilder
import type { Result } from '../result/result.js';
import type { Context, WireContext } from '../schema/context.js';
import type { NamedScope } from '../schema/scope.js';
import type { Table } from '../schema/type-map.js';
import type { Block } from '../selection/check-selection.js';
import type { DeclaredLater } from '../selection/check-uses.js';
import type { BadName } from '../selection/keys.js';
import type { Fragment } from '../selection/markers.js';
import type { TypeName } from '../selection/selection.js';
import type { Declarations, Variables } from '../selection/variables.js';
import type { Checked, CheckedOptions, Findings } from './checked.js';
import type { Operation } from './operation.js';

/** The functions that make operations and their parts for one schema. */
export interface Builder<Schema = undefined, Scalars = {}> {
  readonly query: RootBuilder<Schema, Scalars, 'query'>;
  readonly mutation: RootBuilder<Schema, Scalars, 'mutation'>;
  readonly subscription: RootBuilder<Schema, Scalars, 'subscription'>;
  readonly fragment: FragmentBuilder<Context<Schema, Scalars>>;
  readonly select: SelectionBuilder<Context<Schema, Scalars>>;
}

type RootBuilder<Schema, Scalars, Kind extends string> =
  Schema extends undefined | { roots: Record<Kind, string> } ? OperationBuilder<Context<Schema, Scalars>, Kind>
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

type OperationName<Name, Selected> =
  unknown extends Selected ?
    0 extends 1 & Selected ?
      Name
    : 'A selection must follow the name'
  : ValidName<Name, 'operation'>;

/**
 * It has one signature, since with two tsc would check each selection twice. `extends unknown` keeps tsc from looking
 * for a contextual type while it infers.
 */
export interface OperationBuilder<C extends Table, Kind extends string> {
  /** Makes an operation from `(selection)`, or from `(name, selection, options?)`. */
  <const First extends unknown, const Selected extends unknown, const Options extends unknown>(
    nameOrSelection: First extends string ? OperationName<First, Selected> : Checked<Roots<C, Kind>['place'], First>,
    selection?: Checked<Roots<C, Kind>['place'], Selected, Declarations<Options>>,
    options?: CheckedOptions<C, Found<Roots<C, Kind>, Selected, Options>, Options>,
  ): OperationOf<C, Kind, [First] extends [string] ? Selected : First, Options>;
}

/** The name of a type. As a constraint, the names would have tsc check the signature for each of them. */
type KnownType<C extends Table, Name extends string> =
  string extends Name ? TypeName<C['schema']>
  : Name extends TypeName<C['schema']> ? Name
  : `The schema has no object, interface or union ${Name}`;

export interface FragmentBuilder<C extends Table> {
  /** Makes a named fragment, to spread into selections. */
  <Name extends string, On extends string, const Selected extends unknown>(
    name: ValidName<Name, 'fragment'>,
    type: KnownType<C, On>,
    selection: Checked<Block<NamedScope<C, On>, 'FRAGMENT_DEFINITION', Name>, Selected, DeclaredLater>,
  ): { readonly [Key in `...${Name}`]: Fragment<C, On, Selected> };
}

export interface SelectionBuilder<C extends Table> {
  /** Checks a piece of a selection, and returns it with its literal type. */
  <On extends string, const Selected extends unknown>(
    type: KnownType<C, On>,
    selection: Checked<Block<NamedScope<C, On>, 'FIELD' | 'INLINE_FRAGMENT', On>, Selected, DeclaredLater>,
  ): Selected;
}
