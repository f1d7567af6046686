import { cached } from '../../shared/cached.js';
import type { Module } from './module.js';
import { isShapeql } from './origin.js';
import type { Project } from './project.js';
import { WordIndex } from './word-index.js';

/** Which files import which, by their text alone. It holds some files and all that they import, at any distance. */
export class ImportGraph {
  readonly #modules = new Map<string, Module>();
  /** For each file, those that import it, and whether each does so only by name. */
  readonly #importers = new Map<string, Map<Module, boolean>>();
  readonly #indexes = new Map<string, WordIndex<Module>>();

  constructor(readonly project: Project) {}

  get modules(): Iterable<Module> {
    return this.#modules.values();
  }

  has(path: string): boolean {
    return this.#modules.has(path);
  }

  /** Takes in the files and what they import. Gives the modules that are new. */
  add(paths: Iterable<string>): Module[] {
    const added: Module[] = [];
    const pending = new Set(paths);
    for (const path of pending) {
      const module = this.has(path) ? undefined : this.project.module(path);
      if (!module) continue;
      this.#modules.set(path, module);
      added.push(module);
      for (const [target, isByName] of this.importsOf(module)) {
        cached(this.#importers, target, () => new Map()).set(module, isByName);
        this.#indexes.delete(target);
        pending.add(target);
      }
    }
    return added;
  }

  /** The files that a module may import and that may use shapeql, and whether it imports each only by name. */
  importsOf(module: Module): Map<string, boolean> {
    const targets = new Map<string, boolean>();
    for (const { specifier, isByName } of module.mentions) {
      const path = isShapeql(specifier) ? undefined : this.project.resolve(specifier, module.path);
      if (path && this.project.mayUseShapeql(path)) targets.set(path, isByName && targets.get(path) !== false);
    }
    return targets;
  }

  importersOf(path: string): Module[] {
    return [...(this.#importers.get(path)?.keys() ?? [])];
  }

  /** The importers of a file that may take one of its exports. */
  importersOfName(path: string, name: string): readonly Module[] {
    const index = cached(this.#indexes, path, () => {
      const index = new WordIndex<Module>();
      for (const [module, isByName] of this.#importers.get(path) ?? [])
        index.add(module, isByName ? module.text : undefined);
      return index;
    });
    return index.find(name);
  }
}
