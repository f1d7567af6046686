import type { Keyed } from '../core/operation/objects.js';
import { at, type Place, startAt } from '../core/operation/place.js';
import { checkName } from '../core/print/names.js';

/** One key of a selection that is being put together, or the top of an operation or fragment. */
export interface Node {
  /** As in a plain selection: `login`, `'me: viewer'`, `'*'`, `'... on User'`, `'...'` or `'...Card'`. */
  key: string;
  readonly parent: Node | undefined;
  /** `$`, `$each` and the directives. */
  options: Keyed;
  children: Node[];
  /** The latest child of each key. It may be out of date, and only saves searching `children`. */
  readonly latest: Map<string, Node>;
  /** Whether it is an object even with nothing in it, so that it is not taken for a leaf. */
  nested: boolean;
  /** Flagged off or removed. It stays in its parent, where it may be an exception to `'*'`. */
  off: boolean;
  /** For a spread, the fragment, unless it is one that the chain defines. */
  fragment?: unknown;
}

export const createNode = (key: string, parent?: Node): Node => ({
  key,
  parent,
  options: {},
  children: [],
  latest: new Map(),
  nested: false,
  off: false,
});

/** The place of a node, which gives an error its path. It throws if the node lies past the nesting limit. */
export const placeOf = (node: Node): Place => (node.parent ? at(placeOf(node.parent), node.key, node) : startAt(node));

export function addChild(parent: Node, key: string): Node {
  const child = createNode(key, parent);
  placeOf(child);
  parent.children.push(child);
  parent.latest.set(key, child);
  return child;
}

/** Checks that a key is a field's, so that a name from data cannot act as a directive, arguments or a spread. */
export function fieldKey(parent: Node, key: string): string {
  const names = typeof key === 'string' ? key.split(': ') : [key];
  const [alias, name = alias] = names.length > 2 ? [key] : names;
  if (names.length === 2) checkName(placeOf(parent), 'alias', alias);
  checkName(placeOf(parent), 'field', name);
  return key;
}

export const isField = ({ key }: Node): boolean => /^\w/.test(key);

/** A group or a branch: its fields land in the same object of the answer as its siblings do. */
export const isInline = ({ key }: Node): boolean => key === '...' || key.startsWith('... on ');

export const responseKey = ({ key }: Node): string => key.split(': ')[0] as string;

export function cloneNode(node: Node, parent?: Node): Node {
  const copy: Node = { ...node, parent, latest: new Map() };
  copy.children = node.children.map((child) => cloneNode(child, copy));
  for (const child of copy.children) copy.latest.set(child.key, child);
  return copy;
}
