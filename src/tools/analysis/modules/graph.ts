import { cached } from '../../shared/cached.js';
import { getRange, type Range } from '../syntax/nodes.js';
import { isSourceFile } from '../syntax/parse.js';
import { listGlobImports } from './globs.js';
import { type Import, listImports, listRuntimeImports } from './imports.js';
import type { Module } from './module.js';
import type { Project } from './project.js';

export const isShapeql = (specifier: string): boolean => /^shapeql(\/|$)/.test(specifier);

/**
 * Finds the items whose text contains a word. Without it, looking up each of a barrel's names in each of its
 * importers would take quadratic time.
 */
export class WordIndex<Item> {
  readonly #all: Item[] = [];
  readonly #always: Item[] = [];
  readonly #byWord = new Map<string, Item[]>();

  /** An item with no text is found under every name. */
  add(item: Item, text: string | undefined): void {
    this.#all.push(item);
    if (text === undefined) this.#always.push(item);
    for (const word of new Set(text?.match(/[\w$]+/g))) cached(this.#byWord, word, () => []).push(item);
  }

  /** Every item matches `default`, which an import does not spell out, and a name that could be written with escapes. */
  find(name: string): readonly Item[] {
    if (name === 'default' || /[^\w$]/.test(name)) return this.#all;
    return [...(this.#byWord.get(name) ?? []), ...this.#always];
  }
}

/**
 * Which files import which. It holds the files that were added and all that they import, directly or not. The edges
 * come from scanning text, so they include imports of types and dynamic imports.
 */
export class ImportGraph {
  readonly #modules = new Map<string, Module>();
  readonly #imports = new WeakMap<Module, Map<string, boolean>>();
  readonly #importers = new Map<string, Module[]>();
  readonly #importerIndexes = new Map<string, WordIndex<Module>>();
  readonly #parsedImports = new WeakMap<Module, Map<string, Import[]>>();

  constructor(readonly project: Project) {}

  get modules(): Iterable<Module> {
    return this.#modules.values();
  }

  /** Adds the files and what they import. Returns the modules that are new. */
  add(paths: Iterable<string>): Module[] {
    const added: Module[] = [];
    const pending = new Set(paths);
    for (const path of pending) {
      const module = this.#modules.has(path) ? undefined : this.project.module(path);
      if (!module) continue;
      this.#modules.set(path, module);
      added.push(module);
      for (const target of this.findImports(module).keys()) {
        cached(this.#importers, target, () => []).push(module);
        this.#indexImporter(module, target);
        pending.add(target);
      }
    }
    return added;
  }

  /**
   * The paths that a module imports, apart from packages that do not use shapeql. The value for each path says
   * whether it is imported only with `{ … } from`.
   */
  findImports(module: Module): ReadonlyMap<string, boolean> {
    return cached(this.#imports, module, () => {
      const targets = new Map<string, boolean>();
      for (const { specifier, isByName } of module.specifiers) {
        for (const path of this.#findFiles(specifier, module))
          targets.set(path, isByName && targets.get(path) !== false);
      }
      for (const { specifier } of listGlobImports(module)) targets.set(specifier, false);
      return targets;
    });
  }

  findImporters(path: string): readonly Module[] {
    return this.#importers.get(path) ?? [];
  }

  /** The importers of a file that may import its export `name`. */
  findImportersOfName(path: string, name: string): readonly Module[] {
    if (!this.#importerIndexes.has(path)) {
      this.#importerIndexes.set(path, new WordIndex());
      for (const module of this.findImporters(path)) this.#indexImporter(module, path);
    }
    return this.#importerIndexes.get(path)?.find(name) ?? [];
  }

  /** Parses a module, and finds where it imports the export `name` of a file or of one of shapeql's entry points. */
  findImportsOfName(module: Module, path: string, name: string): Import[] {
    const table = cached(this.#parsedImports, module, () => this.#parseImports(module));
    return [name, '*'].flatMap((imported) => table.get(`${path}\0${imported}`) ?? []);
  }

  #findFiles(specifier: string, importer: Module): string[] {
    const files = isShapeql(specifier) ? [] : this.project.resolution(specifier, importer.path).files;
    return files.filter((path) => isSourceFile(path) && this.project.mayUseShapeql(path));
  }

  #indexImporter(module: Module, path: string): void {
    this.#importerIndexes.get(path)?.add(module, this.findImports(module).get(path) ? module.text : undefined);
  }

  #parseImports(module: Module): Map<string, Import[]> {
    const table = new Map<string, Import[]>();
    const add = (path: string, each: Import): unknown => cached(table, `${path}\0${each.name}`, () => []).push(each);
    for (const each of listImports(module)) {
      for (const path of isShapeql(each.specifier) ? [each.specifier] : this.#findFiles(each.specifier, module))
        add(path, each);
    }
    for (const each of listGlobImports(module)) add(each.specifier, each);
    return table;
  }
}

/** Modules that a bundler or a framework supplies: `virtual:routes`, SvelteKit's own, and React's two markers. */
const SUPPLIED = /^([a-z][\w+.-]+:|\$(app|env)\/|\$service-worker$|(server|client)-only$)/;

const ASSET =
  /\.(css|s[ac]ss|less|styl|svg|png|jpe?g|gif|webp|avif|ico|woff2?|ttf|json|graphql|gql|md|html|wasm)(\?|$)/;

/** Whether an import may lead to code of the application that was not found. */
export const isUnresolved = (project: Project, specifier: string, importer: Module): boolean =>
  !isShapeql(specifier) &&
  !SUPPLIED.test(specifier) &&
  !ASSET.test(specifier) &&
  !project.resolution(specifier, importer.path).exists;

/** The imports that do not resolve, apart from imports of types. In a file that does not parse, any may be real. */
export function findUnresolvedImports(project: Project, module: Module): { specifier: string; range: Range }[] {
  const isMissing = ({ specifier }: { specifier: string }): boolean => isUnresolved(project, specifier, module);
  const scanned = module.specifiers.filter(isMissing);
  if (scanned.length > 0 && !module.parseError) {
    return listRuntimeImports(module, false)
      .filter(isMissing)
      .map(({ specifier, node }) => ({ specifier, range: getRange(node) }));
  }
  return scanned.map(({ specifier }) => {
    const start = module.text.indexOf(specifier);
    return { specifier, range: { start, end: start + specifier.length } };
  });
}
