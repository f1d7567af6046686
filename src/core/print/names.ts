// Checks the names in a selection, and looks them up in the schema.
import { fail, type Place } from '../operation/place.js';
import type { TypeDefinition } from '../schema/definitions.js';
import { nearest } from '../schema/nearest.js';
import type { Printer } from './printer.js';

export const isName = (name: unknown): name is string => typeof name === 'string' && /^[A-Za-z_]\w*$/.test(name);

/** `what` says what is named, such as `'alias'`. */
export function checkName(place: Place, what: string, name: unknown, reserved?: readonly string[]): string {
  if (isName(name) && !reserved?.includes(name)) return name;
  const advice = isName(name) ? 'GraphQL reserves it' : 'Use letters, digits and _, and start with no digit';
  return fail(place, `"${String(name)}" is not a valid ${what} name. ${advice}.`);
}

/** A name that was looked for: `{ owner: 'User', what: 'field', name: 'lgoin' }`. */
export interface Unknown {
  readonly owner: string;
  readonly what: string;
  readonly name: string;
  readonly known?: Iterable<string>;
}

export function failUnknown(place: Place, { owner, what, name, known = [] }: Unknown, advice = ''): never {
  const guess = nearest(name, known);
  return fail(place, `${owner} has no ${what} "${name}".${guess ? ` Did you mean "${guess}"?` : ''}${advice}`);
}

/** A sentence to add to a message, if the map may have lost `name`. */
export function pruningAdvice({ map }: Printer, name: string): string {
  return map?.isPruned ? ` If it was pruned, add "${name}" to the keep option.` : '';
}

export const failNotInSchema = (printer: Printer, place: Place, unknown: Unknown): never =>
  failUnknown(place, unknown, pruningAdvice(printer, unknown.name));

/** A type of the schema, or `undefined` when there is no schema. */
export function typeNamed(printer: Printer, place: Place, name: string): TypeDefinition | undefined {
  if (!printer.map) return undefined;
  return printer.map.types.get(name) ?? failNotInSchema(printer, place, { owner: 'The schema', what: 'type', name });
}

export const failTwoFragments = (place: Place, name: string): never =>
  fail(place, `Two different fragments are named "${name}". Rename one of them.`);
