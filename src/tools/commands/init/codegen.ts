// Reads the configuration of graphql-codegen or graphql-config.
import { existsSync, readdirSync } from 'node:fs';
import { dirname, extname, resolve } from 'node:path';
import { isUrl, shownUrl } from '../../schema/introspect/endpoint.js';
import { isObject, type JsonObject, parseJson } from '../../schema/load/json.js';
import { fail, oneLine } from '../../shared/errors.js';
import type { NamedText } from '../../shared/locations.js';
import type { PackageJson } from '../../shared/packages.js';
import { readText } from '../../shared/read-text.js';
import { evaluateFile } from '../evaluate.js';
import { matchesFiles } from './project.js';
import {
  describeScalarLoss,
  type PreviousSetup,
  readScalarType,
  resolveSpecifier,
  type ScalarType,
  type SchemaSource,
  STRING_ID,
} from './setup.js';
import {
  expandTemplate,
  findVariables,
  listVariables,
  parseWithVariables,
  recoverTemplate,
  type Template,
  toTemplate,
} from './templates.js';

const EXTENSIONS = ['ts', 'mts', 'cts', 'js', 'mjs', 'cjs', 'yml', 'yaml', 'json'];

const FILES = [
  ...['codegen', '.codegenrc', 'codegen.config', 'graphql.config', '.graphqlrc'].flatMap((stem) =>
    EXTENSIONS.map((extension) => `${stem}.${extension}`),
  ),
  '.graphqlrc',
];

/** Such as `codegen-main.ts` or `codegen.admin.yml`, in a project that has several. */
const NAMED_FILE = new RegExp(`^codegen[.-][\\w.-]+\\.(${EXTENSIONS.join('|')})$`);

const SCRIPT = /\.[cm]?[jt]sx?$/;

/** The settings that change what a program sends or receives, and that `init` has nothing to write for. */
const UNSUPPORTED_SETTINGS: Readonly<Record<string, string>> = {
  customFetch: "shapeql requests the schema with Node's fetch",
  documentTransforms: 'shapeql sends operations as they are written',
  persistedDocuments: '"shapeql extract" writes a manifest, with other ids',
  enumValues: 'an enum is a union of its values',
};

/** The files in the working folder that hold such a configuration, the preferred one first. */
export function findCodegenFiles(manifest: PackageJson): string[] {
  // Reading a file may run it, so one with an unusual name counts only if a script of the project names it.
  const named = new Set(readdirSync('.').filter((name) => NAMED_FILE.test(name)));
  const words = Object.values(getObject(manifest, 'scripts')).flatMap((script) => String(script).split(/[\s'"=]+/));
  const inScripts = words.map((word) => word.replace(/^\.\//, '')).filter((word) => named.has(word));
  const embedded = [manifest.codegen, manifest.graphql].some(isObject) ? ['package.json'] : [];
  return [...new Set([...FILES.filter((name) => existsSync(name)), ...inScripts, ...embedded])];
}

const getObject = (value: unknown, key: string): JsonObject =>
  isObject(value) && isObject(value[key]) ? value[key] : {};

/** A pointer is a string, or an object with that string as a key and its options below. There may be a list of them. */
const listPointers = (value: unknown): [pointer: string, options: unknown][] =>
  [value].flat(2).flatMap((item) => {
    if (typeof item === 'string') return item ? [[item, undefined]] : [];
    return isObject(item) ? Object.entries(item) : [];
  });

const listNames = (value: unknown): string[] => listPointers(value).map(([name]) => name);

async function parseData({ name, text }: NamedText): Promise<unknown> {
  if (name.endsWith('.json')) return parseWithVariables(text, (plain) => parseJson({ name, text: plain }));
  const { parse } = await import('yaml');
  try {
    return parseWithVariables(text, (plain) => parse(plain, { merge: true, logLevel: 'error' }));
  } catch (error) {
    // The rest of the message quotes the file, which may hold a credential.
    return fail(name, `this is not YAML. ${oneLine((error as Error).message.split(':\n')[0] ?? '')}.`);
  }
}

async function runScript(file: string): Promise<unknown> {
  const { exit } = process;
  // Many configurations end the process if a variable is missing.
  process.exit = () => {
    throw new Error('it called process.exit.');
  };
  try {
    return await evaluateFile(resolve(file));
  } finally {
    process.exit = exit;
  }
}

/**
 * Runs a configuration script. If it reads variables that are not set, it runs again with each set to its own template,
 * which shows where their values would go.
 */
async function evaluateScript({ name: file, text }: NamedText): Promise<unknown> {
  const [first] = await Promise.allSettled([runScript(file)]);
  const unset = findVariables(text).filter(({ name, fallback }) => !process.env[name] && !fallback);
  let second: PromiseSettledResult<unknown> | undefined;
  if (unset.length > 0) {
    for (const variable of unset) process.env[variable.name] = toTemplate(variable);
    [second] = await Promise.allSettled([runScript(file)]);
    for (const { name } of unset) delete process.env[name];
  }
  const showSchema = (content: unknown): string =>
    isObject(content) ? JSON.stringify(listSchemaPointers(chooseSettings(content).levels)) : '';
  if (second?.status === 'fulfilled' && (first.status === 'rejected' || showSchema(second.value).includes('${'))) {
    return second.value;
  }
  if (first.status === 'rejected') throw first.reason;
  return first.value;
}

/** The top of the configuration or one of its outputs. Both may have `schema`, `documents` and `config`. */
interface SettingsLevel {
  readonly settings: JsonObject;
  /** What an output generates. */
  readonly path?: string;
}

const listSchemaPointers = (levels: readonly SettingsLevel[]) => [
  ...new Map(levels.flatMap(({ settings }) => listPointers(settings.schema))),
];

/** Names a schema without quoting what may be a credential: part of a URL, a variable's default, or inline text. */
function describePointer(pointer: string): string {
  const variables = listVariables(pointer).map(({ name }) => name);
  if (variables.length > 0) return `one that depends on ${variables.join(' and ')}`;
  if (isUrl(pointer) && URL.canParse(pointer)) return shownUrl(new URL(pointer));
  return /^[^\s:]+\.(graphqls?|gql|json|[cm]?[jt]sx?)$/.test(pointer) ? pointer : 'one that is not a file or a URL';
}

/** Says that a project or an output is not carried over, and which schema goes with it. */
function describeOtherApi(subject: string, settings: JsonObject): string {
  const schemas = listNames(settings.schema).map(describePointer).join(', ');
  return `${subject}${schemas && `, and its schema (${schemas})`}. Add an endpoint for it if you need one.`;
}

/** The levels that describe one API, outermost first. An output whose schema is another API's is left out. */
function chooseSettings(content: JsonObject): { levels: SettingsLevel[]; outputs: string[]; omissions: string[] } {
  const projects = getObject(content, 'projects');
  const names = Object.keys(projects);
  const chosen = names.includes('default') ? 'default' : names[0];
  const project = chosen === undefined ? content : getObject(projects, chosen);
  const roots = [project, getObject(project.extensions, 'codegen')];
  const outputs = roots
    .flatMap((root) => Object.entries(getObject(root, 'generates')))
    .map(([path, output]) => ({ path, settings: isObject(output) ? output : { plugins: output } }));

  // The types of a server's resolvers say nothing of what a client receives.
  const forClient = outputs.filter(({ settings }) => {
    const plugins = listNames(settings.plugins).join();
    return !plugins.includes('resolvers') || plugins.includes('operations') || outputs.length === 1;
  });
  const getOwnSchema = ({ settings }: SettingsLevel): string => listNames(settings.schema).join('\n');
  const withSchema = forClient.filter(getOwnSchema);
  const main = forClient.find(({ settings }) => settings.documents) ?? withSchema[0];
  const others = withSchema.filter((output) => main && getOwnSchema(output) !== getOwnSchema(main));

  const otherProjects = names.filter((name) => name !== chosen);
  return {
    levels: [...roots.map((settings) => ({ settings })), ...forClient.filter((output) => !others.includes(output))],
    outputs: outputs.map(({ path }) => path),
    omissions: [
      ...otherProjects.map((name) => describeOtherApi(`The project ${name}`, getObject(projects, name))),
      ...others.map(({ path, settings }) => describeOtherApi(`The output ${path}`, settings)),
    ],
  };
}

/** A level's `config`, followed by the options of its plugins. */
const listConfigs = ({ settings }: SettingsLevel): JsonObject[] =>
  [settings.config, ...listPointers(settings.plugins).map(([, options]) => options)].filter(isObject);

/** `recover` gives the template for a value of the configuration, unless the value may be a secret. */
function readSchema(
  levels: readonly SettingsLevel[],
  recover: (value: string) => Template | undefined,
  omissions: string[],
): SchemaSource[] {
  let hiddenCount = 0;
  return listSchemaPointers(levels).flatMap(([value, options]) => {
    const isLocal = !isUrl(value) && !value.includes('${');
    const { headers, ...others } = isObject(options) ? options : ({} as JsonObject);
    if (others.loader || (isLocal && (SCRIPT.test(value) || /^[\w-]{2,}:|\n|\{\s|^apollo-engine$/.test(value)))) {
      const shown =
        SCRIPT.test(value) ? `The schema in ${value}` : 'A schema that is inline or has a loader of its own';
      omissions.push(`${shown}. shapeql reads a URL, SDL or introspection JSON, so save it as one of those.`);
      return [];
    }
    for (const option of Object.keys(others)) omissions.push(`The schema's option ${option}.`);

    // Each server gets variables of its own, so that none is sent another's token.
    let prefix: string | undefined;
    const hide = (suffix: string): Template => {
      prefix ??= ++hiddenCount === 1 ? 'API' : `API${hiddenCount}`;
      return toTemplate({ name: `${prefix}_${suffix.toUpperCase().replace(/\W/g, '_')}` });
    };
    const isPath = isLocal && matchesFiles(value.replace(/^!/, ''));
    const pointer = recover(value) ?? (isPath ? value : hide('URL'));
    const given = Object.entries(isObject(headers) ? headers : {}).filter(([, header]) => header !== undefined);
    return { pointer, headers: new Map(given.map(([name, header]) => [name, recover(String(header)) ?? hide(name)])) };
  });
}

/** Reads a type, or one of the forms of an import: `path#Type`, `path#Type as Alias`, `path#default`, `path#Space#Type`. */
function readMapper(mapper: string, scalarName: string, folder: string): ScalarType | undefined {
  const [, path, imported, alias, rest = ''] = /^((?:\\#)?[^#'"`]+)#(\w+)(?:\s+as\s+(\w+))?(.*)$/s.exec(mapper) ?? [];
  if (path === undefined || imported === undefined) return readScalarType(mapper, folder);
  const local = alias ?? (imported === 'default' ? scalarName : imported);
  const specifier = resolveSpecifier(path.replace(/^\\/, ''), folder);
  return readScalarType(local + rest.replace(/^#/, '.'), folder, [{ local, imported, specifier }]);
}

function readScalars(
  levels: readonly SettingsLevel[],
  omissions: string[],
): Pick<PreviousSetup, 'scalars' | 'defaultScalar'> {
  const firstOutput = levels.find(({ path }) => path !== undefined)?.path;
  const mappers = new Map<string, { mapper: unknown; folder: string }>();
  let defaultScalar: ScalarType | undefined;
  for (const level of levels) {
    // The path in `path#Type` is written into the generated file as it is, so it starts from that file's folder.
    const output = level.path ?? firstOutput ?? '.';
    const folder = resolve(extname(output) ? dirname(output) : output);
    for (const { scalars, defaultScalarType } of listConfigs(level)) {
      if (typeof scalars === 'string') omissions.push(`The types of the scalars, which are all in ${scalars}.`);
      for (const [name, mapper] of Object.entries(isObject(scalars) ? scalars : {}))
        mappers.set(name, { mapper, folder });
      if (typeof defaultScalarType === 'string') defaultScalar = readScalarType(defaultScalarType, folder);
    }
  }

  const scalars = new Map<string, ScalarType>();
  for (const [name, { mapper, folder }] of mappers) {
    const { input, output } = isObject(mapper) ? mapper : { input: mapper, output: mapper };
    const code = typeof output === 'string' ? output : JSON.stringify(mapper);
    const type = typeof output === 'string' ? readMapper(code, name, folder) : undefined;
    omissions.push(...describeScalarLoss(name, code, type));
    if (type && input !== output) omissions.push(`The input type of the scalar ${name}, which was ${input}.`);
    if (type) scalars.set(name, type);
  }
  return { scalars, defaultScalar };
}

function masksFragments(level: SettingsLevel): boolean {
  const { preset, presetConfig } = level.settings;
  const isClientPreset = typeof preset === 'string' ? /^(@graphql-codegen\/)?client(-preset)?$/.test(preset) : false;
  if (isClientPreset) return !isObject(presetConfig) || presetConfig.fragmentMasking !== false;
  return listConfigs(level).some(({ inlineFragmentTypes }) => inlineFragmentTypes === 'mask');
}

function listUnsupportedSettings(levels: readonly SettingsLevel[]): string[] {
  const all = levels.flatMap((level) => [
    level.settings,
    getObject(level.settings, 'presetConfig'),
    ...listConfigs(level),
  ]);
  const used = Object.entries(UNSUPPORTED_SETTINGS).filter(([key]) => all.some((settings) => settings[key]));
  return used.map(([key, reason]) => `The setting ${key}: ${reason}.`);
}

/** Reads one of the files that `findCodegenFiles` lists. A script is run. */
export async function readCodegenSetup(file: string): Promise<PreviousSetup> {
  const source = await readText(resolve(file));
  const isScript = SCRIPT.test(file);
  const whole = await (isScript ? evaluateScript(source) : parseData(source));
  const content = file === 'package.json' && isObject(whole) ? [whole.codegen, whole.graphql].find(isObject) : whole;
  if (!isObject(content)) fail(file, 'it holds no object of settings. Fix it, or give --schema to start without it.');

  const { levels, outputs, omissions } = chooseSettings(content);
  const schema = readSchema(levels, (value) => (isScript ? recoverTemplate(value, source.text) : value), omissions);
  const documents = levels.flatMap(({ settings }) => [
    ...listNames(settings.documents),
    ...listNames(settings.exclude).map((pattern) => `!${pattern}`),
  ]);
  const { scalars, defaultScalar } = readScalars(levels, omissions);

  const templates = schema.flatMap(({ pointer, headers }) => [pointer, ...headers.values()]);
  const kept = new Set(templates.flatMap(listVariables).map(({ name }) => name));
  const read = isScript ? findVariables(source.text) : documents.flatMap(listVariables);
  const dropped = new Set(read.map(({ name }) => name).filter((name) => !kept.has(name)));
  for (const name of dropped) omissions.push(`What depends on the variable ${name}. The current choice is kept.`);

  return {
    file,
    schema,
    documents: [...new Set(documents.map(expandTemplate))],
    outputs,
    scalars: outputs.length > 0 ? new Map([STRING_ID, ...scalars]) : scalars,
    defaultScalar,
    masking: levels.some(masksFragments),
    omissions: [...omissions, ...listUnsupportedSettings(levels)],
  };
}
