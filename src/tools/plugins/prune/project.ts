import { dirname, join, relative, sep } from 'node:path';
import { Project } from '../../analysis/modules/project.js';
import type { ResolveHook } from '../../analysis/modules/resolver.js';
import { packageOf } from '../packages.js';
import type { BuildCode } from './application.js';
import { type External, filesBehind, readIfThere, sourceFilesIn } from './externals.js';

/** The files that Next.js runs if they appear at the root, although nothing imports them. */
const ROOT_ENTRIES = ['proxy', 'middleware', 'instrumentation', 'instrumentation-client', 'mdx-components'];

export interface Scan {
  readonly application: BuildCode;
  /** The files, present or not, and the folders in which a change calls for another scan. */
  readonly files: readonly string[];
  readonly folders: readonly string[];
}

/** The code of a project whose bundler does not list its modules: the files under the root, and all that they import. */
export function scanProject(root: string, resolve: ResolveHook): Scan {
  const project = new Project({ resolve });
  const own = sourceFilesIn(root, ['out/**', 'public/**']).map((file) => join(file));
  const files = new Set(own);
  const externals: External[] = [];
  // A set's loop also visits what is added during it.
  for (const file of files) {
    for (const { specifier } of project.module(file)?.mentions ?? []) {
      const path = project.resolve(specifier, file);
      if (path && !packageOf(path)) files.add(path);
      else externals.push({ specifier, folder: dirname(file) });
    }
  }
  for (const file of filesBehind(externals)) files.add(file);

  const entries = ROOT_ENTRIES.flatMap((name) =>
    ['js', 'jsx', 'ts', 'tsx'].map((type) => join(root, `${name}.${type}`)),
  );
  const folders = own.map((file) => relative(root, file).split(sep)).filter((path) => path.length > 1);
  return {
    application: { modules: new Map([...files].map((file) => [file, readIfThere(file)])), externals: [] },
    files: [...files, ...entries],
    folders: [...new Set(folders.map(([name = '']) => join(root, name)))],
  };
}
