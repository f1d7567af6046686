import type { TsConfigResult } from 'get-tsconfig';
import { cached } from '../../shared/cached.js';
import { findRealPath, globWithHiddenFiles, SOURCE_FILES, stampFile } from '../../shared/files.js';
import { createSourceTest, findPackageFolder } from '../../shared/packages.js';
import { readSource } from '../../shared/read-text.js';
import { isSourceFile } from '../syntax/parse.js';
import { Module } from './module.js';
import { type Resolution, type ResolveOptions, Resolver } from './resolver.js';
import { findTsconfig, type TsconfigCache } from './tsconfig.js';

/** Folders at a project's root that build tools write. */
const OUTPUT_FOLDERS = ['dist', 'build', 'out', 'coverage', 'storybook-static'];

/** The source files of a project, without its installed packages and what its tools write. */
export function listSourceFiles(root: string): string[] {
  const ignore = ['**/node_modules/**', ...OUTPUT_FOLDERS.map((folder) => `${folder}/**`)];
  return globWithHiddenFiles(SOURCE_FILES, { cwd: root, ignore, followSymbolicLinks: false }).filter(isSourceFile);
}

export interface ProjectOptions {
  readonly resolve?: ResolveOptions | undefined;
  /** The folder that relative aliases start from. By default, the working folder. */
  readonly cwd?: string | undefined;
  /** Resolves every import, in place of the rules of tsc. The plugins answer with what their bundler said. */
  readonly resolver?: ((specifier: string, importer: string) => Resolution) | undefined;
  /** Returns the text of a file, which then need not be on disk. If it returns `undefined`, the file is read. */
  readonly read?: ((path: string) => string | undefined) | undefined;
}

/** A snapshot of source files. Each file is read once, and each import resolved once. To see changes, call `renew`. */
export class Project {
  /** Whether a file is the application's own, or in a package that depends on shapeql. */
  readonly mayUseShapeql = createSourceTest();
  readonly #options: ProjectOptions;
  readonly #resolver: Resolver;
  readonly #tsconfigs: TsconfigCache = new Map();
  readonly #tsconfigsByFile = new Map<string, TsConfigResult | undefined>();
  readonly #modules = new Map<string, Module | undefined>();
  readonly #resolutions = new Map<string, Map<string, Resolution>>();
  /** The size and times that each module had when it was read. */
  readonly #stamps = new Map<string, string>();

  constructor(options: ProjectOptions = {}) {
    this.#options = options;
    this.#resolver = new Resolver(
      options.resolve ?? {},
      findRealPath(options.cwd ?? '.'),
      (path) => options.read?.(path) !== undefined,
    );
  }

  /** The module at a real path, or `undefined` if no source file is there. */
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
    const resolveAsTsc = (): Resolution => this.#resolver.resolve(specifier, importer, this.findTsconfig(importer));
    return cached(known, specifier, () => this.#options.resolver?.(specifier, importer) ?? resolveAsTsc());
  }

  /** The real path that an import resolves to, if that is exactly one source file. */
  resolve(specifier: string, importer: string): string | undefined {
    const [path, ...others] = this.resolution(specifier, importer).files;
    return path !== undefined && others.length === 0 && isSourceFile(path) ? path : undefined;
  }

  /** The module that an import resolves to. */
  imported(specifier: string, importer: string): Module | undefined {
    const path = this.resolve(specifier, importer);
    return path === undefined ? undefined : this.module(path);
  }

  /** The `tsconfig.json` that applies to a file. None does in an installed package. */
  findTsconfig(path: string): TsConfigResult | undefined {
    return cached(this.#tsconfigsByFile, path, () =>
      findPackageFolder(path) ? undefined : findTsconfig(path, this.#tsconfigs),
    );
  }

  /** Whether any of the files has changed since it was read. By default, it looks at all that were read. */
  hasChanged(paths: Iterable<string> = this.#stamps.keys()): boolean {
    return [...paths].some((path) => this.#stamps.has(path) && this.#stamps.get(path) !== stampFile(path));
  }

  /** A new snapshot. It resolves imports again, but keeps unchanged modules so that they are not parsed again. */
  renew(): Project {
    const next = new Project(this.#options);
    for (const module of this.modules) {
      if (next.#stamp(module.path) === this.#stamp(module.path)) next.#modules.set(module.path, module);
    }
    return next;
  }

  #stamp(path: string): string {
    return cached(this.#stamps, path, () => stampFile(path));
  }
}
