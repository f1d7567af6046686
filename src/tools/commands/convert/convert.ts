import { dirname, resolve } from 'node:path';
import { getTsconfig } from 'get-tsconfig';
import type { GraphQLSchema } from 'graphql';
import { getCwd, toList, loadSchema, type LoadOptions } from '../../schema/load/load-schema.js';
import { findDocuments, importsOf } from './module/document-files.js';
import type { Typing } from './module/named-types.js';
import { readDocuments } from './module/read-documents.js';
import { writeModule } from './module/write-module.js';
import { specifierOf } from './specifiers.js';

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

const namedFilesOf = (options: DocumentOptions): string[] => findDocuments(toList(options.documents), getCwd(options));

/** The files that hold the documents, with those that they `#import`. */
export function documentFilesOf(options: DocumentOptions): string[] {
  const named = namedFilesOf(options);
  return [...named, ...importsOf(named).found];
}

function isolatesDeclarations(folder: string): boolean {
  try {
    return getTsconfig(folder)?.config.compilerOptions?.isolatedDeclarations === true;
  } catch {
    // tsc reports a broken configuration.
    return false;
  }
}

/** With no file to say which language is wanted, the code must be both TypeScript and JavaScript. */
function typingOf({ out, isolatedDeclarations }: ConvertOptions, folder: string, generated: boolean): Typing {
  const isTypeScript = out === undefined ? isolatedDeclarations : /\.[cm]?tsx?$/.test(out);
  if (!isTypeScript) return 'none';
  return (isolatedDeclarations ?? (generated || isolatesDeclarations(folder))) ? 'written' : 'inferred';
}

export async function convertWith(schema: GraphQLSchema, options: ConvertOptions, generated: boolean): Promise<string> {
  const { out, types, builder } = options;
  const cwd = getCwd(options);
  const folder = out === undefined ? cwd : dirname(resolve(cwd, out));
  const specifier = specifierOf(builder ?? types ?? resolve(folder, 'schema.ts'), folder, cwd);
  return writeModule(schema, await readDocuments(schema, namedFilesOf(options)), {
    from: { specifier, exports: builder ? 'builder' : 'schema' },
    typing: typingOf(options, folder, generated),
    generated,
  });
}

/** The operations and fragments of `.graphql` files and scripts as the code of a module of selections. */
export async function convert(options: ConvertOptions): Promise<string> {
  return convertWith(await loadSchema(options), options, false);
}
