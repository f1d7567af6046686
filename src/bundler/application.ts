import { readFileSync } from 'node:fs';
import { type EmbeddedMap, findMaps, holdsMap } from '../sources/prune/embedded-map.js';
import { checkKeep } from '../sources/prune/keep.js';
import { pruneMap } from '../sources/prune/prune-map.js';
import { readUsage } from '../sources/prune/usage.js';
import { holdsSwitch, pruneFeatures } from './features.js';

export const PLUGIN_NAME = 'shapeql-prune';

/** The files that a generated module can be. */
export const SCRIPT: RegExp = /\.[cm]?[jt]sx?(\?|$)/;

/** The modules of one build: the text of each, by its path or other id. */
export type Modules = ReadonlyMap<string, string>;

export interface Pruner {
  /** Gives the pruned text of a map. */
  map(map: EmbeddedMap): string;
  /** Gives the code with the features that the application does not use switched off. */
  features(code: string): string;
}

export const isPrunable = (code: string): boolean => holdsMap(code) || holdsSwitch(code);

/** The folder of the installed package that a module belongs to. */
const packageOf = (id: string): string | undefined =>
  /^\0?(.*[\\/]node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+)[\\/]/.exec(id)?.[1];

function dependsOnShapeql(folder: string): boolean {
  try {
    const manifest = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
    const fields = ['dependencies', 'peerDependencies', 'optionalDependencies', 'devDependencies'];
    return fields.some((field) => manifest[field]?.shapeql !== undefined);
  } catch {
    // With no manifest it is not a package but a cache of the application's own code.
    return true;
  }
}

/** The application's own modules, and those of packages that use shapeql. Other packages hold no selections. */
function* sourcesOf(modules: Modules): Iterable<string> {
  const verdicts = new Map<string | undefined, boolean>([[undefined, true]]);
  for (const [id, text] of modules) {
    const folder = packageOf(id);
    if (!verdicts.has(folder)) verdicts.set(folder, dependsOnShapeql(folder as string));
    if (verdicts.get(folder)) yield text;
  }
}

export function createPruner(modules: Modules, keep: readonly string[]): Pruner {
  const maps = [...modules.values()].flatMap(findMaps);
  // A map that was pruned when it was generated may lack a name that is right.
  if (maps.every(({ text }) => text[0] !== '-')) checkKeep(keep, maps);
  const usage = readUsage(sourcesOf(modules));
  return {
    map: (map) => pruneMap(map, usage, keep),
    // With no map in the build, the schema is elsewhere or there is none, and its selections are likely to be data.
    features: (code) => (maps.length ? pruneFeatures(code, usage, keep) : code),
  };
}
