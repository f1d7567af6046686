// How the commands choose an endpoint of the configuration, and combine it with their flags.
import { resolve } from 'node:path';
import type { Command } from 'commander';
import { isSourceFile } from '../analysis/syntax/parse.js';
import { findConfig, type LoadedConfig, loadConfig } from '../commands/config.js';
import { namesFile } from '../commands/convert/convert.js';
import type { SourcesOptions } from '../commands/findings/read-sources.js';
import type { WatchOptions } from '../commands/watch.js';
import { isUrl } from '../schema/introspect/endpoint.js';
import { getCwd, type LoadOptions } from '../schema/load/load-schema.js';
import { findFiles, GRAPHQL_FILES, isFolder, SOURCE_FILES } from '../shared/files.js';
import { didYouMean, fail, GeneratorError } from '../shared/errors.js';
import { WARNING } from '../shared/encodings.js';
import { formatPath } from '../shared/locations.js';
import {
  type ClientFlags,
  clientDirectivesOption,
  clientSchemaOption,
  configOption,
  headerOption,
  type RequestFlags,
  createRequestOptions,
  schemaOption,
  timeoutOption,
} from './options.js';
import { showProgress } from './terminal.js';

const listNames = ({ endpoints }: LoadedConfig): string => [...endpoints.keys()].join(', ');

function getEndpoint(config: LoadedConfig, name: string): WatchOptions {
  const endpoint = config.endpoints.get(name);
  if (endpoint) return endpoint;
  // The name may really be a URL, or the token of a header that was not quoted. So it is shown only if it looks like a typo.
  const guess = didYouMean(name, config.endpoints.keys());
  const cause =
    guess ? `no endpoint is named "${name}".${guess}` : `no endpoint has that name. It has: ${listNames(config)}.`;
  return fail(formatPath(config.path), cause);
}

/** The endpoints with these names, or all of them if no name is given. */
export const pickEndpoints = (config: LoadedConfig, names: readonly string[]): ReadonlyMap<string, WatchOptions> =>
  names.length === 0 ? config.endpoints : new Map(names.map((name) => [name, getEndpoint(config, name)]));

/** The endpoint with this name. Without a name, the configuration must have exactly one. */
export function pickEndpoint(config: LoadedConfig, name: string | undefined): WatchOptions {
  const [only, ...others] = pickEndpoints(config, name === undefined ? [] : [name]).values();
  return only && others.length === 0 ?
      only
    : fail(formatPath(config.path), `name one endpoint of: ${listNames(config)}.`);
}

/** The flags by which `convert` and `migrate` find their schema: directly, or as an endpoint of the configuration. */
export interface EndpointFlags extends RequestFlags, ClientFlags {
  readonly schema?: string[];
  readonly endpoint?: string;
}

export const addEndpointOptions = (command: Command): Command =>
  command
    .addOption(schemaOption().conflicts(['config', 'endpoint']))
    .addOption(clientSchemaOption())
    .addOption(clientDirectivesOption())
    .addOption(headerOption())
    .addOption(timeoutOption())
    .addOption(configOption())
    .option('-e, --endpoint <name>', 'take the schema and the modules from this endpoint (default: the only one)');

/** Makes a file's path absolute. A specifier such as `@/graphql` is left as it is. */
export const resolveModule = (module: string | undefined): string | undefined =>
  module && namesFile(module) ? resolve(module) : module;

/**
 * `--schema` takes every word after it. In `check --schema next.graphql src`, the `src` was meant as the files to read,
 * and would otherwise become a part of the schema.
 */
export function checkSchemaFlag(schema: readonly string[] | undefined): void {
  const advice = 'Put the files before --schema, or end its list with "--".';
  function match(pattern: string, inFolder: string): string[] {
    try {
      return findFiles([pattern], { cwd: process.cwd(), inFolder });
    } catch {
      // Loading the schema reports a pattern that matches nothing.
      return [];
    }
  }
  for (const source of schema?.slice(1) ?? []) {
    if (isUrl(source) || source.startsWith('!') || !match(source, SOURCE_FILES).some(isSourceFile)) continue;
    const cause = `--schema took "${source}" as a part of the schema, but it holds source code. ${advice}`;
    if (!isFolder(source) || match(source, GRAPHQL_FILES).length === 0) throw new GeneratorError(cause);
    process.emitWarning(cause, WARNING);
  }
}

/** Says where to load the schema from. `endpoint` is undefined if `--schema` is given. */
export async function resolveEndpoint(
  flags: EndpointFlags,
): Promise<{ endpoint: WatchOptions | undefined; schemaOptions: LoadOptions }> {
  checkSchemaFlag(flags.schema);
  const endpoint = flags.schema ? undefined : pickEndpoint(await loadConfig(flags.config), flags.endpoint);
  const clientFiles =
    flags.clientSchema && findFiles(flags.clientSchema, { cwd: process.cwd(), inFolder: GRAPHQL_FILES });
  const schemaOptions = {
    ...createRequestOptions(flags, endpoint),
    schema: flags.schema ?? endpoint?.schema ?? [],
    clientSchema: clientFiles ?? endpoint?.clientSchema,
    clientDirectives: flags.clientDirectives ?? endpoint?.clientDirectives,
    cwd: endpoint?.cwd,
  };
  return { endpoint, schemaOptions };
}

/** The flags by which `extract` and `check` find the endpoint whose sources they read. */
export interface SourceFlags {
  readonly config?: string;
  readonly endpoint?: string;
}

export const SOURCES_ARGUMENT = [
  '[files...]',
  "files, folders or globs; '!' excludes (default: the endpoint's sources)",
] as const;

/** Adapts patterns from the command line, which start from the working folder, to an endpoint that has another `cwd`. */
export const resolvePatterns = (patterns: readonly string[], endpoint: WatchOptions | undefined): string[] =>
  patterns.map((pattern) => {
    if (!endpoint || getCwd(endpoint) === process.cwd() || isUrl(pattern)) return pattern;
    return pattern.startsWith('!') ? `!${resolve(pattern.slice(1))}` : resolve(pattern);
  });

/** The configuration, if there is one or the flags ask for one. */
export async function loadConfigIfAny({ config, endpoint }: SourceFlags): Promise<LoadedConfig | undefined> {
  return config !== undefined || endpoint !== undefined || findConfig() ? loadConfig(config) : undefined;
}

export function createSourcesOptions(
  patterns: readonly string[],
  config?: LoadedConfig,
  endpoint?: WatchOptions,
): SourcesOptions {
  const sources = patterns.length > 0 ? resolvePatterns(patterns, endpoint) : endpoint?.sources;
  if (!sources) {
    const advice = `name the files to read, such as 'src/**/*.{ts,tsx}'${config ? ', or give the endpoint "sources"' : ''}.`;
    fail(config ? formatPath(config.path) : 'files', advice);
  }
  const others = [...(config?.endpoints.values() ?? [])].filter((other) => other !== endpoint);
  return {
    sources,
    otherSchemas: others.map(({ out }) => out),
    resolve: endpoint?.resolve,
    cwd: endpoint?.cwd,
    onProgress: showProgress,
  };
}
