import { nearest } from '../schema/nearest.js';
import type { Definition } from '../schema/runtime-map.js';
import { MARKER } from '../selection/markers.js';
import { type Fields, fail, type Place } from './place.js';
import { prunedHint } from './pruning.js';

/** Whether a flag leaves its key out. */
export const isOff = (value: unknown): boolean => value === false || value === undefined;

/** An object literal of any realm, or one with no prototype: not an array, a date, a file or a marker. */
export const isPlainObject = (value: unknown): value is Fields =>
  typeof value === 'object' &&
  !!value &&
  !(value as { [MARKER]?: string })[MARKER] &&
  // The first test is only quicker.
  (value.constructor === Object || !Object.getPrototypeOf(Object.getPrototypeOf(value) ?? value));

/** For `for...in` loops, the quickest way through an object: V8 removes this call there, but not `Object.hasOwn`. */
// biome-ignore lint/suspicious/noPrototypeBuiltins: see above
export const hasOwn = (object: object, key: string): boolean => Object.prototype.hasOwnProperty.call(object, key);

/** A property that is not inherited, so that a field called `constructor` does not find `Object`. */
export const own = (object: Fields, key: string): unknown => (hasOwn(object, key) ? object[key] : undefined);

/** What a value is, for a message. It never gives the value itself, which may be a secret. */
export const kindOf = (value: unknown): string =>
  value == null ?
    `${value}`
  : `this ${(value as { [MARKER]?: string })[MARKER] ?? (Array.isArray(value) ? 'array' : typeof value)}`;

export const failKind = (place: Place, expected: string): never =>
  fail(place, `expected ${expected}, not ${kindOf(place.value)}`);

export const objectAt = (place: Place): Fields =>
  isPlainObject(place.value) ? place.value : failKind(place, 'a plain object');

/** The advice for a value that GraphQL text cannot hold, but JSON or a transport can. */
export const USE_A_VARIABLE = ': pass it as a variable';

const NAME = /^[a-z_]\w*$/i;

export const checkName = (place: Place, what: string, name: unknown, reserved?: string[]): string =>
  typeof name === 'string' && NAME.test(name) && !reserved?.includes(name) ?
    name
  : fail(place, `"${String(name)}" is not a valid ${what} name${what === 'key' ? USE_A_VARIABLE : ''}`);

export function failUnknown(place: Place, owner: string, what: string, name: string, known: Iterable<string>): never {
  const guess = nearest(name, known);
  const hints = (guess ? ` (did you mean "${guess}"?)` : '') + (place.context.map?.pruned ? prunedHint(name) : '');
  return fail(place, `${owner} has no ${what} "${name}"${hints}`);
}

/** A type or directive of the schema, or `undefined` when there is no schema. */
export const typeNamed = (place: Place, name: string, what = 'type'): Definition | undefined =>
  place.context.map && (place.context.map.find(name) ?? failUnknown(place, 'the schema', what, name, []));

/** The type of a field or input, inside any lists. */
export function typeOf(place: Place, member: Definition): Definition | undefined {
  member.type ??= typeNamed(place, member.typeName);
  return member.type;
}

/** A field or argument of `owner`. With no owner to ask, the name only has to be valid. */
export const memberNamed = (
  place: Place,
  owner: Definition | undefined,
  what: string,
  name: string,
): Definition | undefined =>
  owner ?
    (owner.members.get(name) ?? failUnknown(place, owner.name, what, name, owner.members.keys()))
  : void checkName(place, what, name);
