import type { Node } from '@babel/types';
import type { Import } from '../modules/imports.js';
import type { Module } from '../modules/module.js';
import { type CallNode, isCall, isFunction, isMember, keyOf } from '../syntax/nodes.js';
import { escapeAt, type Steps, toBinding, toExports, toExpression } from './step.js';
import type { Trail } from './use.js';
import { intoPattern } from './variables.js';

/** Functions of React, Next.js and Vue that load a component, and take only the default export of its module. */
const LAZY_LOADERS = new Set(['lazy', 'dynamic', 'defineAsyncComponent']);

const calleeNameOf = ({ callee }: CallNode): string | undefined =>
  isMember(callee) ? keyOf(callee)
  : callee.type === 'Identifier' ? callee.name
  : undefined;

/** Follows `import('…')` into `await`, into the parameter of `then`, or into a function that loads a component. */
function fromPromise(module: Module, promise: Node, trail: Trail): Steps {
  const parent = module.scopes.parentOf(promise);
  if (parent?.type === 'AwaitExpression' || parent?.type === 'ExpressionStatement') {
    return [toExpression(promise, trail)];
  }
  const call = parent && module.scopes.parentOf(parent);
  const name = isCall(call) ? calleeNameOf(call) : undefined;
  const [callback] = isCall(call) ? call.arguments : [];
  if (name === 'then' && isMember(parent) && callback?.type === 'ArrowFunctionExpression') {
    return callback.params[0] ? intoPattern(module, callback.params[0], trail) : [];
  }
  const loadsComponent = parent !== undefined && isFunction(parent) && LAZY_LOADERS.has(name ?? '');
  return loadsComponent && trail[0] !== 'default' ? [] : [escapeAt(module, promise)];
}

/** Takes the value that `trail` leads to from another module into the one that imports it. */
export function fromImport(module: Module, taken: Import, trail: Trail): Steps {
  const [name = ''] = trail;
  const inner = taken.name === '*' ? trail : trail.slice(1);
  switch (taken.kind) {
    case 'binding':
      return [toBinding(taken.binding, inner)];
    case 'reexport':
      // A file may export its own namespace, but nobody writes `self.self.self`.
      return inner.filter((key) => key === taken.as).length < 2 ? [toExports([taken.as, ...inner])] : [];
    case 'star':
      return name === 'default' || module.exports.named.has(name) ? [] : [toExports(trail)];
    case 'require':
      return [toExpression(taken.node, trail)];
    case 'dynamic':
      return fromPromise(module, taken.node, trail);
  }
}
