import { Command } from 'commander';
import manifest from '../../../package.json' with { type: 'json' };
import { checkCommand } from './check-command.js';
import { convertCommand } from './convert-command.js';
import { extractCommand } from './extract-command.js';
import { generateCommand } from './generate-command.js';
import { initCommand } from './init-command.js';
import { introspectCommand } from './introspect-command.js';
import { migrateCommand } from './migrate-command.js';
import { examples } from './options.js';
import { printWarning, reportFailure } from './terminal.js';

/** Commander quotes a word that it does not know, and `--headers=…` or a bare URL would take a credential with it. */
const withoutValues = (message: string): string =>
  message
    .replace(/(unknown option '(?:--[\w-]*(?![\w-])|-\w)).+'/s, "$1…'")
    .replace(/(unknown command ')[^']*[:/].*'/s, "$1…'");

const program = new Command('shapeql')
  .description(manifest.description)
  .version(manifest.version)
  .configureOutput({ outputError: (message, write) => write(withoutValues(message)) })
  .addHelpText('after', examples('shapeql generate --schema schema.graphql --out src/api.ts', 'shapeql help generate'));

for (const command of [
  generateCommand(),
  initCommand(),
  introspectCommand(),
  convertCommand(),
  extractCommand(),
  checkCommand(),
  migrateCommand(),
]) {
  program.addCommand(command.copyInheritedSettings(program));
}

export function runProgram(): void {
  process.removeAllListeners('warning').on('warning', printWarning);
  // A reader such as `head` may close the pipe early.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => error.code === 'EPIPE' || reportFailure(error));
  program.parseAsync().catch(reportFailure);
}
