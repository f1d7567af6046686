import type { Definition } from '../schema/runtime-map.js';
import { checkName, isOff, typeNamed } from './checks.js';
import { at, itemsAt } from './place.js';
import type { Cursor } from './printer.js';
import { printInputs } from './values.js';

/** Arguments in their parentheses, or nothing if there are none. */
export function printArguments(place: Cursor, owner: Definition | undefined): string {
  const text = printInputs(place, owner, 'argument');
  return text && `(${text})`;
}

/** A value that may be a list of such values, as the places of those that no flag leaves out. */
export const repeatsAt = (place: Cursor): Cursor[] =>
  (Array.isArray(place.value) ? itemsAt(place) : [place]).filter(({ value }) => !isOff(value));

/** The directives among the keys of an object. */
export function printDirectives(place: Cursor, keys: readonly string[]): string {
  let text = '';
  for (const key of keys) {
    if (key[0] !== '@') continue;
    for (const use of repeatsAt(at(place, key))) {
      checkName(use, 'directive', key.slice(1));
      text += key + printArguments(use.value === true ? { ...use, value: {} } : use, typeNamed(use, key, 'directive'));
    }
  }
  return text;
}
