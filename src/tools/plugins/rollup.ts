import { dirname, isAbsolute, normalize, resolve, sep } from 'node:path';
import type { ModuleInfo, PartialResolvedId, Plugin, PluginContext, TransformPluginContext } from 'rollup';
import type { ResolvedConfig } from 'vite';
import { holdsMap, replaceMaps } from '../analysis/prune/embedded-map.js';
import { type ResolveImport, shareByFolder } from './compile/build-analysis.js';
import { COMPILE_PLUGIN, Compiler } from './compile/compiler.js';
import { FRAGMENT_PREFIX, FragmentTable } from './compile/fragment-modules.js';
import type { CompileSettings } from './options.js';
import { RUNTIME } from './compile/editor.js';
import { cached } from '../shared/cached.js';
import { findNearestPackage } from '../shared/packages.js';
import { finishBuild, needsAllOperations } from './compile/trusted-documents.js';
import { type BuildCode, createPruner, PRUNE_PLUGIN, pruneKeepingLines, readIfThere } from './pruner.js';

/** The modules that are bundled, with their imports. Rolldown, which Vite runs, has no `isExternal`. */
function listModules(context: PluginContext): { module: ModuleInfo; code: string; imports: string[] }[] {
  // Rolldown copies all of a module's importers at each call of `getModuleInfo`, so it is called once for each.
  return [...context.getModuleIds()].flatMap((id) => {
    const module = context.getModuleInfo(id);
    if (module?.code == null) return [];
    return { module, code: module.code, imports: [...module.importedIds, ...module.dynamicallyImportedIds] };
  });
}

function readBuildCode(listed: ReturnType<typeof listModules>): BuildCode {
  const modules = new Map(listed.map(({ module, code }) => [module.id, code]));
  const externals = listed.flatMap(({ module: { id }, imports }) => {
    const folder = isAbsolute(id) ? dirname(id) : process.cwd();
    return imports.filter((specifier) => !modules.has(specifier)).map((specifier) => ({ specifier, folder }));
  });
  return { modules, externals };
}

/** A plugin for Rollup or Vite. It prunes in `renderChunk`, when all modules are known and no hash has been made. */
export const pruneInRollup = (keep: readonly string[]): Plugin => ({
  name: PRUNE_PLUGIN,
  renderChunk: {
    order: 'pre',
    handler(code, _chunk, { sourcemap }) {
      if (!holdsMap(code)) return null;
      const prune = createPruner(readBuildCode(listModules(this)), keep);
      const pruned =
        sourcemap ? pruneKeepingLines(code, prune) : replaceMaps(code, (map) => JSON.stringify(prune(map)));
      return { code: pruned, map: null };
    },
  },
});

/**
 * The path of a module, if its code is that of the file. An id with a query string usually means something else, such
 * as the file's URL or one block of a component. But routers split a file by importing it with several query strings.
 */
function findFile(id: string, code: string): string | undefined {
  const [path = '', query] = id.split('?');
  return isAbsolute(path) && (query === undefined || code === readIfThere(path)) ? normalize(path) : undefined;
}

type AnyPlugin = { readonly name: string; readonly resolveId?: unknown };

/** What Vite adds to Rollup's context. */
interface BuildContext extends PluginContext {
  /** Which of an application's builds is running, such as `client` or `ssr`. */
  readonly environment?: {
    readonly name: string;
    readonly plugins: readonly AnyPlugin[];
    readonly config: Pick<ResolvedConfig, 'build'>;
  };
}

function createResolver(context: BuildContext, isVite: boolean): ResolveImport {
  return async ({ specifier, importer, isRequire }) => {
    // Rollup's plugins read `custom`, and Rolldown reads `kind`.
    const custom = { [COMPILE_PLUGIN]: true, 'node-resolve': { isRequire } };
    const options = { custom, kind: isRequire ? 'require-call' : 'import-statement' };
    const resolved = await context.resolve(specifier, isVite ? importer.replaceAll(sep, '/') : importer, options);
    const isFile = resolved && !resolved.external && isAbsolute(resolved.id) && !resolved.id.includes('?');
    return isFile ? normalize(resolved.id) : undefined;
  };
}

/** Whether only Vite resolves imports. It takes a relative one to the same file from every file of a folder. */
const resolvesByFolder = (plugins: readonly AnyPlugin[], { build }: Pick<ResolvedConfig, 'build'>): boolean =>
  typeof build.rollupOptions.external !== 'function' &&
  plugins.every(
    ({ name, resolveId }) => !resolveId || name === COMPILE_PLUGIN || /^(?:vite:|builtin:|alias$)/.test(name),
  );

/**
 * The resolver of @rollup/plugin-commonjs loads each module that it resolves, to see whether it needs a wrapper. That
 * would wait for this plugin's `transform`, which is waiting for the answer. So it passes over this plugin's questions.
 */
function bypassCommonJs(plugins: readonly Plugin[]): void {
  const plugin = plugins.find(({ name }) => name === 'commonjs--resolver');
  const resolveId = plugin?.resolveId;
  if (!plugin || typeof resolveId !== 'function') return;
  plugin.resolveId = function (source, importer, options) {
    return options.custom?.[COMPILE_PLUGIN] ? null : resolveId.call(this, source, importer, options);
  };
}

/** The roots of the applications whose workers Vite has built with this plugin. */
const rootsWithWorkers = new Set<string>();

const WORKER_UNSEEN =
  'Vite builds a worker apart, and without this plugin. Add the plugin, with the same options, to worker.plugins.';

/** How a fragment's module imports `shapeql/compiled`. It has no folder from which the usual name could be resolved. */
const RUNTIME_OF_FRAGMENTS = `${FRAGMENT_PREFIX}runtime`;

/** A plugin for Rollup. `configResolved` is called only by Vite. */
export function compileInRollup(settings: CompileSettings): Plugin & { configResolved(config: ResolvedConfig): void } {
  const fragments = new FragmentTable();
  /** Each of Vite's environments resolves imports in its own way. */
  const builds = new Map<string | undefined, { compiler: Compiler; resolve: ResolveImport }>();
  const runtimes = new Map<string, Promise<PartialResolvedId>>();
  let config: ResolvedConfig | undefined;
  return {
    ...pruneInRollup(settings.keep),
    name: COMPILE_PLUGIN,
    configResolved(resolved) {
      config = resolved;
      if (config.isWorker) rootsWithWorkers.add(config.root);
    },
    buildStart(this: BuildContext, { input, plugins = [] }) {
      const [entry = 'index.js'] = Object.values(input);
      const folder = dirname(resolve(entry));
      const root = config?.root ?? findNearestPackage(folder)?.folder ?? folder;
      const compiler = builds.get(this.environment?.name)?.compiler ?? new Compiler(root, settings);
      compiler.analysis.reset();
      const ask = createResolver(this, config !== undefined);
      const askRelative =
        config && resolvesByFolder(this.environment?.plugins ?? config.plugins, this.environment?.config ?? config) ?
          shareByFolder(ask)
        : ask;
      builds.set(this.environment?.name, {
        compiler,
        resolve: (request) => (request.specifier.startsWith('.') ? askRelative : ask)(request),
      });
      runtimes.clear();
      bypassCommonJs(plugins);
    },
    async generateBundle(this: BuildContext, { dir, file }, bundle) {
      const root = builds.get(this.environment?.name)?.compiler.root;
      if (!root || !needsAllOperations(settings)) return;
      const listed = listModules(this);
      const modules = listed.map(({ module: { id, meta }, imports }) => ({
        id,
        imports,
        summary: meta[COMPILE_PLUGIN]?.summary,
      }));
      const hasWorkers = modules.some(({ summary }) => summary?.startsWorker);
      if (config && !rootsWithWorkers.has(root) && hasWorkers) this.error(WORKER_UNSEEN);
      const entries = Object.values(bundle).flatMap((chunk) =>
        chunk.type === 'chunk' && chunk.isEntry ? chunk.facadeModuleId : [],
      );
      const name = JSON.stringify([this.environment?.name, dir ?? file, entries.sort()]);
      await finishBuild({ root, name, modules, externals: readBuildCode(listed).externals }, settings);
    },
    resolveId: {
      order: 'pre',
      filter: { id: new RegExp(`^${FRAGMENT_PREFIX}`) },
      handler(this: BuildContext, id, importer = '') {
        if (!id.startsWith(FRAGMENT_PREFIX)) return null;
        // By convention, other plugins ignore an id that starts with a NUL character.
        if (id !== RUNTIME_OF_FRAGMENTS) return { id: `\0${id}`, moduleSideEffects: false };
        const builderFile = fragments.findBuilderFile(importer.slice(1));
        return cached(runtimes, `${this.environment?.name} ${builderFile}`, async () => {
          return (await this.resolve(RUNTIME, builderFile)) ?? { id: RUNTIME, external: true };
        });
      },
    },
    load: {
      order: 'pre',
      filter: { id: new RegExp(FRAGMENT_PREFIX) },
      handler: (id) => fragments.writeModule(id.slice(1), RUNTIME_OF_FRAGMENTS),
    },
    // Rollup's cache does not know of the other files that a compiled module depends on.
    shouldTransformCachedModule: ({ meta }) => (meta[COMPILE_PLUGIN] ? true : null),
    transform: {
      order: 'pre',
      async handler(this: TransformPluginContext & BuildContext, code, id) {
        const file = findFile(id, code);
        const build = builds.get(this.environment?.name);
        if (!build || !file) return null;
        const { compiler, resolve } = build;
        const bundler = { resolve, toSpecifier: fragments.toSpecifier };
        const { edited, dependencies, summary, warnings, errors } = await compiler.compile(file, code, bundler);
        for (const file of dependencies) this.addWatchFile(file);
        for (const warning of warnings) this.warn(warning);
        if (errors.length) this.error(errors.join('\n\n'));
        if (!edited && !summary) return null;
        const map = this.environment?.config.build.sourcemap === false ? null : edited?.map;
        return { ...(edited && { code: edited.code, map }), meta: { [COMPILE_PLUGIN]: { summary } } };
      },
    },
  };
}
