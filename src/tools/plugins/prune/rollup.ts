import { dirname, isAbsolute } from 'node:path';
import type { Plugin, PluginContext } from 'rollup';
import { holdsMap, replaceMaps } from '../../analysis/prune/embedded-map.js';
import { type BuildCode, createPruner, PRUNE_PLUGIN, pruneKeepingLines } from './application.js';
import type { External } from './externals.js';

function applicationOf(context: PluginContext): BuildCode {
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

/** Prunes as a chunk is rendered: by then every module is known, and hashes are not yet made. Vite takes it too. */
export const pruneInRollup = (keep: readonly string[]): Plugin => ({
  name: PRUNE_PLUGIN,
  renderChunk: {
    order: 'pre',
    handler(code, _chunk, { sourcemap }) {
      if (!holdsMap(code)) return null;
      const prune = createPruner(applicationOf(this), keep);
      const pruned =
        sourcemap ? pruneKeepingLines(code, prune) : replaceMaps(code, (map) => JSON.stringify(prune(map)));
      return { code: pruned, map: null };
    },
  },
});
