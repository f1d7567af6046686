import type { Node, ObjectExpression, ObjectPattern } from '@babel/types';
import { cached } from '../cached.js';
import type { Import } from '../modules/imports.js';
import type { Located, Module } from '../modules/module.js';
import {
  type CallNode,
  isCall,
  isFunction,
  isMember,
  keyOf,
  type MemberNode,
  nameOf,
  wrappedBy,
} from '../syntax/nodes.js';
import type { Binding } from '../syntax/scopes.js';
import { mentionsInMarkup } from './markup.js';
import { keyOfTrail, type Trail, type TreatmentOf, type Use } from './use.js';

/** Objects that hold each other have trails without end, so one variable is followed with only this many. */
export const MAX_TRAILS = 1000;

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

/** Functions of React, Next.js and Vue that load a component, and take only the default export of its module. */
const LAZY_LOADERS = new Set(['lazy', 'dynamic', 'defineAsyncComponent']);

const mayMatch = (key: string | undefined, [first]: Trail): boolean =>
  key === undefined || first === undefined || key === first;

const hasAccessor = ({ properties }: ObjectExpression): boolean =>
  properties.some((property) => property.type === 'ObjectMethod' && property.kind !== 'method');

const calleeNameOf = ({ callee }: CallNode): string | undefined =>
  isMember(callee) ? keyOf(callee)
  : callee.type === 'Identifier' ? callee.name
  : undefined;

/** Whether a call is of `Object.freeze`, which gives its argument back. */
export function freezes({ module, node: { callee } }: Located<CallNode>): boolean {
  const owner = isMember(callee) && keyOf(callee) === 'freeze' ? callee.object : undefined;
  return owner?.type === 'Identifier' && owner.name === 'Object' && !module.scopes.bindingOf(owner);
}

/** Follows one value forwards through one file: into variables, objects and arrays, and out of them again. */
export class FileFlow {
  readonly uses: Use[] = [];
  /** The trails to the value from the file's exports. */
  readonly exported: Trail[] = [];
  readonly #followed = new Map<Binding, Set<string>>();
  readonly #pending: [Node, Trail][] = [];

  constructor(
    readonly module: Module,
    readonly treatmentOf: TreatmentOf,
  ) {}

  /** Follows the value that `trail` leads to from an expression. */
  fromNode(node: Node, trail: Trail): this {
    this.#flow(node, trail);
    return this.#run();
  }

  /** Follows the value that `trail` leads to from the module that is imported. */
  fromImport(taken: Import, trail: Trail): this {
    const inner = taken.name === '*' ? trail : trail.slice(1);
    if (taken.kind === 'binding') this.#intoBinding(taken.binding, inner);
    else if (taken.kind === 'reexport') this.#throughReexport(taken.as, inner);
    else if (taken.kind === 'star') this.#throughStar(trail);
    else if (taken.kind === 'require') this.#flow(taken.node, trail);
    else this.#fromPromise(taken.node, trail);
    return this.#run();
  }

  #flow(node: Node, trail: Trail): void {
    this.#pending.push([node, trail]);
  }

  #run(): this {
    for (let next = this.#pending.pop(); next; next = this.#pending.pop()) this.#step(...next);
    return this;
  }

  #escape(node: Node): void {
    this.uses.push({ kind: 'escapes', module: this.module, node });
  }

  #parentOf(node: Node | undefined): Node | undefined {
    return node && this.module.scopes.parentOf(node);
  }

  /** The node with any `as`, `satisfies` and `!` around it. */
  #wrapped(node: Node): Node {
    const parent = this.#parentOf(node);
    return parent && wrappedBy(parent) === node ? this.#wrapped(parent) : node;
  }

  /** Takes the value from an expression to whatever its parent does with it. */
  #step(inner: Node, trail: Trail): void {
    const node = this.#wrapped(inner);
    const parent = this.#parentOf(node);
    if (!parent || ONLY_READING.has(parent.type)) {
      if (this.#parentOf(parent)?.type === 'TaggedTemplateExpression') this.#escape(node);
    } else if (isMember(parent)) {
      if (parent.object === node) this.#intoMember(parent, trail);
    } else if (isCall(parent)) {
      this.#intoCall(parent, node, trail);
    } else {
      this.#intoOther(parent, node, trail);
    }
  }

  #intoOther(parent: Node, node: Node, trail: Trail): void {
    switch (parent.type) {
      case 'LogicalExpression':
      case 'SequenceExpression':
      case 'AwaitExpression':
        this.#flow(parent, trail);
        break;
      case 'ConditionalExpression':
        if (parent.test !== node) this.#flow(parent, trail);
        break;
      case 'ArrayExpression':
        this.#flow(parent, [undefined, ...trail]);
        break;
      case 'ObjectProperty':
        if (parent.value === node) this.#intoLiteral(parent, [keyOf(parent), ...trail]);
        break;
      case 'SpreadElement':
        // A spread copies the object, and hands on only what that holds.
        if (trail.length > 0) this.#intoLiteral(parent, trail);
        break;
      case 'JSXSpreadAttribute':
      case 'ForOfStatement':
        if (trail.length > 0) this.#escape(node);
        break;
      case 'JSXMemberExpression':
        if (mayMatch(parent.property.name, trail)) this.#escape(node);
        break;
      case 'VariableDeclarator':
      case 'TSImportEqualsDeclaration':
        this.#intoPattern(parent.id, trail);
        break;
      case 'ExportSpecifier':
        this.exported.push([nameOf(parent.exported), ...trail]);
        break;
      case 'ExportDefaultDeclaration':
        this.exported.push(['default', ...trail]);
        break;
      default:
        this.#escape(node);
    }
  }

  #intoLiteral(part: Node, trail: Trail): void {
    const literal = this.#parentOf(part);
    const isPlain =
      literal?.type === 'ArrayExpression' || (literal?.type === 'ObjectExpression' && !hasAccessor(literal));
    if (isPlain && trail[0] !== '__proto__') this.#flow(literal, trail);
    else this.#escape(part);
  }

  #intoMember(member: MemberNode, trail: Trail): void {
    const { module } = this;
    const name = keyOf(member);
    const callee = this.#wrapped(member);
    const outer = this.#parentOf(callee);
    if (module.scopes.isWritten(member)) {
      if (trail.length === 0) this.uses.push({ kind: 'changed', module, node: member });
    } else if (trail.length > 0 && mayMatch(name, trail)) {
      this.#flow(member, trail.slice(1));
    }
    if (isCall(outer) && outer.callee === callee) this.uses.push({ kind: 'method', module, node: outer, name, trail });
  }

  #intoCall(call: CallNode, node: Node, trail: Trail): void {
    const { module } = this;
    if (call.callee === node) {
      if (trail.length === 0) this.uses.push({ kind: 'called', module, node: call });
      else this.#escape(node);
      return;
    }
    const at = { module, node: call };
    const treatment = freezes(at) ? 'returns' : this.treatmentOf(at, (call.arguments as Node[]).indexOf(node));
    if (treatment === 'returns') this.#flow(call, trail);
    else if (treatment === 'unknown' || (treatment === 'copies' && trail.length > 0)) this.#escape(node);
  }

  #intoPattern(pattern: Node, trail: Trail): void {
    const binding = this.module.scopes.bindingOf(pattern);
    if (binding) this.#intoBinding(binding, trail);
    else if (pattern.type === 'AssignmentPattern') this.#intoPattern(pattern.left, trail);
    else if (pattern.type === 'ObjectPattern') this.#intoProperties(pattern, trail);
    else if (pattern.type !== 'ArrayPattern') this.#escape(pattern);
    else if (trail.length > 0) {
      for (const element of pattern.elements) {
        if (element?.type === 'RestElement') this.#intoPattern(element.argument, trail);
        else if (element) this.#intoPattern(element, trail.slice(1));
      }
    }
  }

  #intoProperties({ properties }: ObjectPattern, trail: Trail): void {
    if (trail.length === 0) return;
    for (const property of properties) {
      if (property.type === 'RestElement') this.#intoPattern(property.argument, trail);
      else if (mayMatch(keyOf(property), trail)) this.#intoPattern(property.value, trail.slice(1));
    }
  }

  #intoBinding(binding: Binding, trail: Trail): void {
    const { module } = this;
    const followed = cached(this.#followed, binding, () => new Set());
    if (followed.has(keyOfTrail(trail)) || followed.size > MAX_TRAILS) return;
    followed.add(keyOfTrail(trail));
    if (followed.size > MAX_TRAILS) this.uses.push({ kind: 'tangled', module, node: binding.identifier });

    for (const reference of binding.references) if (!module.scopes.isWritten(reference)) this.#flow(reference, trail);
    for (const use of module.scopes.globals.get('eval') ?? []) this.#escape(use);
    if (module.scopes.topLevel.get(binding.name) === binding) {
      for (const range of mentionsInMarkup(module, binding.name)) this.uses.push({ kind: 'markup', module, range });
    }
    const statement = this.#parentOf(this.#parentOf(binding.declaration));
    if (statement?.type !== 'ExportNamedDeclaration' || binding.kind === 'other') return;
    // An export of a TypeScript namespace is a property of an object that is not followed.
    if (this.#parentOf(statement)?.type === 'Program') this.exported.push([binding.name, ...trail]);
    else this.#escape(binding.identifier);
  }

  #throughReexport(name: string, trail: Trail): void {
    // A file may export its own namespace, but nobody writes `self.self.self`.
    if (trail.filter((key) => key === name).length < 2) this.exported.push([name, ...trail]);
  }

  #throughStar(trail: Trail): void {
    const [name = ''] = trail;
    if (name !== 'default' && !this.module.exports.named.has(name)) this.exported.push(trail);
  }

  /** Follows `import('…')` into `await`, into the parameter of `then`, or into a function that loads a component. */
  #fromPromise(promise: Node, trail: Trail): void {
    const parent = this.#parentOf(promise);
    const call = this.#parentOf(parent);
    const name = isCall(call) ? calleeNameOf(call) : undefined;
    const [first] = isCall(call) ? call.arguments : [];
    if (parent?.type === 'AwaitExpression' || parent?.type === 'ExpressionStatement') {
      this.#flow(promise, trail);
    } else if (name === 'then' && isMember(parent) && first?.type === 'ArrowFunctionExpression') {
      if (first.params[0]) this.#intoPattern(first.params[0], trail);
    } else {
      const loadsComponent = parent !== undefined && isFunction(parent) && LAZY_LOADERS.has(name ?? '');
      if (!loadsComponent || trail[0] === 'default') this.#escape(promise);
    }
  }
}
