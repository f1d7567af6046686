import { existsSync } from 'node:fs';
import { dirname, isAbsolute, join, normalize, resolve } from 'node:path';
import type { Plugin, PluginContext } from 'rollup';
import type { ResolvedConfig } from 'vite';
import { holdsMap, replaceMaps } from '../analysis/prune/embedded-map.js';
import type { Alias } from './compile/aliases.js';
import { COMPILE_PLUGIN, Compiler } from './compile/compiler.js';
import { FRAGMENT_PREFIX, FragmentTable } from './compile/fragment-modules.js';
import type { CompileSettings } from './options.js';
import { RUNTIME } from './compile/editor.js';
import { findNearestPackage } from '../shared/packages.js';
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

/** In Vite, a path that starts with a slash may start from the root. */
function fromRoot(alias: Alias, root: string): Alias {
  const replacement = join(root, alias.replacement);
  return alias.replacement.startsWith('/') && existsSync(replacement) ? { ...alias, replacement } : alias;
}

/** A plugin for Rollup. `configResolved` is called only by Vite. */
export function compileInRollup({
  keep,
  leftOver,
}: CompileSettings): Plugin & { configResolved(config: ResolvedConfig): void } {
  const fragments = new FragmentTable();
  let compiler: Compiler | undefined;
  return {
    ...pruneInRollup(keep),
    name: COMPILE_PLUGIN,
    configResolved({ root, resolve: { alias } }) {
      compiler = new Compiler(
        root,
        alias.map((each) => fromRoot(each, root)),
        leftOver,
      );
    },
    buildStart({ input }) {
      const [entry = 'index.js'] = Object.values(input);
      const folder = dirname(resolve(entry));
      compiler ??= new Compiler(findNearestPackage(folder)?.folder ?? folder, [], leftOver);
      compiler.refresh();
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
    // Outside watch mode, Rollup's cache does not look at the files that a module's code rests on.
    shouldTransformCachedModule: ({ meta }) => (meta[COMPILE_PLUGIN] ? true : null),
    transform: {
      order: 'pre',
      handler(code, id) {
        const file = findFile(id, code);
        if (!compiler || !file) return null;
        const { edited, dependencies, warnings, errors } = compiler.compile(file, code, fragments.toSpecifier);
        for (const file of dependencies) this.addWatchFile(file);
        for (const warning of warnings) this.warn(warning);
        if (errors.length) this.error(errors.join('\n\n'));
        return edited ? { ...edited, meta: { [COMPILE_PLUGIN]: true } } : null;
      },
    },
  };
}
