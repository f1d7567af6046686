import { readFile } from 'node:fs/promises';
import { relative, sep } from 'node:path';
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff';
import type { GraphQLSchema } from 'graphql';
import { findFiles, SOURCE_FILES } from '../generator/files/find-files.js';
import { failOnFile, shownPath } from '../generator/files/paths.js';
import { replaceAll } from '../generator/files/write-files.js';
import { fail } from '../generator/generator-error.js';
import { cwdOf, listOf, loadSchema, type SchemaOptions } from '../generator/load/load-schema.js';
import { cached } from '../sources/cached.js';
import { realPathOf } from '../sources/modules/disk.js';
import type { Module } from '../sources/modules/module.js';
import { builderFunctionOf } from './definitions.js';
import type { Fault } from './faults.js';
import { Application } from './in-place/application.js';
import { checkExports, findBuilder } from './in-place/builder-module.js';
import { Constants } from './in-place/constants.js';
import type { ChangedUse } from './in-place/forms.js';
import { Specifiers } from './in-place/habits.js';
import { Plan } from './in-place/plan.js';
import { RewrittenModule } from './in-place/rewrite-module.js';
import type { SavedFile } from './in-place/saved-file.js';
import { leftIn, notesOn } from './in-place/summary.js';
import { verify } from './in-place/verify.js';

export interface MigrateOptions extends SchemaOptions {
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
  readonly left: readonly Fault[];
  /** What else the user should know. */
  readonly notes: readonly string[];
}

function rewriteAll(plan: Plan, specifiers: Specifiers): RewrittenModule[] {
  const uses = new Map<Module, ChangedUse[]>();
  for (const [{ tag }, { changedUses }] of plan.rewritings) {
    cached(uses, tag.module, () => []);
    for (const use of changedUses) cached(uses, use.module, () => []).push(use);
  }
  const rewriter = { plan, specifiers, constants: new Constants(plan) };
  const changed = plan.application.named.filter((module) => uses.has(module));
  return changed.map((module) => new RewrittenModule(rewriter, module, uses.get(module) ?? []));
}

/** The new modules, once each of their selections is shown to mean what its tag did. */
function verifiedModules(schema: GraphQLSchema, plan: Plan): RewrittenModule[] {
  const specifiers = new Specifiers(plan.application);
  for (;;) {
    const definitions = [...plan.rewritings.keys()].flatMap((candidate) => candidate.definitions);
    checkExports(plan.application, plan.builder, new Set(definitions.map(({ node }) => builderFunctionOf(node))));
    const modules = rewriteAll(plan, specifiers);
    if (verify(schema, plan, modules)) return modules;
    plan.settle();
  }
}

async function write(application: Application, modules: readonly RewrittenModule[]): Promise<void> {
  const replacements: { path: string; text: Uint8Array }[] = [];
  for (const { module, text } of modules) {
    const { path } = module;
    const saved = application.savedFileOf(module) as SavedFile;
    const now = await readFile(path).catch((error) => failOnFile(path, 'read', error));
    if (!now.equals(saved.bytes))
      fail(shownPath(path), 'it has just been changed, so nothing is written. Run this again.');
    replacements.push({ path, text: saved.encode(text) });
  }
  await replaceAll(replacements);
}

function diffOf({ module, text }: RewrittenModule, cwd: string): string {
  const name = relative(realPathOf(cwd), module.path).split(sep).join('/');
  const options = { context: 3, headerOptions: FILE_HEADERS_ONLY };
  return createTwoFilesPatch(`a/${name}`, `b/${name}`, module.text, text, undefined, undefined, options);
}

/**
 * Rewrites the GraphQL in scripts as selections, in place. What cannot be rewritten stays, and keeps working. If
 * anything fails, no file is changed.
 */
export async function migrate(options: MigrateOptions): Promise<Migration> {
  const cwd = cwdOf(options);
  if (!options.builder) fail('builder', 'the module that exports your builder is needed, such as src/graphql.ts.');
  if (listOf(options.files).length === 0) fail('files', 'name the scripts to rewrite, such as src.');
  const application = new Application(findFiles(listOf(options.files), { cwd, inFolder: SOURCE_FILES }), cwd);
  if (application.named.length === 0) {
    fail('files', 'none of these is a script. For .graphql files, run "shapeql convert".');
  }
  const builder = findBuilder(application, options.builder, cwd);
  const schema = await loadSchema(options);

  const plan = new Plan(application, builder, schema);
  const modules = verifiedModules(schema, plan);
  options.signal?.throwIfAborted();
  if (!options.dryRun) await write(application, modules);
  return {
    files: modules.map((each) => ({ path: each.module.path, diff: diffOf(each, cwd) })),
    rewritten: plan.rewritings.size,
    left: leftIn(plan),
    notes: notesOn(plan),
  };
}
