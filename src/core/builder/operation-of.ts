import type { GenericResult } from '../operation/generic-result.js';
import type { AnyOperation, Operation } from '../operation/operation.js';
import type { Result } from '../infer/result.js';
import type { SomeContext } from '../schema/constraints.js';
import type { WireContext } from '../schema/context.js';
import type { Block, NamedScope } from '../schema/scope.js';
import type { HiddenUses } from '../validate/findings.js';
import type { Certainty, Decided, Exactly, OnceKnown, Stages } from '../validate/generic.js';
import type { Declarations, Variables } from '../validate/variables.js';
import type { Findings } from './checked.js';

type RootSite<C extends SomeContext, Kind extends string> = Block<
  NamedScope<C, C['schema']['roots'][Kind]>,
  Uppercase<Kind>,
  Kind
>;

/** What depends only on the builder. */
export interface Roots<in out C extends SomeContext, in out Kind extends string> {
  readonly site: RootSite<C, Kind>;
  readonly name: RootSite<C, Kind>['scope']['name'];
  readonly wireContext: WireContext<C>;
  readonly wireScope: RootSite<WireContext<C>, Kind>['scope'];
}

export type OperationFindings<C extends SomeContext, Kind extends string, Selected, Options> = Findings<
  Roots<C, Kind>['site'],
  C['erased'] & Selected,
  Declarations<Options>
>;

/**
 * The findings in the selection among the arguments of `query`, which start with a name or with that selection. In the
 * branch of a conditional, tsc would not look them up in its cache.
 */
export type CallFindings<C extends SomeContext, Kind extends string, First, Second, Third> = OperationFindings<
  C,
  Kind,
  [First] extends [string] ? Second : First,
  [First] extends [string] ? Third : Second
>;

/** The operation that a selection makes. A declaration file names it like this, by what was written. */
export type OperationOf<C extends SomeContext, Kind extends string, Selected, Options> = Operation<
  Result<Roots<C, Kind>['site']['scope'], C['erased'] & Selected>,
  Variables<C, OperationFindings<C, Kind, Selected, Options>, Declarations<Options>>,
  Result<Roots<C, Kind>['wireScope'], C['erased'] & Selected>,
  Variables<Roots<C, Kind>['wireContext'], OperationFindings<C, Kind, Selected, Options>, Declarations<Options>>
>;

/**
 * The operation that the arguments of `query` make: an `OperationOf`, once they hang on no type parameter. Until then
 * it keeps this name, and tsc reads it as `OperationSoFar`.
 *
 * That also stops tsc, in `client.request(query(…))`, from inferring to the result of every possible selection.
 */
export type GenericOperation<C extends SomeContext, Kind extends string, First, Second, Third> = Stages<
  KnownCall<C, Kind, First, Second, Third>,
  GenericCall<C, Kind, First, Second, Third>
>[Certainty<CallFindings<C, Kind, First, Second, Third>>]['operation'];

// Each stage is an interface behind a lookup, for the reasons that `GenericResult` gives.

interface KnownCall<
  in out C extends SomeContext,
  in out Kind extends string,
  in out First,
  in out Second,
  in out Third,
> {
  readonly of: Exactly<[C, Kind, First, Second, Third]>;
  readonly operation: [First] extends [string] ? OperationOf<C, Kind, Second, Third>
  : OperationOf<C, Kind, First, Second>;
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

/** To read an undecided conditional, tsc puts the constraint in place of the type that it tests, here and below. */
type CallSoFar<C extends SomeContext, Kind extends string, First, Second, Third, Bound = First> =
  Bound extends string ? SelectionSoFar<C, Kind, Second, Third> : SelectionSoFar<C, Kind, First, Second>;

type SelectionSoFar<C extends SomeContext, Kind extends string, Selected, Options, Bound = Selected> =
  Bound extends unknown ?
    OnceKnown<Bound, OperationSoFar<C, Kind, Selected, Options, Bound>, { operation: AnyOperation }>['operation']
  : never;

/** It takes the variables that are known by now, and any others. `Bound` is the selection, or its constraint. */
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
    GenericResult<Roots<C, Kind>['wireContext'], Roots<C, Kind>['name'], Selected>,
    Variables<Roots<C, Kind>['wireContext'], this['found'], Declarations<Options>>
  >;
}
