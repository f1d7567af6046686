import { resolve } from 'node:path';
import { Command, Option } from 'commander';
import { type ExtractFormat, extract, FORMATS } from '../commands/extract/extract.js';
import { formatPath } from '../shared/locations.js';
import { fail } from '../shared/errors.js';
import { configOption, formatExamples } from './options.js';
import {
  createSourcesOptions,
  loadConfigIfAny,
  pickEndpoint,
  type SourceFlags,
  SOURCES_ARGUMENT,
} from './endpoints.js';
import { reportFiles } from './terminal.js';

interface ExtractFlags extends SourceFlags {
  readonly out: string;
  readonly format?: ExtractFormat;
  readonly id?: string;
  readonly check?: boolean;
}

async function run(patterns: string[], flags: ExtractFlags): Promise<void> {
  const { out, format, id, check } = flags;
  const config = await loadConfigIfAny(flags);
  const endpoint = config && pickEndpoint(config, flags.endpoint);
  const files = await extract({
    ...createSourcesOptions(patterns, config, endpoint),
    out: out && resolve(out),
    format,
    id,
    check,
  });
  const stale = files.find(({ status }) => status === 'stale');
  if (stale) fail(formatPath(stale.path), 'this file is stale. Run "shapeql extract" without --check.');
  reportFiles(files);
}

export const createExtractCommand = (): Command =>
  new Command('extract')
    .summary('write your operations as GraphQL, or as a manifest of trusted documents')
    .description(
      'Read the operations in your sources, and write them as GraphQL or as a manifest of trusted documents.',
    )
    .argument(...SOURCES_ARGUMENT)
    .requiredOption('-o, --out <file>', '.graphql gives the documents, and .json a map from each id to its text')
    .addOption(new Option('--format <format>', 'the documents, or the manifest for one client').choices(FORMATS))
    .option('--id <template>', "the form of a manifest's ids, such as 'shop~1.2.0~{hash}'")
    .option('--check', 'write nothing, and exit with 1 if the output is stale')
    .addOption(configOption())
    .option('-e, --endpoint <name>', 'the endpoint whose operations to write (default: the only one)')
    .addHelpText(
      'after',
      formatExamples(
        "shapeql extract 'src/**/*.{ts,tsx}' --out operations.graphql",
        'shapeql extract --out trusted.json --check',
        "shapeql extract src '!src/**/*.test.ts' --out manifest.json --format apollo",
      ),
    )
    .action(run);
