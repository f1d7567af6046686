import type { Node } from '@babel/types';
import { wrappedBy } from './nodes.js';

/** TypeScript's nodes that hold code which runs, besides those that wrap an expression. */
const RUNNING_TYPESCRIPT = new Set([
  'TSEnumDeclaration',
  'TSEnumBody',
  'TSEnumMember',
  'TSModuleDeclaration',
  'TSModuleBlock',
  'TSParameterProperty',
  'TSExportAssignment',
  'TSImportEqualsDeclaration',
  'TSExternalModuleReference',
]);

/** Whether compiling to JavaScript takes the node out. */
export function isErased(node: Node): boolean {
  if ('declare' in node && node.declare) return true;
  if ('importKind' in node && node.importKind === 'type') return true;
  if ('exportKind' in node && node.exportKind === 'type') return true;
  return node.type.startsWith('TS') && !RUNNING_TYPESCRIPT.has(node.type) && !wrappedBy(node);
}

/** Whether an identifier stands for a variable, and is not the name of a property, a label or an export. */
export function namesVariable(identifier: Node, parent: Node): boolean {
  switch (parent.type) {
    case 'MemberExpression':
    case 'OptionalMemberExpression':
      return parent.object === identifier || parent.computed;
    case 'JSXMemberExpression':
      return parent.object === identifier;
    case 'JSXOpeningElement':
      return identifier.type === 'JSXIdentifier' && !/^[a-z]/.test(identifier.name);
    case 'ObjectProperty':
    case 'ObjectMethod':
    case 'ClassMethod':
    case 'ClassProperty':
    case 'ClassAccessorProperty':
      return parent.key !== identifier || parent.computed === true;
    case 'TSEnumMember':
      return parent.id !== identifier;
    case 'ExportSpecifier':
      return parent.local === identifier;
    case 'ImportAttribute':
    case 'PrivateName':
    case 'MetaProperty':
    case 'LabeledStatement':
    case 'BreakStatement':
    case 'ContinueStatement':
      return false;
    default:
      return identifier.type === 'Identifier';
  }
}

/** The patterns and expressions that the node assigns to or deletes. */
export function writtenBy(node: Node): Node | undefined {
  switch (node.type) {
    case 'AssignmentExpression':
      return node.left;
    case 'ForInStatement':
    case 'ForOfStatement':
      return node.left.type === 'VariableDeclaration' ? undefined : node.left;
    case 'UpdateExpression':
      return node.argument;
    case 'UnaryExpression':
      return node.operator === 'delete' ? node.argument : undefined;
    default:
      return undefined;
  }
}
