import { Command } from 'commander';
import manifest from '../../../package.json' with { type: 'json' };
import { createCheckCommand } from './check-command.js';
import { createConvertCommand } from './convert-command.js';
import { createExtractCommand } from './extract-command.js';
import { createGenerateCommand } from './generate-command.js';
import { createInitCommand } from './init-command.js';
import { createIntrospectCommand } from './introspect-command.js';
import { createMakeLazyCommand } from './make-lazy-command.js';
import { createMigrateCommand } from './migrate-command.js';
import { formatExamples } from './options.js';
import { printWarning, reportFailure } from './terminal.js';

/** Commander's errors quote an unknown option or command. That may hold a credential, as in `--headers=…` or a URL. */
const hideValues = (message: string): string =>
  message
    .replace(/(unknown option '(?:--[\w-]*(?![\w-])|-\w)).+'/s, "$1…'")
    .replace(/(unknown command ')[^']*[:/].*'/s, "$1…'");

const program = new Command('shapeql')
  .description(manifest.description)
  .version(manifest.version)
  .configureOutput({ outputError: (message, write) => write(hideValues(message)) })
  .addHelpText(
    'after',
    formatExamples('shapeql generate --schema schema.graphql --out src/api.ts', 'shapeql help generate'),
  );

for (const command of [
  createGenerateCommand(),
  createInitCommand(),
  createIntrospectCommand(),
  createConvertCommand(),
  createExtractCommand(),
  createCheckCommand(),
  createMigrateCommand(),
  createMakeLazyCommand(),
]) {
  program.addCommand(command.copyInheritedSettings(program));
}

export function runProgram(): void {
  process.removeAllListeners('warning').on('warning', printWarning);
  // A reader such as `head` may close the pipe early.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => error.code === 'EPIPE' || reportFailure(error));
  program.parseAsync().catch(reportFailure);
}
