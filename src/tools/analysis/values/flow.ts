// The rules for where a value can go next within one file: from an expression, a variable or an import.
import type { ArrayPattern, Node, ObjectExpression, ObjectPattern } from '@babel/types';
import { cached } from '../../shared/cached.js';
import type { Import } from '../modules/imports.js';
import type { Module, SourceNode } from '../modules/module.js';
import {
  type CallNode,
  getCalleeName,
  getKey,
  getName,
  isCall,
  isFunction,
  isMember,
  type MemberNode,
  type Range,
  unwrapOnce,
  walk,
} from '../syntax/nodes.js';
import { findScripts, isComponentFile } from '../syntax/parse.js';
import type { Binding } from '../syntax/scopes.js';
import { callsObjectMethod, findComponent, getAssignTarget } from './attached.js';

/** A property's name, `undefined` if that is not known, or `{ attached }` for a property of a component. */
type PathKey = string | undefined | { readonly attached: string | undefined };

/**
 * The keys that lead from some value to the one that is being followed. For `{ a: [it] }` the path is
 * `['a', undefined]`, and for `it` itself it is empty. A path from a module starts with the name of an export.
 */
export type KeyPath = readonly PathKey[];

/** Something that code does with a followed value, or with what holds it at `path`, other than read or copy it. */
export type ValueUse = { readonly module: Module; readonly path: KeyPath } & (
  | { readonly kind: 'called'; readonly node: CallNode }
  | { readonly kind: 'method'; readonly node: CallNode; readonly name: string | undefined }
  /** One of its own properties is set or deleted. The node is the property access, or a call of `Object.assign`. */
  | { readonly kind: 'changed'; readonly node: Node }
  /** It is passed to code that is not followed, such as an unknown function. */
  | { readonly kind: 'escapes'; readonly node: Node }
  /** It is reachable by too many paths to follow. */
  | { readonly kind: 'tooComplex'; readonly node: Node }
  /** The markup of a Vue, Svelte or Astro file names a variable that holds it. */
  | { readonly kind: 'markup'; readonly range: Range }
  /** A file that may import it does not parse. */
  | { readonly kind: 'unparsed'; readonly range: Range }
);

/** What a function does with an argument. `copies` means that it reads the properties and may hand those on. */
export type ArgumentEffect = 'reads' | 'copies' | 'returns' | 'unknown';

export type GetArgumentEffect = (call: SourceNode<CallNode>, index: number) => ArgumentEffect;

/** Where a followed value goes next. */
type Move = { readonly path: KeyPath } & (
  | { readonly kind: 'toExpression'; readonly node: Node }
  | { readonly kind: 'toBinding'; readonly binding: Binding }
  | { readonly kind: 'toExports' }
);

/** All that happens to a value at one point. There are no steps if it is only read. */
export type Steps = Iterable<Move | ValueUse>;

export const toExpression = (node: Node, path: KeyPath): Move => ({ kind: 'toExpression', node, path });

export const toBinding = (binding: Binding, path: KeyPath): Move => ({ kind: 'toBinding', binding, path });

const toExports = (path: KeyPath): Move => ({ kind: 'toExports', path });

const escapeAt = (module: Module, node: Node, path: KeyPath): ValueUse => ({ kind: 'escapes', module, node, path });

const getFirstKey = ([first]: KeyPath): string | undefined => (typeof first === 'object' ? first.attached : first);

/** Whether reading `key` may take the first step of a path. An unknown key may be any key. */
const mayMatch = (key: string | undefined, path: KeyPath): boolean =>
  key === undefined || (getFirstKey(path) ?? key) === key;

function* intoProperties(module: Module, { properties }: ObjectPattern, path: KeyPath): Steps {
  for (const property of properties) {
    if (property.type === 'RestElement') yield* intoPattern(module, property.argument, path);
    else if (mayMatch(getKey(property), path)) yield* intoPattern(module, property.value, path.slice(1));
  }
}

function* intoElements(module: Module, { elements }: ArrayPattern, path: KeyPath): Steps {
  for (const element of elements) {
    if (element?.type === 'RestElement') yield* intoPattern(module, element.argument, path);
    else if (element) yield* intoPattern(module, element, path.slice(1));
  }
}

/** Follows a value into the variables of a pattern. Destructuring the value itself only reads it. */
function intoPattern(module: Module, pattern: Node, path: KeyPath): Steps {
  const binding = module.scopes.bindingOf(pattern);
  if (binding) return [toBinding(binding, path)];
  switch (pattern.type) {
    case 'AssignmentPattern':
      return intoPattern(module, pattern.left, path);
    case 'ObjectPattern':
      return path.length > 0 ? intoProperties(module, pattern, path) : [];
    case 'ArrayPattern':
      return path.length > 0 ? intoElements(module, pattern, path) : [];
    default:
      return [escapeAt(module, pattern, path)];
  }
}

/** A word in markup that is not a property, an attribute or a tag. Three dots before it are a spread. */
const NAME_IN_MARKUP = /(?<![\w$</@]|(?<!\.)\.)[\w$]+(?![\w$]|=["'{])/g;

const COMMENT_OR_STYLE = /<!--.*?-->|<style[\s>].*?<\/style>/gs;

const blank = (text: string): string => ' '.repeat(text.length);

const namesInMarkup = new WeakMap<Module, Map<string, Range[]>>();

/** Where a component's markup may use each variable. Markup is not parsed, so words in its prose count too. */
function findNamesInMarkup({ path, text }: Module): Map<string, Range[]> {
  const markup = findScripts(path, text)
    .reduce((rest, { start, end }) => rest.slice(0, start) + blank(rest.slice(start, end)) + rest.slice(end), text)
    .replace(COMMENT_OR_STYLE, blank);
  const names = new Map<string, Range[]>();
  for (const { 0: name, index } of markup.matchAll(NAME_IN_MARKUP)) {
    cached(names, name, () => []).push({ start: index, end: index + name.length });
  }
  return names;
}

/** Follows a value from a variable to everything that can read it: references, `eval`, markup and importers. */
export function* fromBinding(module: Module, binding: Binding, path: KeyPath): Steps {
  const { scopes } = module;
  for (const reference of binding.references) if (!scopes.isWritten(reference)) yield toExpression(reference, path);
  for (const use of scopes.globals.get('eval') ?? []) yield escapeAt(module, use, []);
  if (scopes.topLevel.get(binding.name) === binding && isComponentFile(module.path)) {
    const ranges = cached(namesInMarkup, module, () => findNamesInMarkup(module)).get(binding.name) ?? [];
    for (const range of ranges) yield { kind: 'markup', module, range, path };
  }

  const { declaration, identifier } = binding;
  const isVariable = declaration.type === 'VariableDeclarator';
  // The `declaration` of a parameter is its function, whose export is not the parameter's.
  if (!isVariable && !('id' in declaration && declaration.id === identifier)) return;
  const statement = scopes.parentOf(isVariable ? (scopes.parentOf(declaration) as Node) : declaration);
  if (statement?.type !== 'ExportNamedDeclaration') return;
  // An export of a TypeScript namespace becomes a property of an object that is not followed.
  const isModuleExport = scopes.parentOf(statement)?.type === 'Program';
  yield isModuleExport ? toExports([binding.name, ...path]) : escapeAt(module, identifier, path);
}

/** Follows a value from the code that creates it: an expression, or the declaration of a function or class. */
export function* fromDefinition(module: Module, node: Node, path: KeyPath): Steps {
  const ownName = 'id' in node && node.id ? module.scopes.bindingOf(node.id) : undefined;
  if (ownName) yield toBinding(ownName, path);
  const isDefaultExport = module.scopes.parentOf(node)?.type === 'ExportDefaultDeclaration';
  if (isDefaultExport || !node.type.endsWith('Declaration')) yield toExpression(node, path);

  // In a static member of a class, `this` is the class.
  const uses: Node[] = [];
  for (const member of node.type === 'ClassDeclaration' || node.type === 'ClassExpression' ? node.body.body : []) {
    if (member.type !== 'StaticBlock' && !member.static) continue;
    walk(member, (inner) => void (inner.type === 'ThisExpression' && uses.push(inner)));
  }
  for (const use of uses) yield toExpression(use, path);
}

/** Follows a value into a property of `owner`. Unless that is a component, the value escapes at `node`. */
function intoComponent(owner: SourceNode, node: Node, key: string | undefined, path: KeyPath): Steps {
  const component = findComponent(owner);
  if (!component) return [escapeAt(owner.module, node, path)];
  return fromDefinition(owner.module, component.node, [{ attached: key }, ...path]);
}

/** The node with any `as`, `satisfies` and `!` around it. */
export function includeWrappers(module: Module, node: Node): Node {
  const parent = module.scopes.parentOf(node);
  return parent && unwrapOnce(parent) === node ? includeWrappers(module, parent) : node;
}

const hasAccessor = ({ properties }: ObjectExpression): boolean =>
  properties.some((property) => property.type === 'ObjectMethod' && property.kind !== 'method');

function intoLiteral(module: Module, part: Node, path: KeyPath): Steps {
  const literal = module.scopes.parentOf(part);
  const isPlain =
    literal?.type === 'ArrayExpression' || (literal?.type === 'ObjectExpression' && !hasAccessor(literal));
  return [isPlain && path[0] !== '__proto__' ? toExpression(literal, path) : escapeAt(module, part, path)];
}

function* intoMember(module: Module, member: MemberNode, path: KeyPath): Steps {
  const name = getKey(member);
  if (module.scopes.isWritten(member)) {
    if (path.length === 0) yield { kind: 'changed', module, node: member, path };
  } else if (path.length > 0 && mayMatch(name, path)) {
    yield toExpression(member, path.slice(1));
  }
  const callee = includeWrappers(module, member);
  const outer = module.scopes.parentOf(callee);
  if (isCall(outer) && outer.callee === callee) yield { kind: 'method', module, node: outer, name, path };
}

/** `Object.assign` changes and returns its first argument, and copies the properties of the others into it. */
function* intoAssign(call: SourceNode<CallNode>, target: SourceNode, node: Node, path: KeyPath): Steps {
  if (node !== target.node) {
    if (path.length > 0) yield* intoComponent(target, node, getFirstKey(path), path.slice(1));
    return;
  }
  if (path.length === 0) yield { kind: 'changed', ...call, path };
  yield toExpression(call.node, path);
}

function intoCall(call: SourceNode<CallNode>, node: Node, path: KeyPath, getEffect: GetArgumentEffect): Steps {
  const { module } = call;
  if (call.node.callee === node) {
    return [path.length === 0 ? { kind: 'called', ...call, path } : escapeAt(module, node, path)];
  }
  const target = getAssignTarget(call);
  if (target) return intoAssign(call, target, node, path);
  const index = (call.node.arguments as Node[]).indexOf(node);
  const effect = callsObjectMethod(call, 'freeze') ? 'returns' : getEffect(call, index);
  if (effect === 'returns') return [toExpression(call.node, path)];
  if (effect === 'copies') return path.length > 0 ? [escapeAt(module, node, path.slice(1))] : [];
  return effect === 'unknown' ? [escapeAt(module, node, path)] : [];
}

function intoOther(module: Module, parent: Node, node: Node, path: KeyPath): Steps {
  const escapes = [escapeAt(module, node, path)];
  switch (parent.type) {
    case 'LogicalExpression':
    case 'SequenceExpression':
    case 'AwaitExpression':
      return [toExpression(parent, path)];
    case 'ConditionalExpression':
      return parent.test === node ? [] : [toExpression(parent, path)];
    case 'ArrayExpression':
      return [toExpression(parent, [undefined, ...path])];
    case 'ObjectProperty':
      return parent.value === node ? intoLiteral(module, parent, [getKey(parent), ...path]) : [];
    case 'SpreadElement':
      // A spread copies the object itself, but shares whatever that object holds.
      return path.length > 0 ? intoLiteral(module, parent, path) : [];
    case 'JSXSpreadAttribute':
    case 'ForOfStatement':
      return path.length > 0 ? escapes : [];
    case 'JSXMemberExpression':
      return mayMatch(parent.property.name, path) ? escapes : [];
    case 'VariableDeclarator':
    case 'TSImportEqualsDeclaration':
      return intoPattern(module, parent.id, path);
    case 'AssignmentExpression': {
      const { left } = parent;
      if (!isMember(left)) return escapes;
      return [...intoComponent({ module, node: left.object }, node, getKey(left), path), toExpression(parent, path)];
    }
    case 'ClassProperty': {
      const owner = module.scopes.parentOf(module.scopes.parentOf(parent) as Node) as Node;
      return parent.static ? intoComponent({ module, node: owner }, node, getKey(parent), path) : escapes;
    }
    case 'ExportSpecifier':
      return [toExports([getName(parent.exported), ...path])];
    case 'ExportDefaultDeclaration':
      return [toExports(['default', ...path])];
    default:
      return escapes;
  }
}

/** Nodes that read a child's value and keep no reference to it. */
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

/** Follows a value from an expression into the node around it. */
export function fromExpression(module: Module, inner: Node, path: KeyPath, getEffect: GetArgumentEffect): Steps {
  const node = includeWrappers(module, inner);
  const parent = module.scopes.parentOf(node);
  if (!parent) return [];
  if (ONLY_READING.has(parent.type)) {
    return module.scopes.parentOf(parent)?.type === 'TaggedTemplateExpression' ? [escapeAt(module, node, path)] : [];
  }
  if (isMember(parent)) return parent.object === node ? intoMember(module, parent, path) : [];
  if (isCall(parent)) return intoCall({ module, node: parent }, node, path, getEffect);
  return intoOther(module, parent, node, path);
}

/** Functions of React, Next.js and Vue that load a component, and use only the default export of its module. */
const LAZY_LOADERS = new Set(['lazy', 'dynamic', 'defineAsyncComponent']);

/** Follows `import('…')` into `await`, into the parameter of `then`, or into a function that loads a component. */
function fromPromise(module: Module, promise: Node, path: KeyPath): Steps {
  const parent = module.scopes.parentOf(promise);
  if (parent?.type === 'AwaitExpression' || parent?.type === 'ExpressionStatement') {
    return [toExpression(promise, path)];
  }
  const call = parent && module.scopes.parentOf(parent);
  const name = isCall(call) ? getCalleeName(call) : undefined;
  const [callback] = isCall(call) ? call.arguments : [];
  if (name === 'then' && isMember(parent) && callback?.type === 'ArrowFunctionExpression') {
    return callback.params[0] ? intoPattern(module, callback.params[0], path) : [];
  }
  const loadsComponent = parent !== undefined && isFunction(parent) && LAZY_LOADERS.has(name ?? '');
  return loadsComponent && path[0] !== 'default' ? [] : [escapeAt(module, promise, path)];
}

/** Follows a value into a module that imports it. `path` starts with the name that the other module exports. */
export function fromImport(module: Module, imported: Import, path: KeyPath): Steps {
  const name = getFirstKey(path) ?? '';
  const inner = imported.name === '*' ? path : path.slice(1);
  switch (imported.kind) {
    case 'binding':
      return [toBinding(imported.binding, inner)];
    case 'reexport':
      // A file that re-exports its own namespace as `self` gives endless paths. Nobody writes `self.self.self`.
      return inner.filter((key) => key === imported.as).length < 2 ? [toExports([imported.as, ...inner])] : [];
    case 'star':
      return name === 'default' || module.exports.named.has(name) ? [] : [toExports(path)];
    case 'require':
      return [toExpression(imported.node, path)];
    case 'dynamic':
      return fromPromise(module, imported.node, path);
    case 'glob':
      return [escapeAt(module, imported.node, path)];
  }
}
