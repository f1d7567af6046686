import { resolve } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { type FileSearch, findFiles, isFile, findRealPath, SOURCE_FILES } from '../../shared/files.js';
import { formatPath } from '../../shared/locations.js';
import { fail } from '../../shared/errors.js';
import { getCwd, toList } from '../../schema/load/load-schema.js';
import type { Module } from '../../analysis/modules/module.js';
import { Project } from '../../analysis/modules/project.js';
import type { Call, StaticDefinition, FileReading } from '../../analysis/reader/index.js';
import { Survey } from '../../analysis/reader/survey.js';
import { isSourceFile } from '../../analysis/syntax/scripts.js';

/** What `extract` and `check` read. */
export interface SourcesOptions {
  /** Files, folders or globs. A pattern that starts with `!` excludes. */
  readonly sources: string | readonly string[];
  /** The generated modules of other endpoints. The operations and fragments of their builders are passed over. */
  readonly otherSchemas?: readonly string[] | undefined;
  /** The folder that relative paths start from. By default, the working folder. */
  readonly cwd?: string | undefined;
  /** Told what is going on. */
  readonly onProgress?: ((message: string) => void) | undefined;
  /** Stops the work. */
  readonly signal?: AbortSignal | undefined;
}

export interface Sources {
  readonly survey: Survey;
  /** The real paths of the files whose calls count. */
  readonly files: ReadonlySet<string>;
  /** Those files, and all that they import and that no pattern excludes, if they parse. */
  readonly readings: readonly FileReading[];
  /** Those that may hold a selection and do not parse. */
  readonly unparsed: readonly Module[];
  /** The calls in `files` that are for this endpoint, or may be. */
  readonly calls: readonly Call[];
  /** The calls of that kind in the other files. */
  readonly importedCalls: readonly Call[];
  /** The definitions of `calls`. */
  readonly definitions: readonly StaticDefinition[];
}

/** How long work goes on before timers and signals get a turn, in milliseconds. */
const TURN = 50;

/** Gives a function for long loops to await, which now and then reports progress and lets other work run. */
export function createPause({
  onProgress,
  signal,
}: Omit<SourcesOptions, 'sources'>): (message: string) => Promise<void> {
  let last = performance.now() - TURN;
  return async (message) => {
    if (performance.now() - last < TURN) return;
    onProgress?.(message);
    await setImmediate();
    signal?.throwIfAborted();
    last = performance.now();
  };
}

const searchOf = (options: SourcesOptions): FileSearch => ({
  cwd: findRealPath(resolve(getCwd(options))),
  inFolder: SOURCE_FILES,
});

export function sourcePathsOf(options: SourcesOptions): string[] {
  const patterns = toList(options.sources);
  if (patterns.length === 0) fail('sources', 'name the files to read, such as src/**/*.{ts,tsx}.');
  const found = findFiles(patterns, searchOf(options));
  const missing = found.find((path) => !isFile(path));
  if (missing) fail(formatPath(missing), 'cannot be read: there is no such file or folder.');
  const paths = found.filter(isSourceFile).map(findRealPath);
  return paths.length > 0 ?
      paths
    : fail(patterns.join(' '), 'no file of TypeScript, JavaScript, Vue, Svelte or Astro matches.');
}

/** The modules of the graph that no pattern excludes. */
function modulesInSight({ graph }: Survey, options: SourcesOptions): Module[] {
  const exclusions = toList(options.sources).filter((pattern) => pattern.startsWith('!'));
  const modules = [...graph.modules];
  if (exclusions.length === 0) return modules;
  const kept = new Set(findFiles([...modules.map(({ path }) => path), ...exclusions], searchOf(options)));
  return modules.filter(({ path }) => kept.has(path));
}

/** The files whose calls count: only those that are named, or also all that they import and no pattern excludes. */
type Extent = 'named' | 'reached';

export async function readSources(paths: readonly string[], options: SourcesOptions, extent: Extent): Promise<Sources> {
  const pause = createPause(options);
  const survey = new Survey(new Project(), []);
  for (const [index, path] of paths.entries()) {
    for (const _ of survey.addInSteps([path]))
      await pause(`Searching file ${index + 1} of ${paths.length} and its imports`);
  }

  const readings: FileReading[] = [];
  const unparsed: Module[] = [];
  const modules = modulesInSight(survey, options);
  for (const [index, module] of modules.entries()) {
    await pause(`Reading file ${index + 1} of ${modules.length}`);
    if (survey.mayHoldCalls(module) && module.parseError) unparsed.push(module);
    else readings.push(survey.read(module));
  }

  const files = new Set(extent === 'named' ? paths : modules.map(({ path }) => path));
  const others = new Set(options.otherSchemas?.map((path) => findRealPath(resolve(getCwd(options), path))));
  const all = readings.flatMap(({ calls }) => calls).filter(({ builder }) => !others.has(builder?.schemaFile ?? ''));
  const calls = all.filter(({ module }) => files.has(module.path));
  const importedCalls = all.filter(({ module }) => !files.has(module.path));
  const definitions = calls.flatMap(({ definition }) => definition ?? []);
  return { survey, files, readings, unparsed, calls, importedCalls, definitions };
}
