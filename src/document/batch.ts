import type { Definition } from '../schema/runtime-map.js';
import { failKind, objectAt } from './checks.js';
import { printArguments } from './directives.js';
import { fail, itemsAt } from './place.js';
import type { Cursor } from './printer.js';

/** The arguments of each entry of `$each`, over the `shared` ones of `$`. */
export function printBatch(
  place: Cursor,
  shared: Cursor,
  field: Definition | undefined,
  responseKey: string,
  siblings: readonly string[],
): string[] {
  const numbered = new RegExp(`^${responseKey}_\\d+(:|$)`);
  const clash = siblings.find((key) => numbered.test(key));
  if (clash) fail(place, `its numbered keys clash with "${clash}"`);
  if (!Array.isArray(place.value)) failKind(place, 'an array');
  return itemsAt(place).map((entry) =>
    printArguments({ ...entry, value: { ...objectAt(shared), ...objectAt(entry) } }, field),
  );
}
