import { resolve } from 'node:path';
import { globSync } from 'tinyglobby';
import { SOURCE_FILES } from '../../shared/files.js';
import { isSourceFile } from '../syntax/scripts.js';

/** Folders at a project's root that tools write. */
const OUTPUT_FOLDERS = ['dist', 'build', 'out', 'coverage', 'storybook-static'];

/** The source files of a project, without its packages, hidden folders and build output. */
export function sourcesUnder(root: string): string[] {
  const ignore = ['**/node_modules/**', ...OUTPUT_FOLDERS.map((folder) => `${folder}/**`)];
  return globSync(SOURCE_FILES, { cwd: root, ignore, expandDirectories: false, followSymbolicLinks: false })
    .map((path) => resolve(root, path))
    .filter(isSourceFile)
    .sort();
}
