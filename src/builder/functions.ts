import type { DefinitionNode } from 'graphql/language/ast.js';
import { decodeAnswer, encodeResult } from '../printer/convert.js';
import type { Document } from '../printer/document.js';
import { encodeVariables } from '../printer/encode-variables.js';
import { indented } from '../operation/indent.js';
import { parseDefinitions } from '../operation/parse.js';
import { SelectionError } from '../operation/selection-error.js';
import type { Fields } from '../printer/place.js';
import type {
  AnyOperation,
  OperationRequest,
  ResultOf,
  VariablesOf,
  WireResultOf,
  WireVariablesOf,
} from '../operation/operation.js';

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
