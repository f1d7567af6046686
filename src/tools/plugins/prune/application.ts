import { type EmbeddedMap, findMaps, replaceMaps } from '../../analysis/prune/embedded-map.js';
import { checkKeep } from '../../analysis/prune/keep.js';
import { pruneMap } from '../../analysis/prune/prune-map.js';
import { readUsage } from '../../analysis/prune/usage.js';
import { createSourceTest } from '../packages.js';
import { type External, filesBehind, readIfThere } from './externals.js';

export const PRUNE_PLUGIN = 'shapeql-prune';

/** All the code of one build. */
export interface BuildCode {
  /** The text of each bundled module, by its path or other id. */
  readonly modules: ReadonlyMap<string, string>;
  readonly externals: readonly External[];
}

/** Gives the pruned text of a map. */
export type Pruner = (map: EmbeddedMap) => string;

function* sourcesOf({ modules, externals }: BuildCode): Iterable<string> {
  const isSource = createSourceTest();
  for (const [id, text] of modules) if (isSource(id)) yield text;
  for (const file of filesBehind(externals)) yield readIfThere(file);
}

export function createPruner(application: BuildCode, keep: readonly string[]): Pruner {
  const maps = [...application.modules.values()].flatMap(findMaps);
  // A map that was pruned when it was generated may lack a name that is right.
  if (maps.every(({ text }) => text[0] !== '-')) checkKeep(keep, maps);
  const usage = readUsage(sourcesOf(application));
  return (map) => pruneMap(map, usage, keep);
}

/** Prunes the maps in some code. What follows a map stays on its line, so a source map of the code stays right. */
export const pruneKeepingLines = (code: string, prune: Pruner): string =>
  replaceMaps(code, (map) => JSON.stringify(prune(map)) + code.slice(map.start, map.end).replace(/[^\n]/g, ''));
