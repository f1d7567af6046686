import { basename } from 'node:path';
import {
  type DirectiveNode,
  type ExecutableDefinitionNode,
  type FragmentDefinitionNode,
  Kind,
  print,
  visit,
} from 'graphql';

export const BUILDER_FUNCTIONS = ['fragment', 'mutation', 'query', 'subscription'];

export const isFragment = (node: ExecutableDefinitionNode): node is FragmentDefinitionNode =>
  node.kind === Kind.FRAGMENT_DEFINITION;

export const getDefinitionKind = (
  node: ExecutableDefinitionNode,
): 'fragment' | 'query' | 'mutation' | 'subscription' => (isFragment(node) ? 'fragment' : node.operation);

/** The kind and name of a definition, such as `query "Books"`. */
export const describeDefinition = (node: ExecutableDefinitionNode): string =>
  `${getDefinitionKind(node)} "${node.name?.value ?? ''}"`;

/** Whether two definitions are the same apart from white space, commas and comments. */
export const areCopies = (first: ExecutableDefinitionNode, second: ExecutableDefinitionNode): boolean =>
  first === second || print(first) === print(second);

/** `@unmask` and `@_unmask` are built into the builder, so the schema need not declare them. */
export const isUnmask = ({ name }: DirectiveNode): boolean => name.value === 'unmask' || name.value === '_unmask';

/** The distinct names of the fragments that a definition spreads directly. */
export function listSpreads(node: ExecutableDefinitionNode): string[] {
  const names = new Set<string>();
  visit(node, { FragmentSpread: ({ name }) => void names.add(name.value) });
  return [...names];
}

/**
 * Returns the definitions followed by all the fragments that they spread, at any depth. Unknown fragments are skipped.
 */
export function addSpreadFragments(
  definitions: readonly ExecutableDefinitionNode[],
  fragments: ReadonlyMap<string, FragmentDefinitionNode>,
): ExecutableDefinitionNode[] {
  const all = new Set(definitions);
  for (const node of all) {
    for (const name of listSpreads(node)) all.add(fragments.get(name) ?? node);
  }
  return [...all];
}

export const indexFragments = (nodes: readonly ExecutableDefinitionNode[]): Map<string, FragmentDefinitionNode> =>
  new Map(nodes.filter(isFragment).map((node) => [node.name.value, node]));

export const capitalize = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1);

/** `GetUser` gives `getUser`, `URLCheck` gives `urlCheck`, and `USER_BY_ID` gives `userById`. */
export function camelCase(name: string): string {
  const words = (/[a-z]/.test(name) ? name : name.toLowerCase()).split('_').filter(Boolean);
  const joined = words.map(capitalize).join('');
  const text = joined.replace(/^[A-Z]+(?![a-z])|^[A-Z]/, (head) => head.toLowerCase());
  return /^[a-z]/.test(text) ? text : `_${text}`;
}

/** The definition's name. An anonymous operation is named after its file: `café-menu.graphql` gives `CafeMenu`. */
export function chooseOperationName({ name, loc }: ExecutableDefinitionNode): string {
  if (name) return name.value;
  const stem = basename(loc?.source.name ?? '').replace(/\.[^.]*$/, '');
  const unaccented = stem.normalize('NFKD').replace(/\p{M}/gu, '');
  const words = unaccented.match(/[a-z\d]+/gi) ?? ['anonymous'];
  return words.map(capitalize).join('').replace(/^\d/, '_$&');
}

/**
 * The name followed by the kind: `query Issues` gives `issuesQuery`. The suffix keeps constants apart from reserved
 * words, from imports, and from a definition of another kind with the same name.
 */
export function chooseConstantName(node: ExecutableDefinitionNode): string {
  const name = camelCase(chooseOperationName(node));
  const kind = capitalize(getDefinitionKind(node));
  return name.endsWith(kind) ? name : name + kind;
}

/** Reserves a name in `taken`, and returns it. If it is in use, the lowest free number is appended. */
export function claimName(taken: Set<string>, wanted: string): string {
  let name = wanted;
  for (let count = 2; taken.has(name); count++) name = `${wanted}${count}`;
  taken.add(name);
  return name;
}

/** Names a constant for each definition. Collisions are numbered in the order of the GraphQL names. */
export function assignConstantNames(
  definitions: readonly ExecutableDefinitionNode[],
): Map<ExecutableDefinitionNode, string> {
  const taken = new Set<string>();
  const named = definitions.filter(({ name }) => name);
  const sorted = named.sort((first, second) => (chooseOperationName(first) < chooseOperationName(second) ? -1 : 1));
  // Anonymous operations come last, so that adding one does not rename another constant.
  const all = [...sorted, ...definitions.filter(({ name }) => !name)];
  return new Map(all.map((node) => [node, claimName(taken, chooseConstantName(node))]));
}
