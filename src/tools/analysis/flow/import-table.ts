import { cached } from '../../shared/cached.js';
import { type Import, importsOf } from '../modules/imports.js';
import type { Module } from '../modules/module.js';
import { isShapeql } from '../modules/origin.js';
import type { Project } from '../modules/project.js';
import type { CarryingExport } from './use.js';

/** The imports of each module, by the file and the export that they take. */
export class ImportTable {
  readonly #tables = new WeakMap<Module, Map<string, Import[]>>();

  constructor(readonly project: Project) {}

  /** The imports by which a module gets what the carrier holds. */
  find(module: Module, { path, trail: [name] }: CarryingExport): Import[] {
    const table = cached(this.#tables, module, () => this.#tableOf(module));
    return [name, '*'].flatMap((taken) => table.get(`${path}\0${taken}`) ?? []);
  }

  #tableOf(module: Module): Map<string, Import[]> {
    const table = new Map<string, Import[]>();
    for (const taken of importsOf(module)) {
      const path = isShapeql(taken.specifier) ? taken.specifier : this.project.resolve(taken.specifier, module.path);
      if (path) cached(table, `${path}\0${taken.name}`, () => []).push(taken);
    }
    return table;
  }
}
