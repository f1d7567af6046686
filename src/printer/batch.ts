import type { Definition } from '../schema/runtime-map.js';
import { failKind, objectAt } from './checks.js';
import { printArguments } from './arguments.js';
import { at, type Fields, fail, mapItems } from './place.js';
import type { Cursor } from './printer.js';

/** For each entry of `$each`, the field under a numbered key, with the entry's arguments over the `shared` ones of `$`. */
export function printBatch(
  place: Cursor,
  shared: Fields,
  field: Definition | undefined,
  key: string,
  name: string,
): string[] {
  const each = at(place, '$each');
  const clash = Object.keys(place.parent?.value as Fields).find((sibling) => sibling.match(`^${key}_\\d+(:|$)`));
  if (clash) fail(each, `its numbered keys clash with "${clash}"`);
  if (!Array.isArray(each.value)) failKind(each, 'an array');
  objectAt(at(place, '$', shared));
  return mapItems(each, (entry) => {
    const args = printArguments({ ...entry, value: { ...shared, ...objectAt(entry) } }, field);
    // Joined, the text is one flat string. Concatenated, it would be a dozen pieces for the collector to move.
    return [`${key}_${entry.key}`, name + args].join(':');
  });
}
