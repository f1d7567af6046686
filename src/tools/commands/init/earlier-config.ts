// Reads the configuration of graphql-codegen or graphql-config, which a project may have already.
import { existsSync, readdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { formatPath } from '../../shared/locations.js';
import { readText } from '../../shared/read-text.js';
import { fail, oneLine } from '../../shared/errors.js';
import { isObject, type JsonObject, parseJson } from '../../schema/load/json.js';
import { evaluateFile } from '../evaluate.js';
import { asTemplate, type Template } from './templates.js';

const EXTENSIONS = ['ts', 'mts', 'cts', 'js', 'mjs', 'cjs', 'yml', 'yaml', 'json'];

const FILES = [
  ...['codegen', '.codegenrc', 'codegen.config', 'graphql.config', '.graphqlrc'].flatMap((stem) =>
    EXTENSIONS.map((extension) => `${stem}.${extension}`),
  ),
  '.graphqlrc',
];

/** Such as `codegen-main.ts` or `codegen.admin.yml`, which a project with several names in its scripts. */
const NAMED_CODEGEN_FILE = new RegExp(`^codegen[.-][\\w.-]+\\.(${EXTENSIONS.join('|')})$`);

export interface EarlierConfig {
  readonly file: string;
  readonly schema: readonly Template[];
  readonly headers: ReadonlyMap<string, Template>;
  readonly documents: readonly string[];
  /** The TypeScript type of each scalar that has one. */
  readonly scalars: ReadonlyMap<string, string>;
  /** The names of the projects that were passed over. */
  readonly otherProjects: readonly string[];
}

async function contentOf(path: string): Promise<unknown> {
  if (/\.[cm]?[jt]s$/.test(path)) return evaluateFile(path);
  const file = await readText(path);
  if (path.endsWith('.json')) return parseJson(file);
  const { parse } = await import('yaml');
  try {
    return parse(file.text, { merge: true, logLevel: 'error' });
  } catch (error) {
    // The rest of the message quotes the file, which may hold a credential.
    return fail(formatPath(path), `this is not YAML. ${oneLine((error as Error).message.split(':\n')[0] ?? '')}.`);
  }
}

const objectAt = (value: unknown, key: string): JsonObject =>
  isObject(value) && isObject(value[key]) ? value[key] : {};

/** A pointer is a string, or an object with that string as a key and its options below. There may be a list of them. */
const pointersIn = (value: unknown): [pointer: string, options: unknown][] =>
  [value].flat().flatMap((item) => {
    if (typeof item === 'string') return [[item, undefined]];
    return isObject(item) ? Object.entries(item) : [];
  });

/** graphql-codegen takes settings at the top, for each output and for each plugin. graphql-config can hold all that. */
function levelsOf(project: JsonObject): JsonObject[] {
  const codegen = objectAt(project.extensions, 'codegen');
  const outputs = [project, codegen].flatMap((level) => Object.values(objectAt(level, 'generates')));
  return [project, codegen, ...outputs.filter(isObject)];
}

function scalarsIn(level: JsonObject): [name: string, type: string][] {
  const ofPlugins = pointersIn(level.plugins).map(([, options]) => options);
  const entries = [level.config, ...ofPlugins].flatMap((config) => Object.entries(objectAt(config, 'scalars')));
  return entries.flatMap(([name, given]) => {
    const type = isObject(given) ? given.output : given;
    return typeof type === 'string' ? [[name, type]] : [];
  });
}

function settingsOf(content: JsonObject, file: string, text: string): EarlierConfig {
  const projects = objectAt(content, 'projects');
  const names = Object.keys(projects);
  const chosen = names.includes('default') ? 'default' : names[0];
  const levels = levelsOf(chosen === undefined ? content : objectAt(projects, chosen));

  // Outputs may be for different servers, so only the first schema is taken.
  const schema = levels.map((level) => pointersIn(level.schema)).find((pointers) => pointers.length > 0) ?? [];
  const headers = schema.flatMap(([, options]) => Object.entries(objectAt(options, 'headers')));
  const headerVariable = (name: string): string => `API_${name.toUpperCase().replace(/\W/g, '_')}`;
  return {
    file,
    schema: schema.map(([pointer]) => asTemplate(pointer, text, 'API_URL')),
    headers: new Map(headers.map(([name, value]) => [name, asTemplate(String(value), text, headerVariable(name))])),
    documents: [...new Set(levels.flatMap((level) => pointersIn(level.documents).map(([pointer]) => pointer)))],
    scalars: new Map(levels.flatMap(scalarsIn)),
    otherProjects: names.filter((name) => name !== chosen),
  };
}

/** Only a file that a script of the project names is taken, since reading one may run it. */
function fileInScripts(manifest: JsonObject): string | undefined {
  const words = Object.values(objectAt(manifest, 'scripts')).flatMap((script) => String(script).split(/[\s'"=]+/));
  const files = new Set(readdirSync('.').filter((name) => NAMED_CODEGEN_FILE.test(name)));
  return words.map((word) => word.replace(/^\.\//, '')).find((word) => files.has(word));
}

/** The settings of the first such file in the working folder, or of the key that `package.json` has for them. */
export async function readEarlierConfig(manifest: JsonObject): Promise<EarlierConfig | undefined> {
  const file = FILES.find((name) => existsSync(name)) ?? fileInScripts(manifest);
  if (file === undefined) {
    const embedded = [manifest.codegen, manifest.graphql].find(isObject);
    return embedded && settingsOf(embedded, 'package.json', JSON.stringify(embedded));
  }
  const content = await contentOf(resolve(file));
  if (!isObject(content)) fail(file, 'it holds no object of settings. Mend it, or give --schema to start without it.');
  return settingsOf(content, file, (await readText(resolve(file))).text);
}
