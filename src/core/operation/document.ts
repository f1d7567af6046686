import type { DocumentNode } from 'graphql/language/ast.js';
import { type Content, getContent, getOperationContent, hasSpread } from './content.js';
import { printIndented } from './indent.js';
import type {
  AnyDefinition,
  DocumentResult,
  DocumentVariables,
  HasDecodedDocument,
  WireResultOf,
  WireVariablesOf,
} from './operation.js';
import { parseDefinitions } from './parse.js';
import { type PrintedOperation, writeDocument } from './printed.js';

/** A `TypedDocumentNode`, as Apollo Client, urql and graphql-request read it. */
export interface TypedDocument<Result, Variables> extends DocumentNode {
  /** Never present: other clients read the types from it. */
  readonly __apiType?: (variables: Variables) => Result;
}

/** A rest parameter that makes tsc pass over an overload, unless the builder is known to have `decodedDocuments`. */
type OnlyIfDecoded<Source extends AnyDefinition> = HasDecodedDocument<Source> extends true ? [] : [never];

const documents = /* @__PURE__ */ new WeakMap<Content, DocumentNode>();

/** The way back from a document of `toDocument`, which must stay plain data, to its codecs. */
export const documentContents: WeakMap<DocumentNode, Content> = /* @__PURE__ */ new WeakMap();

function createDocument({ printed }: Content): DocumentNode {
  const body = writeDocument('client', printed);
  // A `gql` template reads the text of an interpolated document from `loc.source.body`.
  const source = { body, name: 'GraphQL request', locationOffset: { line: 1, column: 1 } };
  const document = {
    kind: 'Document',
    definitions: parseDefinitions(body),
    loc: { start: 0, end: body.length, source },
    // It lets `scalarsExchange` reject a copy of this document, which would not be decoded.
    decoded: (printed as PrintedOperation).decoded,
  };
  // This drops the keys that are undefined.
  return JSON.parse(JSON.stringify(document));
}

/**
 * Gives the document of a fragment or an operation, with the fragments that it spreads, for Apollo Client or urql. It is
 * plain data that JSON can hold, and the same object at each call.
 *
 * @throws `SelectionError` if the fragment's selection is not valid.
 * @example
 * const document = toDocument(fragment('Card', 'User', { id: true, login: true }));
 */
export function toDocument<Source extends AnyDefinition>(
  definition: Source,
  ...nothing: OnlyIfDecoded<Source>
): TypedDocument<DocumentResult<Source>, DocumentVariables<Source>>;
/**
 * Gives the document of a fragment or an operation, with the fragments that it spreads, for Apollo Client or urql. It is
 * plain data that JSON can hold, and the same object at each call.
 */
export function toDocument<Source extends AnyDefinition>(
  definition: Source,
): TypedDocument<WireResultOf<Source>, WireVariablesOf<Source>>;
export function toDocument(definition: unknown): DocumentNode {
  const content = getContent(definition);
  // `textFor` throws if the operation's AST was edited, since the document would not have the edit.
  if (!hasSpread(definition)) getOperationContent(definition).textFor(definition as DocumentNode);
  const document = documents.get(content) ?? createDocument(content);
  documents.set(content, document);
  documentContents.set(document, content);
  return document;
}

/**
 * Gives the indented text of an operation or fragment, including any edits to its AST.
 *
 * @throws `SelectionError` if the fragment's selection is not valid.
 * @example
 * console.log(print(query('Me', { viewer: { login: true } })));
 */
export function print(definition: AnyDefinition): string {
  const { definitions } = (definition as Partial<DocumentNode> | undefined) ?? {};
  return (definitions ?? toDocument(definition).definitions).map(printIndented).join('\n\n');
}
