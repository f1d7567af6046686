import type { DefinitionNode, DocumentNode } from 'graphql/language/ast.js';
import { decodeAnswer, encodeResult } from '../document/convert.js';
import type { Document } from '../document/document.js';
import { encodeVariables } from '../document/encode-variables.js';
import { indented } from '../document/indent.js';
import { parseDefinitions } from '../document/parse.js';
import { SelectionError } from '../document/selection-error.js';
import type { Fields } from '../document/place.js';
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

/** A registered symbol, so that the ESM and CommonJS builds accept each other's operations. */
const DOCUMENT: unique symbol = /* @__PURE__ */ Symbol.for('shapeql.document');

interface Holder {
  [DOCUMENT]: Document & { definitions?: DefinitionNode[] };
}

/** One descriptor for all operations, so that they share a hidden class. */
const LAZY_DEFINITIONS: PropertyDescriptor & ThisType<Holder> = {
  enumerable: true,
  configurable: true,
  get(): DefinitionNode[] {
    const document = this[DOCUMENT];
    document.definitions ??= parseDefinitions(document.text);
    return document.definitions;
  },
  // graphql-js edits a document by copying its property descriptors and assigning to the copy.
  set(value: unknown): void {
    Object.defineProperty(this, 'definitions', { value, writable: true });
  },
};

const PROTOTYPE: ThisType<Holder> = {
  toString(): string {
    return this[DOCUMENT].text;
  },
};

export function createOperation(document: Document): AnyOperation {
  const operation = Object.create(PROTOTYPE);
  operation.kind = 'Document';
  operation[DOCUMENT] = document;
  return Object.defineProperty(operation, 'definitions', LAZY_DEFINITIONS);
}

function documentOf(operation: AnyOperation): Document {
  const document = (operation as Partial<Holder> | undefined)?.[DOCUMENT];
  if (!document) throw new SelectionError('expected a shapeql operation');
  return document;
}

/** The indented text of an operation. */
export const print = (operation: AnyOperation): string => operation.definitions.map(indented).join('\n\n');

/** The request for an operation, with its variables encoded. They may be left out if none is required. */
export function toRequest<Source extends AnyOperation>(
  operation: Source,
  ...variables: {} extends VariablesOf<Source> ? [variables?: VariablesOf<Source>] : [variables: VariablesOf<Source>]
): OperationRequest<WireVariablesOf<Source>>;
export function toRequest(operation: AnyOperation, variables?: unknown): OperationRequest<unknown> {
  const document = documentOf(operation);
  return {
    query: document.text,
    operationName: document.name,
    variables: encodeVariables(document, (variables ?? {}) as Fields),
  };
}

/** Turns the `data` of an answer into the result: runs the codecs, and gathers the answers of `$each`. */
export const decode = <Source extends AnyOperation>(operation: Source, data: unknown): ResultOf<Source> =>
  decodeAnswer(documentOf(operation), data) as ResultOf<Source>;

/** Turns a result back into the `data` that it came from, which JSON can hold. */
export const encode = <Source extends AnyOperation>(
  operation: Source,
  result: ResultOf<Source>,
): WireResultOf<Source> => encodeResult(documentOf(operation), result);
