import { dirname, relative, resolve, sep } from 'node:path';
import type { GraphQLSchema } from 'graphql';
import { findFiles, GRAPHQL_FILES } from '../generator/files/find-files.js';
import { cwdOf, listOf, loadSchema, type SchemaOptions } from '../generator/load/load-schema.js';
import { readDocuments } from './read-documents.js';
import { writeModule } from './write-module.js';

export interface ConvertOptions extends SchemaOptions {
  /** Files, folders or globs that hold operations and fragments. */
  readonly documents: string | readonly string[];
  /** Where the code will be saved, which decides the paths that it imports. Nothing is written. */
  readonly out?: string | undefined;
  /** The module that `generate` wrote. By default, `schema.ts` beside `out`. */
  readonly types?: string | undefined;
  /** A module that exports `query`, `mutation`, `subscription` and `fragment`, to use in place of a new builder. */
  readonly builder?: string | undefined;
}

/** The import path of a file. A name with no extension of a script, such as `@/graphql`, is one already. */
function specifierOf(module: string, folder: string, cwd: string): string {
  if (!/\.[cm]?[jt]sx?$/.test(module)) return module;
  const path = relative(folder, resolve(cwd, module)).split(sep).join('/');
  return (path.startsWith('../') ? path : `./${path}`).replace(/\.([cm]?)tsx?$/, '.$1js');
}

export const documentFilesOf = (options: SchemaOptions & Partial<Pick<ConvertOptions, 'documents'>>): string[] =>
  findFiles(listOf(options.documents), { cwd: cwdOf(options), inFolder: GRAPHQL_FILES });

export async function convertWith(schema: GraphQLSchema, options: ConvertOptions, generated: boolean): Promise<string> {
  const { out, types, builder } = options;
  const cwd = cwdOf(options);
  const folder = out === undefined ? cwd : dirname(resolve(cwd, out));
  const specifier = specifierOf(builder ?? types ?? resolve(folder, 'schema.ts'), folder, cwd);
  const definitions = await readDocuments(schema, documentFilesOf(options));
  return writeModule(schema, definitions, { from: { specifier, exports: builder ? 'builder' : 'schema' }, generated });
}

/** The operations and fragments of `.graphql` files as the code of a module of selections. */
export async function convert(options: ConvertOptions): Promise<string> {
  return convertWith(await loadSchema(options), options, false);
}
