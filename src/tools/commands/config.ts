// The configuration file: its type, finding and loading it, and checking what it exports.
import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { ResolveOptions } from '../analysis/modules/resolver.js';
import { foldersFrom } from '../shared/files.js';
import { CLIENT_NAMES } from '../schema/load/client-directives.js';
import { isObject, type JsonObject } from '../schema/load/json.js';
import { didYouMean, fail, oneLine } from '../shared/errors.js';
import { formatPath } from '../shared/locations.js';
import { evaluateFile, loadEnv } from './evaluate.js';
import type { WatchOptions } from './watch.js';

/** A URL, with headers that no other URL of the endpoint is sent. */
interface UrlWithHeaders extends Pick<WatchOptions, 'headers'> {
  readonly url: string | undefined;
}

/** One schema, and what is generated from it. Paths start from the folder of the configuration file. */
export interface EndpointConfig extends Omit<
  WatchOptions,
  'schema' | 'headersByUrl' | 'cwd' | 'onProgress' | 'signal'
> {
  /**
   * URLs, files, folders or globs, as SDL or introspection JSON. Several are merged. It may come from an environment
   * variable, so `undefined` is an error only when this endpoint is used. In a list, `{ url, headers }` gives one URL
   * headers of its own.
   */
  readonly schema: string | readonly (string | UrlWithHeaders | undefined)[] | undefined;
}

/** The default export of `shapeql.config.ts`. */
export interface Config {
  /** The endpoints, by the names that select them on the command line. */
  readonly endpoints: Readonly<Record<string, EndpointConfig>>;
}

/**
 * Gives the default export of `shapeql.config.ts` its type.
 *
 * @example
 * export default defineConfig({ endpoints: { api: { schema: 'schema.graphql', out: 'src/api.ts' } } });
 */
export const defineConfig = (config: Config): Config => config;

export const CONFIG_FILES = ['ts', 'mts', 'cts', 'js', 'mjs', 'cjs'].map((extension) => `shapeql.config.${extension}`);

/** What `loadConfig` returns. */
export interface LoadedConfig {
  /** The absolute path of the file. */
  readonly path: string;
  /** The options of each endpoint, ready for `generate` and `watch`. */
  readonly endpoints: ReadonlyMap<string, WatchOptions>;
}

/** The configuration file in the working folder, or in the nearest folder above it. */
export const findConfig = (): string | undefined =>
  [...foldersFrom(process.cwd())]
    .flatMap((folder) => CONFIG_FILES.map((name) => join(folder, name)))
    .find((path) => existsSync(path));

export function resolveConfigPath(file: string | undefined): string {
  const path = file === undefined ? findConfig() : resolve(file);
  return path ?? fail('shapeql.config.ts', 'there is no such file. Run "shapeql init", or give --schema and --out.');
}

export const getEnvPath = (configPath: string): string => join(dirname(configPath), '.env');

function toOptions(endpoint: EndpointConfig, cwd: string): WatchOptions {
  const sources = [endpoint.schema].flat();
  const schema = sources.map((source) => (typeof source === 'object' ? source.url : source) ?? '');
  const byUrl = sources.flatMap((source) => (typeof source === 'object' ? [[source.url, source.headers]] : []));
  return { ...endpoint, schema, ...(byUrl.length > 0 && { headersByUrl: Object.fromEntries(byUrl) }), cwd };
}

/**
 * Runs and checks a configuration file: by default, the nearest `shapeql.config.ts`. The `.env` beside it is first added
 * to `process.env`.
 *
 * @example
 * const { endpoints } = await loadConfig();
 * for (const options of endpoints.values()) await generate(options);
 *
 * @throws {GeneratorError} If the file is missing, fails to run, or exports an invalid configuration.
 */
export async function loadConfig(file?: string): Promise<LoadedConfig> {
  const path = resolveConfigPath(file);
  await loadEnv(getEnvPath(path));
  const config = await evaluateFile(path, { 'shapeql/generator': { defineConfig } });
  checkConfig(config, formatPath(path));
  const endpoints = Object.entries(config.endpoints).map(([name, endpoint]): [string, WatchOptions] => [
    name,
    toOptions(endpoint, dirname(path)),
  ]);
  return { path, endpoints: new Map(endpoints) };
}

// The messages below never show a value, because any value may be a credential.

type Expectation = readonly [expected: string, test: (value: unknown) => boolean];

const isString = (value: unknown): boolean => typeof value === 'string';
const isStringOrUnset = (value: unknown): boolean => value === undefined || isString(value);
const isListOf = (test: Expectation[1], value: unknown): boolean => Array.isArray(value) && value.every(test);
const isRecord = (value: unknown): value is JsonObject => isObject(value) && !(Symbol.iterator in value);

const isHeaders = (value: unknown): boolean => isRecord(value) && Object.values(value).every(isStringOrUnset);

function isSchemaSource(value: unknown): boolean {
  if (!isRecord(value)) return isStringOrUnset(value);
  const { url, headers = {}, ...others } = value;
  return 'url' in value && isStringOrUnset(url) && isHeaders(headers) && Object.keys(others).length === 0;
}

const PATH: Expectation = ['a string', isString];
const PATTERNS: Expectation = [
  'a string or a list of strings',
  (value) => isString(value) || isListOf(isString, value),
];
const STRINGS: Expectation = ['a list of strings', (value) => isListOf(isString, value)];
const SECONDS: Expectation = ['a number of seconds above 0', (value) => typeof value === 'number' && value > 0];

const EXPECTATIONS: Readonly<Record<keyof EndpointConfig, Expectation>> = {
  schema: [
    'a string, or a list of strings and { url, headers } objects',
    (value) => isString(value) || isListOf(isSchemaSource, value),
  ],
  headers: ['a plain object of strings', isHeaders],
  clientSchema: PATTERNS,
  clientDirectives: [CLIENT_NAMES.join(' or '), (value) => CLIENT_NAMES.some((name) => name === value)],
  timeout: SECONDS,
  poll: SECONDS,
  out: PATH,
  documents: PATTERNS,
  documentsOut: PATH,
  builder: PATH,
  sources: PATTERNS,
  resolve: ['an object', isRecord],
  usedBy: PATTERNS,
  keep: STRINGS,
};

const RESOLVE_EXPECTATIONS: Readonly<Record<keyof ResolveOptions, Expectation>> = {
  alias: [
    'an object whose values are paths, lists of paths or false',
    (value) => isRecord(value) && Object.values(value).every((target) => target === false || PATTERNS[1](target)),
  ],
  conditions: STRINGS,
  extensions: ['a list such as [".web.ts"]', (value) => isListOf((item) => String(item).startsWith('.'), value)],
};

function checkKeys(value: JsonObject, known: readonly string[], file: string, path: string): void {
  const unknown = Object.keys(value).find((key) => !known.includes(key));
  if (unknown === undefined) return;
  const misplaced =
    !path && Object.hasOwn(EXPECTATIONS, unknown) && ' It belongs in an endpoint: { endpoints: { api: { … } } }.';
  const advice = misplaced || didYouMean(unknown, known) || ` The keys are: ${known.join(', ')}.`;
  fail(file, `unknown key "${oneLine(unknown)}"${path && ` in ${path}`}.${advice}`);
}

function checkValues(value: JsonObject, expectations: Record<string, Expectation>, file: string, path: string): void {
  checkKeys(value, Object.keys(expectations), file, path);
  for (const [key, [expected, test]] of Object.entries(expectations)) {
    if (value[key] !== undefined && !test(value[key])) fail(file, `${path}.${key} must be ${expected}.`);
  }
}

function checkEndpoint(endpoint: unknown, file: string, path: string): void {
  if (!isRecord(endpoint)) fail(file, `${path} must be an object.`);
  checkValues(endpoint, EXPECTATIONS, file, path);
  if (isRecord(endpoint.resolve)) checkValues(endpoint.resolve, RESOLVE_EXPECTATIONS, file, `${path}.resolve`);
  if (!('schema' in endpoint)) fail(file, `${path} needs the key "schema".`);
  if (!endpoint.out) fail(file, `${path} needs the key "out".`);
}

function checkConfig(config: unknown, file: string): asserts config is Config {
  if (!isRecord(config)) fail(file, 'it needs "export default defineConfig({ endpoints: { … } })".');
  checkKeys(config, ['endpoints'], file, '');
  const { endpoints } = config;
  if (!isRecord(endpoints) || Object.keys(endpoints).length === 0) {
    fail(file, '"endpoints" must be an object with at least one endpoint under its name.');
  }
  for (const [name, endpoint] of Object.entries(endpoints)) checkEndpoint(endpoint, file, `endpoints.${name}`);
}
