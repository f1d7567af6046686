import {
  type DirectiveNode,
  type DocumentNode,
  type FieldNode,
  type FragmentDefinitionNode,
  Kind,
  type SelectionNode,
  separateOperations,
  visit,
} from 'graphql';

/*
 * What Apollo Client 4 makes of a document before its links see it, with the default cache. The id in its requests is
 * the hash of this, printed by graphql-js.
 */

const TYPENAME: FieldNode = { kind: Kind.FIELD, name: { kind: Kind.NAME, value: '__typename' } };

const TAKEN_OUT = new Set(['client', 'connection', 'nonreactive', 'unmask']);

const hasDirective = (node: { readonly directives?: readonly DirectiveNode[] | undefined }, name: string): boolean =>
  node.directives?.some((directive) => directive.name.value === name) ?? false;

const fieldNameOf = (selection: SelectionNode): string => (selection.kind === Kind.FIELD ? selection.name.value : '');

const withTypenames = (document: DocumentNode): DocumentNode =>
  visit(document, {
    SelectionSet(set, _key, parent) {
      const owner = parent && 'kind' in parent ? parent : undefined;
      const isExempt =
        owner?.kind === Kind.OPERATION_DEFINITION || (owner?.kind === Kind.FIELD && hasDirective(owner, 'export'));
      const introspects = set.selections.some((selection) => fieldNameOf(selection).startsWith('__'));
      return isExempt || introspects ? undefined : { ...set, selections: [...set.selections, TYPENAME] };
    },
  });

/** A fragment goes whole if taking out its local parts leaves only `__typename`. */
function withoutLocalParts(document: DocumentNode): DocumentNode {
  const dropIfLocal = (node: SelectionNode): null | undefined => (hasDirective(node, 'client') ? null : undefined);
  const stripped = visit(document, {
    Field: dropIfLocal,
    InlineFragment: dropIfLocal,
    FragmentSpread: dropIfLocal,
    Directive: ({ name }) => (TAKEN_OUT.has(name.value) ? null : undefined),
  });
  const emptied = stripped.definitions.filter(
    (definition, index): definition is FragmentDefinitionNode =>
      definition.kind === Kind.FRAGMENT_DEFINITION &&
      definition !== document.definitions[index] &&
      definition.selectionSet.selections.every((selection) => fieldNameOf(selection) === '__typename'),
  );
  const names = new Set(emptied.map(({ name }) => name.value));
  return visit(stripped, { FragmentSpread: ({ name }) => (names.has(name.value) ? null : undefined) });
}

function withoutUnused(document: DocumentNode): DocumentNode {
  const [reached = document] = Object.values(separateOperations(document));
  const used = new Set<string>();
  visit(reached, { VariableDefinition: () => false, Variable: ({ name }) => void used.add(name.value) });
  return visit(reached, { VariableDefinition: ({ variable }) => (used.has(variable.name.value) ? undefined : null) });
}

/** The document that Apollo Client sends for an operation. It sends none if every root field is local. */
export function apolloDocumentOf(document: DocumentNode): DocumentNode | undefined {
  const sent = withoutUnused(withoutLocalParts(withTypenames(document)));
  const [operation] = sent.definitions;
  return operation?.kind === Kind.OPERATION_DEFINITION && operation.selectionSet.selections.length > 0 ?
      sent
    : undefined;
}
