import { realpathSync, type Stats, statSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { type GlobOptions, globSync, isDynamicPattern } from 'tinyglobby';
import { fail } from './errors.js';

function readStats(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export const isFile = (path: string): boolean => readStats(path)?.isFile() ?? false;

export const isFolder = (path: string): boolean => readStats(path)?.isDirectory() ?? false;

/** Gives a string that changes whenever the file does. It is empty for a missing file. */
export function stampFile(path: string): string {
  const stats = readStats(path);
  return stats?.isFile() ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : '';
}

/** Follows symbolic links, so that a file has one path however it is reached. A missing file keeps its path. */
export function findRealPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return path;
  }
}

/** The folder and each one above it. */
export function* foldersFrom(folder: string): Iterable<string> {
  yield folder;
  if (dirname(folder) !== folder) yield* foldersFrom(dirname(folder));
}

/** The globs that are used inside a folder when a user gives only the folder. */
export const GRAPHQL_FILES = '**/*.{graphql,graphqls,gql}';
export const SOURCE_FILES = '**/*.{ts,tsx,mts,cts,js,jsx,mjs,cjs,vue,svelte,astro}';

export interface FileSearch {
  readonly cwd: string;
  readonly inFolder: string;
}

const withSlashes = (pattern: string): string =>
  process.platform === 'win32' ? pattern.replaceAll('\\', '/') : pattern;

/** Hidden folders that tools write, wherever they are. */
const TOOL_FOLDERS = '**/.{git,cache,next,nuxt,output,svelte-kit,astro,turbo,vercel,vitepress/cache,vitepress/dist}/**';

/**
 * Matches hidden files and folders too, such as `src/routes/.well-known` or `app/.server`. Those beside a `package.json`
 * are left out, since they belong to tools. The paths are absolute and sorted.
 */
export function globWithHiddenFiles(
  pattern: string,
  options: GlobOptions & { cwd: string; ignore: string[] },
): string[] {
  const { cwd } = options;
  const isPackage = (folder: string): boolean => isFile(join(folder, 'package.json'));
  const belongsToTool = (path: string): boolean =>
    relative(cwd, path)
      .split(sep)
      .some((name, index, names) => name.startsWith('.') && isPackage(join(cwd, ...names.slice(0, index))));
  const ignore = [...options.ignore, TOOL_FOLDERS, ...(isPackage(cwd) ? ['.*/**'] : [])];
  const hidden = globSync(pattern, { ...options, ignore, dot: true, expandDirectories: false })
    .map((path) => resolve(cwd, path))
    .filter((path) => !belongsToTool(path));
  // A pattern that spells out a dot, such as `**/.storybook/*.ts`, matches whatever it names.
  const named = /(^|[/{,])\./.test(pattern) ? globSync(pattern, { ...options, expandDirectories: false }) : [];
  return [...new Set([...hidden, ...named.map((path) => resolve(cwd, path))])].sort();
}

/**
 * Matches from the deepest folder that the pattern names literally. So brackets in that folder's path, as in
 * `app/[id]/*.ts`, are not glob syntax, `node_modules` is skipped only below it, and `..` and absolute paths work.
 */
function glob(pattern: string, start: string, inFolder: string): string[] {
  const parts = withSlashes(pattern).split('/');
  const folderAt = (count: number): string =>
    resolve(
      start,
      parts
        .slice(0, count)
        .map((part) => `${part}/`)
        .join(''),
    );
  let count = parts.length - 1;
  while (count > 0 && !isFolder(folderAt(count))) count--;

  const rest = parts.slice(count).join('/');
  const ignore = rest.includes('node_modules') ? [] : ['**/node_modules/**'];
  const options = { cwd: folderAt(count), ignore, absolute: true, caseSensitiveMatch: false, expandDirectories: false };
  if (inFolder === SOURCE_FILES) return globWithHiddenFiles(rest, options);
  // The order of files is the order of merged fields, so it must not depend on the file system.
  return globSync(rest, options)
    .map((path) => resolve(path))
    .sort();
}

function findMatches(pattern: string, { cwd, inFolder }: FileSearch): string[] {
  const path = resolve(cwd, pattern);
  if (isFolder(path)) return glob(inFolder, path, inFolder);
  // The name of an existing file is not a glob, even if it has brackets. A missing one is reported when it is read.
  return readStats(path) || !isDynamicPattern(withSlashes(pattern)) ? [path] : glob(pattern, cwd, inFolder);
}

/** Expands files, folders and globs to absolute paths, each once. A pattern that starts with `!` excludes. */
export function findFiles(patterns: readonly string[], search: FileSearch): string[] {
  const found = new Set<string>();
  const excluded = new Set<string>();
  for (const pattern of patterns) {
    const excludes = pattern.startsWith('!');
    const matches = findMatches(excludes ? pattern.slice(1) : pattern, search);
    if (matches.length === 0 && !excludes) fail(pattern, 'no file matches.');
    for (const path of matches) (excludes ? excluded : found).add(path);
  }
  return [...found].filter((path) => !excluded.has(path));
}
