// Looks up a module's imports, exports and names, including those in types, which `Scopes` ignores.
import type { Identifier, ImportDeclaration, Node } from '@babel/types';
import type { Module } from '../../analysis/modules/module.js';
import { findImportOrigin } from '../../analysis/modules/origin.js';
import { isErased, walk } from '../../analysis/syntax/nodes.js';
import type { Binding } from '../../analysis/syntax/scopes.js';
import { cached } from '../../shared/cached.js';
import type { Application } from './application.js';

export function isCommonJs({ path, syntax, scopes }: Module): boolean {
  if (syntax.scripts.some(({ sourceType }) => sourceType === 'module')) return false;
  return path.endsWith('.cjs') || ['require', 'module', 'exports'].some((name) => scopes.globals.has(name));
}

export function findExportName({ exports }: Module, variable: Binding): string | undefined {
  const found = [...exports.named].find(([, exported]) => exported.kind === 'binding' && exported.binding === variable);
  return found?.[0];
}

/** Finds the import through which a module already has another module's constant. */
export function findImport(
  application: Application,
  module: Module,
  constant: Binding | undefined,
): Binding | undefined {
  return [...module.scopes.topLevel.values()].find(({ imported }) => {
    // A module that has not been parsed yet cannot be the one that declares or re-exports the constant.
    const source = imported && application.imported(imported.specifier, module);
    const origin =
      source?.isParsed && !source.parseError && imported && findImportOrigin(application.project, module, imported);
    return origin && origin.kind === 'binding' && origin.binding === constant;
  });
}

export const listImportDeclarations = ({ syntax }: Module): ImportDeclaration[] =>
  syntax.scripts.flatMap(({ body }) => body).filter((statement) => statement.type === 'ImportDeclaration');

/** The names that a module uses, in its code and in its types. */
export class ModuleNames {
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

  /** Every name that a new top-level constant could collide with, or be shadowed by. */
  get all(): string[] {
    return [...this.#variables.keys(), ...this.#inTypes.keys()];
  }

  /** Whether the name is declared or used at the top level. */
  isTakenAtTop(name: string): boolean {
    const { topLevel, globals } = this.#module.scopes;
    return topLevel.has(name) || globals.has(name) || this.#inTypes.has(name);
  }

  /** Whether no other variable of the module has this one's name. */
  isUnique({ name }: Binding): boolean {
    return this.#variables.get(name)?.size === 1;
  }

  /** The identifiers with this name that are inside types. */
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

const known = new WeakMap<Module, ModuleNames>();

export const getNames = (module: Module): ModuleNames => cached(known, module, () => new ModuleNames(module));
