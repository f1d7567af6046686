import type { Node } from '@babel/types';
import { isCall, stringOf, walk } from '../syntax/nodes.js';
import type { Binding, Scopes } from '../syntax/scopes.js';
import type { Module } from './module.js';

/** One way in which a module takes something from another. `name` is the export, or `*` for all of them. */
export type Import = { readonly specifier: string; readonly name: string } & (
  | { readonly kind: 'binding'; readonly binding: Binding }
  | { readonly kind: 'reexport'; readonly as: string }
  | { readonly kind: 'star' }
  | { readonly kind: 'require' | 'dynamic'; readonly node: Node }
);

/** The specifier of `require('…')`, if the node is that. */
export function requiredBy(node: Node, scopes: Scopes): string | undefined {
  if (node.type === 'TSExternalModuleReference') return node.expression.value;
  if (!isCall(node) || node.callee.type !== 'Identifier' || node.callee.name !== 'require') return undefined;
  return scopes.bindingOf(node.callee) ? undefined : stringOf(node.arguments[0]);
}

function callsThatImport({ text, syntax, scopes }: Module): Import[] {
  const imports: Import[] = [];
  for (const script of /\b(import|require)\s*[(/]/.test(text) ? syntax.scripts : []) {
    walk(script, (node) => {
      const isDynamic = node.type === 'ImportExpression';
      const specifier = isDynamic ? stringOf(node.source) : requiredBy(node, scopes);
      if (specifier !== undefined)
        imports.push({ kind: isDynamic ? 'dynamic' : 'require', specifier, name: '*', node });
    });
  }
  return imports;
}

export function importsOf(module: Module): Import[] {
  const { named, stars } = module.exports;
  return [
    ...[...module.scopes.topLevel.values()].flatMap((binding): Import[] =>
      binding.imported ? [{ kind: 'binding', ...binding.imported, binding }] : [],
    ),
    ...[...named].flatMap(([as, exported]): Import[] =>
      exported.kind === 'reexport' ? [{ kind: 'reexport', ...exported.imported, as }] : [],
    ),
    ...stars.map((specifier): Import => ({ kind: 'star', specifier, name: '*' })),
    ...callsThatImport(module),
  ];
}
