// What kind of JavaScript value a selection holds.
import type { Keyed } from '../operation/objects.js';
import { fail, type Place } from '../operation/place.js';
import { MARKER } from '../validate/markers.js';

/** Whether a flag leaves its key out. */
export const isOff = (value: unknown): boolean => value === false || value === undefined;

/** The kind of marker that a value is, if it is one. */
export const markerKind = (value: unknown): string | undefined =>
  typeof value === 'object' ? (value as { [MARKER]?: string } | null)?.[MARKER] : undefined;

/** An object literal of any realm, or one with no prototype: not an array, a date, a file or a marker. */
export function isPlainObject(value: unknown): value is Keyed {
  if (typeof value !== 'object' || value === null || markerKind(value)) return false;
  // This first test is only quicker.
  if (value.constructor === Object) return true;
  const prototype = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** A plain object, or an instance of a program's own class. A date, a map or a file has a tag of its own. */
export const isRecord = (value: unknown): value is Keyed =>
  isPlainObject(value) || (Object.prototype.toString.call(value) === '[object Object]' && !markerKind(value));

/** For `for...in` loops, the quickest way through an object: V8 removes this call there, but not `Object.hasOwn`. */
// biome-ignore lint/suspicious/noPrototypeBuiltins: see above
export const hasOwn = (object: object, key: string): boolean => Object.prototype.hasOwnProperty.call(object, key);

/** What a value is, for a message. It never gives the value itself, which may be a secret. */
export function kindOf(value: unknown): string {
  if (value == null) return String(value);
  const kind = markerKind(value) ?? (Array.isArray(value) ? 'array' : typeof value);
  return `${/^[aeo]/.test(kind) ? 'an' : 'a'} ${kind}`;
}

export const failKind = (place: Place, expected: string): never =>
  fail(place, `This is ${kindOf(place.value)}. Give ${expected} instead.`);

export const objectAt = (place: Place): Keyed =>
  isPlainObject(place.value) ? place.value : failKind(place, 'a plain object');
