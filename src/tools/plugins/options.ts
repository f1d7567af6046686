import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { checkKeep, type PruneOptions } from '../analysis/prune/prune-map.js';
import { checkManifestOptions, type ManifestFormat } from '../commands/extract/manifest.js';

const REACTIONS = ['allow', 'warn', 'error'] as const;

export type Reaction = (typeof REACTIONS)[number];

/** The options of `compile` and `withShapeql`. */
export interface CompileOptions extends PruneOptions {
  /** What to do about a selection that is left to run time, and so needs the printer. The default is `'allow'`. */
  readonly leftOver?: Reaction | undefined;
  /**
   * Writes a manifest of trusted documents with the operations in the build. It is the file's path from the project's
   * root, or an object that also has the `format` and `id` of `shapeql extract`.
   */
  readonly manifest?: string | ManifestFile | undefined;
  /** With `'ids'`, the bundle holds each operation's id and not its text. Send them through `withTrustedDocuments`. */
  readonly documents?: 'text' | 'ids' | undefined;
}

interface ManifestFile {
  readonly out: string;
  /** The default is `'map'`. */
  readonly format?: ManifestFormat | undefined;
  /** The form of each id, such as `'shop~1.2.0~{hash}'`. */
  readonly id?: string | undefined;
}

/** The checked options, with their defaults. They are plain data, because Turbopack sends them to other processes. */
export interface CompileSettings {
  readonly keep: readonly string[];
  readonly leftOver: Reaction;
  readonly manifest?: ManifestFile & { readonly format: ManifestFormat };
  readonly documents: 'text' | 'ids';
}

const OPTION_NAMES = ['keep', 'leftOver', 'manifest', 'documents'];

/** Checks that `keep` is a list of strings. Its names can be checked only later, when a runtime map is found. */
export function readKeep({ keep = [] }: PruneOptions = {}): readonly string[] {
  checkKeep(keep, []);
  return keep;
}

function refuseUnknownKeys(options: object, names: readonly string[], prefix = ''): void {
  const unknown = Object.keys(options).find((name) => !names.includes(name));
  if (unknown !== undefined) {
    throw new TypeError(`There is no option "${prefix}${unknown}". The options are ${names.join(', ')}.`);
  }
}

function readManifestOption(given: string | ManifestFile, documents: string): Required<CompileSettings>['manifest'] {
  const file = typeof given === 'string' ? { out: given } : { ...given };
  refuseUnknownKeys(file, ['out', 'format', 'id'], 'manifest.');
  if (typeof file.out !== 'string' || !/\.json$/i.test(file.out)) {
    throw new TypeError('The manifest option must name a .json file, such as "trusted.json".');
  }
  const manifest = { ...file, format: file.format ?? 'map' };
  checkManifestOptions(manifest);
  if (documents === 'ids' && manifest.format !== 'map' && manifest.format !== 'document-id') {
    throw new TypeError(`documents: 'ids' is for shapeql's client, which does not send the ids of ${manifest.format}.`);
  }
  return manifest;
}

export function readSettings(options: CompileOptions = {}): CompileSettings {
  const { leftOver = 'allow', documents = 'text', manifest } = options;
  refuseUnknownKeys(options, OPTION_NAMES);
  if (!REACTIONS.includes(leftOver)) throw new TypeError('The leftOver option must be "allow", "warn" or "error".');
  if (documents !== 'text' && documents !== 'ids') throw new TypeError('The documents option must be "text" or "ids".');
  const settings = { keep: readKeep(options), leftOver, documents };
  return manifest === undefined ? settings : { ...settings, manifest: readManifestOption(manifest, documents) };
}

/** A development build keeps the texts and writes no manifest, since its server has none yet. */
export const adaptToMode = (settings: CompileSettings, mode: string | undefined): CompileSettings =>
  mode === 'development' ? { keep: settings.keep, leftOver: settings.leftOver, documents: 'text' } : settings;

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
