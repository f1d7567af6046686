// Checks the JavaScript values and the names in a selection, and words the errors.
import { fail, type Keyed, type Location } from '../operation/location.js';
import type { TypeDefinition } from '../schema/definitions.js';
import { findNearest } from '../schema/nearest.js';
import { MARKER } from '../validate/markers.js';
import type { Printer } from './printer.js';

/** Whether the value leaves its key out of the selection, as in `{ bio: isLong }`. */
export const isOff = (value: unknown): boolean => value === false || value === undefined;

/** Gives `'variable'`, `'fragment'` and so on for a marker, and `undefined` for any other value. */
export const getMarkerKind = (value: unknown): string | undefined =>
  typeof value === 'object' ? (value as { [MARKER]?: string } | null)?.[MARKER] : undefined;

/** True for an object literal of any realm, or an object with no prototype. False for arrays, dates and markers. */
export function isPlainObject(value: unknown): value is Keyed {
  if (typeof value !== 'object' || value === null || getMarkerKind(value)) return false;
  // A fast path for the usual case.
  if (value.constructor === Object) return true;
  const prototype = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** True for a plain object, or an instance of a program's own class. Dates, maps and files have other tags. */
export const isRecord = (value: unknown): value is Keyed =>
  isPlainObject(value) || (Object.prototype.toString.call(value) === '[object Object]' && !getMarkerKind(value));

/** For `for...in` loops, which are the fastest way through an object. V8 optimises this away there, but not `Object.hasOwn`. */
// biome-ignore lint/suspicious/noPrototypeBuiltins: see above
export const hasOwn = (object: object, key: string): boolean => Object.prototype.hasOwnProperty.call(object, key);

/** Gives "a string", "an array" and so on. A message never quotes the value itself, which may be a secret. */
export function describeKind(value: unknown): string {
  if (value == null) return String(value);
  const kind = getMarkerKind(value) ?? (Array.isArray(value) ? 'array' : typeof value);
  return `${/^[aeo]/.test(kind) ? 'an' : 'a'} ${kind}`;
}

export const failKind = (location: Location, expected: string): never =>
  fail(location, `This is ${describeKind(location.value)}. Give ${expected} instead.`);

export const expectObject = (location: Location): Keyed =>
  isPlainObject(location.value) ? location.value : failKind(location, 'a plain object');

export const isName = (name: unknown): name is string => typeof name === 'string' && /^[A-Za-z_]\w*$/.test(name);

/** `what` says what is named, such as `'alias'`. */
export function checkName(location: Location, what: string, name: unknown, reserved?: readonly string[]): string {
  if (isName(name) && !reserved?.includes(name)) return name;
  const advice = isName(name) ? 'GraphQL reserves it' : 'Use letters, digits and _, and start with no digit';
  return fail(location, `"${String(name)}" is not a valid ${what} name. ${advice}.`);
}

/** A name that was not found: `{ owner: 'User', what: 'field', name: 'lgoin' }`. */
export interface UnknownName {
  readonly owner: string;
  readonly what: string;
  readonly name: string;
  /** The names to suggest. */
  readonly known?: Iterable<string>;
}

export function failUnknown(location: Location, { owner, what, name, known = [] }: UnknownName, advice = ''): never {
  const guess = findNearest(name, known);
  return fail(location, `${owner} has no ${what} "${name}".${guess ? ` Did you mean "${guess}"?` : ''}${advice}`);
}

/** Checks that an object of options has no other keys than these. */
export function checkKeys(location: Location, owner: string, known: readonly string[]): void {
  for (const name of Object.keys(expectObject(location))) {
    if (!known.includes(name)) failUnknown(location, { owner, what: 'key', name, known });
  }
}

/** Gives a sentence to add to a message if the map is pruned, since pruning may have removed `name`. */
export function adviseOnPruning({ map }: Printer, name: string): string {
  return map?.isPruned ? ` If it was pruned, add "${name}" to the keep option.` : '';
}

export const failNotInSchema = (printer: Printer, location: Location, unknown: UnknownName): never =>
  failUnknown(location, unknown, adviseOnPruning(printer, unknown.name));

/** Gives a type of the schema, or `undefined` when there is no schema. */
export function lookUpType(printer: Printer, location: Location, name: string): TypeDefinition | undefined {
  if (!printer.map) return undefined;
  return printer.map.types.get(name) ?? failNotInSchema(printer, location, { owner: 'The schema', what: 'type', name });
}

export const failTwoFragments = (location: Location, name: string): never =>
  fail(location, `Two different fragments are named "${name}". Rename one of them.`);
