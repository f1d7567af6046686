import { isBuiltin } from 'node:module';
import { dirname } from 'node:path';
import { listGlobFiles } from '../../analysis/modules/globs.js';
import { isShapeql } from '../../analysis/modules/graph.js';
import { Module } from '../../analysis/modules/module.js';
import { listSourceFiles, Project } from '../../analysis/modules/project.js';
import type { Resolution } from '../../analysis/modules/resolver.js';
import type { FileAnalysis } from '../../analysis/selections/file-analysis.js';
import { ProjectAnalysis } from '../../analysis/selections/project-analysis.js';
import { cached } from '../../shared/cached.js';
import { findRealPath } from '../../shared/files.js';
import { findImportedPackage, usesShapeql } from '../../shared/packages.js';

/** An import, as a bundler is asked about it. */
export interface ImportRequest {
  readonly specifier: string;
  readonly importer: string;
  /** Whether it is a call of `require`, for which a package may export another file. */
  readonly isRequire: boolean;
}

/**
 * Asks a bundler for the file that it bundles for an import. There is none if the import is external, is a virtual
 * module, has a query string or is not found.
 */
export type ResolveImport = (request: ImportRequest) => Promise<string | undefined>;

/** An import, and the file that the bundler gave for it. */
export interface ResolvedImport extends ImportRequest {
  readonly file: string | undefined;
}

/** Remembers the answers of a resolver that looks only at the importer's folder. */
export function shareByFolder(resolve: ResolveImport): ResolveImport {
  const answers = new Map<string, Promise<string | undefined>>();
  return (request) =>
    cached(answers, `${request.isRequire} ${dirname(request.importer)}\0${request.specifier}`, () => resolve(request));
}

/** Turbopack fails the build if it is asked to resolve one of these for the wrong side, even if nothing bundles it. */
const GUARDED_BY_NEXT = /^(?:next|@next|server-only|client-only|styled-jsx)(?:\/|$)/;

/**
 * Some files are read that are not in the build, such as the bundler's own configuration. So a bundler is never asked
 * about an import that it might complain of, as Vite does when a build for browsers imports `node:path`.
 */
const isWorthAsking = (specifier: string): boolean =>
  !isShapeql(specifier) && !isBuiltin(specifier) && !GUARDED_BY_NEXT.test(specifier);

/** Asks a bundler about each import of a module. */
export function resolveImports({ path, text, specifiers }: Module, resolve: ResolveImport): Promise<ResolvedImport[]> {
  const required = new Set(Array.from(text.matchAll(/\brequire\(\s*["']([^"'\n]+)/g), ([, specifier]) => specifier));
  return Promise.all(
    specifiers.map(async ({ specifier }) => {
      const request = { specifier, importer: path, isRequire: required.has(specifier) };
      // If the import matters, the bundler reports the error itself.
      const file = isWorthAsking(specifier) ? await resolve(request).catch(() => undefined) : undefined;
      return { ...request, file };
    }),
  );
}

/** Whether an import that is not bundled is sure to give no builder, as one of Node or of an unrelated package is. */
function isUnrelated(specifier: string, importer: string): boolean {
  if (!isWorthAsking(specifier)) return true;
  const installed = findImportedPackage(specifier, dirname(importer));
  return installed !== undefined && !usesShapeql(installed);
}

/**
 * Analyzes the files of a build one at a time, and follows imports where the bundler does. A bundler's resolver is
 * asynchronous and the analysis is not. So all imports of a file, and of the files that it reaches, are resolved first.
 *
 * It lives across builds, and parses again only the files that have changed.
 */
export class BuildAnalysis {
  readonly #root: string;
  /** The bundler's answers, by importer and then by specifier. */
  readonly #imports = new Map<string, Map<string, ResolvedImport>>();
  /** The files that the bundler has handed over. Some are outside the root. */
  readonly #bundled = new Set<string>();
  /** The source files under the root. A file that the bundler has not reached yet may mutate a shared object. */
  #listed: readonly string[] = [];
  #resolved = new WeakSet<Module>();
  #project = new Project({ resolver: (specifier, importer) => this.#lookUp(specifier, importer) });
  #analysis: ProjectAnalysis | undefined;
  #isStale = true;
  #trustsImports = false;
  #queue: Promise<unknown> = Promise.resolve();

  constructor(root: string) {
    this.#root = findRealPath(root);
  }

  /** Makes the next call of `analyze` look for new and changed files. */
  refresh(): void {
    this.#isStale = true;
  }

  /** Like `refresh`, and it also asks the bundler about every import again. */
  reset(): void {
    this.#isStale = true;
    this.#trustsImports = false;
  }

  /** `code` need not be the text on disk. Rejects with a `ParseError` if it may hold a selection and does not parse. */
  analyze(path: string, code: string, resolve: ResolveImport): Promise<FileAnalysis> {
    // Calls take turns, so that none sees a graph whose imports are only partly resolved.
    const result = this.#queue.then(async () => {
      if (this.#isStale || this.#project.hasChanged([path])) this.#renew();
      const file = await this.#analyze(path, code, resolve);
      if (!this.#project.hasChanged(file.dependencies)) return file;
      this.#renew();
      return this.#analyze(path, code, resolve);
    });
    this.#queue = result.catch(() => undefined);
    return result;
  }

  /** The imports through which a file got its values, each with the bundler's answer. */
  listFollowedImports({ imports }: FileAnalysis): ResolvedImport[] {
    return imports.flatMap(([importer, specifier]) => this.#imports.get(importer)?.get(specifier) ?? []);
  }

  #lookUp(specifier: string, importer: string): Resolution {
    const file = this.#imports.get(importer)?.get(specifier)?.file;
    if (file) return { files: [file], exists: true };
    const reason = 'for which the bundler has no file: it is external, virtual or missing.';
    return { files: [], exists: isUnrelated(specifier, importer), reason };
  }

  #renew(): void {
    const listed = listSourceFiles(this.#root);
    // With another set of files, any import may lead somewhere else.
    const keepsImports = this.#trustsImports && listed.join() === this.#listed.join();
    this.#listed = listed;
    this.#isStale = false;
    this.#trustsImports = true;
    if (keepsImports && !this.#project.hasChanged()) return;
    if (!keepsImports) this.#imports.clear();
    this.#resolved = new WeakSet();
    this.#project = this.#project.renew();
    this.#analysis = undefined;
  }

  async #analyze(path: string, code: string, resolve: ResolveImport): Promise<FileAnalysis> {
    const project = this.#project;
    const onDisk = project.module(path);
    const module = onDisk?.text === code ? onDisk : new Module(path, code);
    this.#bundled.add(path);
    const listRoots = (): string[] => [...this.#listed, ...this.#bundled];
    const roots = (this.#analysis ? [path] : listRoots()).flatMap((root) => project.module(root) ?? []);
    await this.#resolveAll([module, ...roots], resolve);

    this.#analysis ??= new ProjectAnalysis(project, listRoots());
    const needed = [path, ...this.#analysis.graph.findImports(module).keys()];
    if (!this.#analysis.add(needed)) this.#analysis = new ProjectAnalysis(project, [...listRoots(), ...needed]);
    return this.#analysis.analyze(module);
  }

  /** Resolves the imports of some modules, and of all that they reach, one level at a time. */
  async #resolveAll(modules: readonly Module[], resolve: ResolveImport): Promise<void> {
    const project = this.#project;
    for (let level = modules; level.length > 0;) {
      const pending = [...new Set(level)].filter((module) => !this.#resolved.has(module));
      const targets = await Promise.all(pending.map((module) => this.#resolveModule(module, resolve)));
      const paths = [...new Set(targets.flat())].filter((path) => project.mayUseShapeql(path));
      level = paths.flatMap((path) => project.module(path) ?? []);
    }
  }

  /** Returns the files that the module imports. */
  async #resolveModule(module: Module, resolve: ResolveImport): Promise<string[]> {
    const known = cached(this.#imports, module.path, () => new Map<string, ResolvedImport>());
    const imports = await resolveImports(module, async (request) =>
      known.has(request.specifier) ? known.get(request.specifier)?.file : resolve(request),
    );
    for (const each of imports) known.set(each.specifier, each);
    this.#resolved.add(module);
    return [...imports.flatMap(({ file }) => file ?? []), ...listGlobFiles(module)];
  }
}
