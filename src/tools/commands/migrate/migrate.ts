import { existsSync } from 'node:fs';
import { extname, relative, sep } from 'node:path';
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff';
import type { Module } from '../../analysis/modules/module.js';
import type { ResolveOptions } from '../../analysis/modules/resolver.js';
import { isSourceFile } from '../../analysis/syntax/parse.js';
import { isWrittenByShapeql } from '../../analysis/tags/generated.js';
import { getCwd, type LoadOptions, loadSchema, toList } from '../../schema/load/load-schema.js';
import { decodeEditable, type EditableFile } from '../../shared/encodings.js';
import { fail } from '../../shared/errors.js';
import { findFiles, findRealPath, SOURCE_FILES } from '../../shared/files.js';
import { formatPath } from '../../shared/locations.js';
import { readBytes, readEditableFile } from '../../shared/read-text.js';
import { replaceAll } from '../../shared/write-files.js';
import type { DocumentProblem } from '../convert/validate.js';
import { Application } from './application.js';
import { rewriteCallSites } from './call-sites.js';
import { planCleanup, type Removable, type RemovalBlocker } from './cleanup.js';
import { removeAnnotations } from './codegen/annotations.js';
import { moveSelections } from './codegen/move-selections.js';
import { findOutputGroups } from './codegen/output.js';
import { type CodegenOutcome, replaceCodegenOutput } from './codegen/write-replacement.js';
import { createRelocator, isGraphQLPath, readGraphQLFiles } from './graphql-files.js';
import { redirectGraphQLImports } from './graphql-imports.js';
import { Plan } from './plan.js';
import { applyPlan } from './rewrite-module.js';
import { listProblems, noteIgnoredFiles, noteOtherLibraries, notePass, noteSkippedFiles } from './summary.js';
import { checkSyntax } from './verify.js';

/** The options of `migrate`. */
export interface MigrateOptions extends LoadOptions {
  /**
   * Files, folders or globs: the scripts to rewrite, and the `.graphql` files to write modules for. No other file is
   * changed.
   */
  readonly files: string | readonly string[];
  /** The module that exports `query`, `mutation`, `subscription` and `fragment`: a file, or an import path. */
  readonly builder: string;
  /** The aliases, conditions and extensions that only your bundler knows. */
  readonly resolve?: ResolveOptions | undefined;
  /** Writes nothing. */
  readonly dryRun?: boolean | undefined;
}

/** What `migrate` did, or with `dryRun` would do. */
export interface Migration {
  /** The files that change or are new, each with a unified diff. */
  readonly files: readonly {
    readonly path: string;
    /** A module is `created` for a `.graphql` file or moved selections. graphql-codegen's output is `replaced`. */
    readonly kind: 'edited' | 'created' | 'replaced';
    readonly diff: string;
  }[];
  /** How many tags became selections. */
  readonly rewritten: number;
  /** The `.graphql` files that got a module. */
  readonly converted: readonly string[];

  /** The tags and `.graphql` files that stay, and the files that could not be read. Each cause says what to do. */
  readonly left: readonly DocumentProblem[];
  /** What else the user should know. */
  readonly notes: readonly string[];
  readonly removable: Removable;
  /** Why an old tool or file cannot be removed yet. */
  readonly blockers: readonly RemovalBlocker[];
}

/** What a folder stands for: its scripts and its `.graphql` files. */
export const MIGRATED_FILES = SOURCE_FILES.replace('}', ',graphql,graphqls,gql}');

/** The module that the `documents` of `generate` writes, if the project has one. */
const findDocumentsModule = ({ modules }: Application): Module | undefined =>
  modules.find((module) => isWrittenByShapeql(module) && module.text.slice(0, 200).includes('change the documents'));

/** Reads the named files. Each `.graphql` file that has no module yet gets a placeholder. */
async function readApplication(options: MigrateOptions, paths: readonly string[]): Promise<Application> {
  const { builder, resolve } = options;
  const files = new Map(paths.filter(isSourceFile).map((path) => [path, readEditableFile(path)]));
  const setup = { cwd: getCwd(options), schema: await loadSchema(options), builder, resolve, graphqlFiles: new Map() };
  const scriptsOnly = new Application(setup, files);

  // An application that imports the module of `documents` has chosen to keep its .graphql files.
  const documents = findDocumentsModule(scriptsOnly);
  const keepsFiles = documents && scriptsOnly.graph.findImporters(documents.path).length > 0;
  const extension = extname(scriptsOnly.builder.module?.path ?? 'builder.ts').replace(/x$/, '');
  const graphqlFiles = await readGraphQLFiles(keepsFiles ? [] : paths.filter(isGraphQLPath), extension);
  if (graphqlFiles.size === 0) {
    if (files.size === 0)
      fail('files', 'none of these is a script, or a .graphql file with an operation or a fragment to convert.');
    return scriptsOnly;
  }
  const all = new Map(files);
  for (const [path, { placeholder }] of graphqlFiles) {
    all.set(
      path,
      placeholder === undefined ? readEditableFile(path) : { ...decodeEditable(Buffer.alloc(0)), text: placeholder },
    );
  }
  return new Application({ ...setup, graphqlFiles }, all);
}

/** One rewriting of the tags, in memory. */
interface Pass {
  readonly rewritten: number;
  /** The tags that stay, with their locations in the texts before this pass. */
  readonly left: readonly DocumentProblem[];
  readonly notes: readonly string[];
}

function listLeft(plan: Plan): DocumentProblem[] {
  const relocate = createRelocator(plan.application);
  return listProblems(plan).map(({ place, cause }) => ({ place: relocate(place), cause: relocate(cause) }));
}

/**
 * Repeats passes until nothing changes. One pass can unblock a tag that it left, for example by removing an import that
 * closed a cycle, and a second run of the command must find nothing to do.
 */
function rewriteTags(start: Application): { application: Application; passes: Pass[] } {
  const passes: Pass[] = [];
  for (let application = start; ;) {
    const plan = new Plan(application);
    const tags = [...plan.rewritings.keys()];
    const next = applyPlan(plan);
    const rewritten = tags.filter(({ tag, problem }) => !problem && !application.isPlaceholder(tag.module)).length;
    const left = listLeft(plan);
    passes.push({ rewritten, left, notes: notePass(plan) });
    if (next === application || left.length === 0) return { application: next, passes };
    application = next;
  }
}

/** Replaces the output of graphql-codegen. Selections lose annotations, or are moved, only if that then goes ahead. */
function replaceCodegen(start: Application): { application: Application; codegen: CodegenOutcome } {
  const countFreed = ({ replaced, unused }: CodegenOutcome): number => replaced.length + unused.length;
  const untyped = start.withTexts(removeAnnotations(start, findOutputGroups(start).flat()));
  const first = replaceCodegenOutput(untyped);
  const moved = first.cyclic.length > 0 && moveSelections(untyped, first.cyclic, findOutputGroups(untyped).flat());
  const second = moved && replaceCodegenOutput(moved);
  if (moved && second && countFreed(second) > countFreed(first)) {
    return { application: moved.withTexts(second.texts), codegen: second };
  }
  return { application: countFreed(first) > 0 ? untyped.withTexts(first.texts) : start, codegen: first };
}

/** Explains the modules that `moveSelections` added. */
function noteMovedSelections(original: Application, result: Application): string[] {
  const added = result.named.filter((module) => !original.getFile(module)).map(({ path }) => formatPath(path));
  const cause = 'To avoid import cycles with the generated code, some selections are now beside their files';
  return added.length === 0 ? [] : [`${cause}, as in ${added[0]}.`];
}

interface ChangedFile {
  readonly path: string;
  /** It is `undefined` for a new file. */
  readonly before: EditableFile | undefined;
  readonly after: EditableFile;
}

function listChangedFiles(original: Application, result: Application): ChangedFile[] {
  return result.named.flatMap((module) => {
    const [before, after] = [original.getFile(module), result.getFile(module) as EditableFile];
    if (after.text === before?.text) return [];
    checkSyntax(module);
    const isNew = !before || original.isPlaceholder(original.project.module(module.path) as Module);
    return { path: module.path, before: isNew ? undefined : before, after };
  });
}

/** Saves each file in its original encoding. If any has changed on disk since it was read, nothing is written. */
export async function saveFiles(files: readonly (readonly [string, EditableFile])[]): Promise<void> {
  for (const [path, { bytes }] of files) {
    // A new file was read as no bytes.
    const current = bytes.length === 0 && !existsSync(path) ? bytes : readBytes(path);
    if (!current.equals(bytes))
      fail(formatPath(path), 'it has just been changed, so nothing is written. Run this again.');
  }
  await replaceAll(files.map(([path, { text, encode }]) => ({ path, text: encode(text) })));
}

/** A unified diff with paths from `cwd`. A new file has no text `before`. */
export function createDiff(path: string, before: string | undefined, after: string, cwd: string): string {
  const name = relative(findRealPath(cwd), path).split(sep).join('/');
  const options = { context: 3, headerOptions: FILE_HEADERS_ONLY };
  const source = before === undefined ? '/dev/null' : `a/${name}`;
  return createTwoFilesPatch(source, `b/${name}`, before ?? '', after, undefined, undefined, options);
}

function describeChange(
  { path, before, after }: ChangedFile,
  generated: readonly string[],
  cwd: string,
): Migration['files'][number] {
  let diff: string | undefined;
  return {
    path,
    kind:
      !before ? 'created'
      : generated.includes(path) ? 'replaced'
      : 'edited',
    // Comparing two large generated modules is slow, and most callers never read the result.
    get diff() {
      diff ??= createDiff(path, before?.text, after.text, cwd);
      return diff;
    },
  };
}

/**
 * Rewrites the GraphQL in scripts as selections, writes a module beside each `.graphql` file, and replaces the output of
 * graphql-codegen. What cannot be rewritten stays and keeps working.
 *
 * @example
 * const { rewritten, left } = await migrate({ schema: 'schema.graphql', files: 'src', builder: 'src/graphql.ts' });
 *
 * @throws {GeneratorError} If the schema, the builder or a file cannot be read or written. No file is changed then.
 */
export async function migrate(options: MigrateOptions): Promise<Migration> {
  if (!options.builder) fail('builder', 'the module that exports your builder is needed, such as src/graphql.ts.');
  const cwd = getCwd(options);
  const patterns = toList(options.files);
  if (patterns.length === 0) fail('files', 'name the scripts to rewrite, such as src.');
  const paths = [...new Set(findFiles(patterns, { cwd, inFolder: MIGRATED_FILES }).map(findRealPath))];

  const original = await readApplication(options, paths);
  const { application: afterTags, passes } = rewriteTags(original);
  const afterImports = afterTags.withTexts(redirectGraphQLImports(afterTags));
  const { application, codegen } = replaceCodegen(afterImports.withTexts(rewriteCallSites(afterImports)));
  const changed = listChangedFiles(original, application);

  // Locations must refer to the files on disk. After a dry run, those are the texts that the first pass saw.
  const [first, last] = [passes[0] as Pass, passes.at(-1) as Pass];
  let { left } = options.dryRun && first.left.length === last.left.length ? first : last;
  if (!options.dryRun && left.length > 0 && application !== afterTags)
    left = rewriteTags(application).passes[0]?.left ?? left;
  const converted = changed.flatMap(({ path, before }) =>
    before ? [] : (original.setup.graphqlFiles.get(path)?.path ?? []),
  );
  const { removable, blockers } = planCleanup(application, codegen);
  const documents = removable.files.some(isGraphQLPath) ? findDocumentsModule(application) : undefined;
  const notes = [
    ...new Set(passes.flatMap((pass) => pass.notes)),
    ...noteSkippedFiles(application, new Set(paths)),
    ...noteOtherLibraries(application),
    ...noteMovedSelections(original, application),
    ...noteIgnoredFiles(codegen.replaced, cwd),
    ...(documents ?
      [`Take "documents" out of your configuration, since ${formatPath(documents.path)} is no longer needed.`]
    : []),
  ];

  options.signal?.throwIfAborted();
  if (!options.dryRun) await saveFiles(changed.map(({ path, after }) => [path, after]));
  return {
    files: changed.map((file) => describeChange(file, [...codegen.replaced, ...codegen.unused], cwd)),
    rewritten: passes.reduce((sum, { rewritten }) => sum + rewritten, 0),
    converted: [...new Set(converted)],

    left,
    notes,
    removable: { ...removable, files: [...removable.files, ...(documents ? [documents.path] : [])] },
    blockers,
  };
}
