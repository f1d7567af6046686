import {
  type CompositeType,
  type FieldDefinition,
  type InputDefinition,
  suitsStar,
} from '../../../core/schema/definitions.js';
import type { EmbeddedMap } from './embedded-map.js';
import { indexMap } from './map-index.js';
import type { Usage } from './usage.js';

const typed = ({ name, type }: FieldDefinition | InputDefinition): string =>
  type.text === 'String' ? name : `${name}:${type.text}`;

function fieldEntry(field: FieldDefinition, args: readonly InputDefinition[]): string {
  const entries = args.map((arg) => typed(arg) + (arg.hasDefault ? '=' : ''));
  return typed(field) + (field.isDeprecated ? '~' : '') + (args.length > 0 ? `(${entries.join(',')}` : '');
}

/** Puts the entries that many types share first, where they form runs that compress well. */
function sortForCompression(lists: string[][]): void {
  const counts = new Map<string, number>();
  for (const entry of lists.flat()) counts.set(entry, (counts.get(entry) ?? 0) + 1);
  const countOf = (entry: string): number => counts.get(entry) ?? 0;
  for (const entries of lists) entries.sort((first, second) => countOf(second) - countOf(first));
}

/**
 * The part of a map that can be reached from the roots and the named types, through fields that are named too.
 *
 * The printer throws at a line, a field or an optional argument that is missing. What it would miss in silence stays:
 * required arguments, covering types, and input objects, which are whole since variables come from data.
 */
export function pruneMap({ text, roots }: EmbeddedMap, usage: Usage, keep: readonly string[]): string {
  const { lines, definitionOf } = indexMap(text);
  const kept = new Set(keep);
  const owners = new Set(keep.map((entry) => entry.split('.')[0]));
  const kindOf = (name: string): string | undefined => (definitionOf(name) as { kind?: string }).kind;
  const isUsed = (name: string): boolean => usage.words.has(name) || kept.has(name);
  const isNamed = (name: string): boolean =>
    owners.has(name) || (name.startsWith('@') ? usage.words.has(name.slice(1)) : usage.types.has(name));
  const isStarred = (field: FieldDefinition): boolean =>
    suitsStar(field) && ['scalar', 'enum'].includes(kindOf(field.type.name) ?? '');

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
      entries.push(fieldEntry(field, args));
    }
    return entries;
  }

  const fields = new Map<string, string[]>();
  for (const name of reached) {
    const definition = definitionOf(name);
    if ('fields' in definition) fields.set(name, keepFields(definition));
    if ('inputs' in definition) for (const { type } of definition.inputs.values()) reached.add(type.name);
  }
  // The order shows in the leaves of `'*'`.
  sortForCompression([...fields.values()].filter((entries) => !entries.includes('*')));

  // The members of abstract types only tell type conditions apart, and a condition has to be named.
  const objects = new Set(named.flatMap((name) => [...((definitionOf(name) as Partial<CompositeType>).members ?? [])]));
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
