import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { cached } from './cached.js';
import { stripByteOrderMark } from './encodings.js';
import { findRealPath, foldersFrom, isFile } from './files.js';
import { readSource } from './read-text.js';

type VersionRanges = Readonly<Record<string, string>>;

export interface PackageJson {
  readonly name?: string;
  readonly version?: string;
  readonly type?: string;
  readonly dependencies?: VersionRanges;
  readonly peerDependencies?: VersionRanges;
  readonly optionalDependencies?: VersionRanges;
  readonly devDependencies?: VersionRanges;
  readonly [key: string]: unknown;
}

export interface Package {
  readonly folder: string;
  /** The path of its `package.json`. */
  readonly file: string;
  readonly json: PackageJson;
}

/** Reads the `package.json` of a folder. One that does not parse counts as empty, since npm and bundlers report it. */
export function readPackage(folder: string): Package | undefined {
  const file = join(folder, 'package.json');
  if (!isFile(file)) return undefined;
  try {
    return { folder, file, json: { ...JSON.parse(stripByteOrderMark(readSource(file))) } };
  } catch {
    return { folder, file, json: {} };
  }
}

/** Finds the package at or above a folder. */
export function findNearestPackage(folder: string): Package | undefined {
  for (const each of foldersFrom(folder)) {
    const found = readPackage(each);
    if (found) return found;
  }
  return undefined;
}

/** Finds the real folder of the package that a module in `folder` gets when it imports `name`. */
export function findInstalledPackage(name: string, folder: string): string | undefined {
  const installed = Array.from(foldersFrom(folder), (each) => join(each, 'node_modules', name)).find(existsSync);
  return installed && findRealPath(installed);
}

/** Gives `/app/node_modules/a` for `/app/node_modules/a/b.js`, and nothing for a path outside `node_modules`. */
export const findPackageFolder = (path: string): string | undefined =>
  /^\0?(.*[\\/]node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+)[\\/]/.exec(path)?.[1];

/** Splits `@scope/name/a/b` into `@scope/name` and `a/b`. */
export function splitSpecifier(specifier: string): [name: string, subpath: string] {
  const parts = specifier.split('/');
  const length = specifier.startsWith('@') ? 2 : 1;
  return [parts.slice(0, length).join('/'), parts.slice(length).join('/')];
}

/** Finds the installed package that a specifier such as `@scope/name/a` names, if it names one. */
export function findImportedPackage(specifier: string, folder: string): Package | undefined {
  const installed = /^[@\w]/.test(specifier) && findInstalledPackage(splitSpecifier(specifier)[0], folder);
  return installed ? readPackage(installed) : undefined;
}

/** Lists the packages that a package may import once it is installed. */
export const listDependencies = ({ json }: Package): string[] =>
  Object.keys({ ...json.dependencies, ...json.peerDependencies, ...json.optionalDependencies });

/** The installed packages from which no chain of dependencies leads to shapeql. */
const withoutShapeql = new Set<string>();

/** Whether a package depends on shapeql, directly or through others, any of which may export a builder. */
function reachesShapeql(start: Package): boolean {
  const visited = new Set<string>();
  const pending = [start];
  // An array's loop also visits what is added during it.
  for (const current of pending) {
    const names = listDependencies(current);
    if (names.includes('shapeql')) return true;
    for (const name of names) {
      const folder = findInstalledPackage(name, current.folder);
      if (folder === undefined || visited.has(folder) || withoutShapeql.has(folder)) continue;
      visited.add(folder);
      const dependency = readPackage(folder);
      if (dependency) pending.push(dependency);
    }
  }
  for (const folder of visited) if (findPackageFolder(join(folder, 'package.json'))) withoutShapeql.add(folder);
  return false;
}

/** Whether a package may hold selections. A development dependency counts, since the package may have bundled it. */
export const usesShapeql = (candidate: Package): boolean =>
  candidate.json.devDependencies?.shapeql !== undefined ||
  reachesShapeql({ ...candidate, folder: findRealPath(candidate.folder) });

/** Returns a test for the files that may hold selections: the application's own, and those of packages that use shapeql. */
export function createSourceTest(): (path: string) => boolean {
  const results = new Map<string, boolean>();
  return (path) => {
    const folder = findPackageFolder(path);
    if (folder === undefined) return true;
    return cached(results, folder, () => {
      const owner = readPackage(folder);
      // A folder with no `package.json` is not a package, but a tool's cache of the application's own code.
      return !owner || usesShapeql(owner);
    });
  };
}
