import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { Command } from 'commander';
import { loadConfig } from '../commands/config/load-config.js';
import { type ConvertOptions, convert, documentFilesOf } from '../migration/convert.js';
import { findFiles, GRAPHQL_FILES } from '../generator/files/find-files.js';
import { checkDistinct, isCurrent, writeFiles } from '../generator/files/write-files.js';
import { fail } from '../generator/generator-error.js';
import { schemaFilesOf } from '../generator/load/load-schema.js';
import {
  configOption,
  examples,
  headerOption,
  type RequestFlags,
  requestOptionsOf,
  schemaOption,
  timeoutOption,
} from './options.js';
import { pickEndpoint } from './pick-endpoints.js';
import { print, reportFiles } from './terminal.js';

interface ConvertFlags extends RequestFlags {
  readonly schema?: string[];
  readonly endpoint?: string;
  readonly out?: string;
  readonly types?: string;
  readonly builder?: string;
  readonly force?: boolean;
}

/** A file starts from the working folder. An alias such as `@/graphql` is left as it is. */
const moduleFromHere = (module: string | undefined): string | undefined =>
  module && /\.[cm]?[jt]sx?$/.test(module) ? resolve(module) : module;

async function optionsOf(documents: string[], flags: ConvertFlags): Promise<ConvertOptions> {
  const { schema, out, types, builder } = flags;
  if (schema) return { ...requestOptionsOf(flags), schema, documents, out, types, builder };
  const endpoint = pickEndpoint(await loadConfig(flags.config), flags.endpoint);
  return {
    ...requestOptionsOf(flags, endpoint),
    schema: endpoint.schema,
    cwd: endpoint.cwd,
    documents: findFiles(documents, { cwd: process.cwd(), inFolder: GRAPHQL_FILES }),
    out: resolve(out ?? 'operations.ts'),
    types: moduleFromHere(types) ?? endpoint.out,
    builder: moduleFromHere(builder) ?? (types ? undefined : endpoint.builder),
  };
}

async function run(documents: string[], flags: ConvertFlags): Promise<void> {
  const options = await optionsOf(documents, flags);
  const text = await convert(options);
  if (!flags.out) return print(text);
  const output = { path: resolve(flags.out), text };
  await checkDistinct([output.path], [...schemaFilesOf(options), ...documentFilesOf(options)]);
  // The code is the user's to edit from here on.
  if (!flags.force && existsSync(output.path) && !(await isCurrent(output))) {
    fail(flags.out, 'the file exists and holds other code. Add --force to replace it.');
  }
  reportFiles(await writeFiles([output]));
}

export const convertCommand = (): Command =>
  new Command('convert')
    .summary('rewrite .graphql operations as selections')
    .description('Rewrite the operations and fragments in .graphql files as selections, for you to keep and edit.')
    .argument('<documents...>', 'files, folders or globs')
    .addOption(schemaOption().conflicts(['config', 'endpoint']))
    .option('-o, --out <file>', 'the module to write (default: standard output)')
    .option('--types <module>', 'the module that generate wrote (default: schema.ts beside --out)')
    .option('--builder <module>', 'a module of yours that exports query, mutation, subscription and fragment')
    .option('-f, --force', 'replace the file if it exists')
    .addOption(headerOption())
    .addOption(timeoutOption())
    .addOption(configOption())
    .option('-e, --endpoint <name>', 'take the schema and the modules from this endpoint (default: the only one)')
    .addHelpText(
      'after',
      examples(
        'shapeql convert queries.graphql --schema schema.graphql --types src/api.ts --out src/queries.ts',
        "shapeql convert 'src/**/*.graphql' --endpoint github --out src/queries.ts",
      ),
    )
    .action(run);
