import { Command } from 'commander';
import { type InitOptions, init, type Started } from '../commands/init/init.js';
import { formatExamples } from './options.js';
import { print, reportFiles, showProgress } from './terminal.js';

function* remarksOn({ earlier, keptBuilder, schemaFault }: Started): Iterable<string> {
  if (earlier) yield `The settings come from ${earlier.file}.`;
  if (earlier?.otherProjects.length)
    yield `Add an endpoint for its other projects: ${earlier.otherProjects.join(', ')}.`;
  if (keptBuilder) yield `${keptBuilder} exists already, and was left as it is. If it is no builder, change "builder".`;
  if (schemaFault) yield `The schema could not be read, so its scalars are not all listed. ${schemaFault}`;
}

function nextStep({ hasSchema, unsetVariables, hasScripts }: Started, config: string | undefined): string {
  const command = (name: string): string => `"npx shapeql ${name}${config ? ` -c ${config}` : ''}"`;
  const first =
    !hasSchema ? 'Set "schema" in the configuration to your URL or file. Then run'
    : unsetVariables.length > 0 ? `Set ${unsetVariables.join(' and ')} in .env, which is not committed. Then run`
    : 'Now run';
  return `${first} ${command('generate')}${hasScripts ? `, and ${command('migrate')} to rewrite your gql tags` : ''}.`;
}

async function run(flags: InitOptions): Promise<void> {
  const started = await init({ ...flags, onProgress: showProgress });
  reportFiles(started.files);
  for (const line of [...remarksOn(started), nextStep(started, flags.config)]) print(`${line}\n`);
}

export const createInitCommand = (): Command =>
  new Command('init')
    .summary("write a shapeql.config.ts and the builder's module")
    .description(
      "Write a configuration file and the builder's module, starting from a codegen or graphql.config file and from " +
        'the client that package.json lists. A file that exists is never replaced.',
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
