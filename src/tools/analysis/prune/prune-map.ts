import {
  type CompositeType,
  type DirectiveDefinition,
  type FieldDefinition,
  isSelectedByStar,
  type TypeDefinition,
} from '../../../core/schema/definitions.js';
import { findNearest } from '../../../core/schema/nearest.js';
import { splitLines, readRuntimeMap } from '../../../core/schema/runtime-map.js';
import { writeFieldEntry } from '../../schema/emit/runtime-map.js';
import { type EmbeddedMap, findMaps, replaceMaps } from './embedded-map.js';
import { readUsage, type Usage } from './usage.js';

interface MapIndex {
  /** The line of every type and directive, by its name, in the order of the map. */
  readonly lines: ReadonlyMap<string, string>;
  /** The definition of one of those names. */
  findDefinition(name: string): TypeDefinition | DirectiveDefinition;
}

function indexMap(text: string): MapIndex {
  const { types, directives } = readRuntimeMap(text);
  return {
    lines: new Map(splitLines(text).map((line) => [line.slice(0, line.indexOf(' ')), line])),
    findDefinition: (name) => types.get(name) ?? (directives.get(name) as DirectiveDefinition),
  };
}

/** The options of `prune`. */
export interface PruneOptions {
  /**
   * What to keep although no source names it: a field or argument (`title`), a type (`Issue`), a directive (`@live`),
   * one field with its arguments (`Issue.labels`), or all the fields of a type with their arguments (`Issue.*`).
   * `$each` and `codecs` are accepted, and have no effect.
   */
  readonly keep?: readonly string[] | undefined;
}

/** Every entry of `keep` that is valid for a map. */
function* listKeepableNames(map: EmbeddedMap): Iterable<string> {
  const { lines, findDefinition } = indexMap(map.text);
  for (const owner of lines.keys()) {
    const definition = findDefinition(owner);
    yield* [owner, `${owner}.*`];
    if ('inputs' in definition) for (const name of definition.inputs.keys()) yield* [name, `${owner}.${name}`];
    if ('fields' in definition) {
      for (const { name, inputs } of definition.fields.values()) yield* [name, `${owner}.${name}`, ...inputs.keys()];
    }
  }
}

/** Throws if an entry of `keep` is in none of the maps, because a typo there would show only in production. */
export function checkKeep(keep: unknown, maps: readonly EmbeddedMap[]): void {
  if (!Array.isArray(keep) || keep.some((entry) => typeof entry !== 'string')) {
    throw new TypeError('The keep option must be a list of names, such as ["title", "Issue.*"]');
  }
  if (!keep.length || !maps.length) return;
  const names = new Set([...maps.flatMap((map) => [...listKeepableNames(map)]), '$each', 'codecs']);
  const unknown: string | undefined = keep.find((entry) => !names.has(entry));
  if (unknown === undefined) return;
  const guess = findNearest(unknown, names);
  throw new Error(`Cannot keep "${unknown}": the schema has no such name${guess ? ` (did you mean "${guess}"?)` : ''}`);
}

/** Puts the entries that many types share first, where they form runs that compress well. */
function sortForCompression(lists: string[][]): void {
  const counts = new Map<string, number>();
  for (const entry of lists.flat()) counts.set(entry, (counts.get(entry) ?? 0) + 1);
  const count = (entry: string): number => counts.get(entry) ?? 0;
  for (const entries of lists) entries.sort((first, second) => count(second) - count(first));
}

/**
 * Keeps the part of a map that the sources can reach: from the root types and the types that they mention, through the
 * fields that they mention.
 *
 * It is safe to remove a type, a field or an optional argument, because the printer throws if it needs one that is
 * missing. What the printer would not notice is always kept: required arguments, the abstract types that cover a type,
 * and all the fields of an input object, whose values come from variables at run time.
 */
export function pruneMap({ text, roots }: EmbeddedMap, usage: Usage, keep: readonly string[]): string {
  const { lines, findDefinition } = indexMap(text);
  const kept = new Set(keep);
  const owners = new Set(keep.map((entry) => entry.split('.')[0]));
  const findKind = (name: string): string | undefined => (findDefinition(name) as { kind?: string }).kind;
  const isUsed = (name: string): boolean => usage.words.has(name) || kept.has(name);
  const isNamed = (name: string): boolean =>
    owners.has(name) || (name.startsWith('@') ? usage.words.has(name.slice(1)) : usage.types.has(name));
  const isLeafField = (field: FieldDefinition): boolean => ['scalar', 'enum'].includes(findKind(field.type.name) ?? '');
  const isStarred = (field: FieldDefinition): boolean => isSelectedByStar(field) && isLeafField(field);

  const named = [...lines.keys()].filter(isNamed);
  // A set's loop also visits what is added during it.
  const reached = new Set([...roots, ...named]);

  function keepFields(type: CompositeType): string[] {
    const hasStar = type.hasAllLeaves && (usage.star || kept.has(`${type.name}.*`));
    const entries = hasStar ? ['*'] : [];
    for (const field of type.fields.values()) {
      const isWhole = kept.has(`${type.name}.*`) || kept.has(`${type.name}.${field.name}`);
      if (!isWhole && !isUsed(field.name) && !(hasStar && isStarred(field))) continue;
      const args = [...field.inputs.values()].filter(
        (arg) => isWhole || isUsed(arg.name) || field.required.includes(arg),
      );
      for (const each of [field, ...args]) reached.add(each.type.name);
      entries.push(writeFieldEntry(field, args));
    }
    return entries;
  }

  const hasFieldOfNamedScalar = (name: string): boolean =>
    (findDefinition(name) as CompositeType).fields
      .values()
      .some((field) => (usage.star || isUsed(field.name)) && isLeafField(field) && usage.words.has(field.type.name));

  const fields = new Map<string, string[]>();
  for (const name of reached) {
    const definition = findDefinition(name);
    if ('fields' in definition) fields.set(name, keepFields(definition));
    if ('inputs' in definition) for (const { type } of definition.inputs.values()) reached.add(type.name);
  }
  // `'*'` prints a type's fields in the order of the map, so those types are not sorted.
  sortForCompression([...fields.values()].filter((entries) => !entries.includes('*')));

  // An abstract type's members are needed only to check type conditions, and a source must mention those by name.
  // Apollo also needs those of an interface on which it is to decode a field. The builder's options name that scalar.
  const decoded = usage.words.has('decodedDocuments') ? [...fields.keys()].filter(hasFieldOfNamedScalar) : [];
  const objects = new Set(
    [...named, ...decoded].flatMap((name) => [...((findDefinition(name) as Partial<CompositeType>).members ?? [])]),
  );
  const isKeptFact = (entry: string): boolean =>
    entry.startsWith('...') ? reached.has(entry.slice(3)) : entry.startsWith('|') && objects.has(entry.slice(1));

  function pruneLine([name, line]: [string, string]): string {
    const [, letter, ...entries] = line.split(' ');
    const keptFields = fields.get(name);
    return keptFields ? [name, letter, ...keptFields, ...entries.filter(isKeptFact)].join(' ') : line;
  }

  return `-\n${[...lines]
    .filter(([name]) => reached.has(name))
    .map(pruneLine)
    .join('\n')}\n`;
}

/** Prunes the runtime map of a generated module to what the texts in `sources` can select. Its types are unchanged. */
export function pruneModule(code: string, sources: Iterable<string>, { keep = [] }: PruneOptions = {}): string {
  const maps = findMaps(code);
  if (!maps.length) throw new Error('Cannot prune this code: it is not a module that shapeql generated');
  checkKeep(keep, maps);
  const usage = readUsage(sources);
  return replaceMaps(code, (map) => `\`${pruneMap(map, usage, keep)}\``);
}
