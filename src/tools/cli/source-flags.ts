// How `extract` and `check` find their files: on the command line, or in an endpoint of the configuration.
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { CONFIG_FILES, type LoadedConfig, loadConfig } from '../commands/config/load-config.js';
import type { SourcesOptions } from '../commands/findings/read-sources.js';
import type { WatchOptions } from '../commands/watch.js';
import { formatPath } from '../shared/locations.js';
import { fail } from '../shared/errors.js';
import { isUrl } from '../schema/introspect/endpoint.js';
import { getCwd } from '../schema/load/load-schema.js';
import { foldersFrom } from '../shared/files.js';
import { showProgress } from './terminal.js';

export interface SourceFlags {
  readonly config?: string;
  readonly endpoint?: string;
}

export const SOURCES_ARGUMENT = [
  '[files...]',
  "files, folders or globs; '!' excludes (default: the endpoint's sources)",
] as const;

/** Paths on the command line start from the working folder, and not from that of the configuration file. */
export const fromWorkingFolder = (patterns: readonly string[], endpoint: WatchOptions | undefined): string[] =>
  patterns.map((pattern) => {
    if (!endpoint || getCwd(endpoint) === process.cwd() || isUrl(pattern)) return pattern;
    return pattern.startsWith('!') ? `!${resolve(pattern.slice(1))}` : resolve(pattern);
  });

/** The configuration, if there is one or the flags ask for one. */
export async function configIfAny({ config, endpoint }: SourceFlags): Promise<LoadedConfig | undefined> {
  const exists = [...foldersFrom(process.cwd())].some((folder) =>
    CONFIG_FILES.some((name) => existsSync(join(folder, name))),
  );
  return exists || config !== undefined || endpoint !== undefined ? loadConfig(config) : undefined;
}

export function sourcesOptionsOf(
  patterns: readonly string[],
  config?: LoadedConfig,
  endpoint?: WatchOptions,
): SourcesOptions {
  const sources = patterns.length > 0 ? fromWorkingFolder(patterns, endpoint) : endpoint?.sources;
  if (!sources) {
    const advice = `name the files to read, such as 'src/**/*.{ts,tsx}'${config ? ', or give the endpoint "sources"' : ''}.`;
    fail(config ? formatPath(config.path) : 'files', advice);
  }
  const others = [...(config?.endpoints.values() ?? [])].filter((other) => other !== endpoint);
  return { sources, otherSchemas: others.map(({ out }) => out), cwd: endpoint?.cwd, onProgress: showProgress };
}
