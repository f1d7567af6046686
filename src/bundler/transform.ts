import type { UnpluginOptions } from 'unplugin';
import { holdsMap, replaceMaps } from '../generator/prune/embedded-map.js';
import { type Pruner, SCRIPT } from './application.js';

/** The hook that prunes generated modules as they are loaded. They stay whole while there is no pruner. */
export const transformWith = (
  currentPruner: () => Pruner | undefined | Promise<Pruner | undefined>,
): UnpluginOptions['transform'] => ({
  filter: { id: SCRIPT },
  async handler(code) {
    const prune = holdsMap(code) && (await currentPruner());
    return prune ? replaceMaps(code, (map) => JSON.stringify(prune(map))) : null;
  },
});
