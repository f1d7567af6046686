import { dirname, resolve } from 'node:path';
import type { GraphQLSchema } from 'graphql';
import { Project } from '../../analysis/modules/project.js';
import { findTsconfig } from '../../analysis/modules/tsconfig.js';
import { getCwd, type LoadOptions, loadSchema, toList } from '../../schema/load/load-schema.js';
import { createSpecifierWriter } from '../specifiers.js';
import { type BuilderInfo, DEFAULT_SETTINGS, readBuilderSettings } from './builder-settings.js';
import { findDocuments, findGraphQLImports } from './document-files.js';
import { readDocuments } from './read-documents.js';
import { type Typing, writeModule } from './write-module.js';

/** The options of `convert`. */
export interface ConvertOptions extends LoadOptions {
  /** Files, folders or globs that hold operations and fragments: `.graphql` files, and scripts with tags. */
  readonly documents: string | readonly string[];
  /**
   * Where the code will be saved, which decides the paths that it imports. If that is a TypeScript file, the code names
   * each fragment's type. Nothing is written.
   */
  readonly out?: string | undefined;
  /** The module that `generate` wrote. By default, `schema.ts` beside `out`. */
  readonly types?: string | undefined;
  /** A module that exports `query`, `mutation`, `subscription` and `fragment`, to use in place of a new builder. */
  readonly builder?: string | undefined;
  /** Writes every type out, for that option of tsc. By default, as in the `tsconfig.json` nearest to `out`. */
  readonly isolatedDeclarations?: boolean | undefined;
}

type DocumentOptions = LoadOptions & Partial<Pick<ConvertOptions, 'documents'>>;

const listNamedFiles = (options: DocumentOptions): string[] =>
  findDocuments(toList(options.documents), getCwd(options));

/** The files that hold the documents, with those that they `#import`. */
export function listDocumentFiles(options: DocumentOptions): string[] {
  const named = listNamedFiles(options);
  return [...named, ...findGraphQLImports(named).found];
}

/** Without an output file the language is unknown, so the code must be valid as both TypeScript and JavaScript. */
function chooseTyping({ out, isolatedDeclarations }: ConvertOptions, path: string, generated: boolean): Typing {
  const isTypeScript = out === undefined ? isolatedDeclarations : /\.[cm]?tsx?$/.test(out);
  if (!isTypeScript) return 'none';
  const isIsolated = (): boolean => findTsconfig(path)?.config.compilerOptions?.isolatedDeclarations === true;
  return (isolatedDeclarations ?? (generated || isIsolated())) ? 'written' : 'inferred';
}

function readSettings(builder: string, importer: string, generated: boolean): BuilderInfo {
  const project = new Project();
  const settings = readBuilderSettings(project, project.imported(builder, importer));
  // A generated module is not written again when the builder changes, so it must not rely on a scalar having no codec.
  const accepts: BuilderInfo['accepts'] = (scalar, type) =>
    (scalar === 'ID' || !generated) && settings.accepts(scalar, type);
  return { ...settings, strict: false, accepts };
}

/** Converts with a schema that is loaded already. A `generated` module is rewritten by each run of `generate`. */
export async function convertWith(schema: GraphQLSchema, options: ConvertOptions, generated: boolean): Promise<string> {
  const { out, types, builder } = options;
  const cwd = getCwd(options);
  const path = resolve(cwd, out ?? 'operations.js');
  const imported = builder ?? types ?? resolve(dirname(path), 'schema.ts');
  const specifier = namesFile(imported) ? createSpecifierWriter()(path, resolve(cwd, imported)) : imported;
  return writeModule(schema, await readDocuments(schema, listNamedFiles(options)), {
    from: { specifier, exports: builder ? 'builder' : 'schema' },
    settings: builder ? readSettings(specifier, path, generated) : DEFAULT_SETTINGS,
    typing: chooseTyping(options, path, generated),
    generated,
  });
}

/**
 * Converts the operations and fragments of `.graphql` files and scripts, and returns the code of one module of
 * selections.
 *
 * @example
 * const code = await convert({ schema: 'schema.graphql', documents: 'src', types: 'src/api.ts', out: 'src/queries.ts'
 * });
 *
 * @throws {GeneratorError} If a file cannot be read, or a document is not valid for the schema.
 */
export async function convert(options: ConvertOptions): Promise<string> {
  return convertWith(await loadSchema(options), options, false);
}

/**
 * Whether an option is the path of a file. Without a script's extension, as in `@/graphql`, it is an import specifier.
 */
export const namesFile = (module: string): boolean => /\.[cm]?[jt]sx?$/.test(module);
