import type { DocumentNode } from 'graphql/language/ast.js';
import { type Content, operationContent } from './content.js';
import { definitionContent, holdsSpread } from './definition-content.js';
import { indented } from './indent.js';
import type { AnyDefinition, WireResultOf, WireVariablesOf } from './operation.js';
import { parseDefinitions } from './parse.js';
import { documentText } from './text.js';

/** A `TypedDocumentNode`, as Apollo Client, urql and graphql-request read it. */
export interface TypedDocument<Result, Variables> extends DocumentNode {
  /** Never present: other clients read the types from it. */
  readonly __apiType?: (variables: Variables) => Result;
}

const documents = /* @__PURE__ */ new WeakMap<Content, DocumentNode>();

function plainDocument({ printed }: Content): DocumentNode {
  const body = documentText('client', printed);
  // A `gql` template takes the text of a document from here.
  const source = { body, name: 'GraphQL request', locationOffset: { line: 1, column: 1 } };
  const document = {
    kind: 'Document',
    definitions: parseDefinitions(body),
    loc: { start: 0, end: body.length, source },
  };
  // This drops the keys that are undefined.
  return JSON.parse(JSON.stringify(document));
}

/**
 * The document of a fragment or an operation, with the fragments that it spreads. It is plain data that JSON can hold,
 * and the same object at each call.
 */
export function toDocument<Source extends AnyDefinition>(
  definition: Source,
): TypedDocument<WireResultOf<Source>, WireVariablesOf<Source>>;
export function toDocument(definition: unknown): DocumentNode {
  const content = definitionContent(definition);
  // This refuses an edited operation, whose document would be the one from before the edit.
  if (!holdsSpread(definition)) operationContent(definition).textFor(definition as DocumentNode);
  const document = documents.get(content) ?? plainDocument(content);
  documents.set(content, document);
  return document;
}

/** The indented text of an operation or fragment, as its AST now stands. */
export function print(definition: AnyDefinition): string {
  const { definitions } = (definition as Partial<DocumentNode> | undefined) ?? {};
  return (definitions ?? toDocument(definition).definitions).map(indented).join('\n\n');
}
