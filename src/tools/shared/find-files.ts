import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { globSync, isDynamicPattern } from 'tinyglobby';
import { fail } from './generator-error.js';

/** What a folder stands for, by what is wanted from it. */
export const GRAPHQL_FILES = '**/*.{graphql,graphqls,gql}';
export const SOURCE_FILES = '**/*.{ts,tsx,mts,cts,js,jsx,mjs,cjs,vue,svelte,astro}';

export interface FileSearch {
  readonly cwd: string;
  readonly inFolder: string;
}

const withSlashes = (pattern: string): string =>
  process.platform === 'win32' ? pattern.replaceAll('\\', '/') : pattern;

function kindOf(path: string): 'file' | 'folder' | undefined {
  try {
    return statSync(path).isDirectory() ? 'folder' : 'file';
  } catch {
    return undefined;
  }
}

/**
 * Starts from the last folder that the pattern names outright. Then brackets in the names of those folders are no
 * syntax, `node_modules` is skipped only below them, and `..` and absolute paths behave like any other.
 */
function glob(pattern: string, start: string): string[] {
  const parts = withSlashes(pattern).split('/');
  const folderOf = (count: number): string =>
    resolve(
      start,
      parts
        .slice(0, count)
        .map((part) => `${part}/`)
        .join(''),
    );
  let count = parts.length - 1;
  while (count > 0 && kindOf(folderOf(count)) !== 'folder') count--;

  const rest = parts.slice(count).join('/');
  const ignore = rest.includes('node_modules') ? [] : ['**/node_modules/**'];
  const options = { cwd: folderOf(count), ignore, absolute: true, caseSensitiveMatch: false, expandDirectories: false };
  // The order of files is the order of merged fields, so it must not depend on the file system.
  return globSync(rest, options)
    .map((path) => resolve(path))
    .sort();
}

function matchesOf(pattern: string, { cwd, inFolder }: FileSearch): string[] {
  const path = resolve(cwd, pattern);
  const kind = kindOf(path);
  if (kind === 'folder') return glob(inFolder, path);
  // A file that exists is no pattern, whatever brackets its name holds. A missing one is reported when it is read.
  return kind === 'file' || !isDynamicPattern(withSlashes(pattern)) ? [path] : glob(pattern, cwd);
}

/** The absolute paths that files, folders and globs stand for, each once. A pattern that starts with `!` excludes. */
export function findFiles(patterns: readonly string[], search: FileSearch): string[] {
  const found = new Set<string>();
  const excluded = new Set<string>();
  for (const pattern of patterns) {
    const excludes = pattern.startsWith('!');
    const matches = matchesOf(excludes ? pattern.slice(1) : pattern, search);
    if (matches.length === 0 && !excludes) fail(pattern, 'no file matches.');
    for (const path of matches) (excludes ? excluded : found).add(path);
  }
  return [...found].filter((path) => !excluded.has(path));
}
