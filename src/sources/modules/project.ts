import { isSourceFile } from '../syntax/scripts.js';
import { cached } from '../cached.js';
import { readSource, stampOfFile } from './disk.js';
import { Module } from './module.js';
import { type Resolution, type ResolveHook, Resolver } from './resolver.js';

export interface ProjectOptions {
  readonly resolve?: ResolveHook | undefined;
}

/** The files on disk as they were when each was first read. To see changes, `renew` it. */
export class Project {
  readonly #options: ProjectOptions;
  readonly #resolver: Resolver;
  readonly #modules = new Map<string, Module | undefined>();
  readonly #resolutions = new Map<string, Map<string, Resolution>>();
  /** The stamp that each module and each file of settings had when it was read. */
  readonly #stamps = new Map<string, string>();

  constructor(options: ProjectOptions = {}) {
    this.#options = options;
    this.#resolver = new Resolver(options.resolve);
  }

  /** The module at a real path, unless there is no source file. */
  module(path: string): Module | undefined {
    return cached(this.#modules, path, () =>
      isSourceFile(path) && this.#stamp(path) ? new Module(path, readSource(path)) : undefined,
    );
  }

  /** The modules that have been read so far. */
  get modules(): Module[] {
    return [...this.#modules.values()].filter((module) => module !== undefined);
  }

  resolution(specifier: string, importer: string): Resolution {
    const known = cached(this.#resolutions, importer, () => new Map<string, Resolution>());
    return cached(known, specifier, () => {
      const resolution = this.#resolver.resolve(specifier, importer);
      for (const file of resolution.settings) this.#stamp(file);
      return resolution;
    });
  }

  /** The real path of the source file that an import names. */
  resolve(specifier: string, importer: string): string | undefined {
    return this.resolution(specifier, importer).path;
  }

  /** Whether a file is the application's own, or in a package that depends on shapeql. */
  mayUseShapeql(path: string): boolean {
    return this.#resolver.mayUseShapeql(path);
  }

  /** Whether one of the files, by default of all that were read, is no longer as it was. */
  hasChanged(paths: Iterable<string> = this.#stamps.keys()): boolean {
    return [...paths].some((path) => this.#stamps.has(path) && this.#stamps.get(path) !== stampOfFile(path));
  }

  /** The project as it is now. It keeps the modules that have not changed, so they are not parsed again. */
  renew(): Project {
    const next = new Project(this.#options);
    for (const module of this.modules) {
      if (next.#stamp(module.path) === this.#stamps.get(module.path)) next.#modules.set(module.path, module);
    }
    return next;
  }

  #stamp(path: string): string {
    return cached(this.#stamps, path, () => stampOfFile(path));
  }
}
