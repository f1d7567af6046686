import type { ImportDeclaration, Node } from '@babel/types';
import { locate, formatPath, formatLocation } from '../../../shared/locations.js';
import { cached } from '../../../shared/cached.js';
import { importsOf } from '../../../analysis/modules/imports.js';
import type { Module } from '../../../analysis/modules/module.js';
import { importOrigin, type Origin, originOf } from '../../../analysis/modules/origin.js';
import { isMember, keyOf, rangeOf } from '../../../analysis/syntax/nodes.js';
import { ParseError } from '../../../analysis/syntax/parse.js';
import type { Binding } from '../../../analysis/syntax/scopes.js';
import { isComponentFile } from '../../../analysis/syntax/scripts.js';
import { specifiersOf } from '../../../analysis/tags/imported.js';
import type { Application } from './application.js';
import { importedName, importsIn } from './linkage.js';
import { namesIn } from './names-in.js';

/** A use of a constant: as a `value`, in a `type`, or `unseen`, which is by code that cannot be followed. */
export interface ConstantUse {
  readonly kind: 'value' | 'type' | 'unseen';
  readonly module: Module;
  readonly node: Node | undefined;
}

export const placeOfUse = ({ module, node }: ConstantUse): string =>
  node ? formatLocation(locate(module, rangeOf(node).start)) : formatPath(module.path);

/** Where a module uses a name that it declares. To export it is no use: those who import it are asked in turn. */
function usesOfName(module: Module, name: string, binding: Binding | undefined): ConstantUse[] {
  const names = namesIn(module);
  const values = (binding?.references ?? []).filter((node) => module.scopes.parentOf(node)?.type !== 'ExportSpecifier');
  const types = names.inTypes(name).filter((node) => !names.parentInType(node)?.type.startsWith('Import'));
  return [
    ...values.map((node): ConstantUse => ({ kind: 'value', module, node })),
    ...types.map((node): ConstantUse => ({ kind: 'type', module, node })),
    // The markup of a component is not read.
    ...(isComponentFile(module.path) ? [{ kind: 'unseen', module, node: undefined } as const] : []),
  ];
}

/** The uses of the constants of some modules, in the whole application. */
export class Uses {
  /** The modules that may import one of the constants. */
  readonly importers = new Set<Module>();
  /** The modules whose exports some code goes through one by one, each with that code. */
  readonly enumerated = new Map<Module, ConstantUse>();
  readonly #application: Application;
  readonly #imported = new Map<Binding, ConstantUse[]>();
  /** The modules that were asked about, and those that may export their constants again. */
  readonly #carriers: Set<Module>;

  constructor(application: Application, modules: readonly Module[]) {
    this.#application = application;
    this.#carriers = new Set(modules);
    for (const carrier of this.#carriers) {
      for (const importer of application.importersOf(carrier)) {
        this.importers.add(importer);
        if (/\bexport\s*[*{]/.test(importer.text)) this.#carriers.add(importer);
      }
    }
    for (const importer of this.importers) this.#read(importer);
  }

  of(module: Module, variable: Binding): ConstantUse[] {
    return [...usesOfName(module, variable.name, variable), ...(this.#imported.get(variable) ?? [])];
  }

  #read(module: Module): void {
    try {
      for (const declaration of importsIn(module)) this.#readImport(module, declaration);
      for (const taken of importsOf(module)) {
        if (!('node' in taken)) continue;
        this.#loseSightOf(this.#carrier(taken.specifier, module), { kind: 'unseen', module, node: taken.node });
      }
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
      const use: ConstantUse = { kind: 'unseen', module, node: undefined };
      for (const specifier of specifiersOf(module)) this.#loseSightOf(this.#carrier(specifier, module), use);
    }
  }

  #carrier(specifier: string, importer: Module): Module | undefined {
    const module = this.#application.imported(specifier, importer);
    return module && this.#carriers.has(module) ? module : undefined;
  }

  #readImport(module: Module, { source, specifiers }: ImportDeclaration): void {
    if (!this.#carrier(source.value, module)) return;
    for (const specifier of specifiers) {
      const imported = { specifier: source.value, name: importedName(specifier) };
      const origin = importOrigin(this.#application.project, module, imported);
      const { local } = specifier;
      for (const use of usesOfName(module, local.name, module.scopes.bindingOf(local))) this.#add(origin, use);
    }
  }

  #add(origin: Origin | undefined, use: ConstantUse): void {
    if (origin?.kind === 'binding') cached(this.#imported, origin.binding, () => []).push(use);
    if (origin?.kind !== 'namespace') return;
    const member = use.kind === 'value' && use.node ? use.module.scopes.parentOf(use.node) : undefined;
    const key = isMember(member) && rangeOf(member).start === use.node?.start ? keyOf(member) : undefined;
    if (key === undefined) this.#loseSightOf(origin.module, { ...use, kind: 'unseen' });
    else this.#add(originOf(this.#application.project, origin.module, key), { ...use, node: member });
  }

  /** Counts the use against all that a module exports. */
  #loseSightOf(module: Module | undefined, use: ConstantUse, seen = new Set<Module>()): void {
    if (!module || seen.has(module)) return;
    seen.add(module);
    if (use.node?.type === 'Identifier') this.enumerated.set(module, use);
    const passedOn = module.parseError ? specifiersOf(module) : module.exports.stars;
    for (const specifier of passedOn) this.#loseSightOf(this.#carrier(specifier, module), use, seen);
    for (const exported of module.parseError ? [] : module.exports.named.values()) {
      const binding = exported.kind === 'binding' ? exported.binding : undefined;
      const imported = exported.kind === 'reexport' ? exported.imported : binding?.imported;
      if (imported) this.#loseSightOf(this.#carrier(imported.specifier, module), use, seen);
      else if (binding) cached(this.#imported, binding, () => []).push(use);
    }
  }
}
