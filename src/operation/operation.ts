import type { DocumentNode } from 'graphql/language/ast.js';
import type { AnySpread, FragmentTypes } from './fragment-types.js';

/**
 * A query, mutation or subscription. It is a `TypedDocumentNode` of its wire types, which are what a client that runs
 * no codec sends and receives.
 */
export interface Operation<
  out Result,
  in out Variables,
  out WireResult = Result,
  in out WireVariables = Variables,
> extends DocumentNode {
  /** Never present: other clients read the types from it. */
  readonly __apiType?: (variables: WireVariables) => WireResult;
  /** Never present: it only carries the types. */
  readonly '~types': { result: Result; variables: Variables; wireResult: WireResult; wireVariables: WireVariables };
  /** The compact text. */
  toString(): string;
}

/** Any operation, as the constraint of a type parameter. */
export interface AnyOperation extends DocumentNode {
  readonly '~types': { result: unknown; variables: unknown; wireResult: unknown; wireVariables: unknown };
}

/** Any operation, or what `fragment` returns, as the constraint of a type parameter. */
export type AnyDefinition = AnyOperation | AnySpread;

/** The result of an operation or of a fragment. */
export type ResultOf<Source extends AnyDefinition> =
  Source extends AnyOperation ? Source['~types']['result'] : FragmentTypes<Source>['result'];

/** The variables that an operation takes, or that a fragment uses. */
export type VariablesOf<Source extends AnyDefinition> = TypesOf<Source>['variables'];

/** The data as the server sends it: before codecs run, and with `$each` not gathered. */
export type WireResultOf<Source extends AnyDefinition> = TypesOf<Source>['wireResult'];

/** The variables as the server receives them. */
export type WireVariablesOf<Source extends AnyDefinition> = TypesOf<Source>['wireVariables'];

type TypesOf<Source> = Source extends AnyOperation ? Source['~types'] : FragmentTypes<Source>;

/** The body of a GraphQL request. */
export interface OperationRequest<Variables> {
  query: string;
  operationName: string | undefined;
  variables: Variables;
}
