import { dirname, join } from 'node:path';
import { type PathConditions, type PathConditionsMap, resolveExports, resolveImports } from 'resolve-pkg-maps';
import { isFile, readSource } from './disk.js';

/** What the reader needs of a `package.json`. */
export interface PackageJson {
  readonly name?: string;
  readonly main?: string;
  readonly module?: string;
  readonly source?: string;
  readonly exports?: PathConditions;
  readonly imports?: PathConditionsMap;
  readonly dependencies?: object;
  readonly peerDependencies?: object;
}

export interface Package {
  readonly folder: string;
  /** The path of its `package.json`. */
  readonly file: string;
  readonly json: PackageJson;
}

/** The conditions of the usual builds. A map that gives them different files has no one answer. */
const BUILDS = [
  ['import', 'module', 'browser', 'production'],
  ['import', 'module', 'node', 'development'],
];

/** What leads to the source of a workspace package that has not been built. */
const UNBUILT = ['source', 'types', 'import', 'require'];

export function readPackage(folder: string): Package | undefined {
  const file = join(folder, 'package.json');
  if (!isFile(file)) return undefined;
  try {
    return { folder, file, json: { ...JSON.parse(readSource(file).replace(/^\uFEFF/, '')) } };
  } catch {
    // The bundler reports a broken one. Here its imports are merely not found.
    return { folder, file, json: {} };
  }
}

/** The folder and each one above it. */
export function* foldersFrom(folder: string): Iterable<string> {
  yield folder;
  if (dirname(folder) !== folder) yield* foldersFrom(dirname(folder));
}

/** `@scope/name/a/b` gives `@scope/name` and `a/b`. */
export function splitSpecifier(specifier: string): [name: string, subpath: string] {
  const parts = specifier.split('/');
  const length = specifier.startsWith('@') ? 2 : 1;
  return [parts.slice(0, length).join('/'), parts.slice(length).join('/')];
}

function mapped({ exports = {}, imports = {} }: PackageJson, request: string, conditions: string[]): string[] {
  try {
    return request.startsWith('#') ?
        resolveImports(imports, request, conditions)
      : resolveExports(exports, request, conditions);
  } catch {
    // The map has no such entry.
    return [];
  }
}

/** Where a subpath or a `#name` may lead, best first. It is nowhere if that depends on the build. */
export function targetsIn({ json }: Package, request: string): string[] {
  if (json.exports == null && !request.startsWith('#')) {
    const targets = request ? [request] : [json.module, json.main, json.source, 'index'];
    return targets.filter((target) => typeof target === 'string').map((target) => `./${target}`);
  }
  const [one = [], other = []] = BUILDS.map((conditions) => mapped(json, request, conditions));
  if (one[0] !== other[0]) return [];
  return [...one, ...UNBUILT.flatMap((condition) => mapped(json, request, [condition]))];
}

export const usesShapeql = ({ json }: Package): boolean =>
  'shapeql' in { ...json.dependencies, ...json.peerDependencies };
