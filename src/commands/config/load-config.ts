import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { shownPath } from '../../generator/files/paths.js';
import { readText } from '../../generator/files/read-text.js';
import { fail } from '../../generator/generator-error.js';
import { isObject } from '../../generator/load/json.js';
import type { WatchOptions } from '../watch.js';
import { oneLine } from '../../generator/words.js';
import { checkConfig } from './check-config.js';
import { defineConfig } from './define-config.js';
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

/** An error of the user's code, with the place in the file if the message or the stack has one. */
function failInConfig(path: string, error: unknown): never {
  const { message = String(error), stack = '' } = (error ?? {}) as Partial<Error>;
  const [, line, column] =
    /^:(\d+):(\d+)/.exec(`${message}\n${stack}`.split(path).find((rest) => /^:\d/.test(rest)) ?? '') ?? [];
  // The parser counts columns from 0. A stack has the file's lines, but the columns of the compiled code.
  const place = message.includes(`${path}:`) ? `:${line}:${Number(column) + 1}` : `:${line}`;
  return fail(shownPath(path) + (line ? place : ''), oneLine(message.split('\n')[0] ?? ''));
}

async function evaluate(path: string): Promise<unknown> {
  const { text } = await readText(path);
  // Loaded late, because it takes a while and most runs have no configuration file.
  const { createJiti } = await import('jiti');
  const options = { moduleCache: false, fsCache: false, interopDefault: false };
  // Under `npx` the package may be nowhere near the file.
  const installed = createJiti(path, options).esmResolve('shapeql/generator', { try: true });
  const jiti = createJiti(path, {
    ...options,
    virtualModules: installed ? {} : { 'shapeql/generator': { defineConfig } },
  });
  try {
    const module = await jiti.evalModule(text, { filename: path, async: true, forceTranspile: true });
    const isModule = isObject(module) && (module.__esModule || Object.keys(module).length === 0);
    return await (isModule ? module.default : module);
  } catch (error) {
    return failInConfig(path, error);
  }
}

/**
 * Runs and checks a configuration file: by default, the nearest `shapeql.config.ts`. The `.env` beside it is first added
 * to `process.env`.
 */
export async function loadConfig(file?: string): Promise<LoadedConfig> {
  const path = configPathOf(file);
  await loadEnv(envPathOf(path));
  const config = await evaluate(path);
  checkConfig(config, shownPath(path));
  const endpoints = Object.entries(config.endpoints).map(([name, endpoint]): [string, WatchOptions] => [
    name,
    { ...endpoint, schema: [endpoint.schema].flat().map((source) => source ?? ''), cwd: dirname(path) },
  ]);
  return { path, endpoints: new Map(endpoints) };
}
