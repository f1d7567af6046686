import type { Node } from '@babel/types';
import type { SourceNode } from '../modules/module.js';
import { isFunction, walk, wrappedBy } from '../syntax/nodes.js';
import { isErased } from '../syntax/references.js';
import type { Evaluator } from './evaluator.js';
import { attempt, Unreadable } from './unreadable.js';

/** Nodes that do nothing of their own, whatever their children are. */
const PASSIVE = new Set(['Identifier', 'ObjectProperty', 'SpreadElement', 'TemplateElement']);

/** The first part of an expression that may have an effect when it runs: any part that is not worked out. */
export function findEffect(evaluator: Evaluator, { module, node: root }: SourceNode): SourceNode | undefined {
  let effect: Node | undefined;
  walk(root, (node) => {
    if (effect || isFunction(node) || isErased(node)) return false;
    if (PASSIVE.has(node.type) || wrappedBy(node)) return true;
    const at = { module, node };
    if (attempt(at, () => evaluator.valueOf(at)) instanceof Unreadable) effect = node;
    return true;
  });
  return effect && { module, node: effect };
}
