import { isSourceFile } from '../syntax/scripts.js';
import { cached } from '../../shared/cached.js';
import { readSource } from '../../shared/read-text.js';
import { stampFile } from '../../shared/files.js';
import { Module } from './module.js';
import { type Resolution, type ResolveHook, Resolver } from './resolver.js';

export interface ProjectOptions {
  readonly resolve?: ResolveHook | undefined;
  /** Gives a text that stands in for a file's. With `undefined`, the file is read. */
  readonly read?: ((path: string) => string | undefined) | undefined;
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
    return cached(this.#modules, path, () => {
      if (!isSourceFile(path)) return undefined;
      const exists = this.#stamp(path) !== '';
      const text = this.#options.read?.(path) ?? (exists ? readSource(path) : undefined);
      return text === undefined ? undefined : new Module(path, text);
    });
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

  /** The module that an import names. */
  imported(specifier: string, importer: string): Module | undefined {
    const path = this.resolve(specifier, importer);
    return path === undefined ? undefined : this.module(path);
  }

  /** Whether a file is the application's own, or in a package that depends on shapeql. */
  mayUseShapeql(path: string): boolean {
    return this.#resolver.mayUseShapeql(path);
  }

  /** Whether one of the files, by default of all that were read, is no longer as it was. */
  hasChanged(paths: Iterable<string> = this.#stamps.keys()): boolean {
    return [...paths].some((path) => this.#stamps.has(path) && this.#stamps.get(path) !== stampFile(path));
  }

  /**
   * The project as it is now. It keeps the modules that have not changed, so they are not parsed again. If the caller
   * knows that no file was added, and sources were only edited, it keeps the imports that were found too.
   */
  renew({ hasNewFiles = true } = {}): Project {
    const next = new Project(this.#options);
    const changed = new Set(
      [...this.#stamps].filter(([path, stamp]) => next.#stamp(path) !== stamp).map(([path]) => path),
    );
    for (const module of this.modules) if (!changed.has(module.path)) next.#modules.set(module.path, module);
    if (hasNewFiles || [...changed].some((path) => !isSourceFile(path) || !next.#stamp(path))) return next;
    for (const [importer, known] of this.#resolutions) {
      next.#resolutions.set(importer, new Map([...known].filter(([, { exists }]) => exists)));
    }
    return next;
  }

  #stamp(path: string): string {
    return cached(this.#stamps, path, () => stampFile(path));
  }
}
