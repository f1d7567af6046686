import { dirname, join } from 'node:path';
import remapping, { type SourceMapInput } from '@jridgewell/remapping';
import type { LoaderContext } from 'webpack';
import { holdsMap } from '../../analysis/prune/embedded-map.js';
import { cached } from '../../shared/cached.js';
import { foldersFrom } from '../../shared/files.js';
import { adaptToMode, FRAGMENT_QUERY, type LoaderOptions, SOURCE_QUERY } from '../options.js';
import { createPruner, pruneKeepingLines, scanProject } from '../pruner.js';
import type { ResolveImport } from './build-analysis.js';
import { type Bundler, COMPILE_PLUGIN, Compiler, type FileOutcome } from './compiler.js';
import { toRelativeSpecifier } from './editor.js';
import { type FragmentModule, pack, unpack, writeModule } from './fragment-modules.js';
import { createResolver, identifyResolver } from './webpack-resolver.js';

type Loading = LoaderContext<LoaderOptions>;

/** Turbopack does not tell where one build ends, so after a pause of this many milliseconds another is assumed. */
const PAUSE = 500;

/** A compiler, with the build and the time of its last use. */
interface KeptCompiler {
  readonly compiler: Compiler;
  build?: WeakRef<object> | undefined;
  time: number;
}

/** The compilers of this process: by webpack's own compiler, and then by their root, options and resolver. */
const compilers = new WeakMap<object, Map<string, KeptCompiler>>();

async function compileFile(context: Loading, code: string, bundler: Bundler): Promise<FileOutcome> {
  const { rootContext, resourcePath, _compiler: owner, _compilation: build } = context;
  const { stage: _, ...options } = context.getOptions();
  const settings = adaptToMode(options, context.mode);
  const key = JSON.stringify([rootContext, settings, await identifyResolver(context, bundler.resolve)]);
  const table = cached(compilers, owner ?? compilers, () => new Map<string, KeptCompiler>());
  const kept = cached(table, key, (): KeptCompiler => ({ compiler: new Compiler(rootContext, settings), time: 0 }));
  const { compiler } = kept;
  if (build ? kept.build?.deref() !== build : Date.now() - kept.time > PAUSE) compiler.analysis.refresh();
  kept.build = build && new WeakRef(build);
  try {
    const outcome = await compiler.compile(resourcePath, code, bundler);
    // The imports may have been resolved for another file, or in an earlier build. Asking again shows whether they
    // still hold, and makes the bundler load this file again when one of them changes.
    const files = await Promise.all(outcome.imports.map((each) => bundler.resolve(each).catch(() => undefined)));
    if (outcome.imports.every(({ file }, index) => file === undefined || file === files[index])) return outcome;
    compiler.analysis.reset();
    return await compiler.compile(resourcePath, code, bundler);
  } finally {
    kept.time = Date.now();
  }
}

/** Up to this many users of a shared object are watched one by one. */
const MAX_WATCHED_USERS = 30;

interface WatchList {
  /** How many users it was made for. Their set grows as more files are compiled. */
  readonly size: number;
  readonly files: readonly string[];
  readonly folders: readonly string[];
}

const watchLists = new WeakMap<ReadonlySet<string>, WatchList>();

/**
 * Lists what to watch so as to see a change in any user of a shared object. If each of many users watched all the
 * others, a build would take quadratic time. So they watch the widest folders that hold them, such as `src`.
 */
function listWatched({ rootContext, _compiler }: Loading, users: ReadonlySet<string>): WatchList {
  const { size } = users;
  if (size <= MAX_WATCHED_USERS) return { size, files: [...users], folders: [] };
  const known = watchLists.get(users);
  if (known?.size === size) return known;
  // Watching a folder that holds the output would start one build after another.
  const tooWide = new Set([...foldersFrom(rootContext), ...foldersFrom(_compiler?.outputPath || rootContext)]);
  const files = [...users].filter((file) => tooWide.has(dirname(file)));
  const widest = [...new Set(Array.from(users, (file) => dirname(file)))].flatMap(
    (folder) => [...foldersFrom(folder)].findLast((each) => !tooWide.has(each)) ?? [],
  );
  const list = { size, files, folders: [...new Set(widest)] };
  watchLists.set(users, list);
  return list;
}

function watch(context: Loading, { files, folders }: Omit<WatchList, 'size'>): void {
  for (const file of files) context.addDependency(file);
  for (const folder of folders) context.addContextDependency(folder);
}

/** ts-loader checks the types of the text that it is given, so that text must be the user's own. */
const chooseStage = ({ loaders, resourcePath }: Loading): LoaderOptions['stage'] =>
  /\.[cm]?tsx?$/.test(resourcePath) && loaders.some(({ path }) => /[\\/]ts-loader[\\/]/.test(path)) ? 'post' : 'pre';

/** A loader needs a real file. So a fragment is imported as `compiled.js?…`, and the loader replaces that text. */
function createSpecifiers({ loaders, loaderIndex, resourcePath }: Loading): (module: FragmentModule) => string {
  const runtime = join(dirname(loaders[loaderIndex]?.path ?? ''), 'compiled.js');
  return (module) => toRelativeSpecifier(resourcePath, runtime) + FRAGMENT_QUERY + pack(module);
}

async function prune(context: Loading, code: string, resolve: ResolveImport): Promise<string> {
  const { application, ...scanned } = await scanProject(context.rootContext, resolve);
  watch(context, scanned);
  return pruneKeepingLines(code, createPruner(application, context.getOptions().keep));
}

/** The message has the location in the user's file. A stack trace of the loader would only distract from it. */
const createPlainError = (message: string): Error =>
  Object.assign(new Error(message), { stack: message, hideStack: true });

async function load(context: Loading, code: string, inputMap?: SourceMapInput): Promise<[string, unknown?]> {
  const { resourceQuery } = context;
  const options = context.getOptions();
  const toSpecifier = createSpecifiers(context);
  if (resourceQuery.startsWith(FRAGMENT_QUERY)) {
    return [writeModule(unpack(resourceQuery.slice(FRAGMENT_QUERY.length)), './compiled.js', toSpecifier)];
  }
  if (options.stage !== chooseStage(context) || !SOURCE_QUERY.test(resourceQuery)) return [code, inputMap];

  const resolve = createResolver(context);
  const outcome = await compileFile(context, code, { resolve, toSpecifier });
  const { edited, imports, summary, warnings, errors } = outcome;
  watch(context, { files: outcome.dependencies, folders: outcome.folders ?? [] });
  for (const users of outcome.searchedImporters) watch(context, listWatched(context, users));
  for (const warning of warnings) context.emitWarning(createPlainError(warning));
  if (errors.length) throw createPlainError(errors.join('\n\n'));
  // The plugin reads this when all modules are built. The bundler's cache keeps it with the module.
  const buildInfo = context._module?.buildInfo;
  if (buildInfo) buildInfo[COMPILE_PLUGIN] = { imports: edited ? imports : [], summary } satisfies LoaderNotes;

  const compiled = edited?.code ?? code;
  const prunes = options.prunes && context.mode === 'production' && holdsMap(compiled);
  const map =
    edited && inputMap ? remapping([edited.map as SourceMapInput, inputMap], () => null) : (edited?.map ?? inputMap);
  return [
    prunes ? await prune(context, compiled, resolve) : compiled,
    map && typeof map === 'object' ? { ...map } : map,
  ];
}

/** What the loader leaves on a module for the plugin. */
export type LoaderNotes = Pick<FileOutcome, 'imports' | 'summary'>;

/** The loader for webpack, Rspack and Turbopack. It compiles a user's file, or writes a fragment's module. */
export default function loader(this: Loading, code: string, inputMap?: SourceMapInput): void {
  const callback = this.async();
  load(this, code, inputMap).then(([text, map]) => callback(null, text, map as string | undefined), callback);
}
