import type { DocumentNode } from 'graphql/language/ast.js';
import type { SomeSelection } from '../schema/constraints.js';
import type { Certainty, Stages } from '../validate/generic.js';
import type { AnyPiece, AnySpread, FragmentTypes } from './fragment-types.js';

/**
 * A query, mutation or subscription. Other clients read it as a `TypedDocumentNode` of `WireResult` and
 * `WireVariables`. Those are the raw JSON, or have decoded scalars if the builder has `decodedDocuments`.
 * `Operation<Result, Variables>` accepts an operation with any wire types.
 *
 * @example
 * declare function run<Result, Variables>(operation: Operation<Result, Variables>, variables: Variables):
 * Promise<Result>;
 */
export interface Operation<
  out Result,
  in out Variables,
  out WireResult = Unstated,
  in out WireVariables = Unstated,
  Details = unknown,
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
  /** Never present: it carries the types that are seldom needed, such as the result with no masks. */
  readonly '~details'?: Uncompared<Details>;
  /** The compact text. */
  toString(): string;
}

/** tsc can infer its argument, but never compares two. So two operations with the same result still have one type. */
// biome-ignore lint/suspicious/noEmptyInterface: see above
interface Uncompared<_Carried> {}

/** The member `Key` of an operation's `Details`. An operation with a type annotation has none, and gives `Otherwise`. */
type Detail<Source extends AnyOperation, Key extends string, Otherwise> =
  Source extends { '~details'?: Uncompared<infer Details> } ?
    Key extends keyof Details ?
      Details[Key]
    : Otherwise
  : Otherwise;

// biome-ignore lint/suspicious/noExplicitAny: no other type fits an invariant parameter, and `Stated` takes it out again
type Unstated = any;

/**
 * The wire type, or the decoded type if none is given. It is a lookup so that tsc reads it as `Wire` while that is a
 * type parameter. A conditional type would stay undecided.
 */
type Stated<Wire, Value> = ({ unstated: Value } & Record<string, Wire>)[StatedKey<Wire>];

type StatedKey<Wire> = ([Wire] extends [symbol] ? 'unstated' : 'stated') extends infer Key extends string ? Key : never;

/**
 * Any operation, as the constraint of a type parameter.
 *
 * @example
 * const send = <Source extends AnyOperation>(operation: Source, variables: VariablesOf<Source>) =>
 *   client.request(operation, variables);
 */
export interface AnyOperation extends DocumentNode {
  readonly '~types': { result: unknown; variables: unknown; wireResult: unknown; wireVariables: unknown };
}

/**
 * Any operation or fragment, as the constraint of a type parameter.
 *
 * @example
 * const parse = <Source extends AnyDefinition>(source: Source, json: string) => decode(source, JSON.parse(json));
 */
export type AnyDefinition = AnyOperation | AnySpread;

/**
 * The result of an operation, a fragment or a piece, or the merged result of several fragments.
 *
 * @example
 * const me = query({ viewer: { login: true } });
 * type Me = ResultOf<typeof me>; // { viewer: { login: string } }
 */
export type ResultOf<Source extends AnyDefinition | AnyPiece> =
  Source extends AnyOperation ? Source['~types']['result'] : TypesOf<Source>['result'];

/**
 * The variables that an operation takes, or that a fragment uses.
 *
 * @example
 * const user = query({ user: { $: { login: $('login') }, bio: true } });
 * type Variables = VariablesOf<typeof user>; // { login: string }
 */
export type VariablesOf<Source extends AnyDefinition | AnyPiece> = TypesOf<Source>['variables'];

/**
 * The result as raw JSON: custom scalars are not decoded, and the items of `$each` are not gathered into a list.
 *
 * @example
 * const me = query({ viewer: { createdAt: true } });
 * type Raw = WireResultOf<typeof me>; // { viewer: { createdAt: string } }
 */
export type WireResultOf<Source extends AnyDefinition | AnyPiece> = WireTypes<Source>['wireResult'];

/**
 * The variables as raw JSON, after custom scalars are encoded.
 *
 * @example
 * const issues = query({ viewer: { issues: { $: { filterBy: { since: $('since') } }, totalCount: true } } });
 * type Sent = WireVariablesOf<typeof issues>; // { since?: string | null }
 */
export type WireVariablesOf<Source extends AnyDefinition | AnyPiece> = WireTypes<Source>['wireVariables'];

/**
 * The result of an operation or a fragment, including the fields of the masked fragments that it spreads. It is the
 * data that a cache holds, and that a test has to give.
 *
 * @example
 * const card = fragment('Card', 'User', { login: true });
 * const me = query({ viewer: { id: true, ...card } });
 * const data: WholeResultOf<typeof me> = { viewer: { id: '1', login: 'ada' } };
 */
export type WholeResultOf<Source extends AnyDefinition> =
  Source extends AnyOperation ? Detail<Source, 'wholeResult', Source['~types']['result']>
  : FragmentTypes<Source>['wholeResult'];

/**
 * `WholeResultOf` as raw JSON, before custom scalars are decoded.
 *
 * @example
 * const card = fragment('Card', 'User', { createdAt: true });
 * const me = query({ viewer: { ...card } });
 * const json: WholeWireResultOf<typeof me> = { viewer: { createdAt: '2024-02-29T00:00:00Z' } };
 */
export type WholeWireResultOf<Source extends AnyDefinition> =
  Source extends AnyOperation ? Detail<Source, 'wholeWireResult', Source['~types']['wireResult']>
  : FragmentTypes<Source>['wholeWireResult'];

/**
 * The data that an operation gives beside errors. It is its result, except that more may be null: the fields of
 * `semanticNonNull`, and under `@experimental_disableErrorPropagation` every field.
 *
 * @example
 * const me = query({ viewer: { login: true } });
 * const show = (data: PartialResultOf<typeof me>) => data.viewer.login;
 */
export type PartialResultOf<Source extends AnyOperation> =
  // While `Source` is a type parameter, tsc reads this as `ResultOf`, so a generic wrapper of `execute` need not know it.
  Stages<Detail<Source, 'partialResult', Source['~types']['result']>, ResultOf<Source>>[Certainty<Source>];

/** With `decodedDocuments`, the third and fourth arguments of `Operation` are not raw JSON, but its details are. */
type WireTypes<Source extends AnyDefinition | AnyPiece> =
  Source extends AnyOperation ? Detail<Source, 'wire', Source['~types']> : FragmentTypes<Source>;

/** Whether other clients get decoded scalars from a definition, because its builder has `decodedDocuments`. */
export type HasDecodedDocument<Source extends AnyDefinition> =
  'decodedDocuments' extends (Source extends AnyOperation ? Detail<Source, 'modes', never> : FragmentModes<Source>) ?
    true
  : false;

type FragmentModes<Source extends SomeSelection> = Source[keyof Source]['context']['modes'] & string;

/** The result that other clients give for a definition. */
export type DocumentResult<Source extends AnyDefinition> =
  Source extends AnyOperation ? Source['~types']['wireResult'] : FragmentTypes<Source>['documentResult'];

/** The variables that other clients take for a definition. */
export type DocumentVariables<Source extends AnyDefinition> =
  Source extends AnyOperation ? Source['~types']['wireVariables'] : FragmentTypes<Source>['documentVariables'];

type TypesOf<Source extends AnyDefinition | AnyPiece> =
  Source extends AnyOperation ? Source['~types'] : FragmentTypes<Source>;

/** The body of a GraphQL request. */
export interface OperationRequest<Variables> {
  query: string;
  operationName: string | undefined;
  variables: Variables;
}
