import type { Node, ObjectExpression } from '@babel/types';
import type { SourceNode, Module } from '../modules/module.js';
import { type CallNode, isCall, isMember, keyOf, type MemberNode, nameOf, wrappedBy } from '../syntax/nodes.js';
import { escapeAt, mayMatch, type Steps, toExports, toExpression } from './step.js';
import type { Trail, TreatmentOf } from './use.js';
import { intoPattern } from './variables.js';

/** Nodes that look at a child's value and keep nothing of it. */
const ONLY_READING = new Set([
  'ExpressionStatement',
  'UnaryExpression',
  'BinaryExpression',
  'TemplateLiteral',
  'IfStatement',
  'WhileStatement',
  'DoWhileStatement',
  'ForStatement',
  'ForInStatement',
  'SwitchStatement',
  'SwitchCase',
]);

const hasAccessor = ({ properties }: ObjectExpression): boolean =>
  properties.some((property) => property.type === 'ObjectMethod' && property.kind !== 'method');

/** Whether a call is of `Object.freeze`, which gives its argument back. */
export function freezes({ module, node: { callee } }: SourceNode<CallNode>): boolean {
  const owner = isMember(callee) && keyOf(callee) === 'freeze' ? callee.object : undefined;
  return owner?.type === 'Identifier' && owner.name === 'Object' && !module.scopes.bindingOf(owner);
}

/** The node with any `as`, `satisfies` and `!` around it. */
export function withWrappers(module: Module, node: Node): Node {
  const parent = module.scopes.parentOf(node);
  return parent && wrappedBy(parent) === node ? withWrappers(module, parent) : node;
}

function intoLiteral(module: Module, part: Node, trail: Trail): Steps {
  const literal = module.scopes.parentOf(part);
  const isPlain =
    literal?.type === 'ArrayExpression' || (literal?.type === 'ObjectExpression' && !hasAccessor(literal));
  return [isPlain && trail[0] !== '__proto__' ? toExpression(literal, trail) : escapeAt(module, part)];
}

function* intoMember(module: Module, member: MemberNode, trail: Trail): Steps {
  const name = keyOf(member);
  if (module.scopes.isWritten(member)) {
    if (trail.length === 0) yield { kind: 'changed', module, node: member };
  } else if (trail.length > 0 && mayMatch(name, trail)) {
    yield toExpression(member, trail.slice(1));
  }
  const callee = withWrappers(module, member);
  const outer = module.scopes.parentOf(callee);
  if (isCall(outer) && outer.callee === callee) yield { kind: 'method', module, node: outer, name, trail };
}

function intoCall(call: SourceNode<CallNode>, node: Node, trail: Trail, treatmentOf: TreatmentOf): Steps {
  const { module } = call;
  if (call.node.callee === node) return [trail.length === 0 ? { kind: 'called', ...call } : escapeAt(module, node)];
  const treatment = freezes(call) ? 'returns' : treatmentOf(call, (call.node.arguments as Node[]).indexOf(node));
  if (treatment === 'returns') return [toExpression(call.node, trail)];
  return treatment === 'unknown' || (treatment === 'copies' && trail.length > 0) ? [escapeAt(module, node)] : [];
}

function intoOther(module: Module, parent: Node, node: Node, trail: Trail): Steps {
  switch (parent.type) {
    case 'LogicalExpression':
    case 'SequenceExpression':
    case 'AwaitExpression':
      return [toExpression(parent, trail)];
    case 'ConditionalExpression':
      return parent.test === node ? [] : [toExpression(parent, trail)];
    case 'ArrayExpression':
      return [toExpression(parent, [undefined, ...trail])];
    case 'ObjectProperty':
      return parent.value === node ? intoLiteral(module, parent, [keyOf(parent), ...trail]) : [];
    case 'SpreadElement':
      // A spread copies the object, and hands on only what that holds.
      return trail.length > 0 ? intoLiteral(module, parent, trail) : [];
    case 'JSXSpreadAttribute':
    case 'ForOfStatement':
      return trail.length > 0 ? [escapeAt(module, node)] : [];
    case 'JSXMemberExpression':
      return mayMatch(parent.property.name, trail) ? [escapeAt(module, node)] : [];
    case 'VariableDeclarator':
    case 'TSImportEqualsDeclaration':
      return intoPattern(module, parent.id, trail);
    case 'ExportSpecifier':
      return [toExports([nameOf(parent.exported), ...trail])];
    case 'ExportDefaultDeclaration':
      return [toExports(['default', ...trail])];
    default:
      return [escapeAt(module, node)];
  }
}

/** Takes a value from an expression to whatever its parent does with it. */
export function fromExpression(module: Module, inner: Node, trail: Trail, treatmentOf: TreatmentOf): Steps {
  const node = withWrappers(module, inner);
  const parent = module.scopes.parentOf(node);
  if (!parent) return [];
  if (ONLY_READING.has(parent.type)) {
    return module.scopes.parentOf(parent)?.type === 'TaggedTemplateExpression' ? [escapeAt(module, node)] : [];
  }
  if (isMember(parent)) return parent.object === node ? intoMember(module, parent, trail) : [];
  if (isCall(parent)) return intoCall({ module, node: parent }, node, trail, treatmentOf);
  return intoOther(module, parent, node, trail);
}
