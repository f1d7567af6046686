import type { Node } from '@babel/types';
import type { Module } from '../modules/module.js';
import type { Binding } from '../syntax/scopes.js';
import type { Trail, ValueUse } from './use.js';

/** A place that a followed value reaches next. `trail` leads from there to the value. */
export type Move = { readonly trail: Trail } & (
  | { readonly kind: 'toExpression'; readonly node: Node }
  | { readonly kind: 'toBinding'; readonly binding: Binding }
  | { readonly kind: 'toExports' }
);

/** What becomes of a value in one place. There are no steps if it is only looked at. */
export type Steps = Iterable<Move | ValueUse>;

export const toExpression = (node: Node, trail: Trail): Move => ({ kind: 'toExpression', node, trail });

export const toBinding = (binding: Binding, trail: Trail): Move => ({ kind: 'toBinding', binding, trail });

export const toExports = (trail: Trail): Move => ({ kind: 'toExports', trail });

export const escapeAt = (module: Module, node: Node): ValueUse => ({ kind: 'escapes', module, node });

/** Whether a key may be the first of a trail. One that is not known may be any. */
export const mayMatch = (key: string | undefined, [first]: Trail): boolean =>
  key === undefined || first === undefined || key === first;
