import { dirname } from 'node:path';
import { Command } from 'commander';
import { type DocumentProblem, formatProblem } from '../commands/convert/validate.js';
import { findOutputFiles } from '../commands/migrate/codegen/output.js';
import { isGraphQLPath } from '../commands/migrate/graphql-files.js';
import { migrate, MIGRATED_FILES, type Migration } from '../commands/migrate/migrate.js';
import type { WatchOptions } from '../commands/watch.js';
import { toList } from '../schema/load/load-schema.js';
import { cached } from '../shared/cached.js';
import { findFiles, GRAPHQL_FILES } from '../shared/files.js';
import { formatPath } from '../shared/locations.js';
import { addEndpointOptions, type EndpointFlags, resolveEndpoint, resolveModule } from './endpoints.js';
import { formatExamples } from './options.js';
import { formatCount, print } from './terminal.js';

interface MigrateFlags extends EndpointFlags {
  readonly builder?: string;
  readonly dryRun?: boolean;
}

/** Past this many, the files that were written are only counted. */
const MAX_LISTED_FILES = 20;

const LOCATION = /\S+:\d+:\d+/g;

/** Says each cause once. Causes that differ only in the locations that they mention count as the same. */
function formatProblems(problems: readonly DocumentProblem[]): string[] {
  const groups = new Map<string, DocumentProblem[]>();
  for (const problem of problems) cached(groups, problem.cause.replace(LOCATION, '…'), () => []).push(problem);
  return [...groups].flatMap(([pattern, group]) => {
    const [first] = group as [DocumentProblem];
    if (group.length === 1) return [`  ${formatProblem(first)}`];
    const isSame = group.every(({ cause }) => cause === first.cause);
    const lines = group.map(({ place, cause }) => (isSame ? place : `${place} (${cause.match(LOCATION)?.join(', ')})`));
    return [`  In ${group.length} places: ${isSame ? first.cause : pattern}`, ...lines.map((line) => `    ${line}`)];
  });
}

function formatCounts({ files, rewritten, converted, left }: Migration, dryRun: boolean): string[] {
  const replaced = files.filter(({ kind }) => kind === 'replaced').map(({ path }) => path);
  const verb = (past: string, present: string): string => (dryRun ? `Would ${present}` : past);
  const edited = files.filter(({ kind }) => kind === 'edited').length;
  const scripts = formatCount(edited, 'file');
  const lines = [
    ...(rewritten > 0 ?
      [
        `${verb('Rewrote', 'rewrite')} ${formatCount(rewritten, 'tag')}${edited > rewritten ? ', with edits' : ''} in ${scripts}.`,
      ]
    : []),
    ...(converted.length > 0 ?
      [`${verb('Converted', 'convert')} ${formatCount(converted.length, '.graphql file')}, each to a module beside it.`]
    : []),
    ...(replaced.length > 0 ?
      [`${verb('Replaced', 'replace')} the output of graphql-codegen in ${replaced.map(formatPath).join(', ')}.`]
    : []),
  ];
  if (lines.length === 0)
    lines.push(files.length > 0 ? `${verb('Updated', 'update')} ${scripts}.` : 'There is nothing to rewrite.');
  return [lines.join('\n') + (left.length > 0 ? `${lines.length > 1 ? '\n' : ' '}Left: ${left.length}.` : '')];
}

/** Lists files, and counts the `.graphql` files of a folder that has several. */
function formatFiles(paths: readonly string[]): string[] {
  const groups = new Map<string, string[]>();
  for (const path of paths) cached(groups, isGraphQLPath(path) ? dirname(path) : path, () => []).push(path);
  return [...groups].flatMap(([folder, files]) =>
    files.length > 3 ? [`${files.length} .graphql files in ${formatPath(folder)}`] : files.map(formatPath),
  );
}

function formatCleanup({ removable: { packages, scripts, files }, blockers }: Migration, dryRun: boolean): string[][] {
  const lines = [
    ...(packages.length > 0 ? [`the packages ${packages.join(' ')}`] : []),
    ...(scripts.length > 0 ?
      [`the scripts ${scripts.join(', ')} in package.json, which would overwrite the new code`]
    : []),
    ...formatFiles(files),
  ];
  const subjects = [...new Set(blockers.map(({ subject }) => subject))];
  return [
    lines.length > 0 ?
      [dryRun ? 'You could then remove:' : 'You can now remove:', ...lines.map((line) => `  ${line}`)]
    : [],
    ...subjects.map((subject) => [
      `${subject} is still needed:`,
      ...formatProblems(blockers.filter((each) => each.subject === subject)),
    ]),
  ];
}

function formatSummary(migration: Migration, dryRun: boolean): string {
  const { files, left, notes } = migration;
  const written =
    files.length > MAX_LISTED_FILES ?
      [`Wrote ${files.length} files.`]
    : files.map(({ path }) => `Wrote ${formatPath(path)}`);
  const blocks = [
    dryRun ? [] : written,
    left.length > 0 ? ['These stay as they are:', ...formatProblems(left)] : [],
    notes,
    formatCounts(migration, dryRun),
    ...formatCleanup(migration, dryRun),
  ];
  return `${blocks.flatMap((lines) => (lines.length > 0 ? lines.join('\n') : [])).join('\n\n')}\n`;
}

/** The endpoint's sources and documents, and the output of graphql-codegen, which those often leave out. */
function findEndpointFiles({ sources, documents, cwd = process.cwd() }: WatchOptions): string[] {
  const graphqlFiles = findFiles(toList(documents), { cwd, inFolder: GRAPHQL_FILES }).filter(isGraphQLPath);
  return [...findFiles(toList(sources), { cwd, inFolder: MIGRATED_FILES }), ...graphqlFiles, ...findOutputFiles(cwd)];
}

async function run(patterns: string[], flags: MigrateFlags): Promise<void> {
  const { dryRun = false } = flags;
  const { endpoint, schemaOptions } = await resolveEndpoint(flags);
  const named = findFiles(patterns, { cwd: process.cwd(), inFolder: MIGRATED_FILES });
  const migration = await migrate({
    ...schemaOptions,
    files: patterns.length === 0 && endpoint ? findEndpointFiles(endpoint) : named,
    builder: resolveModule(flags.builder) ?? endpoint?.builder ?? '',
    resolve: endpoint?.resolve,
    dryRun,
  });
  const diffs = dryRun ? migration.files.map(({ diff }) => `${diff}\n`) : [];
  print(diffs.join('') + formatSummary(migration, dryRun));
}

export const createMigrateCommand = (): Command =>
  addEndpointOptions(
    new Command('migrate')
      .summary('rewrite your gql tags and .graphql files as selections')
      .description(
        "Rewrite the GraphQL in scripts as selections, write a module beside each .graphql file, and replace graphql-codegen's output.",
      )
      .argument('[files...]', "files, folders or globs (default: the endpoint's sources and documents)")
      .option('--builder <module>', 'your module that exports query, mutation, subscription and fragment')
      .option('--dry-run', 'show a diff, and write nothing'),
  )
    .addHelpText(
      'after',
      formatExamples(
        "shapeql migrate 'src/**/*.{ts,tsx}' --schema schema.graphql --builder src/graphql.ts --dry-run",
        'shapeql migrate src/checkout',
      ),
    )
    .action(run);
