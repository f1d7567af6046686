import { Command } from 'commander';
import { type InitOptions, type InitResult, init } from '../commands/init/init.js';
import { oneLine } from '../shared/errors.js';
import { formatExamples } from './options.js';
import { print, reportFiles, showProgress } from './terminal.js';

function describeNextStep(
  { hasSchema, unsetVariables, hasOperations }: InitResult,
  config: string | undefined,
): string {
  const command = (name: string): string => `"npx shapeql ${name}${config ? ` -c ${config}` : ''}"`;
  const first =
    !hasSchema ? 'Set "schema" in the configuration to your URL or file. Then run'
    : unsetVariables.length > 0 ? `Set ${unsetVariables.join(' and ')} in .env, which is not committed. Then run`
    : 'Now run';
  return `${first} ${command('generate')}${hasOperations ? `, and ${command('migrate')} to rewrite your operations` : ''}.`;
}

async function run(flags: InitOptions): Promise<void> {
  const result = await init({ ...flags, onProgress: showProgress });
  const { files, settingsFile, omissions, notes } = result;
  reportFiles(files);
  const lines = [
    ...(settingsFile ? [`The settings come from ${settingsFile}.`] : []),
    ...(omissions.length > 0 ?
      ['These were not carried over:', ...omissions.map((line) => `  - ${oneLine(line)}`)]
    : []),
    ...notes,
    describeNextStep(result, flags.config),
  ];
  print(`${lines.join('\n')}\n`);
}

export const createInitCommand = (): Command =>
  new Command('init')
    .summary("write a shapeql.config.ts and the builder's module")
    .description(
      "Write a configuration file and the builder's module, starting from your set-up of graphql-codegen, " +
        'graphql-config or gql.tada and from the client that you use. A file that exists is never replaced.',
    )
    .option('-s, --schema <source>', "a URL, file or glob (default: the other tool's, or a schema file in this folder)")
    .option('-o, --out <file>', 'the module that generate will write (default: src/api.ts, if that name is free)')
    .option('--builder <file>', "the builder's module to write (default: graphql.ts beside --out, if that is free)")
    .option('-c, --config <file>', 'the file to write (default: shapeql.config.ts)')
    .addHelpText(
      'after',
      formatExamples('shapeql init', 'shapeql init --schema https://example.com/graphql --out src/shop.ts'),
    )
    .action(run);
