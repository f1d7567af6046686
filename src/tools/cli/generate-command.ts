import { Command, Option } from 'commander';
import { generate } from '../commands/generate.js';
import { type GenerateFlags, jobsOf } from './generate-jobs.js';
import {
  clientDirectivesOption,
  clientSchemaOption,
  configOption,
  examples,
  headerOption,
  parseSeconds,
  schemaOption,
  timeoutOption,
} from './options.js';
import { reportFailure, reportFiles } from './terminal.js';
import { watchJobs } from './watch-jobs.js';

async function run(names: string[], flags: GenerateFlags): Promise<void> {
  if (flags.watch) return watchJobs(names, flags);
  // One endpoint that fails does not hold up the others.
  for (const { name, options } of await jobsOf(names, flags)) {
    await generate({ ...options, check: flags.check }).then(reportFiles, (error) => reportFailure(error, name));
  }
}

export const generateCommand = (): Command =>
  new Command('generate')
    .summary('write the type map for a schema')
    .description('Write the type map for the schema that --schema names, or for the endpoints in shapeql.config.ts.')
    .argument('[endpoints...]', 'names from the configuration file (default: all)')
    .addOption(schemaOption().conflicts('config'))
    .option('-o, --out <file>', 'the module to write; .js or .mjs gives JavaScript with declarations')
    .addOption(clientSchemaOption())
    .addOption(clientDirectivesOption())
    .addOption(headerOption())
    .addOption(timeoutOption())
    .addOption(configOption())
    .option('--documents <globs...>', '.graphql files to write as a module of typed operations')
    .option('--documents-out <file>', 'where that module goes (default: NAME.operations.ts beside --out)')
    .option('--builder <module>', 'a module of yours that exports query, mutation, subscription and fragment')
    .option('--used-by <globs...>', 'cut the runtime map down to what these sources can select')
    .option('--keep <names...>', "what --used-by keeps anyway, such as title or 'Issue.*'")
    .addOption(new Option('--check', 'write nothing, and exit with 1 if the output is stale').conflicts('watch'))
    .option('-w, --watch', 'generate again after each change')
    .option('--poll <seconds>', 'with --watch, the time between requests to a URL (default: 30)', parseSeconds)
    .addHelpText(
      'after',
      examples(
        'shapeql generate --schema schema.graphql --out src/api.ts',
        'shapeql generate --schema https://example.com/graphql -H "Authorization: Bearer $TOKEN" --out src/api.ts',
        'shapeql generate github --watch',
      ),
    )
    .action(run);
