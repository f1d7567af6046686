import { realpathSync, type Stats, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { globSync, isDynamicPattern } from 'tinyglobby';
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

/**
 * Matches from the deepest folder that the pattern names literally. So brackets in that folder's path, as in
 * `app/[id]/*.ts`, are not glob syntax, `node_modules` is skipped only below it, and `..` and absolute paths work.
 */
function glob(pattern: string, start: string): string[] {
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
  // The order of files is the order of merged fields, so it must not depend on the file system.
  return globSync(rest, options)
    .map((path) => resolve(path))
    .sort();
}

function findMatches(pattern: string, { cwd, inFolder }: FileSearch): string[] {
  const path = resolve(cwd, pattern);
  if (isFolder(path)) return glob(inFolder, path);
  // The name of an existing file is not a glob, even if it has brackets. A missing one is reported when it is read.
  return readStats(path) || !isDynamicPattern(withSlashes(pattern)) ? [path] : glob(pattern, cwd);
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
