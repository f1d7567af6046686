import { failUnknown } from '../core/print/names.js';
import { addChild, fieldKey, isField, isInline, type Node, placeOf, responseKey } from './node.js';

/** A node and the groups and branches in it, whose children all answer in one object. */
const withInlines = (node: Node): Node[] => [
  node,
  ...node.children.filter((child) => !child.off && isInline(child)).flatMap(withInlines),
];

const fieldsIn = (nodes: readonly Node[]): Node[] =>
  nodes.flatMap(withInlines).flatMap(({ children }) => children.filter((child) => !child.off && isField(child)));

const fieldsNamed = (nodes: readonly Node[], key: string): Node[] =>
  fieldsIn(nodes).filter((field) => responseKey(field) === key);

const follow = (node: Node, keys: readonly string[]): Node[] => keys.reduce(fieldsNamed, [node]);

/** Every occurrence of the field at a path of response keys, such as `'repository.open.nodes'`. */
export const findAll = (node: Node, path: string): Node[] => follow(node, path.split('.'));

/** Like `findAll`, but says where the path leads nowhere. */
export function getAll(node: Node, path: string): [Node, ...Node[]] {
  let nodes: [Node, ...Node[]] = [node];
  for (const key of path.split('.')) {
    const [first, ...others] = fieldsNamed(nodes, key);
    if (!first)
      failUnknown(placeOf(nodes[0]), {
        owner: 'The selection',
        what: 'field',
        name: key,
        known: fieldsIn(nodes).map(responseKey),
      });
    nodes = [first, ...others];
  }
  return nodes;
}

/** Takes out every occurrence of a field, also where `'*'` would select it. */
export function removeAll(node: Node, path: string): void {
  const keys = path.split('.');
  const key = fieldKey(node, keys.pop() as string);
  const starred = follow(node, keys)
    .flatMap(withInlines)
    .filter(({ children }) => children.some((child) => child.key === '*' && !child.off));
  for (const field of starred.length ? findAll(node, path) : getAll(node, path)) field.off = true;
  for (const parent of starred) addChild(parent, key).off = true;
}
