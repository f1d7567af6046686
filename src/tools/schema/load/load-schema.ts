import { type DefinitionNode, type GraphQLSchema, parse } from 'graphql';
import { findFiles, GRAPHQL_FILES } from '../../shared/files.js';
import { fail, oneLine } from '../../shared/errors.js';
import type { NamedText } from '../../shared/locations.js';
import { readTexts } from '../../shared/read-text.js';
import { isUrl, type RequestOptions } from '../introspect/endpoint.js';
import { fetchSchema } from '../introspect/fetch-schema.js';
import type { ClientName } from './client-directives.js';
import type { InputTypesFrom } from './client-schema.js';
import { createSchema } from './create-schema.js';
import { introspectionToSdl } from './introspection-to-sdl.js';
import { readErrorMessages, findIntrospection, looksLikeHtml, looksLikeJson, parseJson } from './json.js';
import { DerivedSource, parseGraphQL } from './parse-graphql.js';

/** SDL that was made from introspection, and so is known to parse. */
const parseDerived = ({ name, text }: NamedText): readonly DefinitionNode[] =>
  parse(new DerivedSource(text, name)).definitions;

function jsonToSdl(file: NamedText): string {
  const json = parseJson(file);
  const introspection = findIntrospection(json);
  if (introspection) return introspectionToSdl(introspection, file.name);
  const [message] = readErrorMessages(json);
  if (message !== undefined) fail(file.name, `this is a server's error reply, not a schema: ${oneLine(message)}`);
  return fail(file.name, 'this JSON is not an introspection result: it has no "__schema" with a list of "types".');
}

/** The definitions in a schema file. Its content, not its extension, decides whether it is SDL or introspection. */
function readDefinitions(file: NamedText): readonly DefinitionNode[] {
  if (looksLikeHtml(file.text)) fail(file.name, 'this is a web page, not a schema.');
  return looksLikeJson(file.text) ? parseDerived({ ...file, text: jsonToSdl(file) }) : parseGraphQL(file);
}

export interface LoadOptions extends RequestOptions {
  /** URLs, files, folders or globs, as SDL or introspection JSON. Several are merged. */
  readonly schema: string | readonly string[];
  /** Headers that go to one URL of `schema` alone, by that URL. They override `headers`, which go to every URL. */
  readonly headersByUrl?: Readonly<Record<string, RequestOptions['headers']>> | undefined;
  /** Files, folders or globs of SDL that only the client knows. They add to `schema`, and may retype its fields. */
  readonly clientSchema?: string | readonly string[] | undefined;
  /** Declares the directives of Apollo Client or urql, such as `@client`. A server is not sent them. */
  readonly clientDirectives?: ClientName | undefined;
  /** The folder that relative paths start from. By default, the working folder. */
  readonly cwd?: string | undefined;
}

export const toList = (value: string | readonly string[] | undefined): readonly string[] =>
  typeof value === 'string' ? [value] : (value ?? []);

export const getCwd = ({ cwd }: Pick<LoadOptions, 'cwd'>): string => cwd ?? process.cwd();

const findClientFiles = (options: LoadOptions): string[] =>
  findFiles(toList(options.clientSchema), { cwd: getCwd(options), inFolder: GRAPHQL_FILES });

/** Every file that the schema is read from, the client's too. */
export function findSchemaFiles(options: LoadOptions): string[] {
  const sources = toList(options.schema);
  if (sources.length === 0 || sources.some((source) => !source)) {
    fail('schema', 'a URL or a file is needed, and this is empty. Is a variable of the environment not set?');
  }
  const patterns = sources.filter((source) => !isUrl(source));
  const files = findFiles(patterns, { cwd: getCwd(options), inFolder: GRAPHQL_FILES });
  return [...new Set([...files, ...findClientFiles(options)])];
}

/** Merges headers, whose names ignore letter case. The second set wins. */
export function mergeHeaders(
  base: RequestOptions['headers'] = {},
  overrides: RequestOptions['headers'] = {},
): RequestOptions['headers'] {
  const overridden = new Set(Object.keys(overrides).map((name) => name.toLowerCase()));
  const kept = Object.entries(base).filter(([name]) => !overridden.has(name.toLowerCase()));
  return { ...Object.fromEntries(kept), ...overrides };
}

export async function loadSchema(options: LoadOptions, inputTypes: InputTypesFrom = 'client'): Promise<GraphQLSchema> {
  const clientPaths = findClientFiles(options);
  const ofClient = (await readTexts(clientPaths)).flatMap((file) => readDefinitions(file));
  const files = await readTexts(findSchemaFiles(options).filter((path) => !clientPaths.includes(path)));
  const local = files.map((file) => ({ name: file.name, definitions: readDefinitions(file) }));

  const remote: { name: string; definitions: readonly DefinitionNode[] }[] = [];
  for (const url of toList(options.schema).filter(isUrl)) {
    const sdl = await fetchSchema(url, {
      ...options,
      headers: mergeHeaders(options.headers, options.headersByUrl?.[url]),
    });
    remote.push({ name: sdl.name, definitions: parseDerived(sdl) });
  }

  const parts = [...remote, ...local];
  const others = parts.length > 1 ? ` and ${parts.length - 1} more` : '';
  const definitions = parts.flatMap((part) => part.definitions);
  return createSchema(definitions, `${parts[0]?.name ?? 'schema'}${others}`, {
    client: options.clientDirectives,
    definitions: ofClient,
    inputTypes,
  });
}
