// What `init` learns from the project in the working folder: where its code is, and which names are free.
import { existsSync, readdirSync } from 'node:fs';
import { dirname, join, parse, relative, resolve, sep } from 'node:path';
import { createPathsMatcher } from 'get-tsconfig';
import { GeneratorError } from '../../shared/errors.js';
import { findFiles, GRAPHQL_FILES, isFile, isFolder, SOURCE_FILES } from '../../shared/files.js';
import type { SourceText } from '../../shared/locations.js';
import { listDependencies, type PackageJson, readPackage } from '../../shared/packages.js';
import { readAscii, readSource } from '../../shared/read-text.js';
import { findTsconfig, findTsconfigs, includesFile } from '../../analysis/modules/tsconfig.js';

export interface UserProject {
  readonly manifest: PackageJson;
  /** The names of its dependencies of every kind. */
  readonly dependencies: readonly string[];
  /** The patterns that cover its own code. */
  readonly sources: readonly string[];
  /** The files that `sources` matches. */
  readonly scripts: readonly SourceText[];
  readonly isTypeScript: boolean;
}

function listFiles(pattern: string, inFolder: string): string[] {
  try {
    return findFiles([pattern], { cwd: process.cwd(), inFolder }).filter(isFile);
  } catch (error) {
    if (error instanceof GeneratorError) return [];
    throw error;
  }
}

export const matchesFiles = (pattern: string, inFolder = GRAPHQL_FILES): boolean =>
  listFiles(pattern, inFolder).length > 0;

/** Top-level folders that hold a build's output, static files or native code. */
const OTHER_FOLDERS = [
  'node_modules',
  'dist',
  'build',
  'out',
  'coverage',
  'public',
  'static',
  'vendor',
  'ios',
  'android',
];

const TOOL_SCRIPT = /^\.|^codegen\b|[.-](config|conf|setup)\.|\.d\.[cm]?ts$/;

/** Each top-level folder that holds the project's own scripts, and a pattern for those at the top, such as `App.tsx`. */
function findSources(): string[] {
  const ignored = isFile('.gitignore') ? readAscii('.gitignore').split('\n') : [];
  const outDirs = findTsconfigs(process.cwd()).flatMap(({ config }) => config.compilerOptions?.outDir ?? []);
  const others = [
    ...OTHER_FOLDERS,
    ...[...ignored, ...outDirs].map((line) => line.trim().replace(/^\.?\/|\/\**$/g, '')),
  ];
  const names = readdirSync('.').filter((name) => !name.startsWith('.') && !others.includes(name));
  const folders = names.filter((name) => isFolder(name) && matchesFiles(name, SOURCE_FILES));
  const atTop = listFiles(SOURCE_FILES.replace('**/', ''), SOURCE_FILES).map((path) => parse(path));
  const patterns = atTop
    .filter(({ base }) => names.includes(base) && !TOOL_SCRIPT.test(base))
    .map(({ ext }) => `*${ext}`);
  return [...folders.sort(), ...new Set(patterns)];
}

export function readProject(): UserProject {
  const found = readPackage(process.cwd());
  const manifest = found?.json ?? {};
  const sources = findSources();
  return {
    manifest,
    dependencies: [...(found ? listDependencies(found) : []), ...Object.keys(manifest.devDependencies ?? {})],
    sources,
    scripts: sources.flatMap((each) => listFiles(each, SOURCE_FILES)).map((path) => ({ path, text: readSource(path) })),
    isTypeScript: existsSync('tsconfig.json') || !existsSync('jsconfig.json'),
  };
}

const withoutExtension = (path: string): string => resolve(path).replace(/(\.d)?\.[cm]?[jt]sx?$/, '');

/** The package that a file would hide: under `baseUrl: 'src'`, an import of `graphql` finds `src/graphql.ts` first. */
export function findHiddenPackage(path: string, { dependencies }: UserProject): string | undefined {
  const { name } = parse(path);
  const tsconfig = findTsconfig(resolve(path));
  const targets = (tsconfig && createPathsMatcher(tsconfig)?.(name)) ?? [];
  const isPackage = ['graphql', 'shapeql', ...dependencies].includes(name);
  return isPackage && targets.some((target) => withoutExtension(target) === withoutExtension(path)) ? name : undefined;
}

const MODULE_SUFFIXES = ['', '.d.ts', '.ts', '.tsx', '.mts', '.cts', '.js', '.jsx', '.mjs', '.cjs'];

/**
 * Chooses the first of `names` that is free in a folder, or else a numbered form of the last: `name-2`, `name-3`. A file that
 * contains `mark` is the wanted module, from an earlier run.
 */
export type PathChooser = (folder: string, names: readonly string[], extension: string, mark?: string) => string;

/**
 * A name is taken if an import of it leads somewhere already, or will once another tool has generated `otherOutputs`:
 * `graphql.ts` would take over the imports of a folder `graphql`, and `generate` would replace an `api.ts` of the user's own.
 */
export function createPathChooser(project: UserProject, otherOutputs: readonly string[]): PathChooser {
  function isFree(path: string, mark: string | undefined): boolean {
    if (existsSync(path)) return mark !== undefined && isFile(path) && readAscii(path).includes(mark);
    const stem = withoutExtension(path);
    const isGenerated = otherOutputs.some((output) => (withoutExtension(output) + sep).startsWith(stem + sep));
    return (
      !isGenerated && !findHiddenPackage(path, project) && !MODULE_SUFFIXES.some((suffix) => existsSync(stem + suffix))
    );
  }

  return (folder, names, extension, mark) => {
    for (let index = 0; ; index++) {
      const path = join(folder, (names[index] ?? `${names.at(-1)}-${index - names.length + 2}`) + extension);
      if (isFree(path, mark)) return path;
    }
  };
}

/** The paths of the generated module and the builder's, where the user has not given them. */
export function chooseModules(
  given: { readonly out?: string | undefined; readonly builder?: string | undefined },
  project: UserProject,
  choosePath: PathChooser,
): { out: string; builder: string } {
  // tsc refuses a file outside `rootDir`.
  const [tsconfig] = findTsconfigs(process.cwd());
  const rootDir = tsconfig && resolve(dirname(tsconfig.path), tsconfig.config.compilerOptions?.rootDir ?? '.');
  const folder = rootDir?.startsWith(process.cwd() + sep) ? relative('.', rootDir) : 'src';
  const language = project.isTypeScript ? '.ts' : '.js';
  const out = given.out ?? choosePath(folder, ['api', 'shapeql-schema'], language, 'Generated by shapeql');
  const { dir, name: taken, ext } = parse(out);
  const builderNames = ['graphql', 'shapeql-builder'].filter((name) => name !== taken);
  return { out, builder: given.builder ?? choosePath(dir, builderNames, ext, 'createBuilder') };
}

/** Whether tsc would compile a file at the top of the project, which fails outside `rootDir` or shifts the layout of `outDir`. */
export function disturbsBuild(file: string): boolean {
  const tsconfig = findTsconfig(resolve(file));
  const { noEmit, rootDir = '.', outDir } = tsconfig?.config.compilerOptions ?? {};
  if (!tsconfig || !includesFile(tsconfig, resolve(file))) return false;
  return relative(resolve(dirname(tsconfig.path), rootDir), file).startsWith('..') || (!!outDir && !noEmit);
}

export const chooseConfigFile = ({ isTypeScript }: UserProject): string =>
  isTypeScript && !disturbsBuild('shapeql.config.ts') ? 'shapeql.config.ts' : 'shapeql.config.mjs';

const GRAPHQL_EXTENSION = /^(graphqls?|gql)$/;

const isExclusion = (pattern: string): boolean => pattern.startsWith('!');

/** The part of a pattern that matches GraphQL files, or else scripts: `*.{ts,tsx,gql}` gives `*.gql` or `*.{ts,tsx}`. */
function narrowPattern(pattern: string, toGraphql: boolean): string[] {
  const [, stem, listed = ''] = /^(.*\.)(\w+|\{[\w,]+\}|@?\([\w|]+\))$/.exec(pattern) ?? [];
  if (stem === undefined) return !toGraphql || isExclusion(pattern) ? [pattern] : [];
  const extensions = (listed.match(/\w+/g) ?? []).filter(
    (extension) => GRAPHQL_EXTENSION.test(extension) === toGraphql,
  );
  if (extensions.length === 0) return [];
  return [extensions.length === 1 ? stem + extensions[0] : `${stem}{${extensions.join(',')}}`];
}

/**
 * Divides another tool's patterns for documents into `sources`, for scripts, and `documents`, for GraphQL files. If they
 * name no scripts, the sources are all of the project's code. A pattern that matches nothing goes, since the commands
 * would refuse it.
 */
export function choosePatterns(
  previous: readonly string[],
  project: UserProject,
  builder: string,
): { sources: string[]; documents: string[] } {
  const narrow = (toGraphql: boolean, inFolder: string) => {
    const all = previous.flatMap((pattern) => narrowPattern(pattern, toGraphql));
    return {
      included: all.filter((each) => !isExclusion(each) && matchesFiles(each, inFolder)),
      excluded: all.filter(isExclusion),
    };
  };
  const [scripts, graphql] = [narrow(false, SOURCE_FILES), narrow(true, GRAPHQL_FILES)];
  const folder = relative('.', dirname(builder));
  const [top = ''] = folder.split(sep);
  const aroundBuilder = top === '..' ? folder : top || `*${parse(builder).ext}`;
  const included = scripts.included.length > 0 ? scripts.included : new Set([...project.sources, aroundBuilder]);
  return {
    sources: [...included, ...scripts.excluded],
    documents: graphql.included.length > 0 ? [...graphql.included, ...graphql.excluded] : [],
  };
}
