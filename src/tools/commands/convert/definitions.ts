import {
  type DirectiveNode,
  type ExecutableDefinitionNode,
  type FragmentDefinitionNode,
  Kind,
  print,
  visit,
} from 'graphql';

export const isFragment = (node: ExecutableDefinitionNode): node is FragmentDefinitionNode =>
  node.kind === Kind.FRAGMENT_DEFINITION;

export const builderFunctionOf = (
  node: ExecutableDefinitionNode,
): 'fragment' | 'query' | 'mutation' | 'subscription' => (isFragment(node) ? 'fragment' : node.operation);

/** `query "Books"`. Two definitions with one title cannot be told apart. */
export const titleOf = (node: ExecutableDefinitionNode): string =>
  `${builderFunctionOf(node)} "${node.name?.value ?? ''}"`;

/** Whether two definitions differ in nothing but spaces, commas and comments. */
export const areCopies = (first: ExecutableDefinitionNode, second: ExecutableDefinitionNode): boolean =>
  first === second || print(first) === print(second);

/** The builder knows these directives, so no schema declares them. */
export const isUnmask = ({ name }: DirectiveNode): boolean => name.value === 'unmask' || name.value === '_unmask';

/** The names of the fragments that a definition spreads itself, each once. */
export function spreadsOf(node: ExecutableDefinitionNode): string[] {
  const names = new Set<string>();
  visit(node, { FragmentSpread: ({ name }) => void names.add(name.value) });
  return [...names];
}

/** The definitions, and then every fragment that they spread at any depth. One that is unknown is left out. */
export function withFragments(
  definitions: readonly ExecutableDefinitionNode[],
  fragments: ReadonlyMap<string, FragmentDefinitionNode>,
): ExecutableDefinitionNode[] {
  const all = new Set(definitions);
  for (const node of all) {
    for (const name of spreadsOf(node)) all.add(fragments.get(name) ?? node);
  }
  return [...all];
}

export const fragmentsByName = (nodes: readonly ExecutableDefinitionNode[]): Map<string, FragmentDefinitionNode> =>
  new Map(nodes.filter(isFragment).map((node) => [node.name.value, node]));
