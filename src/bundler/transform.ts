import type { UnpluginOptions } from 'unplugin';
import { replaceMaps } from '../sources/prune/embedded-map.js';
import { isPrunable, type Pruner, SCRIPT } from './application.js';

/** The hook that prunes modules as they are loaded. They stay whole while there is no pruner. */
export const transformWith = (
  currentPruner: () => Pruner | undefined | Promise<Pruner | undefined>,
): UnpluginOptions['transform'] => ({
  filter: { id: SCRIPT },
  async handler(code) {
    const prune = isPrunable(code) && (await currentPruner());
    return prune ? replaceMaps(prune.features(code), (map) => JSON.stringify(prune.map(map))) : null;
  },
});
