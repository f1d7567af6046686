import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { Alias } from './aliases.js';
import type { CompileSettings } from './options.js';

/** The query of a request for a fragment's module. The packed module follows it. */
export const FRAGMENT_QUERY = '?shapeql-fragment=';

/** A query asks for something other than the file's code, unless it is for the script of a component. */
export const SOURCE_QUERY: RegExp = /^$|[?&]type=script\b/;

export const SOURCE_FILE: RegExp = /\.(?:[cm]?[jt]sx?|vue|svelte)$/;

export interface LoaderOptions extends CompileSettings {
  readonly aliases: readonly Alias[];
  /** Whether it runs before the file's other loaders or after them. */
  readonly stage: 'pre' | 'post';
  /** Whether the loader prunes, as it must where no plugin can. */
  readonly prunes: boolean;
}

/** The loader's file. The source and the build of this module both lie inside the package, which knows its own name. */
export function findLoader(): string {
  const manifest = createRequire(import.meta.url).resolve('shapeql/package.json');
  return join(dirname(manifest), 'dist/loader.cjs');
}
