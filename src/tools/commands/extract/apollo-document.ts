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
 * Repeats the changes that Apollo Client 4, with its default cache, makes to a document before it sends it. The id in
 * its requests is the hash of the result, as graphql-js prints it.
 */

const TYPENAME: FieldNode = { kind: Kind.FIELD, name: { kind: Kind.NAME, value: '__typename' } };

const REMOVED_DIRECTIVES = new Set(['client', 'connection', 'nonreactive', 'unmask']);

const hasDirective = (node: { readonly directives?: readonly DirectiveNode[] | undefined }, name: string): boolean =>
  node.directives?.some((directive) => directive.name.value === name) ?? false;

const getFieldName = (selection: SelectionNode): string => (selection.kind === Kind.FIELD ? selection.name.value : '');

const addTypenames = (document: DocumentNode): DocumentNode =>
  visit(document, {
    SelectionSet(set, _key, parent) {
      const owner = parent && 'kind' in parent ? parent : undefined;
      const isExempt =
        owner?.kind === Kind.OPERATION_DEFINITION || (owner?.kind === Kind.FIELD && hasDirective(owner, 'export'));
      const introspects = set.selections.some((selection) => getFieldName(selection).startsWith('__'));
      return isExempt || introspects ? undefined : { ...set, selections: [...set.selections, TYPENAME] };
    },
  });

/** Removes `@client` fields and Apollo's own directives. A fragment that is left with only `__typename` is removed too. */
function removeLocalParts(document: DocumentNode): DocumentNode {
  const dropIfLocal = (node: SelectionNode): null | undefined => (hasDirective(node, 'client') ? null : undefined);
  const stripped = visit(document, {
    Field: dropIfLocal,
    InlineFragment: dropIfLocal,
    FragmentSpread: dropIfLocal,
    Directive: ({ name }) => (REMOVED_DIRECTIVES.has(name.value) ? null : undefined),
  });
  const emptied = stripped.definitions.filter(
    (definition, index): definition is FragmentDefinitionNode =>
      definition.kind === Kind.FRAGMENT_DEFINITION &&
      definition !== document.definitions[index] &&
      definition.selectionSet.selections.every((selection) => getFieldName(selection) === '__typename'),
  );
  const names = new Set(emptied.map(({ name }) => name.value));
  return visit(stripped, { FragmentSpread: ({ name }) => (names.has(name.value) ? null : undefined) });
}

function removeUnused(document: DocumentNode): DocumentNode {
  const [reached = document] = Object.values(separateOperations(document));
  const used = new Set<string>();
  visit(reached, { VariableDefinition: () => false, Variable: ({ name }) => void used.add(name.value) });
  return visit(reached, { VariableDefinition: ({ variable }) => (used.has(variable.name.value) ? undefined : null) });
}

/** The document that Apollo Client sends for an operation. It sends none if every root field is local. */
export function toApolloDocument(document: DocumentNode): DocumentNode | undefined {
  const sent = removeUnused(removeLocalParts(addTypenames(document)));
  const [operation] = sent.definitions;
  return operation?.kind === Kind.OPERATION_DEFINITION && operation.selectionSet.selections.length > 0 ?
      sent
    : undefined;
}
