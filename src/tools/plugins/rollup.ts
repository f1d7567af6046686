import { dirname, isAbsolute, normalize, resolve, sep } from 'node:path';
import type { Plugin, PluginContext, TransformPluginContext } from 'rollup';
import type { ResolvedConfig } from 'vite';
import { holdsMap, replaceMaps } from '../analysis/prune/embedded-map.js';
import type { ResolveImport } from './compile/build-analysis.js';
import { COMPILE_PLUGIN, Compiler } from './compile/compiler.js';
import { FRAGMENT_PREFIX, FragmentTable } from './compile/fragment-modules.js';
import type { CompileSettings } from './options.js';
import { RUNTIME } from './compile/editor.js';
import { cached } from '../shared/cached.js';
import { findNearestPackage } from '../shared/packages.js';
import { type BuiltModule, finishBuild, needsAllOperations } from './compile/trusted-documents.js';
import { type BuildCode, createPruner, type External, PRUNE_PLUGIN, pruneKeepingLines, readIfThere } from './pruner.js';

function readBuildCode(context: PluginContext): BuildCode {
  const modules = new Map<string, string>();
  const externals: External[] = [];
  for (const id of context.getModuleIds()) {
    const module = context.getModuleInfo(id);
    if (module?.code == null) continue;
    modules.set(id, module.code);
    const folder = isAbsolute(id) ? dirname(id) : process.cwd();
    for (const specifier of [...module.importedIds, ...module.dynamicallyImportedIds]) {
      // Rolldown, which Vite runs, has no `isExternal`.
      if (context.getModuleInfo(specifier)?.code == null) externals.push({ specifier, folder });
    }
  }
  return { modules, externals };
}

/** A plugin for Rollup or Vite. It prunes in `renderChunk`, when all modules are known and no hash has been made. */
export const pruneInRollup = (keep: readonly string[]): Plugin => ({
  name: PRUNE_PLUGIN,
  renderChunk: {
    order: 'pre',
    handler(code, _chunk, { sourcemap }) {
      if (!holdsMap(code)) return null;
      const prune = createPruner(readBuildCode(this), keep);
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

/** Vite's context also says which of an application's builds is running, such as `client` or `ssr`. */
type BuildContext = PluginContext & { readonly environment?: { readonly name: string } };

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

function listBuiltModules(context: PluginContext): BuiltModule[] {
  return [...context.getModuleIds()].flatMap((id) => {
    const module = context.getModuleInfo(id);
    if (module?.code == null) return [];
    const imports = [...module.importedIds, ...module.dynamicallyImportedIds];
    return { id, summary: module.meta[COMPILE_PLUGIN]?.summary, imports };
  });
}

/** The roots of the applications whose workers Vite has built with this plugin. */
const rootsWithWorkers = new Set<string>();

const WORKER_UNSEEN =
  'Vite builds a worker apart, and without this plugin. Add the plugin, with the same options, to worker.plugins.';

/** A plugin for Rollup. `configResolved` is called only by Vite. */
export function compileInRollup(settings: CompileSettings): Plugin & { configResolved(config: ResolvedConfig): void } {
  const fragments = new FragmentTable();
  /** Each of Vite's environments resolves imports in its own way. */
  const compilers = new Map<string | undefined, Compiler>();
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
      cached(compilers, this.environment?.name, () => new Compiler(root, settings)).analysis.reset();
      bypassCommonJs(plugins);
    },
    async generateBundle(this: BuildContext, { dir, file }, bundle) {
      const root = compilers.get(this.environment?.name)?.root;
      if (!root || !needsAllOperations(settings)) return;
      const modules = listBuiltModules(this);
      const hasWorkers = modules.some(({ summary }) => summary?.startsWorker);
      if (config && !rootsWithWorkers.has(root) && hasWorkers) this.error(WORKER_UNSEEN);
      const entries = Object.values(bundle).flatMap((chunk) =>
        chunk.type === 'chunk' && chunk.isEntry ? chunk.facadeModuleId : [],
      );
      const name = JSON.stringify([this.environment?.name, dir ?? file, entries.sort()]);
      await finishBuild({ root, name, modules, externals: readBuildCode(this).externals }, settings);
    },
    resolveId: {
      order: 'pre',
      filter: { id: new RegExp(`^(?:${FRAGMENT_PREFIX}|${RUNTIME}$)`) },
      handler(id, importer = '') {
        // By convention, other plugins ignore an id that starts with a NUL character.
        if (id.startsWith(FRAGMENT_PREFIX)) return { id: `\0${id}`, moduleSideEffects: false };
        const builderFile = fragments.findBuilderFile(importer.slice(1));
        return builderFile ? this.resolve(id, builderFile) : null;
      },
    },
    load: {
      order: 'pre',
      filter: { id: new RegExp(FRAGMENT_PREFIX) },
      handler: (id) => fragments.writeModule(id.slice(1)),
    },
    // Rollup's cache does not know of the other files that a compiled module depends on.
    shouldTransformCachedModule: ({ meta }) => (meta[COMPILE_PLUGIN] ? true : null),
    transform: {
      order: 'pre',
      async handler(this: TransformPluginContext & BuildContext, code, id) {
        const file = findFile(id, code);
        const compiler = compilers.get(this.environment?.name);
        if (!compiler || !file) return null;
        const bundler = { resolve: createResolver(this, config !== undefined), toSpecifier: fragments.toSpecifier };
        const { edited, dependencies, summary, warnings, errors } = await compiler.compile(file, code, bundler);
        for (const file of dependencies) this.addWatchFile(file);
        for (const warning of warnings) this.warn(warning);
        if (errors.length) this.error(errors.join('\n\n'));
        return edited || summary ? { ...edited, meta: { [COMPILE_PLUGIN]: { summary } } } : null;
      },
    },
  };
}
