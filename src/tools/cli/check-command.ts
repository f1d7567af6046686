import { Command, InvalidArgumentError } from 'commander';
import { type CheckOptions, type CheckResult, check } from '../commands/check/check.js';
import type { LoadedConfig } from '../commands/config.js';
import { sortFindings, RULES, type CheckRule, formatFinding } from '../commands/findings/findings.js';
import type { WatchOptions } from '../commands/watch.js';
import { formatPath } from '../shared/locations.js';
import { toList } from '../schema/load/load-schema.js';
import { fail, GeneratorError, oneLine } from '../shared/errors.js';
import { isFile } from '../shared/files.js';
import {
  configOption,
  formatExamples,
  headerOption,
  type RequestFlags,
  createRequestOptions,
  schemaOption,
  timeoutOption,
} from './options.js';
import {
  checkSchemaFlag,
  createSourcesOptions,
  loadConfigIfAny,
  pickEndpoint,
  pickEndpoints,
  resolvePatterns,
  type SourceFlags,
  SOURCES_ARGUMENT,
} from './endpoints.js';
import { formatCount, print, printError } from './terminal.js';

interface CheckFlags extends SourceFlags, RequestFlags {
  readonly schema?: string[];
  readonly ignore?: CheckRule[];
  readonly maxWarnings?: number;
  readonly json?: boolean;
}

const FOUND_ERRORS = 1;
const COULD_NOT_CHECK = 2;

function parseCount(text: string): number {
  if (/^\d+$/.test(text)) return Number(text);
  throw new InvalidArgumentError('It must be a whole number, 0 or above.');
}

function createOptions(
  patterns: string[],
  flags: CheckFlags,
  config?: LoadedConfig,
  endpoint?: WatchOptions,
): CheckOptions {
  const schema = flags.schema ? resolvePatterns(flags.schema, endpoint) : endpoint?.schema;
  if (!schema) fail('shapeql.config.ts', 'there is no such file. Run "shapeql init", or give --schema.');
  return {
    // The endpoint's headers must not be sent to a server that `--schema` names.
    ...createRequestOptions(flags, flags.schema ? undefined : endpoint),
    ...createSourcesOptions(patterns, config, endpoint),
    schema,
    clientSchema: endpoint?.clientSchema,
    clientDirectives: endpoint?.clientDirectives,
    ignore: flags.ignore,
  };
}

/** One check for each endpoint. `--schema` and `--header` apply to a single endpoint, so they need one to be chosen. */
async function listChecks(patterns: string[], flags: CheckFlags): Promise<CheckOptions[]> {
  checkSchemaFlag(flags.schema);
  const config = await loadConfigIfAny(flags);
  if (!config) return [createOptions(patterns, flags)];
  const isForOne = flags.schema || flags.header || flags.endpoint !== undefined;
  const endpoints = isForOne ? [pickEndpoint(config, flags.endpoint)] : [...pickEndpoints(config, []).values()];
  const withSources = endpoints.filter(({ sources }) => sources || patterns.length > 0);
  return (withSources.length > 0 ? withSources : endpoints).map((endpoint) =>
    createOptions(patterns, flags, config, endpoint),
  );
}

function report(results: readonly CheckResult[], { json, maxWarnings = Number.POSITIVE_INFINITY }: CheckFlags): void {
  const findings = sortFindings(results.flatMap((result) => result.findings));
  const errors = findings.filter(({ severity }) => severity === 'error').length;
  const warnings = findings.length - errors;
  const operations = results.reduce((total, result) => total + result.operations, 0);
  const fragments = results.reduce((total, result) => total + result.fragments, 0);
  if (json) {
    const shown = findings.map((finding) => ({ ...finding, file: formatPath(finding.file) }));
    print(`${JSON.stringify({ findings: shown, errors, warnings, operations, fragments }, undefined, 2)}\n`);
  } else {
    const checked = `Checked ${formatCount(operations, 'operation')} and ${formatCount(fragments, 'fragment')}`;
    print(
      `${[...findings.map(formatFinding), `${checked}: ${formatCount(errors, 'error')}, ${formatCount(warnings, 'warning')}.`].join('\n\n')}\n`,
    );
  }
  if (errors > 0 || warnings > maxWarnings) process.exitCode = FOUND_ERRORS;
}

const isEmpty = ({ operations, fragments, findings }: CheckResult): boolean =>
  operations + fragments + findings.length === 0;

async function run(patterns: string[], flags: CheckFlags): Promise<void> {
  try {
    const results: CheckResult[] = [];
    const checks = await listChecks(patterns, flags);
    for (const options of checks) results.push(await check(options));
    report(results, flags);

    const empty = checks.filter((_, index) => isEmpty(results[index] as CheckResult));
    for (const { sources } of empty) {
      const cause = 'these files hold no operation or fragment, so nothing was checked. Are they the right ones?';
      printError(new GeneratorError(`${oneLine(toList(sources).join(' '))}: ${cause}`));
    }
    // A commit hook passes whichever files have changed, and those need not hold any.
    const isListOfFiles = patterns.length > 0 && patterns.every(isFile);
    if (empty.length === checks.length && !isListOfFiles) process.exitCode = COULD_NOT_CHECK;
  } catch (error) {
    printError(error);
    process.exitCode = COULD_NOT_CHECK;
  }
}

export const createCheckCommand = (): Command =>
  new Command('check')
    .summary('validate your operations against a schema')
    .description('Validate the operations in your sources against the configured schema, or against another one.')
    .argument(...SOURCES_ARGUMENT)
    .addOption(schemaOption())
    .addOption(headerOption())
    .addOption(timeoutOption())
    .addOption(configOption())
    .option('-e, --endpoint <name>', 'the endpoint whose operations to check (default: all)')
    .option('--ignore <rules...>', `kinds of finding to leave out: ${RULES.join(', ')}`)
    .option('--max-warnings <count>', 'exit with 1 if there are more warnings than this', parseCount)
    .option('--json', 'print the findings as JSON')
    .addHelpText(
      'after',
      formatExamples(
        'shapeql check',
        "shapeql check 'src/**/*.{ts,tsx}' --schema next-schema.graphql",
        'shapeql check --json --max-warnings 0',
      ),
    )
    .action(run);
