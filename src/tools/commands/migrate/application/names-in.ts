import type { Identifier, Node } from '@babel/types';
import { cached } from '../../../shared/cached.js';
import type { Module } from '../../../analysis/modules/module.js';
import { walk } from '../../../analysis/syntax/nodes.js';
import { isErased } from '../../../analysis/syntax/references.js';
import type { Binding } from '../../../analysis/syntax/scopes.js';

/** The names that a module has in use, in its code and in its types. `Scopes` knows only of the code. */
export class Names {
  readonly #module: Module;
  readonly #variables = new Map<string, Set<Binding | undefined>>();
  readonly #inTypes = new Map<string, Identifier[]>();
  readonly #parents = new Map<Node, Node | undefined>();

  constructor(module: Module) {
    this.#module = module;
    const { scopes } = module;
    for (const name of scopes.globals.keys()) this.#variables.set(name, new Set([undefined]));
    for (const script of module.syntax.scripts) {
      walk(script, (node, parent) => {
        if (isErased(node)) return this.#readType(node, parent);
        const binding = node.type === 'Identifier' ? scopes.bindingOf(node) : undefined;
        if (binding) cached(this.#variables, binding.name, () => new Set()).add(binding);
        return true;
      });
    }
  }

  /** Every name that a new constant of the top level could collide with, or be hidden by. */
  get all(): string[] {
    return [...this.#variables.keys(), ...this.#inTypes.keys()];
  }

  /** Whether the name means something at the top level. */
  isTakenAtTop(name: string): boolean {
    const { topLevel, globals } = this.#module.scopes;
    return topLevel.has(name) || globals.has(name) || this.#inTypes.has(name);
  }

  /** Whether no other variable of the module has this one's name. */
  isUnique({ name }: Binding): boolean {
    return this.#variables.get(name)?.size === 1;
  }

  /** Where types use or declare a name. */
  inTypes(name: string): readonly Identifier[] {
    return this.#inTypes.get(name) ?? [];
  }

  parentInType(node: Node): Node | undefined {
    return this.#parents.get(node);
  }

  #readType(root: Node, around: Node | undefined): false {
    walk(root, (node, parent = around) => {
      this.#parents.set(node, parent);
      const isKey = parent && 'key' in parent && parent.key === node && !('computed' in parent && parent.computed);
      const isParameter = parent && 'parameters' in parent && parent.parameters.some((each) => each === node);
      if (node.type === 'Identifier' && !isKey && !isParameter) cached(this.#inTypes, node.name, () => []).push(node);
    });
    return false;
  }
}

const known = new WeakMap<Module, Names>();

export const namesIn = (module: Module): Names => cached(known, module, () => new Names(module));
