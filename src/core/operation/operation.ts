import type { DocumentNode } from 'graphql/language/ast.js';
import type { AnyPiece, AnySpread, FragmentTypes } from './fragment-types.js';

/**
 * A query, mutation or subscription. It is a `TypedDocumentNode` of its wire types, which are what a client that runs
 * no codec sends and receives. `Operation<Result, Variables>` takes an operation whatever its wire types are.
 */
export interface Operation<
  out Result,
  in out Variables,
  out WireResult = Unstated,
  in out WireVariables = Unstated,
> extends DocumentNode {
  /** Never present: other clients read the types from it. */
  readonly __apiType?: (variables: Stated<WireVariables, Variables>) => Stated<WireResult, Result>;
  /** Never present: it only carries the types. */
  readonly '~types': {
    result: Result;
    variables: Variables;
    wireResult: Stated<WireResult, Result>;
    wireVariables: Stated<WireVariables, Variables>;
  };
  /** The compact text. */
  toString(): string;
}

// biome-ignore lint/suspicious/noExplicitAny: no other type fits an invariant parameter, and `Stated` takes it out again
type Unstated = any;

/**
 * A wire type, or the type of the value if none is stated. While `Wire` is a type parameter, tsc knows only that the
 * key is a string, and so takes this for `Wire`, as it would not a conditional.
 */
type Stated<Wire, Value> = ({ unstated: Value } & Record<string, Wire>)[StatedKey<Wire>];

type StatedKey<Wire> = ([Wire] extends [symbol] ? 'unstated' : 'stated') extends infer Key extends string ? Key : never;

/** Any operation, as the constraint of a type parameter. */
export interface AnyOperation extends DocumentNode {
  readonly '~types': { result: unknown; variables: unknown; wireResult: unknown; wireVariables: unknown };
}

/** Any operation, or what `fragment` returns, as the constraint of a type parameter. */
export type AnyDefinition = AnyOperation | AnySpread;

/** The result of an operation, a fragment or a piece, or the merged result of several fragments. */
export type ResultOf<Source extends AnyDefinition | AnyPiece> =
  Source extends AnyOperation ? Source['~types']['result'] : TypesOf<Source>['result'];

/** The variables that an operation takes, or that a fragment uses. */
export type VariablesOf<Source extends AnyDefinition | AnyPiece> = TypesOf<Source>['variables'];

/** The data as the server sends it: before codecs run, and with `$each` not gathered. */
export type WireResultOf<Source extends AnyDefinition | AnyPiece> = TypesOf<Source>['wireResult'];

/** The variables as the server receives them. */
export type WireVariablesOf<Source extends AnyDefinition | AnyPiece> = TypesOf<Source>['wireVariables'];

type TypesOf<Source extends AnyDefinition | AnyPiece> =
  Source extends AnyOperation ? Source['~types'] : FragmentTypes<Source>;

/** The body of a GraphQL request. */
export interface OperationRequest<Variables> {
  query: string;
  operationName: string | undefined;
  variables: Variables;
}
