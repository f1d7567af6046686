import { nearest } from '../../../core/schema/nearest.js';
import type { EmbeddedMap } from './embedded-map.js';
import { indexMap } from './map-index.js';

export interface PruneOptions {
  /**
   * What to keep although no source names it: a field or argument (`title`), a type (`Issue`), a directive (`@live`),
   * one field with its arguments (`Issue.labels`), or all the fields of a type with their arguments (`Issue.*`).
   * `$each` and `codecs` are accepted, and have no effect.
   */
  readonly keep?: readonly string[] | undefined;
}

function* namesOf(map: EmbeddedMap): Iterable<string> {
  const { lines, definitionOf } = indexMap(map.text);
  for (const owner of lines.keys()) {
    const definition = definitionOf(owner);
    yield* [owner, `${owner}.*`];
    if ('inputs' in definition) for (const name of definition.inputs.keys()) yield* [name, `${owner}.${name}`];
    if ('fields' in definition) {
      for (const { name, inputs } of definition.fields.values()) yield* [name, `${owner}.${name}`, ...inputs.keys()];
    }
  }
}

/** Refuses an entry of `keep` that none of the maps has, since a typo there would show only in production. */
export function checkKeep(keep: unknown, maps: readonly EmbeddedMap[]): void {
  if (!Array.isArray(keep) || keep.some((entry) => typeof entry !== 'string')) {
    throw new TypeError('The keep option must be a list of names, such as ["title", "Issue.*"]');
  }
  if (!keep.length || !maps.length) return;
  const names = new Set([...maps.flatMap((map) => [...namesOf(map)]), '$each', 'codecs']);
  const unknown: string | undefined = keep.find((entry) => !names.has(entry));
  if (unknown === undefined) return;
  const guess = nearest(unknown, names);
  throw new Error(`Cannot keep "${unknown}": the schema has no such name${guess ? ` (did you mean "${guess}"?)` : ''}`);
}
