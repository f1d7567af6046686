import { nearest } from '../../schema/nearest.js';
import { type RuntimeType, readRuntimeMap } from '../../schema/runtime-map.js';
import type { EmbeddedMap } from './embedded-map.js';

export interface PruneOptions {
  /**
   * What to keep although no source names it: a field or argument (`title`), a type (`Issue`), a directive (`@live`),
   * one field with its arguments (`Issue.labels`), or all the fields of a type with their arguments (`Issue.*`).
   */
  readonly keep?: readonly string[] | undefined;
}

/** Every type and directive of a map. */
export function linesOf(text: string): RuntimeType[] {
  const lines = text.split('\n').slice(1, -1);
  // Each line is read as a map of its own, since a search of the whole text for each would take quadratic time.
  return lines.flatMap((line) => readRuntimeMap(`\n${line}\n`).find(line.slice(0, line.indexOf(' '))) ?? []);
}

function* namesOf(map: EmbeddedMap): Iterable<string> {
  for (const type of linesOf(map.text)) {
    yield* [type.name, `${type.name}.*`];
    for (const { name, members } of type.members.values()) yield* [name, `${type.name}.${name}`, ...members.keys()];
  }
}

/** Refuses an entry of `keep` that none of the maps has, since a typo there would show only in production. */
export function checkKeep(keep: unknown, maps: readonly EmbeddedMap[]): void {
  if (!Array.isArray(keep) || keep.some((entry) => typeof entry !== 'string')) {
    throw new TypeError('The keep option must be a list of names, such as ["title", "Issue.*"]');
  }
  if (!keep.length || !maps.length) return;
  const names = new Set(maps.flatMap((map) => [...namesOf(map)]));
  const unknown: string | undefined = keep.find((entry) => !names.has(entry));
  if (unknown === undefined) return;
  const guess = nearest(unknown, names);
  throw new Error(`Cannot keep "${unknown}": the schema has no such name${guess ? ` (did you mean "${guess}"?)` : ''}`);
}
