import type { Node } from '@babel/types';
import type { Module } from '../modules/module.js';
import { isShapeql } from '../modules/origin.js';
import type { Project } from '../modules/project.js';
import { type CallNode, isCall, isMember, keyOf } from '../syntax/nodes.js';
import { type CallKind, OPERATION_KINDS } from '../values/value.js';

const MAKES_OPERATION = /\b(query|mutation|subscription)\s*\(/;

/**
 * The calls that look like a builder's, of something imported from a module that is not found. An alias that only the
 * bundler knows would otherwise hide every operation without a word.
 */
export function callsOfUnresolved(project: Project, module: Module): [CallNode, CallKind][] {
  const isMissing = (specifier: string): boolean =>
    !isShapeql(specifier) && !project.resolution(specifier, module.path).exists;
  const isSuspect = MAKES_OPERATION.test(module.text) && module.mentions.some(({ specifier }) => isMissing(specifier));
  if (!isSuspect || module.parseError) return [];

  const { scopes } = module;
  function asCall(callee: Node, name: string | undefined): [CallNode, CallKind][] {
    const parent = scopes.parentOf(callee);
    if (isMember(parent) && parent.object === callee) return asCall(parent, keyOf(parent));
    const kind = OPERATION_KINDS.find((kind) => kind === name);
    if (!kind || !isCall(parent) || parent.callee !== callee) return [];
    return parent.arguments.some(({ type }) => type === 'ObjectExpression') ? [[parent, kind]] : [];
  }
  return [...scopes.topLevel.values()].flatMap(({ imported, references }) =>
    imported && isMissing(imported.specifier) ?
      references.flatMap((reference) => asCall(reference, imported.name))
    : [],
  );
}
