import { didYouMean, fail, oneLine } from '../../shared/errors.js';
import { CLIENT_NAMES } from '../../schema/load/client-directives.js';
import { isObject, type JsonObject } from '../../schema/load/json.js';
import type { Config, EndpointConfig } from './define-config.js';

// No message here shows a value, because any value may be a credential.

type Expectation = readonly [expected: string, test: (value: unknown) => boolean];

const isString = (value: unknown): boolean => typeof value === 'string';
const isStringOrUnset = (value: unknown): boolean => value === undefined || isString(value);
const isListOf = (test: Expectation[1], value: unknown): boolean => Array.isArray(value) && value.every(test);
const isRecord = (value: unknown): value is JsonObject => isObject(value) && !(Symbol.iterator in value);

const PATH: Expectation = ['a string', isString];
const PATTERNS: Expectation = [
  'a string or a list of strings',
  (value) => isString(value) || isListOf(isString, value),
];
const SECONDS: Expectation = ['a number of seconds above 0', (value) => typeof value === 'number' && value > 0];

const EXPECTATIONS: Readonly<Record<keyof EndpointConfig, Expectation>> = {
  schema: [PATTERNS[0], (value) => isString(value) || isListOf(isStringOrUnset, value)],
  headers: ['a plain object of strings', (value) => isRecord(value) && Object.values(value).every(isStringOrUnset)],
  clientSchema: PATTERNS,
  clientDirectives: [CLIENT_NAMES.join(' or '), (value) => CLIENT_NAMES.some((name) => name === value)],
  timeout: SECONDS,
  poll: SECONDS,
  out: PATH,
  documents: PATTERNS,
  documentsOut: PATH,
  builder: PATH,
  sources: PATTERNS,
  usedBy: PATTERNS,
  keep: ['a list of strings', (value) => isListOf(isString, value)],
};

function checkKeys(value: JsonObject, known: readonly string[], file: string, path: string): void {
  const unknown = Object.keys(value).find((key) => !known.includes(key));
  if (unknown === undefined) return;
  const misplaced =
    !path && Object.hasOwn(EXPECTATIONS, unknown) && ' It belongs in an endpoint: { endpoints: { api: { … } } }.';
  const advice = misplaced || didYouMean(unknown, known) || ` The keys are: ${known.join(', ')}.`;
  fail(file, `unknown key "${oneLine(unknown)}"${path && ` in ${path}`}.${advice}`);
}

function checkEndpoint(endpoint: unknown, file: string, path: string): void {
  if (!isRecord(endpoint)) fail(file, `${path} must be an object.`);
  checkKeys(endpoint, Object.keys(EXPECTATIONS), file, path);
  for (const [key, [expected, test]] of Object.entries(EXPECTATIONS)) {
    if (endpoint[key] !== undefined && !test(endpoint[key])) fail(file, `${path}.${key} must be ${expected}.`);
  }
  if (!('schema' in endpoint)) fail(file, `${path} needs the key "schema".`);
  if (!endpoint.out) fail(file, `${path} needs the key "out".`);
}

export function checkConfig(config: unknown, file: string): asserts config is Config {
  if (!isRecord(config)) fail(file, 'it needs "export default defineConfig({ endpoints: { … } })".');
  checkKeys(config, ['endpoints'], file, '');
  const { endpoints } = config;
  if (!isRecord(endpoints) || Object.keys(endpoints).length === 0) {
    fail(file, '"endpoints" must be an object with at least one endpoint under its name.');
  }
  for (const [name, endpoint] of Object.entries(endpoints)) checkEndpoint(endpoint, file, `endpoints.${name}`);
}
