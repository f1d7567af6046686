import { dirname, join } from 'node:path';
import remapping, { type SourceMapInput } from '@jridgewell/remapping';
import type { LoaderContext } from 'webpack';
import { cached } from '../../shared/cached.js';
import { holdsMap } from '../../analysis/prune/embedded-map.js';
import { createPruner, pruneKeepingLines, scanProject } from '../pruner.js';
import { resolverOf } from './aliases.js';
import { Compiler } from './compiler.js';
import { type FragmentModule, pack, unpack, writeModule } from './fragment-modules.js';
import { FRAGMENT_QUERY, type LoaderOptions, SOURCE_QUERY } from '../options.js';
import { toRelativeSpecifier } from './editor.js';

type Loading = LoaderContext<LoaderOptions>;

/** Turbopack does not tell where one build ends, so after a pause of this many milliseconds another is assumed. */
const PAUSE = 500;

/** A compiler, with the build and the time of its last use. */
interface Kept {
  readonly compiler: Compiler;
  build?: WeakRef<object> | undefined;
  time: number;
}

/** The compilers of this process, by their root and options. */
const compilers = new Map<string, Kept>();

function compilerOf({ rootContext, _compilation: build }: Loading, { aliases, leftOver }: LoaderOptions): Compiler {
  const entry = cached(compilers, JSON.stringify([rootContext, aliases, leftOver]), (): Kept => ({
    compiler: new Compiler(rootContext, aliases, leftOver),
    time: 0,
  }));
  const isNewBuild = build ? entry.build?.deref() !== build : Date.now() - entry.time > PAUSE;
  if (isNewBuild) entry.compiler.refresh();
  Object.assign(entry, { build: build && new WeakRef(build), time: Date.now() });
  return entry.compiler;
}

/** ts-loader checks the types of the text that it is given, so that text must be the user's own. */
const chooseStage = ({ loaders, resourcePath }: Loading): LoaderOptions['stage'] =>
  /\.[cm]?tsx?$/.test(resourcePath) && loaders.some(({ path }) => /[\\/]ts-loader[\\/]/.test(path)) ? 'post' : 'pre';

/** A loader needs a real file. So a fragment is imported as `compiled.js?…`, and the loader replaces that text. */
function createSpecifiers({ loaders, loaderIndex, resourcePath }: Loading): (module: FragmentModule) => string {
  const runtime = join(dirname(loaders[loaderIndex]?.path ?? ''), 'compiled.js');
  return (module) => toRelativeSpecifier(resourcePath, runtime) + FRAGMENT_QUERY + pack(module);
}

function prune(context: Loading, code: string, { keep, aliases }: LoaderOptions): string {
  const { application, files, folders } = scanProject(context.rootContext, resolverOf(aliases, context.rootContext));
  for (const file of files) context.addDependency(file);
  for (const folder of folders) context.addContextDependency(folder);
  return pruneKeepingLines(code, createPruner(application, keep));
}

/** The loader for webpack, Rspack and Turbopack. It compiles a user's file, or makes a fragment's module. */
export default function loader(this: Loading, code: string, inputMap?: SourceMapInput): void {
  const options = this.getOptions();
  const toSpecifier = createSpecifiers(this);
  const respond = (text: string, map?: unknown): void => this.callback(null, text, map as string | undefined);
  if (this.resourceQuery.startsWith(FRAGMENT_QUERY)) {
    respond(writeModule(unpack(this.resourceQuery.slice(FRAGMENT_QUERY.length)), './compiled.js', toSpecifier));
    return;
  }
  if (options.stage !== chooseStage(this) || !SOURCE_QUERY.test(this.resourceQuery)) {
    respond(code, inputMap);
    return;
  }

  const { edited, dependencies, warnings, errors } = compilerOf(this, options).compile(
    this.resourcePath,
    code,
    toSpecifier,
  );
  for (const file of dependencies) this.addDependency(file);
  for (const warning of warnings) this.emitWarning(createPlainError(warning));
  if (errors.length) throw createPlainError(errors.join('\n\n'));

  const compiled = edited?.code ?? code;
  const prunes = options.prunes && this.mode === 'production' && holdsMap(compiled);
  const map =
    edited && inputMap ? remapping([edited.map as SourceMapInput, inputMap], () => null) : (edited?.map ?? inputMap);
  respond(prunes ? prune(this, compiled, options) : compiled, map && typeof map === 'object' ? { ...map } : map);
}

/** The message has the location in the user's file. A stack trace of the loader would only distract from it. */
const createPlainError = (message: string): Error =>
  Object.assign(new Error(message), { stack: message, hideStack: true });
