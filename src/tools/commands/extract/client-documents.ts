// Other clients change a document before they send it, and the id in their requests is the hash of the result.
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import {
  type DefinitionNode,
  type DirectiveNode,
  type DocumentNode,
  type FieldNode,
  type FragmentDefinitionNode,
  Kind,
  parse,
  print,
  type SelectionNode,
  separateOperations,
  visit,
} from 'graphql';
import { fail } from '../../shared/errors.js';
import { formatPath } from '../../shared/locations.js';
import { findInstalledPackage } from '../../shared/packages.js';
import { compareTexts } from '../findings/findings.js';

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

/**
 * Repeats what Apollo Client 4, with its default cache, does to a document before it sends it. It sends nothing if
 * every root field is local. @apollo/persisted-query-lists also sorts the fragments by name.
 */
export function printAsApollo(text: string, sortsFragments: boolean): string | undefined {
  const sent = removeUnused(removeLocalParts(addTypenames(parse(text))));
  const [operation, ...fragments] = sent.definitions as [DefinitionNode, ...FragmentDefinitionNode[]];
  if (operation?.kind !== Kind.OPERATION_DEFINITION || operation.selectionSet.selections.length === 0) return undefined;
  if (sortsFragments) fragments.sort((one, other) => compareTexts(one.name.value, other.name.value));
  return print({ ...sent, definitions: [operation, ...fragments] });
}

interface UrqlCore {
  formatDocument(document: DocumentNode): DocumentNode;
  stringifyDocument(document: DocumentNode): string;
}

/** With pnpm, a project can reach urql's core only through the binding that it depends on. */
const URQL_PACKAGES = ['@urql/core', 'urql', '@urql/vue', '@urql/svelte', '@urql/preact', '@urql/solid'];

/** urql has a printer of its own, whose spaces count in the hash. So the project's own copy of urql prints the text. */
export function createUrqlPrinter(cwd: string): (text: string) => string {
  const [installed] = URQL_PACKAGES.flatMap((name) => findInstalledPackage(name, resolve(cwd)) ?? []);
  if (!installed)
    fail('format', `urql is not installed in ${formatPath(cwd)}, and this format needs it to print texts.`);
  const urql: UrqlCore = createRequire(join(installed, 'package.json'))('@urql/core');
  // Both of urql's caches call `formatDocument`, which adds `__typename` and removes directives such as `@_optional`.
  return (text) => urql.stringifyDocument(urql.formatDocument(parse(text, { noLocation: true })));
}
