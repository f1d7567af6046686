import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { checkKeep, type PruneOptions } from '../analysis/prune/prune-map.js';

const REACTIONS = ['allow', 'warn', 'error'] as const;

export type Reaction = (typeof REACTIONS)[number];

export interface CompileOptions extends PruneOptions {
  /** What to do about a selection that is left to run time, and so needs the printer. The default is `'allow'`. */
  readonly leftOver?: Reaction | undefined;
}

/** The checked options, with their defaults. They are plain data, because Turbopack sends them to other processes. */
export interface CompileSettings {
  readonly keep: readonly string[];
  readonly leftOver: Reaction;
}

/** Checks that `keep` is a list of strings. Its names can be checked only later, when a runtime map is found. */
export function readKeep({ keep = [] }: PruneOptions = {}): readonly string[] {
  checkKeep(keep, []);
  return keep;
}

export function readSettings(options: CompileOptions = {}): CompileSettings {
  const { leftOver = 'allow' } = options;
  const unknown = Object.keys(options).find((name) => name !== 'keep' && name !== 'leftOver');
  if (unknown !== undefined) throw new TypeError(`There is no option "${unknown}". The options are keep and leftOver.`);
  if (!REACTIONS.includes(leftOver)) throw new TypeError('The leftOver option must be "allow", "warn" or "error".');
  return { keep: readKeep(options), leftOver };
}

/** Starts the query string by which the loader is asked for a fragment's module. The packed module follows it. */
export const FRAGMENT_QUERY = '?shapeql-fragment=';

/** A query string asks for something other than the file's code, unless it selects the script of a component. */
export const SOURCE_QUERY: RegExp = /^$|[?&]type=script\b/;

export const SOURCE_FILE: RegExp = /\.(?:[cm]?[jt]sx?|vue|svelte)$/;

export interface LoaderOptions extends CompileSettings {
  /** Whether it runs before the file's other loaders or after them. */
  readonly stage: 'pre' | 'post';
  /** Whether the loader also prunes the runtime map. It must under Turbopack, which has no plugins. */
  readonly prunes: boolean;
}

/** The path of the built loader. The package resolves its own name, so this works from `src` and from `dist`. */
export function findLoader(): string {
  const manifest = createRequire(import.meta.url).resolve('shapeql/package.json');
  return join(dirname(manifest), 'dist/loader.cjs');
}
