import { Command } from 'commander';
import { makeLazy } from '../commands/make-lazy/make-lazy.js';
import { formatLocation, formatPath } from '../shared/locations.js';
import {
  createSourcesOptions,
  loadConfigIfAny,
  pickEndpoint,
  SOURCES_ARGUMENT,
  type SourceFlags,
} from './endpoints.js';
import { configOption, formatExamples } from './options.js';
import { formatCount, print } from './terminal.js';

async function run(patterns: string[], flags: SourceFlags & { readonly dryRun?: boolean }): Promise<void> {
  const { dryRun } = flags;
  const config = await loadConfigIfAny(flags);
  const endpoint = config && pickEndpoint(config, flags.endpoint);
  const { files, rewritten, left } = await makeLazy({ ...createSourcesOptions(patterns, config, endpoint), dryRun });
  const done = `${dryRun ? 'Would make' : 'Made'} ${formatCount(rewritten, 'fragment')} lazy.`;
  const lines = [
    ...files.map(({ path, diff }) => (dryRun ? diff : `Wrote ${formatPath(path)}`)),
    ...left.map((finding) => `${formatLocation(finding)}: ${finding.message}`),
    done + (left.length > 0 ? ` Left: ${left.length}.` : ''),
  ];
  print(`${lines.join('\n')}\n`);
}

export const createMakeLazyCommand = (): Command =>
  new Command('make-lazy')
    .summary('rewrite your plain fragments as lazy ones')
    .description('Rewrite plain fragments as lazy ones, with their lists of variables. No printed text changes.')
    .argument(...SOURCES_ARGUMENT)
    .option('--dry-run', 'show a diff, and write nothing')
    .addOption(configOption())
    .option('-e, --endpoint <name>', 'the endpoint whose fragments to rewrite (default: the only one)')
    .addHelpText('after', formatExamples('shapeql make-lazy --dry-run', 'shapeql make-lazy src/checkout'))
    .action(run);
