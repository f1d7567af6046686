import { readFileSync, statSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { globSync } from 'tinyglobby';
import { createSourceTest, findPackage, importableBy, packageOf, readManifest } from '../packages.js';

/** An import that a build leaves to run time, as a server's build does with packages. */
export interface External {
  readonly specifier: string;
  /** The folder of the module that has the import. */
  readonly folder: string;
}

const PACKAGE_NAME = /^(?:@[\w.-]+\/)?[\w-][\w.-]*(?=\/|$)/;

const IMPORT = /\b(?:from|import|require)\s*\(?\s*["']([^"'\n]+)["']/g;

/** A file that has gone since it was listed selects nothing. */
export function readIfThere(file: string): string {
  try {
    return readFileSync(file, 'utf8');
  } catch {
    return '';
  }
}

/** The files of a folder that may hold a selection, or the names of its fields. */
export const sourceFilesIn = (folder: string, ignore: readonly string[] = []): string[] =>
  globSync('**/*.{js,jsx,mjs,cjs,ts,tsx,mts,cts,vue,svelte,mdx,json}', {
    cwd: folder,
    absolute: true,
    ignore: ['**/node_modules/**', '**/*.d.{ts,mts,cts}', '**/package{,-lock}.json', ...ignore],
  });

const findFile = (path: string): string | undefined =>
  [path, `${path}.js`, `${path}.json`, join(path, 'index.js')].find((file) =>
    statSync(file, { throwIfNoEntry: false })?.isFile(),
  );

/**
 * The files that external imports may load and that may hold selections, which the bundle's builder then prints.
 * A package is taken whole, and the packages that it depends on are looked at too, since it may export theirs.
 */
export function filesBehind(externals: readonly External[]): Set<string> {
  const isSource = createSourceTest();
  const files = new Set<string>();
  const packages = new Set<string>();
  const pending = [...externals];

  function addFile(file: string | undefined): void {
    if (file === undefined || files.has(file)) return;
    const installed = packageOf(file);
    if (installed !== undefined) {
      addPackage(installed);
      return;
    }
    files.add(file);
    for (const [, specifier = ''] of readIfThere(file).matchAll(IMPORT))
      pending.push({ specifier, folder: dirname(file) });
  }

  function addPackage(folder: string | undefined): void {
    if (folder === undefined || packages.has(folder)) return;
    packages.add(folder);
    const manifest = readManifest(folder) ?? {};
    if (manifest.name === 'shapeql') return;
    if (isSource(join(folder, 'package.json'))) for (const file of sourceFilesIn(folder)) files.add(file);
    for (const specifier of importableBy(manifest)) pending.push({ specifier, folder });
  }

  // An array's loop also visits what is added during it.
  for (const { specifier, folder } of pending) {
    if (isBuiltin(specifier)) continue;
    const name = PACKAGE_NAME.exec(specifier)?.[0];
    if (name !== undefined) addPackage(findPackage(name, folder));
    else if (specifier.startsWith('file://')) addFile(findFile(fileURLToPath(specifier)));
    else if (specifier.startsWith('.') || isAbsolute(specifier)) addFile(findFile(resolve(folder, specifier)));
  }
  return files;
}
