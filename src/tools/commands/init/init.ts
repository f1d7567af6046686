import { existsSync } from 'node:fs';
import { dirname, relative, resolve, sep } from 'node:path';
import { isScalarType, isSpecifiedScalarType } from 'graphql';
import { readText } from '../../shared/read-text.js';
import { checkDistinct, type WrittenFile, writeFiles } from '../../shared/write-files.js';
import { fail, GeneratorError } from '../../shared/errors.js';
import { isUrl, type RequestOptions, shownUrl } from '../../schema/introspect/endpoint.js';
import type { ClientName } from '../../schema/load/client-directives.js';
import { isObject, type JsonObject, parseJson } from '../../schema/load/json.js';
import { loadSchema } from '../../schema/load/load-schema.js';
import { CONFIG_FILES, getEnvPath } from '../config.js';
import { loadEnv } from '../evaluate.js';
import { builderModule } from './builder-module.js';
import { configModule } from './config-module.js';
import { type EarlierConfig, readEarlierConfig } from './earlier-config.js';
import { usualBuilder, usualOut } from './module-names.js';
import { sortPatterns } from './patterns.js';
import { expand, type Template, variablesIn, variableTemplate } from './templates.js';

/** Paths start from the working folder. */
export interface InitOptions extends Pick<RequestOptions, 'onProgress'> {
  /** With this, no other tool's configuration is read. */
  readonly schema?: string | undefined;
  readonly out?: string | undefined;
  readonly builder?: string | undefined;
  readonly config?: string | undefined;
}

/** What was written, and what is left for the user to do. */
export interface Started {
  readonly files: readonly WrittenFile[];
  readonly earlier: EarlierConfig | undefined;
  readonly hasSchema: boolean;
  /** Why the schema's scalars could not be listed, if they could not. */
  readonly schemaFault: string | undefined;
  /** The variables of the environment that the configuration reads, and that are not set. */
  readonly unsetVariables: readonly string[];
  /** The builder's module, if it existed and was left as it is. */
  readonly keptBuilder: string | undefined;
  /** Whether scripts may hold GraphQL text. */
  readonly hasScripts: boolean;
}

const USUAL_SCHEMAS = ['schema.graphql', 'schema.graphqls', 'schema.gql', 'schema.json', 'graphql.schema.json'];

/** The file gets committed, so a URL goes in it only if messages would show all of it too. */
const mayHoldCredentials = (source: string): boolean =>
  isUrl(source) && !(URL.canParse(source) && shownUrl(new URL(source)) === new URL(source).href);

async function readManifest(): Promise<JsonObject> {
  const manifest = existsSync('package.json') ? parseJson(await readText(resolve('package.json'))) : undefined;
  return isObject(manifest) ? manifest : {};
}

function clientOf({ dependencies, devDependencies, peerDependencies }: JsonObject): ClientName | undefined {
  const names = [dependencies, devDependencies, peerDependencies].filter(isObject).flatMap(Object.keys);
  if (names.some((name) => /^(@apollo\/client|apollo-(client|boost|angular))$/.test(name))) return 'apollo';
  return names.some((name) => name === 'urql' || name.startsWith('@urql/')) ? 'urql' : undefined;
}

/** The names of the custom scalars, or the reason why the schema cannot be read now. */
async function customScalars(
  schema: readonly Template[],
  headers: EarlierConfig['headers'],
  { onProgress }: InitOptions,
): Promise<string[] | GeneratorError> {
  try {
    const expanded = Object.fromEntries([...headers].map(([name, value]) => [name, expand(value)]));
    const loaded = await loadSchema({ schema: schema.map(expand), headers: expanded, onProgress });
    const scalars = Object.values(loaded.getTypeMap()).filter(isScalarType);
    return scalars.filter((type) => !isSpecifiedScalarType(type)).map(({ name }) => name);
  } catch (error) {
    if (error instanceof GeneratorError) return error;
    throw error;
  }
}

const pathFrom = (file: string, target: string): string => relative(dirname(file), target).split(sep).join('/') || '.';

function specifierFor(importer: string, module: string): string {
  const path = pathFrom(importer, module).replace(/\.([cm]?)ts$/, '.$1js');
  return path.startsWith('../') ? path : `./${path}`;
}

/** Writes a configuration and the builder's module. A file that exists is never replaced. */
export async function init(options: InitOptions): Promise<Started> {
  const { out = usualOut(), config } = options;
  const existing = (config ? [config] : CONFIG_FILES).find((file) => existsSync(file));
  if (existing) fail(existing, 'the file exists already, and was left as it is.');
  const path = resolve(config ?? 'shapeql.config.ts');
  const builder = options.builder ?? usualBuilder(out);
  await checkDistinct([path, resolve(out), resolve(builder)], []);
  await loadEnv(getEnvPath(path));

  const manifest = await readManifest();
  const client = clientOf(manifest);
  const earlier = options.schema ? undefined : await readEarlierConfig(manifest);
  const headers = earlier?.headers ?? new Map<string, Template>();
  const given = options.schema ?? USUAL_SCHEMAS.find((file) => existsSync(file));
  const found = earlier?.schema.length ? earlier.schema : [given ?? []].flat();
  const hasSchema = found.length > 0;

  const fromConfig = (pattern: string): string =>
    pattern.replace(/^(!?)(.*)/s, (_, not: string, rest: string) => not + pathFrom(path, rest));
  const schema = (hasSchema ? found : ['schema.graphql']).map((source) => {
    if (source.includes('${')) return source;
    if (mayHoldCredentials(source)) return variableTemplate('API_URL');
    return isUrl(source) ? source : fromConfig(source);
  });
  const { scripts, graphql } = sortPatterns(earlier?.documents ?? []);
  const configText = configModule({
    schema,
    headers,
    client,
    out: fromConfig(out),
    builder: fromConfig(builder),
    sources: (scripts.length > 0 ? scripts : [dirname(builder)]).map(fromConfig),
    documents: graphql.map(fromConfig),
  });

  const keptBuilder = existsSync(builder) ? builder : undefined;
  const listed = hasSchema && !keptBuilder ? await customScalars(found, headers, options) : [];
  const types = earlier?.scalars ?? new Map<string, string>();
  const names = Array.isArray(listed) ? listed : [...types.keys()].filter((name) => /^\w+$/.test(name));
  const builderText = builderModule({
    specifier: specifierFor(builder, out),
    scalars: new Map(names.sort().map((name) => [name, types.get(name)])),
    client,
    isTypeScript: /tsx?$/.test(builder),
  });

  const outputs = [{ path, text: configText }, ...(keptBuilder ? [] : [{ path: resolve(builder), text: builderText }])];
  return {
    files: await writeFiles(outputs),
    earlier,
    hasSchema,
    schemaFault: Array.isArray(listed) ? undefined : listed.message,
    unsetVariables: [...new Set([...schema, ...headers.values()].flatMap(variablesIn))].filter(
      (name) => !process.env[name],
    ),
    keptBuilder,
    hasScripts: scripts.length > 0 || (client !== undefined && graphql.length === 0),
  };
}
