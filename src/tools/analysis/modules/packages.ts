import { type PathConditions, type PathConditionsMap, resolveExports, resolveImports } from 'resolve-pkg-maps';
import type { Package } from '../../shared/packages.js';

interface PackageMaps {
  readonly exports?: PathConditions;
  readonly imports?: PathConditionsMap;
}

/** The conditions of the usual builds. A map that gives them different files has no one answer. */
const BUILDS = [
  ['import', 'module', 'browser', 'production'],
  ['import', 'module', 'node', 'development'],
];

/** What leads to the source of a workspace package that has not been built. */
const UNBUILT = ['source', 'types', 'import', 'require'];

function mapped({ exports = {}, imports = {} }: PackageMaps, request: string, conditions: string[]): string[] {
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
  const [one = [], other = []] = BUILDS.map((conditions) => mapped(json as PackageMaps, request, conditions));
  if (one[0] !== other[0]) return [];
  return [...one, ...UNBUILT.flatMap((condition) => mapped(json as PackageMaps, request, [condition]))];
}
