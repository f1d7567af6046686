import { isBuiltin } from 'node:module';
import { dirname, extname, isAbsolute, join, resolve, sep } from 'node:path';
import { cached } from '../../shared/cached.js';
import { foldersFrom, isFile, isFolder, findRealPath } from '../../shared/files.js';
import { type Package, readPackage, splitSpecifier, usesShapeql } from '../../shared/packages.js';
import { targetsIn } from './packages.js';
import { type Aliases, Tsconfigs } from './tsconfigs.js';

/** Where an import leads. */
export interface Resolution {
  /** The real path of the file, which may be of any kind. There are several if it depends on the build. */
  readonly files: readonly string[];
  /** Whether it leads to a file of any kind, to a package that does not use shapeql, or to a module of Node. */
  readonly exists: boolean;
  /** The `package.json` and `tsconfig.json` files that decided it. */
  readonly settings: readonly string[];
}

/** Gives what an alias of the bundler stands for: another specifier, or a path that may lack its extension. */
export type ResolveHook = (specifier: string, importer: string) => string | undefined;

export const SCRIPT_EXTENSIONS: readonly string[] = ['.ts', '.tsx', '.mts', '.js', '.jsx', '.mjs', '.cts', '.cjs'];

/** TypeScript is imported by the name of what it compiles to. */
const SOURCES_OF: Readonly<Record<string, readonly string[]>> = {
  '.js': ['.ts', '.tsx', '.js', '.jsx'],
  '.jsx': ['.tsx', '.jsx'],
  '.mjs': ['.mts', '.mjs'],
  '.cjs': ['.cts', '.cjs'],
};

function* candidatesFor(path: string): Iterable<string> {
  const extension = extname(path);
  const stem = path.slice(0, path.length - extension.length);
  yield* SOURCES_OF[extension]?.map((source) => stem + source) ?? [path];
  yield* SCRIPT_EXTENSIONS.map((added) => path + added);
  yield* SCRIPT_EXTENSIONS.map((added) => join(path, `index${added}`));
}

const MISSING: Resolution = { files: [], exists: false, settings: [] };

export const isInstalled = (path: string): boolean => path.includes(`${sep}node_modules${sep}`);

/** Finds the file that an import names, as tsc and bundlers do. It remembers what it saw on disk. */
export class Resolver {
  readonly #hook: ResolveHook | undefined;
  readonly #tsconfigs = new Tsconfigs();
  readonly #aliases = new Map<string, Aliases[]>();
  readonly #files = new Map<string, string | undefined>();
  readonly #folders = new Map<string, boolean>();
  readonly #packages = new Map<string, Package | undefined>();
  readonly #inPackages = new Map<string, Resolution>();

  constructor(hook?: ResolveHook) {
    this.#hook = hook;
  }

  resolve(written: string, importer: string): Resolution {
    const specifier = this.#hook?.(written, importer) ?? written;
    if (/^\.\.?(\/|$)/.test(specifier) || isAbsolute(specifier)) {
      return this.#toFile([resolve(dirname(importer), specifier)], []);
    }
    const aliases =
      isInstalled(importer) ? [] : cached(this.#aliases, importer, () => this.#tsconfigs.aliasesFor(importer));
    const settings = aliases.flatMap(({ files }) => files);
    const aliased = this.#toFile(
      aliases.flatMap(({ targetsOf }) => targetsOf(specifier)),
      settings,
    );
    if (aliased.exists) return aliased;
    const found = this.#inPackage(specifier, dirname(importer));
    return { ...found, settings: [...settings, ...found.settings] };
  }

  /** Whether a file is the application's own, or in a package that depends on shapeql. No other holds selections. */
  mayUseShapeql(path: string): boolean {
    if (!isInstalled(path)) return true;
    const owner = [...foldersFrom(dirname(path))]
      .map((folder) => this.#packageIn(folder))
      .find((found) => found?.json.name);
    return owner !== undefined && usesShapeql(owner);
  }

  #toFile(targets: readonly string[], settings: readonly string[]): Resolution {
    for (const target of targets) {
      const file = cached(this.#files, target, () => this.#find(target));
      if (file) return { files: [file], exists: true, settings };
    }
    return { files: [], exists: false, settings };
  }

  #find(target: string): string | undefined {
    if (!this.#isFolder(dirname(target))) return undefined;
    for (const candidate of candidatesFor(target)) {
      if (this.#isFolder(dirname(candidate)) && isFile(candidate)) return findRealPath(candidate);
    }
    return undefined;
  }

  #isFolder(path: string): boolean {
    return cached(this.#folders, path, () => isFolder(path));
  }

  #packageIn(folder: string): Package | undefined {
    return cached(this.#packages, folder, () => (this.#isFolder(folder) ? readPackage(folder) : undefined));
  }

  #inPackage(specifier: string, folder: string): Resolution {
    if (isBuiltin(specifier)) return { files: [], exists: true, settings: [] };
    return cached(this.#inPackages, `${folder}\0${specifier}`, () => {
      const [name, subpath] = splitSpecifier(specifier);
      const own = this.#packageIn(folder);
      if (own && specifier.startsWith('#')) return this.#throughMap(own, specifier);
      const found =
        own?.json.name === name && own.json.exports ? own : this.#packageIn(join(folder, 'node_modules', name));
      if (found) {
        const resolution = this.#throughMap(found, subpath);
        return usesShapeql(found) ? resolution : { ...resolution, exists: true };
      }
      return dirname(folder) === folder ? MISSING : this.#inPackage(specifier, dirname(folder));
    });
  }

  #throughMap(owner: Package, request: string): Resolution {
    const targets = targetsIn(owner, request);
    const [first] = targets;
    const namesPackage = request.startsWith('#') && first !== undefined && !/^[.#]/.test(first);
    if (namesPackage) return this.#inPackage(first, owner.folder);
    return this.#toFile(
      targets.map((target) => resolve(owner.folder, target)),
      [owner.file],
    );
  }
}
