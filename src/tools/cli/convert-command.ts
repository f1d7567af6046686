import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { Command } from 'commander';
import { checkDistinct, isCurrent, writeFiles } from '../shared/write-files.js';
import { fail } from '../shared/errors.js';
import { findSchemaFiles } from '../schema/load/load-schema.js';
import { type ConvertOptions, convert, documentFilesOf } from '../commands/convert/convert.js';
import { findDocuments } from '../commands/convert/module/document-files.js';
import { addEndpointOptions, type EndpointFlags, endpointOf, moduleFromHere } from './endpoint-flags.js';
import { examples } from './options.js';
import { print, reportFiles } from './terminal.js';

interface ConvertFlags extends EndpointFlags {
  readonly out?: string;
  readonly types?: string;
  readonly builder?: string;
  readonly force?: boolean;
  readonly isolatedDeclarations?: boolean;
}

async function optionsOf(documents: string[], flags: ConvertFlags): Promise<ConvertOptions> {
  const { out, types, builder, isolatedDeclarations } = flags;
  const { endpoint, schemaOptions } = await endpointOf(flags);
  if (!endpoint) return { ...schemaOptions, documents, out, types, builder, isolatedDeclarations };
  return {
    ...schemaOptions,
    documents: findDocuments(documents, process.cwd()),
    // Code that is printed imports from the working folder, and has no types unless they are asked for.
    out: resolve(out ?? (isolatedDeclarations ? 'operations.ts' : 'operations.js')),
    types: moduleFromHere(types) ?? endpoint.out,
    builder: moduleFromHere(builder) ?? (types ? undefined : endpoint.builder),
    isolatedDeclarations,
  };
}

async function run(documents: string[], flags: ConvertFlags): Promise<void> {
  const options = await optionsOf(documents, flags);
  const text = await convert(options);
  if (!flags.out) return print(text);
  const output = { path: resolve(flags.out), text };
  await checkDistinct([output.path], [...findSchemaFiles(options), ...documentFilesOf(options)]);
  // The code is the user's to edit from here on.
  if (!flags.force && existsSync(output.path) && !(await isCurrent(output))) {
    fail(flags.out, 'the file exists and holds other code. Add --force to replace it.');
  }
  reportFiles(await writeFiles([output]));
}

export const convertCommand = (): Command =>
  addEndpointOptions(
    new Command('convert')
      .summary('write .graphql operations as a module of selections')
      .description(
        'Write the GraphQL of .graphql files and scripts as one module of selections, for you to keep and edit.',
      )
      .argument('<documents...>', 'files, folders or globs')
      .option('-o, --out <file>', 'the module to write (default: standard output)')
      .option('--types <module>', 'the module that generate wrote (default: schema.ts beside --out)')
      .option('--builder <module>', 'a module of yours that exports query, mutation, subscription and fragment')
      .option('--isolated-declarations', 'write every type out (default: as in the tsconfig.json nearest to --out)')
      .option('-f, --force', 'replace the file if it exists'),
  )
    .addHelpText(
      'after',
      examples(
        'shapeql convert queries.graphql --schema schema.graphql --types src/api.ts --out src/queries.ts',
        "shapeql convert 'src/**/*.graphql' --endpoint github --out src/queries.ts",
      ),
    )
    .action(run);
