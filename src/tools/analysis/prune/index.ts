import { findMaps, replaceMaps } from './embedded-map.js';
import { checkKeep, type PruneOptions } from './keep.js';
import { pruneMap } from './prune-map.js';
import { readUsage } from './usage.js';

export type { PruneOptions } from './keep.js';

/** Cuts the runtime map of a generated module down to what the texts of `sources` can select. Types stay whole. */
export function pruneModule(code: string, sources: Iterable<string>, { keep = [] }: PruneOptions = {}): string {
  const maps = findMaps(code);
  if (!maps.length) throw new Error('Cannot prune this code: it is not a module that shapeql generated');
  checkKeep(keep, maps);
  const usage = readUsage(sources);
  return replaceMaps(code, (map) => `\`${pruneMap(map, usage, keep)}\``);
}
