import { dirname, join } from 'node:path';
import remapping, { type SourceMapInput } from '@jridgewell/remapping';
import type { LoaderContext } from 'webpack';
import { cached } from '../../shared/cached.js';
import { holdsMap } from '../../analysis/prune/embedded-map.js';
import { createPruner, pruneKeepingLines } from '../prune/application.js';
import { scanProject } from '../prune/project.js';
import { resolverOf } from './aliases.js';
import { Compiler } from './compiler.js';
import { type FragmentModule, sourceOf } from './fragment-module.js';
import { pack, unpack } from './fragment-packing.js';
import { FRAGMENT_QUERY, type LoaderOptions, SOURCE_QUERY } from './loader-options.js';
import { relativeSpecifier } from './specifiers.js';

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
const stageFor = ({ loaders, resourcePath }: Loading): LoaderOptions['stage'] =>
  /\.[cm]?tsx?$/.test(resourcePath) && loaders.some(({ path }) => /[\\/]ts-loader[\\/]/.test(path)) ? 'post' : 'pre';

/** A request must name a real file, so a fragment's names `shapeql/compiled`, and the loader replaces its text. */
function specifiersFor({ loaders, loaderIndex, resourcePath }: Loading): (module: FragmentModule) => string {
  const carrier = join(dirname(loaders[loaderIndex]?.path ?? ''), 'compiled.js');
  return (module) => relativeSpecifier(resourcePath, carrier) + FRAGMENT_QUERY + pack(module);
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
  const specifierOf = specifiersFor(this);
  const answer = (text: string, map?: unknown): void => this.callback(null, text, map as string | undefined);
  if (this.resourceQuery.startsWith(FRAGMENT_QUERY)) {
    answer(sourceOf(unpack(this.resourceQuery.slice(FRAGMENT_QUERY.length)), './compiled.js', specifierOf));
    return;
  }
  if (options.stage !== stageFor(this) || !SOURCE_QUERY.test(this.resourceQuery)) {
    answer(code, inputMap);
    return;
  }

  const { edited, dependencies, warnings, errors } = compilerOf(this, options).compile(
    this.resourcePath,
    code,
    specifierOf,
  );
  for (const file of dependencies) this.addDependency(file);
  for (const warning of warnings) this.emitWarning(withoutStack(warning));
  if (errors.length) throw withoutStack(errors.join('\n\n'));

  const compiled = edited?.code ?? code;
  const prunes = options.prunes && this.mode === 'production' && holdsMap(compiled);
  const map =
    edited && inputMap ? remapping([edited.map as SourceMapInput, inputMap], () => null) : (edited?.map ?? inputMap);
  answer(prunes ? prune(this, compiled, options) : compiled, map && typeof map === 'object' ? { ...map } : map);
}

/** The message has the user's place, and the loader's own would hide it. */
const withoutStack = (message: string): Error => Object.assign(new Error(message), { stack: message, hideStack: true });
