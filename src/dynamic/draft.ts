// The tree that a chain edits, and its conversion from and to plain selections.
import { parseFieldKey, parseKey, isSpreadKey } from '../core/operation/keys.js';
import { descend, type Keyed, type Location, mapItems, startAt } from '../core/operation/location.js';
import { checkName, expectObject, failKind, failUnknown, getMarkerKind, isOff } from '../core/print/checks.js';
import type { OperationKind } from '../core/print/printer.js';
import { MARKER } from '../core/validate/markers.js';
import { isConditional, listEntries, mergeAll, pickSymbols } from './merge.js';

/** One key of a selection that is being put together, or the top of an operation or fragment. */
export interface DraftNode {
  /** As in a plain selection: `login`, `'me: viewer'`, `'*'`, `'... on User'`, `'...'` or `'...Card'`. */
  key: string;
  readonly parent: DraftNode | undefined;
  /** `$`, `$each`, the directives, and the symbol keys of spreads. */
  options: Keyed;
  children: DraftNode[];
  /** The child that was added last under each key. It saves searching `children`, and may be out of date. */
  readonly latest: Map<string, DraftNode>;
  /** Whether it was written as `{}`. Without this, a node with no children is a leaf. */
  nested: boolean;
  /** Whether it was `false` or was removed. It stays in its parent, so that `'*'` does not select it again. */
  off: boolean;
  /** For a spread, the fragment, unless it is one that the chain defines. */
  fragment?: unknown;
}

export const createNode = (key: string, parent?: DraftNode): DraftNode => ({
  key,
  parent,
  options: {},
  children: [],
  latest: new Map(),
  nested: false,
  off: false,
});

/** Gives a node's location, for the path in an error. It throws if the node is past the nesting limit. */
export const locate = (node: DraftNode): Location =>
  node.parent ? descend(locate(node.parent), node.key, node) : startAt(node);

export function addChild(parent: DraftNode, key: string): DraftNode {
  const child = createNode(key, parent);
  locate(child);
  parent.children.push(child);
  parent.latest.set(key, child);
  return child;
}

/** Checks that a key is a field's, so that a name from data cannot act as a directive, arguments or a spread. */
export function checkFieldKey(parent: DraftNode, key: string): string {
  const { responseKey, name } = typeof key === 'string' ? parseFieldKey(key) : { responseKey: key, name: key };
  if (name !== key) checkName(locate(parent), 'alias', responseKey);
  checkName(locate(parent), 'field', name);
  return key;
}

export const isField = ({ key }: DraftNode): boolean => parseKey(key).kind === 'field';

const isInline = ({ key }: DraftNode): boolean => parseKey(key).kind === 'inline';

const getResponseKey = ({ key }: DraftNode): string => parseFieldKey(key).responseKey;

function cloneNode(node: DraftNode, parent?: DraftNode): DraftNode {
  const copy: DraftNode = { ...node, parent, latest: new Map() };
  copy.children = node.children.map((child) => cloneNode(child, copy));
  for (const child of copy.children) copy.latest.set(child.key, child);
  return copy;
}

/** The functions of a builder, whatever its schema, that `build` calls. */
export type Operations = { readonly [Kind in OperationKind]: (...args: never) => unknown };

/** An operation that is being put together. */
export interface Draft {
  readonly builder: Operations;
  readonly kind: OperationKind;
  name: string | undefined;
  readonly root: DraftNode;
  readonly variables: Map<string, Keyed>;
  readonly fragments: Map<string, { readonly on: string; readonly node: DraftNode }>;
}

export function cloneDraft(draft: Draft): Draft {
  const root = cloneNode(draft.root);
  const fragments = new Map(
    [...draft.fragments].map(([name, { on, node }]) => [name, { on, node: cloneNode(node, root) }]),
  );
  return { ...draft, root, variables: new Map(draft.variables), fragments };
}

type Markers = ReadonlyMap<string, unknown>;

function toValue(node: DraftNode, markers: Markers): unknown {
  if (node.off) return false;
  if (isInline(node)) return toObject(node, markers);
  const parsed = parseKey(node.key);
  if (parsed.kind === 'spread') {
    const { name } = parsed;
    return (
      node.fragment ??
      markers.get(name) ??
      failUnknown(locate(node), { owner: 'The chain', what: 'fragment', name, known: markers.keys() })
    );
  }
  const bare = !node.nested && !node.children.length && !Object.keys(node.options).length;
  return bare || toObject(node, markers);
}

function toObject(node: DraftNode, markers: Markers): Keyed {
  const location = locate(node);
  const parts = [node.options, ...node.children.map((child) => ({ [child.key]: toValue(child, markers) }))];
  return mergeAll(parts.map((value) => ({ ...location, value })));
}

/** Gives the contents of a node as a plain selection. */
export function toSelection({ fragments }: Draft, node: DraftNode): Keyed {
  // All markers are made before any is filled, so fragments may spread each other in any order.
  const markers = new Map(
    [...fragments].map(([name, { on }]) => [name, { [MARKER]: 'fragment', name, on, selection: {} }]),
  );
  for (const [name, marker] of markers) marker.selection = toObject(fragments.get(name)?.node as DraftNode, markers);
  return toObject(node, markers);
}

/** Reuses the child with this key, unless it has `@include`, `@skip` or `@defer`, which must not cover new fields. */
function findOrAddChild(parent: DraftNode, key: string): DraftNode {
  const latest = parent.latest.get(key);
  return latest?.key === key && !latest.off && !isConditional(latest.options) ? latest : addChild(parent, key);
}

/** Adds a leaf and the fields that lead to it: `'author.login'`. */
export function addPath(node: DraftNode, path: string): void {
  let parent = node;
  for (const key of path.split('.')) parent = findOrAddChild(parent, key === '*' ? key : checkFieldKey(parent, key));
}

function addEntry(node: DraftNode, key: string, location: Location): void {
  const { value } = location;
  if (isOff(value)) addChild(node, key).off = true;
  else if (isSpreadKey(key)) {
    addChild(node, key).fragment = getMarkerKind(value) === 'fragment' ? value : failKind(location, 'a fragment');
  } else if (value === true && key[0] !== '.') findOrAddChild(node, key);
  else {
    const child = key === '...' || isConditional(value) ? addChild(node, key) : findOrAddChild(node, key);
    child.nested ||= Object.keys(expectObject(location)).length === 0;
    addSelection(child, location);
  }
}

/** Adds the plain selection at `location` as nodes, so that its fields can be found and changed. */
export function addSelection(node: DraftNode, location: Location): void {
  const selection = expectObject(location);
  node.options = { ...node.options, ...pickSymbols(selection) };
  for (const entry of listEntries(location, selection)) {
    const key = entry.key as string;
    if (['directive', 'arguments', 'each'].includes(parseKey(key).kind)) {
      node.options = mergeAll([node.options, { [key]: entry.value }].map((value) => ({ ...locate(node), value })));
    } else if (key === '...' && Array.isArray(entry.value)) mapItems(entry, (item) => addEntry(node, key, item));
    else addEntry(node, key, entry);
  }
}

/** Lists a node and the inline fragments in it. Their fields all land in one object of the response. */
const flattenInlines = (node: DraftNode): DraftNode[] => [
  node,
  ...node.children.filter((child) => !child.off && isInline(child)).flatMap(flattenInlines),
];

const listFields = (nodes: readonly DraftNode[]): DraftNode[] =>
  nodes.flatMap(flattenInlines).flatMap(({ children }) => children.filter((child) => !child.off && isField(child)));

const findFields = (nodes: readonly DraftNode[], key: string): DraftNode[] =>
  listFields(nodes).filter((field) => getResponseKey(field) === key);

const followPath = (node: DraftNode, keys: readonly string[]): DraftNode[] => keys.reduce(findFields, [node]);

/** Finds every occurrence of the field at a path of response keys, such as `'repository.open.nodes'`. */
export const findAll = (node: DraftNode, path: string): DraftNode[] => followPath(node, path.split('.'));

/** Like `findAll`, but throws at the first key that is not found. */
export function getAll(node: DraftNode, path: string): [DraftNode, ...DraftNode[]] {
  let nodes: [DraftNode, ...DraftNode[]] = [node];
  for (const key of path.split('.')) {
    const [first, ...others] = findFields(nodes, key);
    if (!first)
      failUnknown(locate(nodes[0]), {
        owner: 'The selection',
        what: 'field',
        name: key,
        known: listFields(nodes).map(getResponseKey),
      });
    nodes = [first, ...others];
  }
  return nodes;
}

/** Takes out every occurrence of a field, also where `'*'` would select it. */
export function removeAll(node: DraftNode, path: string): void {
  const keys = path.split('.');
  const key = checkFieldKey(node, keys.pop() as string);
  const starred = followPath(node, keys)
    .flatMap(flattenInlines)
    .filter(({ children }) => children.some((child) => child.key === '*' && !child.off));
  for (const field of starred.length ? findAll(node, path) : getAll(node, path)) field.off = true;
  for (const parent of starred) addChild(parent, key).off = true;
}
