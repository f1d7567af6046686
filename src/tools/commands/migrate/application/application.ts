import { join } from 'node:path';
import { GeneratorError } from '../../../shared/errors.js';
import { cached } from '../../../shared/cached.js';
import { foldersFrom, isFile, isFolder, findRealPath } from '../../../shared/files.js';
import type { Module } from '../../../analysis/modules/module.js';
import { readPackage } from '../../../shared/packages.js';
import { Project } from '../../../analysis/modules/project.js';
import { sourcesUnder } from '../../../analysis/reader/index.js';
import { isComponentFile } from '../../../analysis/syntax/scripts.js';
import { isGeneratedFile } from '../../../analysis/tags/generated.js';
import { specifiersOf } from '../../../analysis/tags/imported.js';
import type { SavedFile } from './saved-file.js';

const isWorkspace = (folder: string): boolean =>
  isFile(join(folder, 'pnpm-workspace.yaml')) || 'workspaces' in (readPackage(folder)?.json ?? {});

/** The workspace that holds a folder, or else its package, or else the folder itself. */
function rootOf(cwd: string): string {
  const folders = [...foldersFrom(cwd)];
  const repository = folders.findIndex((folder) => isFolder(join(folder, '.git')));
  const inside = repository < 0 ? folders : folders.slice(0, repository + 1);
  return inside.find(isWorkspace) ?? inside.find((folder) => isFile(join(folder, 'package.json'))) ?? cwd;
}

/**
 * The files that the user named, which may be rewritten, and the other scripts of the project. Those are only read, for
 * they may use a constant or define a fragment.
 */
export class Application {
  readonly root: string;
  readonly project: Project;
  readonly named: readonly Module[];
  readonly modules: readonly Module[];
  readonly #saved: ReadonlyMap<string, SavedFile>;
  readonly #importers = new Map<string, Module[]>();

  constructor(saved: ReadonlyMap<string, SavedFile>, cwd: string) {
    this.root = rootOf(cwd);
    this.#saved = saved;
    this.project = new Project({ read: (path) => this.#saved.get(path)?.text });
    this.named = [...this.#saved.keys()].flatMap((path) => this.project.module(path) ?? []);

    const others = sourcesUnder(this.root).flatMap((path) => this.#readable(findRealPath(path)));
    this.modules = [...new Set([...this.named, ...others])];
    for (const module of this.modules) {
      const imported = specifiersOf(module).flatMap((specifier) => this.project.resolve(specifier, module.path) ?? []);
      for (const path of new Set(imported)) cached(this.#importers, path, () => []).push(module);
    }
  }

  savedFileOf({ path }: Module): SavedFile | undefined {
    return this.#saved.get(path);
  }

  /** A component is not, since its markup may use a constant in ways that are not read. */
  isEditable(module: Module): boolean {
    return this.#saved.has(module.path) && !isComponentFile(module.path) && !isGeneratedFile(module);
  }

  /** The modules that may import this one, in any way. */
  importersOf({ path }: Module): readonly Module[] {
    return this.#importers.get(path) ?? [];
  }

  /** The module that an import leads to, if it is a script. */
  imported(specifier: string, importer: Module): Module | undefined {
    return this.project.imported(specifier, importer.path);
  }

  /** A file that the user did not name must not stop the command. */
  #readable(path: string): Module[] {
    try {
      const module = this.project.module(path);
      return module ? [module] : [];
    } catch (error) {
      if (error instanceof GeneratorError) return [];
      throw error;
    }
  }
}
