import type { Plugin } from 'rollup';
import { replaceMaps } from '../sources/prune/embedded-map.js';
import { createPruner, isPrunable } from './application.js';

/** Prunes as a chunk is rendered: by then every module is known, and hashes are not yet made. Vite takes it too. */
export const rollupHooks = (keep: readonly string[]): Pick<Plugin, 'renderChunk'> => ({
  renderChunk: {
    order: 'pre',
    handler(code, _chunk, { sourcemap }) {
      if (!isPrunable(code)) return null;
      const modules = new Map(Array.from(this.getModuleIds(), (id) => [id, this.getModuleInfo(id)?.code ?? '']));
      const prune = createPruner(modules, keep);
      const pruned = replaceMaps(code, (map) => {
        // The source map stays right as long as the code after the map stays on its line.
        const lineBreaks = sourcemap ? code.slice(map.start, map.end).replace(/[^\n]/g, '') : '';
        return JSON.stringify(prune.map(map)) + lineBreaks;
      });
      return { code: prune.features(pruned), map: null };
    },
  },
});
