// Resolves imports as tsc does. enhanced-resolve knows files and packages, and this adds the options of tsconfig.json.
import { isBuiltin } from 'node:module';
import { basename, dirname, isAbsolute, join, relative, resolve } from 'node:path';
import enhancedResolve from 'enhanced-resolve';
import { createPathsMatcher, type TsConfigResult } from 'get-tsconfig';
import { cached } from '../../shared/cached.js';
import { findRealPath, isFile, isFolder } from '../../shared/files.js';
import {
  findInstalledPackage,
  findPackageFolder,
  type Package,
  readPackage,
  splitSpecifier,
  usesShapeql,
} from '../../shared/packages.js';
import { isSourceFile } from '../syntax/parse.js';

/** What only a bundler knows about how imports resolve. `tsconfig.json` and `package.json` are read without this. */
export interface ResolveOptions {
  /**
   * Replaces the start of an import, as in `{ '@': './src' }`. A list is tried in order. `false` says that the module
   * holds no operations and need not be found.
   */
  readonly alias?: Readonly<Record<string, string | readonly string[] | false>> | undefined;
  /** Conditions for `exports` and `imports`, besides those of `customConditions`. */
  readonly conditions?: readonly string[] | undefined;
  /** Extensions to try before the usual ones, such as `.web.ts` or `.vue`. */
  readonly extensions?: readonly string[] | undefined;
}

/** Where an import leads. */
export interface Resolution {
  /** The real path of the file, which may be of any kind. There are several if it depends on the build. */
  readonly files: readonly string[];
  /** Whether it was found. A module of Node, or an unbuilt package that does not use shapeql, exists with no file. */
  readonly exists: boolean;
  /** Why the module's exports cannot be read, if a bundler said so. It ends a sentence: `which is external.` */
  readonly reason?: string | undefined;
}

const SCRIPT_EXTENSIONS: readonly string[] = ['.ts', '.tsx', '.mts', '.js', '.jsx', '.mjs', '.cts', '.cjs'];

/** TypeScript files are imported by the name of what they compile to. */
const SOURCE_EXTENSIONS: Readonly<Record<string, readonly string[]>> = {
  '.js': ['.ts', '.tsx', '.js', '.jsx', '.d.ts'],
  '.jsx': ['.tsx', '.jsx'],
  '.mjs': ['.mts', '.mjs', '.d.mts'],
  '.cjs': ['.cts', '.cjs', '.d.cts'],
};

/** Pairs of conditions of which a build has one. Unless the project names one, both are tried. */
const OPPOSITE_CONDITIONS = [
  ['node', 'browser'],
  ['development', 'production'],
];

/** Lead to the source of a package that has not been built, or to a package that only has a CommonJS entry. */
const FALLBACK_CONDITIONS = ['source', 'types', 'require'];

const NOT_FOUND = Object.assign(new Error('There is no such file'), { code: 'ENOENT' });

const isDeclarationFile = (path: string): boolean => /\.d\.[cm]?ts$/.test(path);

/** A path relative to a folder. It keeps the slash that makes `./api/`, `.` and `..` mean a folder and not a file. */
const joinRequest = (folder: string, request: string): string =>
  resolve(folder, request) + (/(^|\/)\.{0,2}$/.test(request) ? '/' : '');

/** One way to run the library's resolver. */
interface LibrarySearch {
  readonly suffixes: readonly string[];
  readonly conditions: readonly string[];
  readonly mainFields: readonly string[];
  readonly alias?: Record<string, string>;
}

/** Finds the files that an import may load. It remembers what it saw on disk. */
export class Resolver {
  readonly #libraryResolvers = new Map<string, enhancedResolve.Resolver>();
  readonly #results = new Map<string, readonly string[]>();
  readonly #pathMatchers = new Map<TsConfigResult, ReturnType<typeof createPathsMatcher>>();
  readonly #kinds = new Map<string, 'file' | 'folder' | undefined>();
  readonly #packages = new Map<string, Package | undefined>();

  /** `cwd` is where relative aliases start. `isInMemory` tells the files that exist although they are not on disk. */
  constructor(
    readonly options: ResolveOptions,
    readonly cwd: string,
    readonly isInMemory: (path: string) => boolean,
  ) {}

  resolve(written: string, importer: string, tsconfig: TsConfigResult | undefined): Resolution {
    const [specifier = '', query] = written.split(/(?=\?)/);
    const targets = this.#applyAlias(specifier) ?? [specifier];
    const found = targets.map((target) => this.#resolve(target, dirname(importer), tsconfig));
    const resolution = found.find(({ exists }) => exists) ?? { files: [], exists: targets.length === 0 };
    // `./job.ts?worker` runs that file, but does not import its exports. A second candidate keeps those from being read.
    return query ? { ...resolution, files: resolution.files.flatMap((file) => [file, file + query]) } : resolution;
  }

  #applyAlias(specifier: string): string[] | undefined {
    for (const [key, targets] of Object.entries(this.options.alias ?? {})) {
      const name = key.replace(/\/\*?$/, '');
      if (specifier !== name && !specifier.startsWith(`${name}/`)) continue;
      return [targets || []].flat().map((target) => {
        const replaced = target.replace(/\/\*?$/, '') + specifier.slice(name.length);
        return replaced.startsWith('.') ? joinRequest(this.cwd, replaced) : replaced;
      });
    }
    return undefined;
  }

  #resolve(specifier: string, folder: string, tsconfig: TsConfigResult | undefined): Resolution {
    const isPath = /^\.\.?(\/|$)/.test(specifier) || isAbsolute(specifier);
    const paths =
      isPath ? listInRootDirs(joinRequest(folder, specifier), tsconfig) : this.#matchPaths(specifier, tsconfig);
    for (const path of paths) {
      const [parent, name] = path.endsWith('/') ? [resolve(path), ''] : [dirname(path), basename(path)];
      const files = this.#findKind(parent) === 'folder' ? this.#findFiles(`./${name}`, parent, tsconfig) : [];
      if (files.length > 0) return { files, exists: true };
    }
    if (isPath || isBuiltin(specifier)) return { files: [], exists: !isPath };

    // Declarations alone do not tell what a package's code sends.
    const root = this.#findSearchRoot(folder);
    const files = this.#findFiles(specifier, root, tsconfig).filter((file) => !isDeclarationFile(file));
    if (files.length > 0) return { files, exists: true };
    const installed = findInstalledPackage(splitSpecifier(specifier)[0], root);
    const owner = installed === undefined ? undefined : this.#readPackage(installed);
    return { files: [], exists: owner !== undefined && !usesShapeql(owner) };
  }

  #matchPaths(specifier: string, tsconfig: TsConfigResult | undefined): string[] {
    return (tsconfig && cached(this.#pathMatchers, tsconfig, () => createPathsMatcher(tsconfig))?.(specifier)) ?? [];
  }

  /** The nearest folder that affects how a package's name resolves. The folders below it can share results. */
  #findSearchRoot(folder: string): string {
    const matters = this.#readPackage(folder) || this.#findKind(join(folder, 'node_modules'));
    return matters || dirname(folder) === folder ? folder : this.#findSearchRoot(dirname(folder));
  }

  /** Resolves a request for a server's development build and for a browser's production build. */
  #findFiles(request: string, folder: string, tsconfig: TsConfigResult | undefined): readonly string[] {
    return cached(this.#results, `${tsconfig?.path}\0${folder}\0${request}`, () => {
      const first = this.#findInBuild(0, request, folder, tsconfig);
      const hasBrowserField = first && this.#readPackage(this.#findSearchRoot(dirname(first)))?.json.browser;
      const mayDiffer = hasBrowserField || !request.startsWith('./');
      const second = mayDiffer ? this.#findInBuild(1, request, folder, tsconfig) : undefined;
      const sibling = first && this.#findJavaScriptSibling(first, request, tsconfig);
      return [...new Set([first, second, sibling])].filter((file) => file !== undefined);
    });
  }

  /** Given `card.ts` and `card.js`, tsc takes the first and most bundlers the second. Unless tsc wrote it, both count. */
  #findJavaScriptSibling(file: string, request: string, tsconfig: TsConfigResult | undefined): string | undefined {
    const { noEmit, outDir, emitDeclarationOnly } = tsconfig?.config.compilerOptions ?? { noEmit: true };
    const isOutput = !noEmit && !outDir && !emitDeclarationOnly;
    const isChosen = ['', ...(this.options.extensions ?? [])].some((added) => file.endsWith(request.slice(1) + added));
    if (!request.startsWith('./') || isOutput || isChosen || findPackageFolder(file)) return undefined;
    const siblings = [file.replace(/ts(x?)$/, 'js$1'), file.replace(/tsx$/, 'js')];
    return siblings.find((sibling) => this.#findKind(sibling) === 'file' && sibling !== file);
  }

  #findInBuild(build: 0 | 1, request: string, folder: string, tsconfig?: TsConfigResult): string | undefined {
    const { customConditions = [], moduleSuffixes = [''], outDir, rootDir } = tsconfig?.config.compilerOptions ?? {};
    const given = [...customConditions, ...(this.options.conditions ?? [])];
    const assumed = OPPOSITE_CONDITIONS.flatMap((pair) => (pair.some((one) => given.includes(one)) ? [] : pair[build]));
    const conditions = [...given, ...(assumed as string[]), 'import', 'module'];
    const mainFields = [...(conditions.includes('browser') ? ['browser'] : []), 'module', 'main'];
    const run = (changes?: Partial<LibrarySearch>): string | undefined =>
      this.#run({ suffixes: moduleSuffixes, conditions, mainFields, ...changes }, request, folder);

    // A package that imports itself, by `#name` or its own name, gets the source of a file in its `outDir`.
    const isOwn = request.startsWith('#') || splitSpecifier(request)[0] === this.#readPackage(folder)?.json.name;
    const base = dirname(tsconfig?.path ?? '');
    const source = isOwn && outDir && run({ alias: { [resolve(base, outDir)]: resolve(base, rootDir ?? '.') } });
    const found = source || run();
    if (found && !isDeclarationFile(found)) return found;
    const others = FALLBACK_CONDITIONS.map((name) => run({ conditions: [...conditions, name], mainFields: [name] }));
    return others.find((file) => file && isSourceFile(file)) ?? found;
  }

  #run(search: LibrarySearch, request: string, folder: string): string | undefined {
    const resolver = cached(this.#libraryResolvers, JSON.stringify(search), () => this.#createLibraryResolver(search));
    try {
      const path = resolver.resolveSync({}, folder, request);
      // The library escapes a `#` in a path with a NUL.
      return path ? findRealPath(path.replaceAll('\0', '')) : undefined;
    } catch {
      return undefined;
    }
  }

  #createLibraryResolver({ suffixes, conditions, mainFields, alias = {} }: LibrarySearch): enhancedResolve.Resolver {
    const addSuffixes = (extensions: readonly string[]): string[] =>
      extensions.flatMap((extension) => suffixes.map((suffix) => suffix + extension));
    const { extensions = [] } = this.options;
    const notFound = (): never => {
      throw NOT_FOUND;
    };
    const fileSystem = {
      readJsonSync: (path: string) => this.#readPackage(dirname(path))?.json ?? notFound(),
      statSync: (path: string) => {
        const kind = this.#findKind(path) ?? notFound();
        return { isFile: () => kind === 'file', isDirectory: () => kind === 'folder' };
      },
    };
    return enhancedResolve.ResolverFactory.createResolver({
      fileSystem: fileSystem as unknown as enhancedResolve.FileSystem,
      useSyncFileSystemCalls: true,
      symlinks: false,
      alias,
      aliasFields: mainFields.filter((field) => field === 'browser'),
      mainFields: [...mainFields],
      conditionNames: [...conditions],
      extensions: [...extensions, ...addSuffixes(SCRIPT_EXTENSIONS), '.json', '.d.ts'],
      extensionAlias: Object.fromEntries(
        Object.entries(SOURCE_EXTENSIONS).map(([from, to]) => [from, addSuffixes(to)]),
      ),
      extensionAliasForExports: true,
    });
  }

  #findKind(path: string): 'file' | 'folder' | undefined {
    return cached(this.#kinds, path, () => {
      if (isFile(path) || this.isInMemory(path)) return 'file';
      return isFolder(path) ? 'folder' : undefined;
    });
  }

  #readPackage(folder: string): Package | undefined {
    return cached(this.#packages, folder, () => readPackage(folder));
  }
}

/** A path, and then the same path in each of the other `rootDirs`, which tsc treats as one folder. */
function listInRootDirs(path: string, tsconfig: TsConfigResult | undefined): string[] {
  const roots = tsconfig?.config.compilerOptions?.rootDirs?.map((root) => resolve(dirname(tsconfig.path), root)) ?? [];
  const inside = roots
    .map((root) => relative(root, path))
    .filter((rest) => !rest.startsWith('..') && !isAbsolute(rest));
  const [rest] = inside.sort((one, other) => one.length - other.length);
  return rest === undefined ? [path] : [path, ...roots.map((root) => join(root, rest, path.endsWith('/') ? '/' : ''))];
}
