import type { DefinitionNode, GraphQLSchema } from 'graphql';
import { findFiles, GRAPHQL_FILES } from '../../shared/find-files.js';
import { readTexts } from '../../shared/read-text.js';
import { fail } from '../../shared/generator-error.js';
import { isUrl, type RequestOptions } from '../introspect/endpoint.js';
import { fetchSchema } from '../introspect/fetch-schema.js';
import type { ClientName } from './client-directives.js';
import { createSchema } from './create-schema.js';
import { parseDerived, readDefinitions } from './read-definitions.js';

export interface LoadOptions extends RequestOptions {
  /** URLs, files, folders or globs, as SDL or introspection JSON. Several are merged. */
  readonly schema: string | readonly string[];
  /** Files, folders or globs of SDL that only the client knows. They add to `schema`, and may retype its fields. */
  readonly clientSchema?: string | readonly string[] | undefined;
  /** Declares the directives of Apollo Client or urql, such as `@client`. A server is not sent them. */
  readonly clientDirectives?: ClientName | undefined;
  /** The folder that relative paths start from. By default, the working folder. */
  readonly cwd?: string | undefined;
}

export const listOf = (value: string | readonly string[] | undefined): readonly string[] =>
  typeof value === 'string' ? [value] : (value ?? []);

export const cwdOf = ({ cwd }: Pick<LoadOptions, 'cwd'>): string => cwd ?? process.cwd();

const clientFilesOf = (options: LoadOptions): string[] =>
  findFiles(listOf(options.clientSchema), { cwd: cwdOf(options), inFolder: GRAPHQL_FILES });

/** Every file that the schema is read from, the client's too. */
export function schemaFilesOf(options: LoadOptions): string[] {
  const sources = listOf(options.schema);
  if (sources.length === 0 || sources.some((source) => !source)) {
    fail('schema', 'a URL or a file is needed, and this is empty. Is a variable of the environment not set?');
  }
  const patterns = sources.filter((source) => !isUrl(source));
  const files = findFiles(patterns, { cwd: cwdOf(options), inFolder: GRAPHQL_FILES });
  return [...new Set([...files, ...clientFilesOf(options)])];
}

export async function loadSchema(options: LoadOptions): Promise<GraphQLSchema> {
  const clientPaths = clientFilesOf(options);
  const ofClient = (await readTexts(clientPaths)).flatMap((file) => readDefinitions(file));
  const files = await readTexts(schemaFilesOf(options).filter((path) => !clientPaths.includes(path)));
  const local = files.map((file) => ({ name: file.name, definitions: readDefinitions(file) }));

  const remote: { name: string; definitions: readonly DefinitionNode[] }[] = [];
  for (const url of listOf(options.schema).filter(isUrl)) {
    const sdl = await fetchSchema(url, options);
    remote.push({ name: sdl.name, definitions: parseDerived(sdl) });
  }

  const parts = [...remote, ...local];
  const others = parts.length > 1 ? ` and ${parts.length - 1} more` : '';
  const definitions = parts.flatMap((part) => part.definitions);
  return createSchema(definitions, `${parts[0]?.name ?? 'schema'}${others}`, {
    client: options.clientDirectives,
    definitions: ofClient,
  });
}
