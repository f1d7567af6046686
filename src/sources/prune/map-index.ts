import { type RuntimeType, readRuntimeMap } from '../../schema/runtime-map.js';

export interface MapIndex {
  /** Every type and directive, in the order of the map. */
  readonly names: string[];
  /** The type or directive of one of `names`. */
  typeNamed(name: string): RuntimeType;
}

/** Reads each line as a map of its own, since to search the whole text for each type would take quadratic time. */
export function indexMap(text: string): MapIndex {
  const lines = text.split('\n').slice(1, -1);
  const maps = new Map(lines.map((line) => [line.slice(0, line.indexOf(' ')), readRuntimeMap(`\n${line}\n`)]));
  return { names: [...maps.keys()], typeNamed: (name) => maps.get(name)?.find(name) as RuntimeType };
}
