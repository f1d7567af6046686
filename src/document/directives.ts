import type { Owner } from '../schema/runtime-map.js';
import type { Printer } from './printer.js';
import { checkName, enter, type Fields, leave, typeNamed } from './trail.js';
import { printInputs } from './values.js';

/** Whether a flag leaves its key out. */
export const isOff = (value: unknown): boolean => value === false || value === undefined;

/** Arguments in their parentheses, or nothing if there are none. */
export function printArguments(printer: Printer, args: unknown, owner: Owner | undefined): string {
  const text = printInputs(printer, args, owner, 'argument');
  return text && `(${text})`;
}

/** Prints a value, or each item of a list of values. */
export function printEach(printer: Printer, value: unknown, print: (item: unknown) => string): string {
  if (!Array.isArray(value)) return print(value);
  let text = '';
  value.forEach((item, index) => {
    enter(printer, index, item);
    if (!isOff(item)) text += print(item);
    leave(printer);
  });
  return text;
}

/** The directives among the keys of a selection object. */
export function printDirectives(printer: Printer, selection: Fields, keys: readonly string[]): string {
  let text = '';
  for (const key of keys) {
    if (key[0] !== '@' || isOff(selection[key])) continue;
    enter(printer, key, selection[key]);
    checkName(printer, 'directive', key.slice(1));
    const directive = typeNamed(printer, key);
    text += printEach(
      printer,
      selection[key],
      (args) => key + printArguments(printer, args === true ? {} : args, directive),
    );
    leave(printer);
  }
  return text;
}
