import { existsSync } from 'node:fs';
import { parse, resolve } from 'node:path';
import { type GraphQLSchema, isScalarType, isSpecifiedScalarType } from 'graphql';
import { isUrl, type RequestOptions, shownUrl } from '../../schema/introspect/endpoint.js';
import { loadSchema } from '../../schema/load/load-schema.js';
import { fail, GeneratorError } from '../../shared/errors.js';
import { formatPath } from '../../shared/locations.js';
import { checkDistinct, type TextFile, type WrittenFile, writeFiles } from '../../shared/write-files.js';
import { CONFIG_FILES, getEnvPath } from '../config.js';
import { loadEnv } from '../evaluate.js';
import { createSpecifierWriter } from '../specifiers.js';
import { type ClientModule, setUpClient } from './clients.js';
import { findCodegenFiles, readCodegenSetup } from './codegen.js';
import { type BuilderChoices, CODECS, writeBuilderModule, writeConfigModule } from './modules.js';
import {
  chooseConfigFile,
  chooseModules,
  choosePatterns,
  createPathChooser,
  disturbsBuild,
  findHiddenPackage,
  type PathChooser,
  readProject,
  type UserProject,
} from './project.js';
import type { PreviousSetup, SchemaSource } from './setup.js';
import { readTadaSetup } from './tada.js';
import { expandTemplate, listVariables, toTemplate } from './templates.js';

/** Paths start from the working folder. */
export interface InitOptions extends Pick<RequestOptions, 'onProgress'> {
  /** With this, the configuration of graphql-codegen or graphql-config is not read, since it may be for another API. */
  readonly schema?: string | undefined;
  readonly out?: string | undefined;
  readonly builder?: string | undefined;
  readonly config?: string | undefined;
}

/** What was written, and what is left for the user to do. */
export interface InitResult {
  readonly files: readonly WrittenFile[];
  /** The file of another tool that the settings come from. */
  readonly settingsFile: string | undefined;
  /** One sentence for each part of another tool's set-up that was not carried over. */
  readonly omissions: readonly string[];
  /** What else the user should know. */
  readonly notes: readonly string[];
  readonly hasSchema: boolean;
  /** The environment variables that the configuration needs, and that `generate` would not find. */
  readonly unsetVariables: readonly string[];
  /** Whether the project seems to have operations for `migrate` to rewrite. */
  readonly hasOperations: boolean;
}

const USUAL_SCHEMAS = ['schema.graphql', 'schema.graphqls', 'schema.gql', 'schema.json', 'graphql.schema.json'];

/** Where a new client sends operations if the schema has no URL. */
const DEFAULT_URL = '/graphql';

/** Reads the set-up of gql.tada, or else that of graphql-codegen or graphql-config. `unread` has the other files of those. */
async function readPreviousSetup(
  project: UserProject,
  isSchemaGiven: boolean,
): Promise<{ previous: PreviousSetup | undefined; unread: string[] }> {
  const files = findCodegenFiles(project.manifest);
  const tada = readTadaSetup(project);
  const [first, ...others] = files;
  if (isSchemaGiven || first === undefined || tada?.schema.length) return { previous: tada, unread: files };
  const codegen = await readCodegenSetup(first);
  return { previous: tada ? { ...tada, schema: codegen.schema } : codegen, unread: others };
}

/** Replaces each URL that may hold a credential with a variable: those that a message would not show in full. */
function hideCredentials(schema: readonly SchemaSource[]): SchemaSource[] {
  const names = new Set(schema.flatMap(({ pointer }) => listVariables(pointer)).map(({ name }) => name));
  return schema.map(({ pointer, headers }) => {
    const isPlain = URL.canParse(pointer) && shownUrl(new URL(pointer)) === new URL(pointer).href;
    if (!isUrl(pointer) || isPlain || pointer.includes('${')) return { pointer, headers };
    let name = 'API_URL';
    for (let number = 2; names.has(name); number++) name = `API${number}_URL`;
    names.add(name);
    return { pointer: toTemplate({ name }), headers };
  });
}

/**
 * Loads the schema, or says why it cannot be loaded now. A file that gives a field another type, which graphql-codegen can
 * be told to allow, is loaded as a client schema.
 */
async function tryLoadSchema(
  sources: readonly SchemaSource[],
  onProgress: InitOptions['onProgress'],
  clientSchema: readonly string[] = [],
): Promise<{ loaded: GraphQLSchema | GeneratorError; clientSchema: readonly string[] }> {
  const expandHeaders = ({ headers }: SchemaSource) =>
    Object.fromEntries([...headers].map(([name, value]) => [name, expandTemplate(value)]));
  try {
    const schema = sources.map(({ pointer }) => expandTemplate(pointer));
    const headersByUrl = Object.fromEntries(sources.map((source, index) => [schema[index], expandHeaders(source)]));
    return { loaded: await loadSchema({ schema, headersByUrl, clientSchema, onProgress }), clientSchema };
  } catch (error) {
    if (!(error instanceof GeneratorError)) throw error;
    const file = /^(.+?):\d+:\d+: .* clientSchema /s.exec(error.message)?.[1];
    if (file === undefined || clientSchema.includes(file) || !existsSync(file)) return { loaded: error, clientSchema };
    return tryLoadSchema(sources, onProgress, [...clientSchema, file]);
  }
}

/** The schema's custom scalars, and the built-in ones that had a type of their own. With no schema, all that had a type. */
function listScalars(
  schema: GraphQLSchema | undefined,
  previous: PreviousSetup | undefined,
): BuilderChoices['scalars'] {
  const known = previous?.scalars ?? new Map();
  const inSchema = Object.values(schema?.getTypeMap() ?? {}).filter(isScalarType);
  const listed = inSchema.filter((type) => !isSpecifiedScalarType(type) || known.has(type.name));
  const names = schema ? listed.map(({ name }) => name) : [...known.keys()].filter((name) => /^\w+$/.test(name));
  return new Map(names.sort().map((name) => [name, known.get(name) ?? previous?.defaultScalar]));
}

/** The variables that are unset in `environment` and have no default, or that only the other tool's script has loaded. */
function listUnsetVariables(schema: readonly SchemaSource[], environment: NodeJS.ProcessEnv): string[] {
  const variables = schema.flatMap(({ pointer, headers }) => [pointer, ...headers.values()]).flatMap(listVariables);
  const unset = variables.filter(({ name, fallback }) => !environment[name] && (!fallback || process.env[name]));
  return [...new Set(unset.map(({ name }) => name))];
}

function describeMissingCodecs({ scalars, client }: BuilderChoices): string[] {
  const names = [...scalars].filter(([, type]) => CODECS.has(type?.code)).map(([name]) => name);
  if (client.runsCodecs || names.length === 0) return [];
  return [`The builder has a type and no codec for ${names.join(', ')}, because your client would not run one.`];
}

/** The module that creates the client goes beside the builder's. */
function createClientFile(
  module: ClientModule,
  url: string,
  { out, builder }: { out: string; builder: string },
  choosePath: PathChooser,
): TextFile {
  const { dir, ext } = parse(builder);
  const names = [module.name, 'graphql-client', 'shapeql-client'];
  const unused = names.filter((name) => ![out, builder].some((path) => parse(path).name === name));
  const path = resolve(choosePath(dir, unused, ext));
  return { path, text: module.write(url, createSpecifierWriter()(path, resolve(builder))) };
}

/** Writes a configuration, the builder's module and, for a client that is not in use yet, a module that creates it. A file that exists is never replaced. */
export async function init(options: InitOptions): Promise<InitResult> {
  const existing = (options.config ? [options.config] : CONFIG_FILES).find((file) => existsSync(file));
  if (existing) fail(existing, 'the file exists already, and was left as it is.');
  const project = readProject();
  const config = resolve(options.config ?? chooseConfigFile(project));
  await loadEnv(getEnvPath(config));
  const environment = { ...process.env };

  const { previous, unread } = await readPreviousSetup(project, options.schema !== undefined);
  const choosePath = createPathChooser(project, previous?.outputs ?? []);
  const { out, builder } = chooseModules(options, project, choosePath);
  await checkDistinct([config, resolve(out), resolve(builder)], []);
  for (const path of [out, builder].filter((each) => !existsSync(each))) {
    const hidden = findHiddenPackage(path, project);
    if (hidden)
      fail(
        path,
        `with the baseUrl or paths of tsconfig.json, it would hide the package ${hidden}. Choose another name.`,
      );
  }

  const toSources = (pointer: string | undefined): SchemaSource[] => (pointer ? [{ pointer, headers: new Map() }] : []);
  const candidates = [
    toSources(options.schema),
    previous?.schema ?? [],
    toSources(USUAL_SCHEMAS.find((file) => existsSync(file))),
  ];
  const sources = candidates.find((each) => each.length > 0);
  const { loaded, clientSchema = [] } = sources ? await tryLoadSchema(sources, options.onProgress) : {};
  const isClientSchema = ({ pointer }: SchemaSource): boolean =>
    clientSchema.some((file) => resolve(file) === resolve(pointer));
  const schema = hideCredentials(sources ?? toSources('schema.graphql')).filter((source) => !isClientSchema(source));

  const hasBuilder = existsSync(builder);
  const client = setUpClient(project, !previous && unread.length === 0 && !hasBuilder);
  const patterns = choosePatterns(previous?.documents ?? [], project, builder);
  const configText = writeConfigModule(config, {
    schema,
    clientSchema,
    clientDirectives: client.directives,
    out,
    builder,
    ...patterns,
  });
  const choices: BuilderChoices = {
    out,
    scalars: listScalars(loaded instanceof GeneratorError ? undefined : loaded, previous),
    client,
    masking: previous?.masking ?? false,
  };
  const newBuilder = hasBuilder ? [] : [{ path: resolve(builder), text: writeBuilderModule(builder, choices) }];
  const url = schema.map(({ pointer }) => pointer).find((pointer) => isUrl(pointer) && !pointer.includes('${'));
  const newClient =
    client.module ? [createClientFile(client.module, url ?? DEFAULT_URL, { out, builder }, choosePath)] : [];

  return {
    files: await writeFiles([{ path: config, text: configText }, ...newBuilder, ...newClient]),
    settingsFile: previous?.file,
    omissions: [
      ...(previous?.omissions ?? []),
      ...unread.map((file) => `The settings in ${file}, which was not read.`),
    ],
    notes: [
      ...(disturbsBuild(config) ?
        [`tsc would compile ${formatPath(config)}. Add it to "exclude" in tsconfig.json.`]
      : []),
      ...clientSchema.map((file) => `${file} gives a field another type, so it is the clientSchema.`),
      ...(hasBuilder ?
        [`${builder} exists already, and was left as it is. If it is no builder, change "builder".`]
      : describeMissingCodecs(choices)),
      ...(url ?
        []
      : newClient.map(
          ({ path }) => `${formatPath(path)} sends operations to ${DEFAULT_URL}. Change that to your URL.`,
        )),
      ...(client.advice ? [client.advice] : []),
      ...(loaded instanceof GeneratorError ?
        [`The schema could not be read, so the builder may not list the right scalars. ${loaded.message}`]
      : []),
    ],
    hasSchema: sources !== undefined,
    unsetVariables: listUnsetVariables(schema, environment),
    hasOperations: previous !== undefined || (client.directives !== undefined && !client.module),
  };
}
