import { isBuiltin } from 'node:module';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { globSync } from 'tinyglobby';
import { scanSpecifiers } from '../analysis/modules/module.js';
import { Module } from '../analysis/modules/module.js';
import { type EmbeddedMap, findMaps, replaceMaps } from '../analysis/prune/embedded-map.js';
import { checkKeep, pruneMap } from '../analysis/prune/prune-map.js';
import { readUsage } from '../analysis/prune/usage.js';
import { isFile } from '../shared/files.js';
import {
  createSourceTest,
  findInstalledPackage,
  listDependencies,
  findPackageFolder,
  readPackage,
} from '../shared/packages.js';
import { readAscii, readSource } from '../shared/read-text.js';
import { type ResolveImport, resolveImports } from './compile/build-analysis.js';

/** An import that a build leaves to run time, as a server's build does with packages. */
export interface External {
  readonly specifier: string;
  /** The folder of the module that has the import. */
  readonly folder: string;
}

const PACKAGE_NAME = /^(?:@[\w.-]+\/)?[\w-][\w.-]*(?=\/|$)/;

/** A file that was deleted after it was listed counts as empty. */
export const readIfThere = (file: string): string => (isFile(file) ? readSource(file) : '');

/** For pruning only the names in a file matter, so its encoding and its size do not. */
export const readWords = (file: string): string => (isFile(file) ? readAscii(file) : '');

/** The kinds of file that may hold a selection, or the names of its fields. */
const CODE_EXTENSIONS = ['js', 'jsx', 'mjs', 'cjs', 'ts', 'tsx', 'mts', 'cts', 'vue', 'svelte', 'mdx', 'json'];

const listFilesIn = (folder: string, ignore: readonly string[] = []): string[] =>
  globSync(`**/*.{${CODE_EXTENSIONS}}`, {
    cwd: folder,
    absolute: true,
    ignore: ['**/node_modules/**', '**/*.d.{ts,mts,cts}', '**/package{,-lock}.json', ...ignore],
  });

const findFile = (path: string): string | undefined =>
  [path, `${path}.js`, `${path}.json`, join(path, 'index.js')].find(isFile);

/**
 * Lists the files that external imports may load and that may hold selections, since the bundle's builder prints those
 * too. All of a package's files count, and so do its dependencies, whose exports it may re-export.
 */
export function listExternalFiles(externals: readonly External[]): Set<string> {
  const isSource = createSourceTest();
  const files = new Set<string>();
  const packages = new Set<string>();
  const pending = [...externals];

  function addFile(file: string | undefined): void {
    if (file === undefined || files.has(file)) return;
    const installed = findPackageFolder(file);
    if (installed !== undefined) {
      addPackage(installed);
      return;
    }
    files.add(file);
    for (const { specifier } of scanSpecifiers(readWords(file))) pending.push({ specifier, folder: dirname(file) });
  }

  function addPackage(folder: string | undefined): void {
    if (folder === undefined || packages.has(folder)) return;
    packages.add(folder);
    const found = readPackage(folder);
    if (found?.json.name === 'shapeql') return;
    if (isSource(join(folder, 'package.json'))) for (const file of listFilesIn(folder)) files.add(file);
    for (const specifier of found ? listDependencies(found) : []) pending.push({ specifier, folder });
  }

  // An array's loop also visits what is added during it.
  for (const { specifier, folder } of pending) {
    if (isBuiltin(specifier)) continue;
    const name = PACKAGE_NAME.exec(specifier)?.[0];
    if (name !== undefined) addPackage(findInstalledPackage(name, folder));
    else if (specifier.startsWith('file://')) addFile(findFile(fileURLToPath(specifier)));
    else if (specifier.startsWith('.') || isAbsolute(specifier)) addFile(findFile(resolve(folder, specifier)));
  }
  return files;
}

export const PRUNE_PLUGIN = 'shapeql-prune';

/** All the code of one build. */
export interface BuildCode {
  /** The text of each bundled module, by its path or other id. */
  readonly modules: ReadonlyMap<string, string>;
  readonly externals: readonly External[];
}

/** Gives the pruned text of a map. */
export type Pruner = (map: EmbeddedMap) => string;

function* listSourceTexts({ modules, externals }: BuildCode): Iterable<string> {
  const isSource = createSourceTest();
  for (const [id, text] of modules) if (isSource(id)) yield text;
  for (const file of listExternalFiles(externals)) yield readWords(file);
}

export function createPruner(application: BuildCode, keep: readonly string[]): Pruner {
  const maps = [...application.modules.values()].flatMap(findMaps);
  // A map that `generate --used-by` has pruned already may lack a valid name, so `keep` cannot be checked against it.
  if (maps.every(({ text }) => text[0] !== '-')) checkKeep(keep, maps);
  const usage = readUsage(listSourceTexts(application));
  return (map) => pruneMap(map, usage, keep);
}

/** Prunes the maps in some code without changing its line numbers, so that its source map stays right. */
export const pruneKeepingLines = (code: string, prune: Pruner): string =>
  replaceMaps(code, (map) => JSON.stringify(prune(map)) + code.slice(map.start, map.end).replace(/[^\n]/g, ''));

/** The files that Next.js runs if they appear at the root, although nothing imports them. */
const ROOT_ENTRIES = ['proxy', 'middleware', 'instrumentation', 'instrumentation-client', 'mdx-components'];

export interface Scan {
  readonly application: BuildCode;
  /** The files, existing or not, and the folders in which a change makes another scan necessary. */
  readonly files: readonly string[];
  readonly folders: readonly string[];
}

/** For Turbopack, which does not list its modules: reads the files under the root, and all that they import. */
export async function scanProject(
  root: string,
  resolve: ResolveImport,
  start = listFilesIn(root, ['out/**', 'public/**']),
): Promise<Scan> {
  const own = start.map((file) => join(file));
  const modules = new Map<string, string>();
  const externals: External[] = [];
  for (let level = own; level.length > 0;) {
    const added = level.map((file) => new Module(file, readWords(file)));
    for (const { path, text } of added) modules.set(path, text);
    const imports = (await Promise.all(added.map((module) => resolveImports(module, resolve)))).flat();
    const next = new Set<string>();
    for (const { specifier, importer, file } of imports) {
      if (!file || findPackageFolder(file)) externals.push({ specifier: file ?? specifier, folder: dirname(importer) });
      else if (!modules.has(file) && [...CODE_EXTENSIONS, 'graphql', 'gql'].some((type) => file.endsWith(`.${type}`)))
        next.add(file);
    }
    level = [...next];
  }
  for (const file of listExternalFiles(externals)) modules.set(file, readWords(file));

  const entries = ROOT_ENTRIES.flatMap((name) =>
    ['js', 'jsx', 'ts', 'tsx'].map((type) => join(root, `${name}.${type}`)),
  );
  const folders = own.map((file) => relative(root, file).split(sep)).filter((path) => path.length > 1);
  return {
    application: { modules, externals: [] },
    files: [...modules.keys(), ...entries],
    folders: [...new Set(folders.map(([name = '']) => join(root, name)))],
  };
}
