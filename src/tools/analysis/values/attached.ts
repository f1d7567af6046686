// Properties that are attached to a component: `Card.fragment = …`, `static fragment = …` or `Object.assign(Card, …)`.
import type { Node } from '@babel/types';
import type { Module, SourceNode } from '../modules/module.js';
import {
  type FunctionNode,
  getCalleeName,
  getKey,
  isCall,
  isFunction,
  isMember,
  unwrap,
  unwrapOnce,
} from '../syntax/nodes.js';
import { formatSpan, getSpan, giveUp, quoteNode } from './unreadable.js';
import type { Traced } from './value.js';

/** Whether the node is a call of a static method of the global `Object`, such as `Object.freeze(…)`. */
export function callsObjectMethod({ module, node }: SourceNode, method: string): boolean {
  const owner = isCall(node) && isMember(node.callee) && getKey(node.callee) === method && node.callee.object;
  return owner && owner.type === 'Identifier' && owner.name === 'Object' && !module.scopes.bindingOf(owner);
}

/** The `target` of `Object.assign(target, …)`. Any other node gives `undefined`. */
export function getAssignTarget({ module, node }: SourceNode): SourceNode | undefined {
  const target = isCall(node) && callsObjectMethod({ module, node }, 'assign') ? node.arguments[0] : undefined;
  return target && { module, node: target };
}

const isClass = (node: Node): node is Extract<Node, { type: 'ClassDeclaration' | 'ClassExpression' }> =>
  node.type === 'ClassDeclaration' || node.type === 'ClassExpression';

/** Functions of React, Vue and their libraries that return a component. */
const COMPONENT_WRAPPER = /^(memo|forwardRef|observer|connect|styled|defineComponent)$/;

/**
 * If an expression is a component that its own file defines, finds that definition. A component is a function, a
 * class, or a call such as `memo(…)` or `withTheme(Card)`. A decorator could replace a class, so it must have none.
 */
export function findComponent({ module, node: outer }: SourceNode, seen = new Set<Node>()): SourceNode | undefined {
  const node = unwrap(outer);
  if (seen.has(node)) return undefined;
  seen.add(node);
  const findIn = (inner: Node): SourceNode | undefined => findComponent({ module, node: inner }, seen);
  if (isFunction(node) || (isClass(node) && !node.decorators?.length)) return { module, node };

  const target = getAssignTarget({ module, node });
  if (target) return findIn(target.node);
  if (isCall(node)) {
    const name = getCalleeName(node) ?? '';
    const isHigherOrder = /^with[A-Z]/.test(name) && node.arguments.some(findIn);
    return isHigherOrder || COMPONENT_WRAPPER.test(name) ? { module, node } : undefined;
  }
  const { declaration, identifier, isReassigned } = module.scopes.bindingOf(node) ?? {};
  if (!declaration || isReassigned || !('id' in declaration) || declaration.id !== identifier) return undefined;
  if (declaration.type !== 'VariableDeclarator') return findIn(declaration);
  return declaration.init ? findIn(declaration.init) : undefined;
}

/** The function that a traced value is, whether that is a declaration or an expression. */
export function findFunction(traced: Traced): SourceNode<FunctionNode> | undefined {
  const origin = traced.kind === 'unevaluated' ? traced.origin : undefined;
  if (!origin || origin.kind === 'external') return undefined;
  const { module } = origin;
  const node =
    origin.kind === 'binding' ? findComponent({ module, node: origin.binding.identifier })?.node : origin.node;
  return node && isFunction(node) ? { module, node } : undefined;
}

/** Nodes that evaluate all their children exactly once. */
const UNCONDITIONAL =
  /^(Export\w+Declaration|Variable\w+|(Assignment|Call|Object|Class)Expression|ExpressionStatement|ObjectProperty|Class(Property|Body|Declaration))$/;

function alwaysRunsAtLoad(module: Module, node: Node): boolean {
  const parent = module.scopes.parentOf(node);
  if (!parent || parent.type === 'Program') return true;
  const isInstanceField = parent.type === 'ClassProperty' && !parent.static;
  const runsOnce = !isInstanceField && (UNCONDITIONAL.test(parent.type) || unwrapOnce(parent) !== undefined);
  return runsOnce && alwaysRunsAtLoad(module, parent);
}

/** Code that may set a property. `value` is missing if it cannot be told, as for `Card[key] = …` or a spread. */
interface PropertyWrite extends SourceNode {
  readonly value?: Node | null | undefined;
}

/** What an object literal, or a class by its static members, writes to a key. */
function findWritesInLiteral(module: Module, literal: Node, key: string): PropertyWrite[] {
  const members = isClass(literal) ? literal.body.body.filter((member) => 'static' in member && member.static) : [];
  const last = (literal.type === 'ObjectExpression' ? literal.properties : members).findLast(
    (member) => member.type === 'SpreadElement' || ('computed' in member && (getKey(member as never) ?? key) === key),
  );
  if (!last) return [];
  const isPlain = (last.type === 'ObjectProperty' || last.type === 'ClassProperty') && getKey(last) === key;
  return [{ module, node: last, value: isPlain ? last.value : undefined }];
}

/** What a call of `Object.assign`, or a property access that is assigned to or deleted, writes to a key. */
function findWritesToKey({ module, node }: SourceNode, key: string): PropertyWrite[] {
  if (isCall(node)) {
    return node.arguments
      .slice(1)
      .map(unwrap)
      .flatMap((source) =>
        source.type === 'ObjectExpression' ? findWritesInLiteral(module, source, key) : { module, node: source },
      );
  }
  if (isMember(node) && (getKey(node) ?? key) !== key) return [];
  const parent = module.scopes.parentOf(node);
  const isPlain = isMember(node) && getKey(node) === key && parent?.type === 'AssignmentExpression';
  return [{ module, node, value: isPlain && parent.operator === '=' ? parent.right : undefined }];
}

/**
 * Finds the expression that gives a component or object its property `key`. `writes` is all the code that sets any of
 * its properties. Throws an `Unreadable` unless the key is set once, unconditionally, in the file that defines it.
 */
export function findAttachedValue(
  definition: SourceNode,
  writes: readonly SourceNode[],
  key: string,
): SourceNode | undefined {
  const { module } = definition;
  const [first, second] = [
    ...findWritesInLiteral(module, definition.node, key),
    ...writes.flatMap((write) => findWritesToKey(write, key)),
  ];
  if (!first) return undefined;
  if (second) {
    const other = formatSpan(getSpan(first));
    giveUp(second, `${quoteNode(second)} may set \`${key}\`, which is also set at ${other}. Set it only once.`);
  }
  if (first.module !== module || !first.value || !alwaysRunsAtLoad(module, first.value)) {
    giveUp(first, `${quoteNode(first)} may not always set \`${key}\`. Assign it at the top level, beside its owner.`);
  }
  return { module, node: first.value };
}
