import type { ArrayPattern, Node, ObjectPattern } from '@babel/types';
import type { Module } from '../modules/module.js';
import { keyOf } from '../syntax/nodes.js';
import type { Binding } from '../syntax/scopes.js';
import { mentionsInMarkup } from './markup.js';
import { escapeAt, mayMatch, type Steps, toBinding, toExports, toExpression } from './step.js';
import type { Trail } from './use.js';

function* intoProperties(module: Module, { properties }: ObjectPattern, trail: Trail): Steps {
  for (const property of properties) {
    if (property.type === 'RestElement') yield* intoPattern(module, property.argument, trail);
    else if (mayMatch(keyOf(property), trail)) yield* intoPattern(module, property.value, trail.slice(1));
  }
}

function* intoElements(module: Module, { elements }: ArrayPattern, trail: Trail): Steps {
  for (const element of elements) {
    if (element?.type === 'RestElement') yield* intoPattern(module, element.argument, trail);
    else if (element) yield* intoPattern(module, element, trail.slice(1));
  }
}

/** Takes a value into the variables of a pattern. To destructure the value itself hands on only what it holds. */
export function intoPattern(module: Module, pattern: Node, trail: Trail): Steps {
  const binding = module.scopes.bindingOf(pattern);
  if (binding) return [toBinding(binding, trail)];
  switch (pattern.type) {
    case 'AssignmentPattern':
      return intoPattern(module, pattern.left, trail);
    case 'ObjectPattern':
      return trail.length > 0 ? intoProperties(module, pattern, trail) : [];
    case 'ArrayPattern':
      return trail.length > 0 ? intoElements(module, pattern, trail) : [];
    default:
      return [escapeAt(module, pattern)];
  }
}

/** Takes a value from a variable to all that can read it: its references, `eval`, markup and importers. */
export function* fromBinding(module: Module, binding: Binding, trail: Trail): Steps {
  const { scopes } = module;
  for (const reference of binding.references) if (!scopes.isWritten(reference)) yield toExpression(reference, trail);
  for (const use of scopes.globals.get('eval') ?? []) yield escapeAt(module, use);
  if (scopes.topLevel.get(binding.name) === binding) {
    for (const range of mentionsInMarkup(module, binding.name)) yield { kind: 'markup', module, range };
  }

  const declaration = scopes.parentOf(binding.declaration);
  const statement = declaration && scopes.parentOf(declaration);
  if (statement?.type !== 'ExportNamedDeclaration' || binding.kind === 'other') return;
  // An export of a TypeScript namespace is a property of an object that is not followed.
  const isOfModule = scopes.parentOf(statement)?.type === 'Program';
  yield isOfModule ? toExports([binding.name, ...trail]) : escapeAt(module, binding.identifier);
}
