import type { Identifier, JSXIdentifier, Node, Program } from '@babel/types';
import { type Declared, declaredAround, declaredInside } from './declarations.js';
import { isFunction, targetsOf, walk } from './nodes.js';
import { isErased, namesVariable, writtenBy } from './references.js';

export type VariableReference = Identifier | JSXIdentifier;

/** A variable. */
export interface Binding extends Declared {
  /** Its uses in code that runs. A use in a type is none, and neither is its declaration. */
  readonly references: VariableReference[];
  /** Whether something assigns to it, or declares it again. */
  isReassigned: boolean;
}

const BLOCKS = new Set([
  'BlockStatement',
  'StaticBlock',
  'TSModuleBlock',
  'ForStatement',
  'ForInStatement',
  'ForOfStatement',
  'SwitchStatement',
  'CatchClause',
  'ClassExpression',
]);

const opensScope = (node: Node): boolean => BLOCKS.has(node.type) || isFunction(node);

/** Whether a child is evaluated before its parent's scope begins: the subject of a `switch`, or a method's key. */
const precedesScope = (child: Node, parent: Node): boolean =>
  (parent.type === 'SwitchStatement' && parent.discriminant === child) || ('key' in parent && parent.key === child);

const isSameImport = ({ imported: one }: Declared, { imported: other }: Declared): boolean =>
  one !== undefined && one.specifier === other?.specifier && one.name === other.name;

/** The variables of a file, and what each identifier stands for. The scripts of a component share one top level. */
export class Scopes {
  readonly topLevel = new Map<string, Binding>();
  /** The uses of each name that the file does not declare. */
  readonly globals = new Map<string, VariableReference[]>();
  readonly #parents = new Map<Node, Node | undefined>();
  readonly #scopes = new Map<Node, Map<string, Binding>>();
  readonly #bindings = new Map<Node, Binding>();
  readonly #written = new Set<Node>();

  constructor(scripts: readonly Program[]) {
    const references: VariableReference[] = [];
    for (const script of scripts) {
      this.#scopes.set(script, this.topLevel);
      walk(script, (node, parent) => {
        if (isErased(node)) return false;
        this.#parents.set(node, parent);
        if (node.type !== 'Identifier' && node.type !== 'JSXIdentifier') return this.#enter(node);
        if (parent && namesVariable(node, parent) && !this.#bindings.has(node)) references.push(node);
        return true;
      });
    }
    // Only now are all names known, since a use may come before its declaration.
    for (const reference of references) this.#link(reference);
  }

  parentOf(node: Node): Node | undefined {
    return this.#parents.get(node);
  }

  /** The variable that an identifier uses or declares. A global has none. */
  bindingOf(identifier: Node): Binding | undefined {
    return this.#bindings.get(identifier);
  }

  /** The variable that a name would stand for in the place of a node. */
  lookUp(name: string, node: Node): Binding | undefined {
    for (let scope = this.#scopeAround(node); scope; scope = this.#scopeAround(scope)) {
      const binding = this.#scopes.get(scope)?.get(name);
      if (binding) return binding;
    }
    return this.topLevel.get(name);
  }

  /** Whether an identifier or a member access is assigned to or deleted. */
  isWritten(node: Node): boolean {
    return this.#written.has(node);
  }

  /** The function or class field that puts off evaluating the node. With none, it is evaluated as the file loads. */
  functionAround(node: Node): Node | undefined {
    for (let outer = this.parentOf(node); outer; outer = this.parentOf(outer)) {
      if (isFunction(outer) || ('static' in outer && !outer.static)) return outer;
    }
    return undefined;
  }

  /** Notes what the node declares and writes. Gives whether its children can use variables. */
  #enter(node: Node): boolean {
    if (opensScope(node)) this.#scopes.set(node, new Map());
    for (const declared of declaredInside(node)) this.#declare(declared, node);
    for (const declared of declaredAround(node)) {
      this.#declare(declared, declared.kind === 'var' ? this.#varScopeAround(node) : this.#scopeAround(node));
    }
    for (const target of targetsOf(writtenBy(node))) this.#written.add(target);
    const namesOtherModule = node.type.endsWith('Declaration') && 'source' in node && node.source;
    return !namesOtherModule;
  }

  #declare(declared: Declared, owner: Node | undefined): void {
    const scope = (owner && this.#scopes.get(owner)) ?? this.topLevel;
    const earlier = scope.get(declared.name);
    const binding = earlier ?? { ...declared, references: [], isReassigned: false };
    if (earlier && !isSameImport(earlier, declared)) binding.isReassigned = true;
    scope.set(declared.name, binding);
    this.#bindings.set(declared.identifier, binding);
  }

  #link(reference: VariableReference): void {
    const binding = this.lookUp(reference.name, reference);
    if (binding) {
      this.#bindings.set(reference, binding);
      binding.references.push(reference);
      binding.isReassigned ||= this.isWritten(reference);
    } else {
      const uses = this.globals.get(reference.name) ?? [];
      uses.push(reference);
      this.globals.set(reference.name, uses);
    }
  }

  #scopeAround(node: Node): Node | undefined {
    let child = node;
    for (let outer = this.parentOf(node); outer; outer = this.parentOf(outer)) {
      if (this.#scopes.has(outer) && !precedesScope(child, outer)) return outer;
      child = outer;
    }
    return undefined;
  }

  /** A `var` belongs to the nearest body of a function, static block or namespace. */
  #varScopeAround(node: Node): Node | undefined {
    const scope = this.#scopeAround(node);
    const owner = scope && this.parentOf(scope);
    if (!scope || !owner) return scope;
    const isBody = isFunction(owner) || scope.type === 'StaticBlock' || scope.type === 'TSModuleBlock';
    return isBody ? scope : this.#varScopeAround(scope);
  }
}
