import type { Definition } from '../schema/runtime-map.js';
import { failKind, objectAt } from './checks.js';
import { printArguments } from './arguments.js';
import { at, type Fields, fail, mapItems } from './place.js';
import type { Cursor } from './printer.js';

/** For the field at `place`, the arguments of each entry of `$each`, over the `shared` ones of `$`. */
export function printBatch(place: Cursor, shared: Fields, field: Definition | undefined, key: string): string[] {
  const each = at(place, '$each');
  const clash = Object.keys(place.parent?.value as Fields).find((sibling) => sibling.match(`^${key}_\\d+(:|$)`));
  if (clash) fail(each, `its numbered keys clash with "${clash}"`);
  if (!Array.isArray(each.value)) failKind(each, 'an array');
  objectAt(at(place, '$', shared));
  return mapItems(each, (entry) => printArguments({ ...entry, value: { ...shared, ...objectAt(entry) } }, field));
}
