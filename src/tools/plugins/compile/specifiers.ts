import { dirname, join, relative, sep } from 'node:path';
import { findPackage } from '../packages.js';

export const RUNTIME = 'shapeql/compiled';

/** The specifier by which one file imports another. */
export function relativeSpecifier(importer: string, file: string): string {
  const path = relative(dirname(importer), file).replaceAll(sep, '/');
  return path.startsWith('../') ? path : `./${path}`;
}

/** The specifier of `shapeql/compiled`. A package of a workspace may have shapeql only through its builder's package. */
export function runtimeSpecifier(importer: string, builderFile: string): string {
  const installed =
    findPackage('shapeql', dirname(importer)) ? undefined : findPackage('shapeql', dirname(builderFile));
  return installed ? relativeSpecifier(importer, join(installed, 'dist/compiled.js')) : RUNTIME;
}
