import { cached } from '../../../shared/cached.js';
import { importsOf } from '../../../analysis/modules/imports.js';
import type { Module } from '../../../analysis/modules/module.js';
import { isInstalled } from '../../../analysis/modules/resolver.js';
import { isErased } from '../../../analysis/syntax/references.js';
import { isComponentFile } from '../../../analysis/syntax/scripts.js';
import { specifiersOf } from '../../../analysis/tags/imported.js';
import type { Application } from './application.js';

/** What a module loads before its own code runs. tsc drops an import of which only types are used. */
function loadedBy(module: Module): readonly string[] {
  if (module.parseError || isComponentFile(module.path)) return specifiersOf(module);
  const { scopes, syntax } = module;
  const dropsUnused = /\.[cm]?tsx?$/.test(module.path);
  const specifiers: string[] = [];
  for (const statement of syntax.scripts.flatMap(({ body }) => body)) {
    if (isErased(statement)) continue;
    if (statement.type === 'ImportDeclaration') {
      const isUsed = statement.specifiers.some(({ local }) => scopes.bindingOf(local)?.references.length);
      if (isUsed || !dropsUnused || statement.specifiers.length === 0) specifiers.push(statement.source.value);
    } else if ('source' in statement && statement.source) {
      specifiers.push(statement.source.value);
    }
  }
  const required = importsOf(module).filter((each) => each.kind === 'require' && !scopes.functionAround(each.node));
  return [...specifiers, ...required.map(({ specifier }) => specifier)];
}

/** Which modules load which, now and with the imports that a migration adds. */
export class LoadGraph {
  readonly #present = new Map<Module, Module[]>();
  readonly #added = new Map<Module, Set<Module>>();

  constructor(readonly application: Application) {}

  add(importer: Module, imported: Module): void {
    cached(this.#added, importer, () => new Set()).add(imported);
  }

  forgetAdded(): void {
    this.#added.clear();
  }

  /** The shortest chain of imports from one module to another, with both ends. */
  chain(start: Module, end: Module): Module[] | undefined {
    const cameFrom = new Map<Module, Module | undefined>([[start, undefined]]);
    for (const module of cameFrom.keys()) {
      if (module === end) break;
      for (const next of [...this.#presentIn(module), ...(this.#added.get(module) ?? [])]) {
        if (!cameFrom.has(next)) cameFrom.set(next, module);
      }
    }
    if (!cameFrom.has(end)) return undefined;
    const chain: Module[] = [];
    for (let module: Module | undefined = end; module; module = cameFrom.get(module)) chain.unshift(module);
    return chain;
  }

  #presentIn(module: Module): Module[] {
    return cached(this.#present, module, () =>
      loadedBy(module)
        .filter((specifier) => !isInstalled(this.application.project.resolve(specifier, module.path) ?? ''))
        .flatMap((specifier) => this.application.imported(specifier, module) ?? []),
    );
  }
}
