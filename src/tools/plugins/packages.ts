import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { foldersFrom } from '../shared/files.js';

type VersionRanges = Readonly<Record<string, string>>;

export interface Manifest {
  readonly name?: string;
  readonly dependencies?: VersionRanges;
  readonly peerDependencies?: VersionRanges;
  readonly optionalDependencies?: VersionRanges;
  readonly devDependencies?: VersionRanges;
}

/** The folder of the installed package that a module belongs to. A linked package's real path has none. */
export const packageOf = (id: string): string | undefined =>
  /^\0?(.*[\\/]node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+)[\\/]/.exec(id)?.[1];

export function readManifest(folder: string): Manifest | undefined {
  try {
    return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  } catch {
    return undefined;
  }
}

/** The names of the packages that a package may import once it is installed. */
export const importableBy = (manifest: Manifest): string[] =>
  Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies, ...manifest.optionalDependencies });

/** The real folder of the package that a module in `folder` gets by a name. */
export function findPackage(name: string, folder: string): string | undefined {
  const candidate = join(folder, 'node_modules', name);
  if (existsSync(candidate)) return realpathSync(candidate);
  return dirname(folder) === folder ? undefined : findPackage(name, dirname(folder));
}

function dependsOnShapeql(folder: string): boolean {
  const manifest = readManifest(folder);
  // With no manifest it is not a package but a cache of the application's own code.
  if (!manifest) return true;
  return importableBy(manifest).includes('shapeql') || manifest.devDependencies?.shapeql !== undefined;
}

/** Tells the application's own modules, and those of packages that use shapeql, from those that hold no selections. */
export function createSourceTest(): (id: string) => boolean {
  const verdicts = new Map<string, boolean>();
  return (id) => {
    const folder = packageOf(id);
    if (folder === undefined) return true;
    if (!verdicts.has(folder)) verdicts.set(folder, dependsOnShapeql(folder));
    return verdicts.get(folder) === true;
  };
}

/** The nearest folder at or above this one that has a `package.json`, or else the folder itself. */
export const projectAround = (folder: string): string =>
  [...foldersFrom(folder)].find((each) => existsSync(join(each, 'package.json'))) ?? folder;
