import { relative, sep } from 'node:path';
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff';
import { isSourceFile } from '../../analysis/syntax/scripts.js';
import { getCwd, type LoadOptions, loadSchema, toList } from '../../schema/load/load-schema.js';
import { fail } from '../../shared/errors.js';
import { findFiles, findRealPath, SOURCE_FILES } from '../../shared/files.js';
import type { DocumentProblem } from '../convert/validate.js';
import { Application } from './application/application.js';
import { findBuilder } from './application/builder-module.js';
import { readSavedFiles, type SavedFile, saveFiles } from './application/saved-file.js';
import { type Pass, runPass } from './pass.js';

export interface MigrateOptions extends LoadOptions {
  /** Files, folders or globs of the scripts to rewrite. No other file is changed. */
  readonly files: string | readonly string[];
  /** The module that exports `query`, `mutation`, `subscription` and `fragment`: a file, or an import path. */
  readonly builder: string;
  /** Writes nothing. */
  readonly dryRun?: boolean | undefined;
}

/** What `migrate` did, or with `dryRun` would do. */
export interface Migration {
  /** The files that change, each with a unified diff. */
  readonly files: readonly { readonly path: string; readonly diff: string }[];
  /** How many tags became selections. */
  readonly rewritten: number;
  /** The tags that stay, and the files that could not be read. Each cause says what to do. */
  readonly left: readonly DocumentProblem[];
  /** What else the user should know. */
  readonly notes: readonly string[];
}

function scriptsOf(options: MigrateOptions): string[] {
  const patterns = toList(options.files);
  if (patterns.length === 0) fail('files', 'name the scripts to rewrite, such as src.');
  const scripts = findFiles(patterns, { cwd: getCwd(options), inFolder: SOURCE_FILES }).filter(isSourceFile);
  if (scripts.length === 0) fail('files', 'none of these is a script. For .graphql files, run "shapeql convert".');
  return scripts.map(findRealPath);
}

/**
 * Rewrites the texts of the files until nothing more can be. A pass may open the way for a tag that it left, as when an
 * import that closed a circle goes, and a second run must find nothing to do.
 */
async function rewriteFully(files: Map<string, SavedFile>, options: MigrateOptions): Promise<[Pass, ...Pass[]]> {
  const cwd = getCwd(options);
  const schema = await loadSchema(options);
  function next(): Pass {
    const application = new Application(files, cwd);
    const pass = runPass(application, findBuilder(application, options.builder, cwd), schema);
    for (const [path, text] of pass.texts) files.set(path, { ...(files.get(path) as SavedFile), text });
    return pass;
  }

  let last = next();
  const passes: [Pass, ...Pass[]] = [last];
  while (last.rewritten > 0 && last.left.length > 0) {
    last = next();
    passes.push(last);
  }
  return passes;
}

function diffOf(path: string, before: string, after: string, cwd: string): string {
  const name = relative(findRealPath(cwd), path).split(sep).join('/');
  const options = { context: 3, headerOptions: FILE_HEADERS_ONLY };
  return createTwoFilesPatch(`a/${name}`, `b/${name}`, before, after, undefined, undefined, options);
}

/**
 * Rewrites the GraphQL in scripts as selections, in place. What cannot be rewritten stays, and keeps working. If
 * anything fails, no file is changed.
 */
export async function migrate(options: MigrateOptions): Promise<Migration> {
  if (!options.builder) fail('builder', 'the module that exports your builder is needed, such as src/graphql.ts.');
  const originals = await readSavedFiles(scriptsOf(options));
  const files = new Map(originals);
  const passes = await rewriteFully(files, options);
  const changed = [...files].filter(([path, file]) => file !== originals.get(path));
  options.signal?.throwIfAborted();
  if (!options.dryRun) await saveFiles(changed);

  // The places must be those in the files on disk, which after a dry run only the first pass has seen.
  const [first] = passes;
  const last = passes.at(-1) ?? first;
  const { left } = options.dryRun && first.left.length === last.left.length ? first : last;
  return {
    files: changed.map(([path, { text }]) => ({
      path,
      diff: diffOf(path, originals.get(path)?.text ?? '', text, getCwd(options)),
    })),
    rewritten: passes.reduce((sum, { rewritten }) => sum + rewritten, 0),
    left,
    notes: [...new Set(passes.flatMap(({ notes }) => notes))],
  };
}
