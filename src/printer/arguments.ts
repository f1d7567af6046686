import type { Definition } from '../schema/runtime-map.js';
import { checkName, isOff, typeNamed } from './checks.js';
import { mapItems } from './place.js';
import type { Cursor } from './printer.js';
import { printInputs } from './values.js';

/** Arguments in their parentheses, or nothing if there are none. */
export function printArguments(place: Cursor, owner: Definition | undefined): string {
  const text = printInputs(place, owner, 'argument');
  return text && `(${text})`;
}

/** Prints a value, or each of a list of values, unless a flag leaves it out. */
export function printEach(place: Cursor, print: (place: Cursor) => string, separator = ''): string {
  const printOne = (item: Cursor): string => (isOff(item.value) ? '' : print(item));
  return Array.isArray(place.value) ? mapItems(place, printOne).filter(Boolean).join(separator) : printOne(place);
}

/** A directive under a key such as `'@include'`. */
export const printDirective = (place: Cursor, key: string): string =>
  printEach(
    place,
    (use) =>
      `@${checkName(use, 'directive', key.slice(1))}` +
      printArguments(use.value === true ? { ...use, value: {} } : use, typeNamed(use, key, 'directive')),
  );
