import { Command } from 'commander';
import { findFiles, SOURCE_FILES } from '../shared/files.js';
import { formatPath } from '../shared/locations.js';
import { formatProblem } from '../commands/convert/validate.js';
import { type Migration, migrate } from '../commands/migrate/migrate.js';
import { addEndpointOptions, type EndpointFlags, resolveEndpoint, resolveModule } from './endpoints.js';
import { formatExamples } from './options.js';
import { formatCount, print } from './terminal.js';

interface MigrateFlags extends EndpointFlags {
  readonly builder?: string;
  readonly dryRun?: boolean;
}

function formatSummary({ files, rewritten, left, notes }: Migration, dryRun: boolean): string {
  const done = `${dryRun ? 'Would rewrite' : 'Rewrote'} ${formatCount(rewritten, 'tag')} in ${formatCount(files.length, 'file')}.`;
  const blocks = [
    ...(dryRun ? [] : [files.map(({ path }) => `Wrote ${formatPath(path)}`)]),
    ...(left.length > 0 ? [['These stay as they are:', ...left.map((fault) => `  ${formatProblem(fault)}`)]] : []),
    notes,
    [(rewritten > 0 ? done : 'There is nothing to rewrite.') + (left.length > 0 ? ` Left: ${left.length}.` : '')],
  ];
  return `${blocks.flatMap((lines) => (lines.length > 0 ? lines.join('\n') : [])).join('\n\n')}\n`;
}

async function run(patterns: string[], flags: MigrateFlags): Promise<void> {
  const { dryRun = false } = flags;
  const { endpoint, schemaOptions } = await resolveEndpoint(flags);
  const migration = await migrate({
    ...schemaOptions,
    files:
      patterns.length > 0 ?
        findFiles(patterns, { cwd: process.cwd(), inFolder: SOURCE_FILES })
      : (endpoint?.sources ?? []),
    builder: resolveModule(flags.builder) ?? endpoint?.builder ?? '',
    dryRun,
  });
  const diffs = dryRun ? migration.files.map(({ diff }) => `${diff}\n`) : [];
  print(diffs.join('') + formatSummary(migration, dryRun));
}

export const createMigrateCommand = (): Command =>
  addEndpointOptions(
    new Command('migrate')
      .summary('rewrite the gql tags in your scripts as selections')
      .description('Rewrite the GraphQL in TypeScript and JavaScript files as selections, in place.')
      .argument('[files...]', "files, folders or globs (default: the endpoint's sources)")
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
