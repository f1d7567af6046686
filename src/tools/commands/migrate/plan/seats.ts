import type { Node } from '@babel/types';
import type { Module } from '../../../analysis/modules/module.js';
import { rangeOf, wrappedBy } from '../../../analysis/syntax/nodes.js';
import type { Binding } from '../../../analysis/syntax/scopes.js';
import type { Tag } from '../../../analysis/tags/find-tags.js';
import { namesIn } from '../application/names-in.js';

/** Where a tag stands in its module. */
export interface Seat {
  /** The tag with any `as`, `satisfies` or `!` around it. */
  readonly outer: Node;
  /** The variable whose one value it is. */
  readonly variable: Binding | undefined;
  /** The statement that is nothing but this tag or its variable, if that statement can stand at the top level. */
  readonly statement: Node | undefined;
  /** The statement of the top level that holds it. */
  readonly top: Node;
  /** Whether it is evaluated once, as the module loads. */
  readonly runsAtLoad: boolean;
}

/** The node with any `as`, `satisfies` or `!` around it. */
export function outerOf({ scopes }: Module, node: Node): Node {
  let outer = node;
  for (let next = scopes.parentOf(node); next && wrappedBy(next) === outer; next = scopes.parentOf(next)) outer = next;
  return outer;
}

export function topStatementOf({ scopes }: Module, node: Node): Node {
  let top = node;
  for (let next = scopes.parentOf(node); next && next.type !== 'Program'; next = scopes.parentOf(next)) top = next;
  return top;
}

function variableOf({ scopes }: Module, declarator: Node | undefined, top: Node): Binding | undefined {
  if (declarator?.type !== 'VariableDeclarator' || declarator.id.type !== 'Identifier') return undefined;
  const binding = scopes.bindingOf(declarator.id);
  const around = scopes.parentOf(scopes.parentOf(declarator) ?? declarator);
  // What a namespace exports is used as a key of the namespace, where its uses are not found.
  const isInNamespace = around?.type === 'ExportNamedDeclaration' && around !== top;
  return binding?.isReassigned || isInNamespace ? undefined : binding;
}

function statementOf(module: Module, variable: Binding, top: Node): Node | undefined {
  const declaration = module.scopes.parentOf(variable.declaration);
  if (declaration?.type !== 'VariableDeclaration' || declaration.declarations.length > 1) return undefined;
  const around = module.scopes.parentOf(declaration);
  if (declaration === top || (around === top && top.type === 'ExportNamedDeclaration')) return top;
  return around?.type === 'BlockStatement' && namesIn(module).isUnique(variable) ? declaration : undefined;
}

export function seatOf({ module, node }: Tag): Seat {
  const outer = outerOf(module, node);
  const parent = module.scopes.parentOf(outer);
  const top = topStatementOf(module, node);
  const variable = variableOf(module, parent, top);
  const standsAlone = parent === top && top.type === 'ExpressionStatement';
  const statement =
    variable ? statementOf(module, variable, top)
    : standsAlone ? top
    : undefined;
  return { outer, variable, statement, top, runsAtLoad: !module.scopes.functionAround(node) };
}

const startOf = (node: Node): number => rangeOf(node).start;

const declaresFunction = (statement: Node): boolean =>
  ('declaration' in statement ? statement.declaration : statement)?.type === 'FunctionDeclaration';

/** The first statement that may run another's code. A function can be called above its declaration. */
export function firstToRun(module: Module, statement: Node): Node {
  const reached = new Set([statement]);
  for (const each of reached) {
    if (!declaresFunction(each)) continue;
    const declared = [...module.scopes.topLevel.values()].find(
      ({ declaration }) => topStatementOf(module, declaration) === each,
    );
    for (const reference of declared?.references ?? []) reached.add(topStatementOf(module, reference));
  }
  const callers = [...reached].filter((each) => !declaresFunction(each) && startOf(each) < startOf(statement));
  return callers.sort((one, other) => startOf(one) - startOf(other))[0] ?? statement;
}
