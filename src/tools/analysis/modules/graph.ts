import { cached } from '../../shared/cached.js';
import { type Import, listImports } from './imports.js';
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
        const path = isShapeql(specifier) ? undefined : this.project.resolve(specifier, module.path);
        if (path && this.project.mayUseShapeql(path)) targets.set(path, isByName && targets.get(path) !== false);
      }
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

  #indexImporter(module: Module, path: string): void {
    this.#importerIndexes.get(path)?.add(module, this.findImports(module).get(path) ? module.text : undefined);
  }

  #parseImports(module: Module): Map<string, Import[]> {
    const table = new Map<string, Import[]>();
    for (const each of listImports(module)) {
      const path = isShapeql(each.specifier) ? each.specifier : this.project.resolve(each.specifier, module.path);
      if (path) cached(table, `${path}\0${each.name}`, () => []).push(each);
    }
    return table;
  }
}
