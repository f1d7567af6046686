import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { Command } from 'commander';
import { checkDistinct, isCurrent, writeFiles } from '../shared/write-files.js';
import { fail } from '../shared/errors.js';
import { findSchemaFiles } from '../schema/load/load-schema.js';
import { type ConvertOptions, convert, listDocumentFiles } from '../commands/convert/convert.js';
import { findDocuments } from '../commands/convert/document-files.js';
import { addEndpointOptions, type EndpointFlags, resolveEndpoint, resolveModule } from './endpoints.js';
import { formatExamples } from './options.js';
import { print, reportFiles } from './terminal.js';

interface ConvertFlags extends EndpointFlags {
  readonly out?: string;
  readonly types?: string;
  readonly builder?: string;
  readonly force?: boolean;
  readonly isolatedDeclarations?: boolean;
}

async function createOptions(documents: string[], flags: ConvertFlags): Promise<ConvertOptions> {
  const { out, types, builder, isolatedDeclarations } = flags;
  const { endpoint, schemaOptions } = await resolveEndpoint(flags);
  if (!endpoint) return { ...schemaOptions, documents, out, types, builder, isolatedDeclarations };
  return {
    ...schemaOptions,
    documents: findDocuments(documents, process.cwd()),
    // Without --out, the code is written as if for a file in the working folder: in JavaScript, unless types are asked for.
    out: resolve(out ?? (isolatedDeclarations ? 'operations.ts' : 'operations.js')),
    types: resolveModule(types) ?? endpoint.out,
    builder: resolveModule(builder) ?? (types ? undefined : endpoint.builder),
    isolatedDeclarations,
  };
}

async function run(documents: string[], flags: ConvertFlags): Promise<void> {
  const options = await createOptions(documents, flags);
  const text = await convert(options);
  if (!flags.out) return print(text);
  const output = { path: resolve(flags.out), text };
  await checkDistinct([output.path], [...findSchemaFiles(options), ...listDocumentFiles(options)]);
  // The user may have edited the file since it was written.
  if (!flags.force && existsSync(output.path) && !(await isCurrent(output))) {
    fail(flags.out, 'the file exists and holds other code. Add --force to replace it.');
  }
  reportFiles(await writeFiles([output]));
}

export const createConvertCommand = (): Command =>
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
      formatExamples(
        'shapeql convert queries.graphql --schema schema.graphql --types src/api.ts --out src/queries.ts',
        "shapeql convert 'src/**/*.graphql' --endpoint github --out src/queries.ts",
      ),
    )
    .action(run);
