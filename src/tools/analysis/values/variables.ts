import type { Identifier, Node, VariableDeclarator } from '@babel/types';
import type { SourceNode, Module } from '../modules/module.js';
import { keyOf, rangeOf, targetsOf } from '../syntax/nodes.js';
import type { Binding } from '../syntax/scopes.js';
import { isComponentFile } from '../syntax/scripts.js';
import type { Evaluator } from './evaluator.js';
import { enumOf } from './literals.js';
import { giveUp, quoted } from './unreadable.js';
import { primitive, type Value } from './value.js';

const GLOBALS: ReadonlyMap<string, Value> = new Map([
  ['undefined', primitive(undefined)],
  ['NaN', primitive(Number.NaN)],
  ['Infinity', primitive(Number.POSITIVE_INFINITY)],
  ...['Object', 'Array', 'JSON', 'console', 'structuredClone'].map((name): [string, Value] => [
    name,
    { kind: 'library', name },
  ]),
]);

export const notConstant = (at: SourceNode): never =>
  giveUp(
    at,
    `${quoted(at)} is known only when the program runs. Write a constant, or use a variable such as $('name').`,
  );

/** The part of `value` that a pattern gives to one of its identifiers. */
function destructure(evaluator: Evaluator, pattern: SourceNode, value: Value, target: Identifier): Value {
  const { module, node } = pattern;
  const into = (part: Node, inner: Value): Value => destructure(evaluator, { module, node: part }, inner, target);
  const holdsTarget = (part: Node | null): boolean => targetsOf(part).includes(target);
  if (node === target) return value;
  if (node.type === 'AssignmentPattern') {
    const isMissing = value.kind === 'primitive' && value.value === undefined;
    return into(node.left, isMissing ? evaluator.valueOf({ module, node: node.right }) : value);
  }
  if (node.type === 'ArrayPattern' && value.kind === 'array') {
    const index = node.elements.findIndex(holdsTarget);
    return into(node.elements[index] as Node, evaluator.memberOf(value, String(index), pattern));
  }
  for (const property of node.type === 'ObjectPattern' ? node.properties : []) {
    if (property.type === 'RestElement' || !holdsTarget(property.value)) continue;
    const key = { module, node: property.key };
    return into(property.value, evaluator.memberOf(value, keyOf(property) ?? String(evaluator.primitiveOf(key)), key));
  }
  return giveUp(
    { module, node: target },
    `\`${target.name}\` comes from a pattern that is not followed. Give it a constant of its own.`,
  );
}

/** Whether a declaration always runs before the rest of its scope, which a `var` in a block need not. */
function isUnconditional({ scopes }: Module, { kind }: Binding, declarator: VariableDeclarator): boolean {
  const statement = scopes.parentOf(declarator);
  const owner = statement && scopes.parentOf(statement);
  return kind !== 'var' || owner?.type === 'Program' || owner?.type === 'ExportNamedDeclaration';
}

/** The value of a variable that `module` declares. `use` is where it is needed. */
export function valueOfBinding(evaluator: Evaluator, module: Module, binding: Binding, use: SourceNode): Value {
  const { declaration, kind } = binding;
  // The markup of a component, or its parent, may assign to any variable that is not `const`.
  if (binding.isReassigned || (kind !== 'const' && kind !== 'enum' && isComponentFile(module.path))) {
    giveUp(use, `${quoted(use)} may be given another value. Declare it once, with const.`);
  }
  if (declaration.type === 'TSEnumDeclaration') return enumOf({ module, node: declaration });
  if (declaration.type !== 'VariableDeclarator' || !declaration.init || kind === 'other') return notConstant(use);
  if (!isUnconditional(module, binding, declaration))
    giveUp(use, `${quoted(use)} may be undefined. Declare it with const.`);
  const whole = evaluator.valueOf({ module, node: declaration.init });
  return destructure(evaluator, { module, node: declaration.id }, whole, binding.identifier);
}

/** Whether a use runs before the declaration of its variable. A component's scripts need not run in their order. */
function comesTooEarly({ module, node }: SourceNode, { declaration, kind }: Binding): boolean {
  const { scopes, syntax } = module;
  const initial = declaration.type === 'VariableDeclarator' ? declaration.init : undefined;
  const use = rangeOf(node).start;
  const isInOwnValue = initial && rangeOf(initial).start <= use;
  const declared = isInOwnValue ? rangeOf(declaration).end : rangeOf(declaration).start;
  const crossesScripts = syntax.scripts.map(rangeOf).some(({ end }) => use < end && end < declared);
  return (
    kind !== 'other' &&
    use < declared &&
    !crossesScripts &&
    scopes.functionAround(node) === scopes.functionAround(declaration)
  );
}

export function valueOfIdentifier(evaluator: Evaluator, at: SourceNode<Identifier>): Value {
  const { module, node } = at;
  const binding = module.scopes.bindingOf(node);
  if (!binding) return GLOBALS.get(node.name) ?? notConstant(at);
  if (binding.imported && !binding.isReassigned) return evaluator.valueOfImport(at, binding.imported);
  if (comesTooEarly(at, binding))
    giveUp(at, `${quoted(at)} is used before it is defined. Move its definition up.`, { isInvalid: true });
  return valueOfBinding(evaluator, module, binding, at);
}
