import type { DocumentNode } from 'graphql/language/ast.js';
import type { Result } from '../result/result.js';
import type { NamedScope } from '../schema/scope.js';
import type { Table } from '../schema/type-map.js';
import type { FragmentKey } from '../selection/keys.js';
import type { AnyFragment, Fragment } from '../selection/markers.js';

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

/** The result of an operation or of a fragment. */
export type ResultOf<Source extends AnyOperation | Spread> =
  Source extends AnyOperation ? Source['~types']['result'] : FragmentResult<Source[keyof Source]>;

/** What `fragment` returns. */
type Spread = { readonly [key: FragmentKey]: AnyFragment };

/** The second `infer` keeps tsc from expanding the result while the fragment is a type parameter. */
type FragmentResult<Of> =
  Of extends Fragment<infer C extends Table, infer On extends string, infer Selected extends Table> ?
    Result<NamedScope<C, On>, Selected> extends infer Value ?
      Value
    : never
  : never;

/** The variables that an operation takes. */
export type VariablesOf<Source extends AnyOperation> = Source['~types']['variables'];

/** The data of an operation as the server sends it: before codecs run, and with `$each` not gathered. */
export type WireResultOf<Source extends AnyOperation> = Source['~types']['wireResult'];

/** The variables of an operation as the server receives them. */
export type WireVariablesOf<Source extends AnyOperation> = Source['~types']['wireVariables'];

/** The body of a GraphQL request. */
export interface OperationRequest<Variables> {
  query: string;
  operationName: string | undefined;
  variables: Variables;
}
