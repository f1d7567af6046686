import { Command, Option } from 'commander';
import { resolveConfigPath, getEnvPath, loadConfig } from '../commands/config.js';
import { generate, listOutputFiles } from '../commands/generate.js';
import { type WatchOptions, watch } from '../commands/watch.js';
import { fail } from '../shared/errors.js';
import { pollChanges, stampFiles } from '../shared/poll.js';
import { checkDistinct } from '../shared/write-files.js';
import { resolvePatterns, pickEndpoints } from './endpoints.js';
import {
  type ClientFlags,
  clientDirectivesOption,
  clientSchemaOption,
  configOption,
  formatExamples,
  headerOption,
  parseSeconds,
  type RequestFlags,
  createRequestOptions,
  schemaOption,
  timeoutOption,
} from './options.js';
import { endProgress, print, printError, reportFailure, reportFiles } from './terminal.js';

interface GenerateFlags extends RequestFlags, ClientFlags {
  readonly schema?: string[];
  readonly out?: string;
  readonly documents?: string[];
  readonly documentsOut?: string;
  readonly builder?: string;
  readonly usedBy?: string[];
  readonly keep?: string[];
  readonly poll?: number;
  readonly check?: boolean;
  readonly watch?: boolean;
}

/** One endpoint to generate. `name` goes before its errors, and is set only if the configuration has several. */
interface Job {
  readonly name: string | undefined;
  readonly options: WatchOptions;
}

function applyFlags(endpoint: WatchOptions, flags: GenerateFlags): WatchOptions {
  return {
    ...endpoint,
    ...createRequestOptions(flags, endpoint),
    clientSchema: flags.clientSchema ? resolvePatterns(flags.clientSchema, endpoint) : endpoint.clientSchema,
    clientDirectives: flags.clientDirectives ?? endpoint.clientDirectives,
    poll: flags.poll ?? endpoint.poll,
    usedBy: flags.usedBy ? resolvePatterns(flags.usedBy, endpoint) : endpoint.usedBy,
    keep: [...(endpoint.keep ?? []), ...(flags.keep ?? [])],
  };
}

async function listConfiguredJobs(names: readonly string[], flags: GenerateFlags): Promise<Job[]> {
  const { out, documents, documentsOut, builder } = flags;
  const [misplaced] = Object.entries({ out, documents, 'documents-out': documentsOut, builder }).filter(
    ([, value]) => value,
  );
  if (misplaced)
    fail(`--${misplaced[0]}`, 'it needs --schema. Without that, the configuration file says what to write.');
  const config = await loadConfig(flags.config);
  await checkDistinct([...config.endpoints.values()].flatMap(listOutputFiles), [config.path]);
  const picked = [...pickEndpoints(config, names)];
  if (flags.header && picked.length > 1) fail('--header', 'name one endpoint, or every server would get this header.');
  return picked.map(([name, endpoint]) => ({
    name: config.endpoints.size > 1 ? name : undefined,
    options: applyFlags(endpoint, flags),
  }));
}

/** What to generate: the one endpoint that the flags describe, or those of the configuration file. */
async function listJobs(names: readonly string[], flags: GenerateFlags): Promise<Job[]> {
  const { schema, clientSchema, clientDirectives, out, documents, documentsOut, builder, usedBy, keep, poll } = flags;
  if (!schema) return listConfiguredJobs(names, flags);
  const request = createRequestOptions(flags);
  if (names.length > 0) {
    fail('--schema', 'it cannot go with the name of an endpoint. If a value has spaces in it, put it in quotes.');
  }
  if (!out) fail('--schema', 'it needs --out, the file to write.');
  const inputs = { schema, clientSchema, clientDirectives, documents, builder, usedBy };
  return [{ name: undefined, options: { ...request, ...inputs, out, documentsOut, keep, poll } }];
}

const WATCHING = 'Watching for changes. Press Ctrl+C to stop.\n';

/** Reports each run, except one that repeats the last error or changes no file. */
async function watchJob({ name, options }: Job, signal?: AbortSignal): Promise<void> {
  let last: 'nothing' | 'success' | Error = 'nothing';
  for await (const { files, error } of watch({ ...options, signal })) {
    endProgress();
    if (files) reportFiles(files.filter(({ status }) => status === 'written' || last !== 'success'));
    else if (!(last instanceof Error) || last.message !== error.message) printError(error, name);
    last = error ?? 'success';
  }
}

/** Restarts the jobs whenever the configuration changes. If it no longer loads, the running jobs go on. */
async function watchConfig(names: readonly string[], flags: GenerateFlags): Promise<void> {
  const path = resolveConfigPath(flags.config);
  let running: { controller: AbortController; done: Promise<unknown> } | undefined;
  for await (const _ of pollChanges(() => stampFiles(() => [path, getEnvPath(path)]), undefined)) {
    try {
      const jobs = await listJobs(names, { ...flags, config: path });
      running?.controller.abort();
      await running?.done;
      if (!running) print(WATCHING);
      const controller = new AbortController();
      const done = Promise.all(
        jobs.map((job) => watchJob(job, controller.signal).catch((error) => printError(error, job.name))),
      );
      running = { controller, done };
    } catch (error) {
      if (!running) throw error;
      printError(error);
    }
  }
}

async function watchJobs(names: readonly string[], flags: GenerateFlags): Promise<void> {
  if (!flags.schema) return watchConfig(names, flags);
  const jobs = await listJobs(names, flags);
  print(WATCHING);
  await Promise.all(jobs.map((job) => watchJob(job)));
}

async function run(names: string[], flags: GenerateFlags): Promise<void> {
  if (flags.watch) return watchJobs(names, flags);
  // An endpoint that fails does not stop the others.
  for (const { name, options } of await listJobs(names, flags)) {
    await generate({ ...options, check: flags.check }).then(reportFiles, (error) => reportFailure(error, name));
  }
}

export const createGenerateCommand = (): Command =>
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
    .option('--used-by <globs...>', 'prune the runtime map to what these sources can select')
    .option('--keep <names...>', "what --used-by keeps anyway, such as title or 'Issue.*'")
    .addOption(new Option('--check', 'write nothing, and exit with 1 if the output is stale').conflicts('watch'))
    .option('-w, --watch', 'generate again after each change')
    .option('--poll <seconds>', 'with --watch, the time between requests to a URL (default: 30)', parseSeconds)
    .addHelpText(
      'after',
      formatExamples(
        'shapeql generate --schema schema.graphql --out src/api.ts',
        'shapeql generate --schema https://example.com/graphql -H "Authorization: Bearer $TOKEN" --out src/api.ts',
        'shapeql generate github --watch',
      ),
    )
    .action(run);
