import { resolve } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { findUnresolvedImports } from '../../analysis/modules/graph.js';
import type { Module } from '../../analysis/modules/module.js';
import { Project } from '../../analysis/modules/project.js';
import type { ResolveOptions } from '../../analysis/modules/resolver.js';
import type { Call, FileAnalysis, LeftOver, StaticDefinition } from '../../analysis/selections/file-analysis.js';
import { ProjectAnalysis } from '../../analysis/selections/project-analysis.js';
import { isSourceFile, type ParseError } from '../../analysis/syntax/parse.js';
import { explainImport } from '../../analysis/values/evaluator.js';
import { formatSpan } from '../../analysis/values/unreadable.js';
import { getCwd, toList } from '../../schema/load/load-schema.js';
import { cached } from '../../shared/cached.js';
import { fail } from '../../shared/errors.js';
import { type FileSearch, findFiles, findRealPath, isFile, SOURCE_FILES } from '../../shared/files.js';
import { codeFrame, formatPath, locate } from '../../shared/locations.js';
import { createFinding, type Finding, getCalleeSpan, isOperation } from './findings.js';

/** What `extract` and `check` read. */
export interface SourcesOptions {
  /** Files, folders or globs. A pattern that starts with `!` excludes. */
  readonly sources: string | readonly string[];
  /** The generated modules of other endpoints. Operations and fragments that are built on them are skipped. */
  readonly otherSchemas?: readonly string[] | undefined;
  /** The aliases, conditions and extensions that only your bundler knows. */
  readonly resolve?: ResolveOptions | undefined;
  /** The folder that relative paths start from. By default, the working folder. */
  readonly cwd?: string | undefined;
  /** Called now and then with a line that describes the current step. */
  readonly onProgress?: ((message: string) => void) | undefined;
  /** Stops the work. */
  readonly signal?: AbortSignal | undefined;
}

export interface Sources {
  readonly analysis: ProjectAnalysis;
  /** The real paths of the files whose operations are extracted or checked. */
  readonly files: ReadonlySet<string>;
  /** One for each of those files and each file that they import, unless it is excluded or does not parse. */
  readonly analyses: readonly FileAnalysis[];
  /** The files that may hold a selection but do not parse. */
  readonly unparsed: readonly Module[];
  /** The calls in `files`, apart from those that are known to be for another endpoint. */
  readonly calls: readonly Call[];
  /** The same for the files that are only imported. */
  readonly importedCalls: readonly Call[];
  /** The definitions of `calls`. */
  readonly definitions: readonly StaticDefinition[];
}

/** How long work goes on before timers and signals get a turn, in milliseconds. */
const TURN = 50;

/** Returns a function for long loops to await. Now and then it reports progress and lets other work run. */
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

const createSearch = (options: SourcesOptions): FileSearch => ({
  cwd: findRealPath(resolve(getCwd(options))),
  inFolder: SOURCE_FILES,
});

export function findSourcePaths(options: SourcesOptions): string[] {
  const patterns = toList(options.sources);
  if (patterns.length === 0) fail('sources', 'name the files to read, such as src/**/*.{ts,tsx}.');
  const found = findFiles(patterns, createSearch(options));
  const missing = found.find((path) => !isFile(path));
  if (missing) fail(formatPath(missing), 'cannot be read: there is no such file or folder.');
  const paths = found.filter(isSourceFile).map(findRealPath);
  return paths.length > 0 ?
      paths
    : fail(patterns.join(' '), 'no file of TypeScript, JavaScript, Vue, Svelte or Astro matches.');
}

/** The modules of the graph that no pattern excludes. */
function listIncludedModules({ graph }: ProjectAnalysis, options: SourcesOptions): Module[] {
  const exclusions = toList(options.sources).filter((pattern) => pattern.startsWith('!'));
  const modules = [...graph.modules];
  if (exclusions.length === 0) return modules;
  const kept = new Set(findFiles([...modules.map(({ path }) => path), ...exclusions], createSearch(options)));
  return modules.filter(({ path }) => kept.has(path));
}

export const findOtherSchemas = (options: SourcesOptions): Set<string> =>
  new Set(options.otherSchemas?.map((path) => findRealPath(resolve(getCwd(options), path))));

/** Which files count: only those that the user named, or also everything that they import and no pattern excludes. */
type Extent = 'named' | 'reached';

export async function readSources(paths: readonly string[], options: SourcesOptions, extent: Extent): Promise<Sources> {
  const pause = createPause(options);
  const analysis = new ProjectAnalysis(new Project({ resolve: options.resolve, cwd: getCwd(options) }), []);
  for (const [index, path] of paths.entries()) {
    for (const _ of analysis.addInSteps([path]))
      await pause(`Searching file ${index + 1} of ${paths.length} and its imports`);
  }

  const analyses: FileAnalysis[] = [];
  const unparsed: Module[] = [];
  const modules = listIncludedModules(analysis, options);
  for (const [index, module] of modules.entries()) {
    await pause(`Reading file ${index + 1} of ${modules.length}`);
    if (analysis.mayHoldCalls(module) && module.parseError) unparsed.push(module);
    else analyses.push(analysis.analyze(module));
  }

  const files = new Set(extent === 'named' ? paths : modules.map(({ path }) => path));
  const others = findOtherSchemas(options);
  const all = analyses.flatMap(({ calls }) => calls).filter(({ builder }) => !others.has(builder?.schemaFile ?? ''));
  const calls = all.filter(({ module }) => files.has(module.path));
  const importedCalls = all.filter(({ module }) => !files.has(module.path));
  const definitions = calls.flatMap(({ definition }) => definition ?? []);
  return { analysis, files, analyses, unparsed, calls, importedCalls, definitions };
}

export const reportParseError = ({ source, offset, reason }: ParseError): Finding => ({
  rule: 'syntax',
  severity: 'error',
  message: reason,
  ...locate(source, offset),
  frame: codeFrame(source.text, { start: offset, end: offset + 1 }),
});

function reportLeftOver(call: Call, leftOver: LeftOver, severity: Finding['severity']): Finding {
  if (leftOver.parseError) return reportParseError(leftOver.parseError);
  if (leftOver.isInvalid) return createFinding(leftOver, 'invalid', 'error', leftOver.reason);
  const message = `The ${call.kind} at ${formatSpan(getCalleeSpan(call))} cannot be read. ${leftOver.reason}`;
  return createFinding(leftOver, 'unreadable', severity, message);
}

/** Reports all that keeps an operation from being read. `severity` applies to code that may be valid but is dynamic. */
export function findUnreadOperations(sources: Sources, severity: Finding['severity']): Finding[] {
  const { unparsed, calls, analyses } = sources;
  const escapes = analyses.flatMap(({ escapes }) => escapes).filter(({ makesOperations }) => makesOperations);
  return [
    ...unparsed.flatMap(({ parseError }) => (parseError ? reportParseError(parseError) : [])),
    ...calls
      .filter(isOperation)
      .flatMap((call) => (call.leftOver ? reportLeftOver(call, call.leftOver, severity) : [])),
    ...escapes.map((found) => createFinding(found, 'unreadable', severity, found.reason)),
  ];
}

/** Reports the imports that do not resolve, since they may lead to operations. Each alias or package is named once. */
export function findUnresolved({ analysis: { project }, analyses }: Sources, severity: Finding['severity']): Finding[] {
  const findings = new Map<string, Finding>();
  for (const { module } of analyses) {
    for (const { specifier, range } of findUnresolvedImports(project, module)) {
      const name =
        specifier.startsWith('.') ? resolve(module.path, '..', specifier) : /^(@[^/]+\/)?[^/]*/.exec(specifier)?.[0];
      const cause = `Operations may be hidden behind ${JSON.stringify(specifier)}, ${explainImport(project, specifier, module)}`;
      const message = cause + (specifier.startsWith('.') ? '' : ' If it holds none, give it the alias `false` there.');
      cached(findings, name ?? '', () => createFinding({ module, range }, 'unreadable', severity, message));
    }
  }
  return [...findings.values()];
}

export const findUnreadFragments = ({ calls }: Sources): Finding[] =>
  calls.flatMap((call) =>
    call.kind === 'fragment' && call.leftOver ? reportLeftOver(call, call.leftOver, 'warning') : [],
  );

/** Reports each file that has an operation and is imported by the sources, but is not one of them. */
export function findOperationsOutside({ importedCalls }: Sources): Finding[] {
  const firstByFile = new Map(
    importedCalls
      .filter(isOperation)
      .reverse()
      .map((call) => [call.module, call]),
  );
  const message =
    'This file has operations and is imported, but is not among the sources. Add it, or exclude it with "!".';
  return Array.from(firstByFile.values(), (call) =>
    createFinding(getCalleeSpan(call), 'unreadable', 'warning', message),
  );
}
