import { extname, resolve } from 'node:path';
import type { GraphQLSchema } from 'graphql';
import { convertWith, listDocumentFiles } from './convert/convert.js';
import { emitJavaScript, emitModule } from '../schema/emit/module.js';
import { findFiles, SOURCE_FILES } from '../shared/files.js';
import { formatPath } from '../shared/locations.js';
import { readAscii } from '../shared/read-text.js';
import { checkDistinct, type TextFile, type WrittenFile, writeFiles } from '../shared/write-files.js';
import { fail, GeneratorError } from '../shared/errors.js';
import { withFixedBuiltIns } from '../schema/load/create-schema.js';
import { getCwd, toList, loadSchema, type LoadOptions, findSchemaFiles } from '../schema/load/load-schema.js';
import type { ResolveOptions } from '../analysis/modules/resolver.js';
import { pruneModule } from '../analysis/prune/prune-map.js';

/** The options of `generate`. Relative paths start from `cwd`. */
export interface GenerateOptions extends LoadOptions {
  /** The module to write. With `.js` or `.mjs` it is JavaScript, and its declarations go beside it. */
  readonly out: string;
  /** Files, folders or globs that hold operations and fragments, to be written as a module of selections. */
  readonly documents?: string | readonly string[] | undefined;
  /** Where that module goes. By default beside `out`: `api.ts` gives `api.operations.ts`. */
  readonly documentsOut?: string | undefined;
  /** A module that exports `query`, `mutation`, `subscription` and `fragment`, so that documents get your scalars. */
  readonly builder?: string | undefined;
  /** The scripts that `extract`, `check` and `migrate` read when they are given none. `generate` does not. */
  readonly sources?: string | readonly string[] | undefined;
  /** The aliases, conditions and extensions that only your bundler knows, for the commands that read `sources`. */
  readonly resolve?: ResolveOptions | undefined;
  /** The sources of the application. The runtime map is pruned to what they and the documents can select. */
  readonly usedBy?: string | readonly string[] | undefined;
  /** What `usedBy` keeps although no source names it, such as `title` or `Issue.*`. */
  readonly keep?: readonly string[] | undefined;
  /** Writes nothing, and reports each file that would change as `stale`. */
  readonly check?: boolean | undefined;
}

interface OutputPaths {
  readonly module: string;
  readonly declarations: string | undefined;
  readonly operations: string | undefined;
}

function resolveModulePath(file: string | undefined, option: string, cwd: string): string {
  if (!file) fail(option, 'the name of a file to write is needed.');
  const path = resolve(cwd, file);
  const valid = /\.([cm]?ts|m?js)$/.test(path) && !/\.d\.[cm]?ts$/.test(path);
  return valid ? path : (
      fail(formatPath(path), 'the output must be a module that ends in .ts, .mts, .cts, .js or .mjs.')
    );
}

function resolveOutputs(options: GenerateOptions): OutputPaths {
  const cwd = getCwd(options);
  const module = resolveModulePath(options.out, 'out', cwd);
  const extension = extname(module);
  const stem = module.slice(0, -extension.length);
  const operations = options.documentsOut ?? `${stem}.operations${extension}`;
  return {
    module,
    declarations: extension.endsWith('js') ? `${stem}.d${extension.replace('js', 'ts')}` : undefined,
    operations: toList(options.documents).length > 0 ? resolveModulePath(operations, 'documentsOut', cwd) : undefined,
  };
}

export const listOutputFiles = (options: GenerateOptions): string[] =>
  Object.values(resolveOutputs(options)).filter((path) => path !== undefined);

/** The files that `usedBy` matches. Generated files are left out, so that an old output cannot affect the new one. */
export function listUsedByFiles(options: GenerateOptions): string[] {
  const outputs = listOutputFiles(options);
  const files = findFiles(toList(options.usedBy), { cwd: getCwd(options), inFolder: SOURCE_FILES });
  return files.filter((path) => !outputs.includes(path));
}

/** Reports the errors in the options that can be found without the schema, which may be slow to fetch. */
export async function checkOptions(options: GenerateOptions): Promise<void> {
  const { keep = [], usedBy, documents, builder } = options;
  const outputs = listOutputFiles(options);
  if (keep.length > 0 && toList(usedBy).length === 0) fail('keep', 'nothing is pruned without usedBy (--used-by).');
  if (toList(documents).length === 0) {
    if (options.documentsOut) fail('documentsOut', 'this has no effect without documents.');
    // An endpoint that has `sources` may name its builder for `migrate` alone.
    if (builder && !options.sources) fail('builder', 'this has no effect without documents.');
  }
  const builderFiles = builder ? [resolve(getCwd(options), builder)] : [];
  await checkDistinct(outputs, [...findSchemaFiles(options), ...listDocumentFiles(options), ...builderFiles]);
}

async function pruneIfAsked(code: string, operations: readonly TextFile[], options: GenerateOptions): Promise<string> {
  if (toList(options.usedBy).length === 0) return code;
  const sources = operations.map(({ text }) => text);
  for (const path of listUsedByFiles(options)) sources.push(await readAscii(path));
  if (sources.length === 0) fail('usedBy', 'it matches no file but the generated ones.');
  try {
    return pruneModule(code, sources, { keep: options.keep });
  } catch (error) {
    throw new GeneratorError((error as Error).message, { cause: error });
  }
}

export async function generateFromSchema(schema: GraphQLSchema, options: GenerateOptions): Promise<WrittenFile[]> {
  const targets = resolveOutputs(options);
  const operations: TextFile[] = [];
  if (targets.operations) {
    const conversion = {
      ...options,
      documents: toList(options.documents),
      out: targets.operations,
      types: targets.module,
    };
    operations.push({ path: targets.operations, text: await convertWith(schema, conversion, true) });
  }

  const fixed = withFixedBuiltIns(schema);
  const { code, declarations } =
    targets.declarations ? emitJavaScript(fixed) : { code: emitModule(fixed), declarations: '' };
  const outputs = [
    { path: targets.module, text: await pruneIfAsked(code, operations, options) },
    ...(targets.declarations ? [{ path: targets.declarations, text: declarations }] : []),
    ...operations,
  ];
  return writeFiles(outputs, options.check);
}

/**
 * Writes the module for a schema, and the module for its documents. If anything fails, no file is changed.
 *
 * @example
 * await generate({ schema: 'schema.graphql', out: 'src/api.ts' });
 *
 * @throws {GeneratorError} If an option, the schema or a document is invalid, or a file cannot be read or written.
 */
export async function generate(options: GenerateOptions): Promise<WrittenFile[]> {
  await checkOptions(options);
  return generateFromSchema(await loadSchema(options), options);
}
