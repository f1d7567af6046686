import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { formatPath } from '../../shared/locations.js';
import { fail } from '../../shared/errors.js';
import type { WatchOptions } from '../watch.js';
import { checkConfig } from './check-config.js';
import { evaluate } from './evaluate.js';
import { loadEnv } from './load-env.js';

export const CONFIG_FILES = ['ts', 'mts', 'cts', 'js', 'mjs', 'cjs'].map((extension) => `shapeql.config.${extension}`);

export interface LoadedConfig {
  readonly path: string;
  /** The options of each endpoint, ready for `generate` and `watch`. */
  readonly endpoints: ReadonlyMap<string, WatchOptions>;
}

/** The configuration file in the folder, or in the nearest one above it. */
function findConfig(folder: string): string | undefined {
  const found = CONFIG_FILES.map((name) => join(folder, name)).find((path) => existsSync(path));
  return found ?? (dirname(folder) === folder ? undefined : findConfig(dirname(folder)));
}

export function configPathOf(file: string | undefined): string {
  const path = file === undefined ? findConfig(process.cwd()) : resolve(file);
  return path ?? fail('shapeql.config.ts', 'there is no such file. Run "shapeql init", or give --schema and --out.');
}

export const envPathOf = (configPath: string): string => join(dirname(configPath), '.env');

/**
 * Runs and checks a configuration file: by default, the nearest `shapeql.config.ts`. The `.env` beside it is first added
 * to `process.env`.
 */
export async function loadConfig(file?: string): Promise<LoadedConfig> {
  const path = configPathOf(file);
  await loadEnv(envPathOf(path));
  const config = await evaluate(path);
  checkConfig(config, formatPath(path));
  const endpoints = Object.entries(config.endpoints).map(([name, endpoint]): [string, WatchOptions] => [
    name,
    { ...endpoint, schema: [endpoint.schema].flat().map((source) => source ?? ''), cwd: dirname(path) },
  ]);
  return { path, endpoints: new Map(endpoints) };
}
