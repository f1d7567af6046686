import { cached } from '../../shared/cached.js';
import type { Module } from '../modules/module.js';
import type { Project } from '../modules/project.js';
import type { Crossing } from '../values/evaluator.js';

interface FileNeeds {
  /** Files of which only the text matters: barrels, settings, and importers that were searched. */
  readonly files: Set<string>;
  /** Files whose values were used, so that their own needs matter too. */
  readonly origins: Set<string>;
}

/** Keeps track of the files that the answer for each file rests on. */
export class Dependencies {
  readonly #needs = new Map<string, FileNeeds>();

  constructor(readonly project: Project) {}

  addFile(module: Module, path: string): void {
    this.#needsOf(module.path).files.add(path);
  }

  addCrossing({ at, steps, origin }: Crossing): void {
    const { files, origins } = this.#needsOf(at.module.path);
    if (origin) origins.add(origin.path);
    for (const [importer, specifier] of steps) {
      const { path, settings } = this.project.resolution(specifier, importer.path);
      for (const file of path ? [path, ...settings] : settings) files.add(file);
    }
  }

  of(path: string): string[] {
    const reached = new Set([path]);
    const all = new Set<string>();
    for (const file of reached) {
      const { files, origins } = this.#needsOf(file);
      for (const origin of origins) reached.add(origin);
      for (const needed of [file, ...files]) all.add(needed);
    }
    all.delete(path);
    return [...all];
  }

  #needsOf(path: string): FileNeeds {
    return cached(this.#needs, path, () => ({ files: new Set(), origins: new Set() }));
  }
}
