import { dirname, join, relative, resolve } from 'node:path';
import type { GraphQLSchema } from 'graphql';
import { ImportGraph, isUnresolved } from '../../analysis/modules/graph.js';
import type { Module } from '../../analysis/modules/module.js';
import { findExportOrigin } from '../../analysis/modules/origin.js';
import { listSourceFiles, Project } from '../../analysis/modules/project.js';
import type { ResolveOptions } from '../../analysis/modules/resolver.js';
import type { Call } from '../../analysis/selections/file-analysis.js';
import { ProjectAnalysis } from '../../analysis/selections/project-analysis.js';
import { isComponentFile } from '../../analysis/syntax/parse.js';
import { isGeneratedFile } from '../../analysis/tags/generated.js';
import { decodeEditable, type EditableFile } from '../../shared/encodings.js';
import { fail, GeneratorError } from '../../shared/errors.js';
import { findRealPath, foldersFrom, globWithHiddenFiles, isFile, isFolder, SOURCE_FILES } from '../../shared/files.js';
import { formatPath } from '../../shared/locations.js';
import { findNearestPackage, readPackage, splitSpecifier } from '../../shared/packages.js';
import { type BuilderInfo, readBuilderSettings } from '../convert/builder-settings.js';
import { namesFile } from '../convert/convert.js';
import { Specifiers } from './code-style.js';
import type { GraphQLFile } from './graphql-files.js';
import { isCommonJs } from './module-syntax.js';

const isWorkspace = (folder: string): boolean =>
  isFile(join(folder, 'pnpm-workspace.yaml')) || 'workspaces' in (readPackage(folder)?.json ?? {});

/**
 * The root of the workspace that contains a folder. Without one, the root of its package, or else the folder itself.
 */
function findRoot(cwd: string): string {
  const folders = [...foldersFrom(cwd)];
  const repository = folders.findIndex((folder) => isFolder(join(folder, '.git')));
  const inside = repository < 0 ? folders : folders.slice(0, repository + 1);
  return inside.find(isWorkspace) ?? inside.find((folder) => isFile(join(folder, 'package.json'))) ?? cwd;
}

/** What stays the same while the texts of an application change. */
export interface MigrationSetup {
  readonly cwd: string;
  readonly schema: GraphQLSchema;
  /** The builder's module, as the user gave it. */
  readonly builder: string;
  readonly resolve: ResolveOptions | undefined;
  /** The `.graphql` files that the user named, by the paths of their modules. */
  readonly graphqlFiles: ReadonlyMap<string, GraphQLFile>;
}

/**
 * The scripts of a project, as they are at one step of a migration. Only those that the user named may be rewritten. The
 * others are read because they may use a tag's constant or define a fragment.
 */
export class Application {
  readonly root: string;
  readonly schema: GraphQLSchema;
  readonly project: Project;
  readonly graph: ImportGraph;
  readonly named: readonly Module[];
  readonly modules: readonly Module[];
  readonly builder: BuilderModule;
  readonly #files: ReadonlyMap<string, EditableFile>;
  #analysis: ProjectAnalysis | undefined;
  #specifiers: Specifiers | undefined;

  /** `files` has the current text of each named file. */
  constructor(
    readonly setup: MigrationSetup,
    files: ReadonlyMap<string, EditableFile>,
  ) {
    const { cwd, resolve: resolveOptions } = setup;
    this.root = findRoot(cwd);
    this.schema = setup.schema;
    this.#files = files;
    this.project = new Project({ cwd, resolve: resolveOptions, read: (path) => files.get(path)?.text });
    this.named = [...files.keys()].flatMap((path) => this.project.module(path) ?? []);

    const others = [...listSourceFiles(this.root), ...this.listFiles(`.storybook/${SOURCE_FILES}`)].flatMap((path) =>
      this.#readable(findRealPath(path)),
    );
    this.modules = [...new Set([...this.named, ...others])];
    this.graph = new ImportGraph(this.project);
    this.graph.add(this.modules.map(({ path }) => path));
    this.builder = findBuilder(this, setup.builder, cwd);
  }

  /** The same application with new texts for some of the named files. Any other path is that of a new file. */
  withTexts(texts: ReadonlyMap<string, string>): Application {
    if (texts.size === 0) return this;
    const files = new Map(this.#files);
    for (const [path, text] of texts)
      files.set(path, { ...(files.get(path) ?? decodeEditable(Buffer.alloc(0))), text });
    return new Application(this.setup, files);
  }

  get specifiers(): Specifiers {
    this.#specifiers ??= new Specifiers(this);
    return this.#specifiers;
  }

  /** The calls of builder functions in a module. One that does not parse has none. */
  listCalls(module: Module): readonly Call[] {
    this.#analysis ??= new ProjectAnalysis(
      this.project,
      this.modules.map(({ path }) => path),
    );
    return this.#analysis.mayHoldCalls(module) && !module.parseError ? this.#analysis.analyze(module).calls : [];
  }

  getFile({ path }: Module): EditableFile | undefined {
    return this.#files.get(path);
  }

  /** The project's files that match a glob, without its installed packages and build output. */
  listFiles(pattern: string): string[] {
    const ignore = ['**/node_modules/**', '{dist,build,out}/**'];
    return globWithHiddenFiles(pattern, { cwd: this.root, ignore, followSymbolicLinks: false });
  }

  /** The `.graphql` file that a module is, or is to be, converted from. */
  getGraphQLFile({ path }: Module): GraphQLFile | undefined {
    return this.setup.graphqlFiles.get(path);
  }

  /** Whether a module is only the placeholder for a `.graphql` file, and is not to be saved. */
  isPlaceholder(module: Module): boolean {
    return this.getGraphQLFile(module)?.placeholder === module.text;
  }

  /** Whether the module may be rewritten. A Vue, Svelte or Astro file may not, because its markup is not parsed. */
  isEditable(module: Module): boolean {
    return this.#files.has(module.path) && !isComponentFile(module.path) && !isGeneratedFile(module);
  }

  /** The module's specifiers that lead nowhere. A relative one is left out, as is a dependency that is not installed. */
  listUnresolved(module: Module): string[] {
    const { path, specifiers } = module;
    const isDeclared = (specifier: string): boolean => {
      const { dependencies, devDependencies } = findNearestPackage(dirname(path))?.json ?? {};
      const version = { ...dependencies, ...devDependencies }[splitSpecifier(specifier)[0]];
      return version !== undefined && !/^(workspace:|file:|link:|\*$)/.test(version);
    };
    return specifiers
      .map(({ specifier }) => specifier)
      .filter((each) => !each.startsWith('.') && isUnresolved(this.project, each, module) && !isDeclared(each));
  }

  /** Whether the module is a test, a story or a mock, going by its path. */
  isForTests({ path }: Module): boolean {
    return /(^|[./\\_])(test|spec|stories|mock)s?[./\\_]/.test(relative(this.root, path));
  }

  /** The module that an import leads to, if it is a script. */
  imported(specifier: string, importer: Module): Module | undefined {
    return this.project.imported(specifier, importer.path);
  }

  /** Reads a file that the user did not name. If it cannot be read, it is skipped rather than stopping the command. */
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

/** The user's module that exports the functions of a builder. */
export interface BuilderModule {
  /** It is `undefined` if only a bundler can resolve the specifier. */
  readonly module: Module | undefined;
  /** The import specifier that the user gave in place of a file. */
  readonly specifier: string | undefined;
  readonly settings: BuilderInfo;
}

const EXAMPLE = 'export const { query, mutation, subscription, fragment } = createBuilder(schema);';

function findBuilder(application: Application, builder: string, cwd: string): BuilderModule {
  const isFile = namesFile(builder) || builder.startsWith('.');
  const importer = isFile ? join(findRealPath(cwd), 'index.ts') : (application.named[0]?.path ?? cwd);
  const path = application.project.resolve(isFile ? resolve(cwd, builder) : builder, importer);
  const module = path === undefined ? undefined : application.project.module(path);
  if (isFile && !module) {
    const advice = `Write it, or run "shapeql init". It must hold: ${EXAMPLE}`;
    fail(formatPath(resolve(cwd, builder)), `there is no such module for the builder. ${advice}`);
  }
  return {
    module,
    specifier: isFile ? undefined : builder,
    settings: readBuilderSettings(application.project, module),
  };
}

/** Throws if the builder's module does not export a function that the new code calls. */
export function checkExports(application: Application, names: Iterable<string>): void {
  const { module } = application.builder;
  if (!module || isCommonJs(module)) return;
  const missing = [...names].filter((name) => !findExportOrigin(application.project, module, name));
  if (missing.length > 0)
    fail(formatPath(module.path), `it does not export ${missing.join(' or ')}. Write: ${EXAMPLE}`);
}
