import { relative, sep } from 'node:path';
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff';
import type { GraphQLSchema } from 'graphql';
import type { Module } from '../../analysis/modules/module.js';
import { isSourceFile } from '../../analysis/syntax/parse.js';
import { getCwd, type LoadOptions, loadSchema, toList } from '../../schema/load/load-schema.js';
import { cached } from '../../shared/cached.js';
import type { EditableFile } from '../../shared/encodings.js';
import { fail } from '../../shared/errors.js';
import { findFiles, findRealPath, SOURCE_FILES } from '../../shared/files.js';
import { formatPath } from '../../shared/locations.js';
import { readBytes, readEditableFile } from '../../shared/read-text.js';
import { replaceAll } from '../../shared/write-files.js';
import { getDefinitionKind } from '../convert/definitions.js';
import type { DocumentProblem } from '../convert/validate.js';
import { Application, type BuilderModule, checkExports, findBuilder } from './application.js';
import { Specifiers } from './code-style.js';
import type { ChangedUse } from './forms.js';
import { Constants } from './new-code.js';
import { Plan } from './plan.js';
import { RewrittenModule } from './rewrite-module.js';
import { collectNotes, listProblems } from './summary.js';
import { verify } from './verify.js';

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

function findScripts(options: MigrateOptions): string[] {
  const patterns = toList(options.files);
  if (patterns.length === 0) fail('files', 'name the scripts to rewrite, such as src.');
  const scripts = findFiles(patterns, { cwd: getCwd(options), inFolder: SOURCE_FILES }).filter(isSourceFile);
  if (scripts.length === 0) fail('files', 'none of these is a script. For .graphql files, run "shapeql convert".');
  return scripts.map(findRealPath);
}

/**
 * Repeats passes until nothing changes. One pass can unblock a tag that it left, for example by removing an import that
 * closed a cycle, and a second run of the command must find nothing to do.
 */
async function rewriteFully(files: Map<string, EditableFile>, options: MigrateOptions): Promise<[Pass, ...Pass[]]> {
  const cwd = getCwd(options);
  const schema = await loadSchema(options);
  function next(): Pass {
    const application = new Application(files, cwd);
    const pass = runPass(application, findBuilder(application, options.builder, cwd), schema);
    for (const [path, text] of pass.texts) files.set(path, { ...(files.get(path) as EditableFile), text });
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

export function createDiff(path: string, before: string, after: string, cwd: string): string {
  const name = relative(findRealPath(cwd), path).split(sep).join('/');
  const options = { context: 3, headerOptions: FILE_HEADERS_ONLY };
  return createTwoFilesPatch(`a/${name}`, `b/${name}`, before, after, undefined, undefined, options);
}

/**
 * Rewrites the GraphQL in scripts as selections, in place. A tag that cannot be rewritten stays and keeps working.
 *
 * @example
 * const { rewritten, left } = await migrate({ schema: 'schema.graphql', files: 'src', builder: 'src/graphql.ts' });
 *
 * @throws {GeneratorError} If the schema, the builder or a file cannot be read or written. No file is changed then.
 */
export async function migrate(options: MigrateOptions): Promise<Migration> {
  if (!options.builder) fail('builder', 'the module that exports your builder is needed, such as src/graphql.ts.');
  const originals = new Map(findScripts(options).map((path) => [path, readEditableFile(path)]));
  const files = new Map(originals);
  const passes = await rewriteFully(files, options);
  const changed = [...files].filter(([path, file]) => file !== originals.get(path));
  options.signal?.throwIfAborted();
  if (!options.dryRun) await saveFiles(changed);

  // Locations must refer to the files on disk. After a dry run, those are the texts that the first pass saw.
  const [first] = passes;
  const last = passes.at(-1) ?? first;
  const { left } = options.dryRun && first.left.length === last.left.length ? first : last;
  return {
    files: changed.map(([path, { text }]) => ({
      path,
      diff: createDiff(path, originals.get(path)?.text ?? '', text, getCwd(options)),
    })),
    rewritten: passes.reduce((sum, { rewritten }) => sum + rewritten, 0),
    left,
    notes: [...new Set(passes.flatMap(({ notes }) => notes))],
  };
}

/** Saves each file in its original encoding. If any has changed on disk since it was read, nothing is written. */
export async function saveFiles(files: readonly (readonly [string, EditableFile])[]): Promise<void> {
  for (const [path, { bytes }] of files) {
    const isAsItWas = readBytes(path).equals(bytes);
    if (!isAsItWas) fail(formatPath(path), 'it has just been changed, so nothing is written. Run this again.');
  }
  await replaceAll(files.map(([path, { text, encode }]) => ({ path, text: encode(text) })));
}

/** The result of rewriting the application once, in memory. */
export interface Pass {
  /** The new text of each file that changes, by its path. */
  readonly texts: ReadonlyMap<string, string>;
  readonly rewritten: number;
  /** The tags that stay, with their locations in the texts before this pass. */
  readonly left: readonly DocumentProblem[];
  readonly notes: readonly string[];
}

function rewriteAll(plan: Plan, specifiers: Specifiers): RewrittenModule[] {
  const uses = new Map<Module, ChangedUse[]>();
  for (const [{ tag }, { changedUses }] of plan.rewritings) {
    cached(uses, tag.module, () => []);
    for (const use of changedUses) cached(uses, use.module, () => []).push(use);
  }
  const rewriter = { plan, specifiers, constants: new Constants(plan) };
  const changed = plan.application.named.filter(
    (module) => uses.has(module) || rewriter.constants.listNewExports(module).length > 0,
  );
  return changed.map((module) => new RewrittenModule(rewriter, module, uses.get(module) ?? []));
}

/** Rewrites the modules. If a new selection fails verification, its tag stays and the rest is planned again. */
function rewriteAndVerify(schema: GraphQLSchema, plan: Plan): RewrittenModule[] {
  const specifiers = new Specifiers(plan.application);
  for (;;) {
    const definitions = [...plan.rewritings.keys()].flatMap((candidate) => candidate.definitions);
    checkExports(plan.application, plan.builder, new Set(definitions.map(({ node }) => getDefinitionKind(node))));
    const modules = rewriteAll(plan, specifiers);
    if (verify(schema, plan, modules)) return modules;
    plan.settle();
  }
}

export function runPass(application: Application, builder: BuilderModule, schema: GraphQLSchema): Pass {
  const plan = new Plan(application, builder, schema);
  const texts = new Map(rewriteAndVerify(schema, plan).map(({ module, text }) => [module.path, text]));
  return { texts, rewritten: plan.rewritings.size, left: listProblems(plan), notes: collectNotes(plan) };
}
