import { nearest } from '../schema/nearest.js';
import type { Member, Owner, RuntimeMap, RuntimeType } from '../schema/runtime-map.js';
import type { Codec } from '../schema/scalars.js';
import { SelectionError } from './selection-error.js';

/** How deep selections and values may nest. Real queries stay below 30, and the stack holds many times this. */
const MAX_DEPTH = 200;

export type Key = string | number;

export type Fields = Readonly<Record<string, unknown>>;

/** What a builder knows. */
export interface Knowledge {
  /** Absent when the builder has no schema. */
  readonly map: RuntimeMap | undefined;
  readonly codecs: ReadonlyMap<string, Codec<unknown, unknown>>;
}

/** A walk's position, for error messages and the nesting limit. */
export interface Trail extends Knowledge {
  readonly keys: Key[];
  /** The value under each of `keys`. */
  readonly values: unknown[];
}

export function fail(trail: Trail, reason: string, options?: { cause: unknown }): never {
  throw new SelectionError(reason, trail.keys, options);
}

export function enter(trail: Trail, key: Key, value: unknown): void {
  const { keys, values } = trail;
  values.push(value);
  if (keys.push(key) <= MAX_DEPTH) return;
  // A cycle is looked for only here, so that sound selections do not pay for the search.
  const repeat = values.findIndex((seen, index) => values.indexOf(seen) < index);
  keys.length = repeat + 1 || 10;
  fail(trail, repeat < 0 ? `nested deeper than ${MAX_DEPTH} levels` : 'a cycle: this object contains itself');
}

export function leave(trail: Trail): void {
  trail.keys.pop();
  trail.values.pop();
}

/** An object literal of any realm, or one with no prototype: not an array, a date or a file. */
export const isPlainObject = (value: unknown): value is Fields =>
  typeof value === 'object' && !!value && !Object.getPrototypeOf(Object.getPrototypeOf(value) ?? value);

/** A property that is not inherited, so that a field called `constructor` does not find `Object`. */
export const own = (object: Fields, key: string): unknown => (Object.hasOwn(object, key) ? object[key] : undefined);

export function checkName(trail: Trail, what: string, name: unknown, reserved?: RegExp): string {
  const valid = typeof name === 'string' && /^[_A-Za-z]\w*$/.test(name) && !reserved?.test(name);
  const advice = what === 'key' ? ': pass the object as a variable' : '';
  return valid ? name : fail(trail, `"${String(name)}" is not a valid ${what} name${advice}`);
}

export const prunedHint = (name: string): string => `. If it was pruned, add "${name}" to the keep option`;

export function failUnknown(trail: Trail, owner: string, what: string, name: string, known: Iterable<string>): never {
  const guess = nearest(name, known);
  const hints = (guess ? ` (did you mean "${guess}"?)` : '') + (trail.map?.pruned ? prunedHint(name) : '');
  return fail(trail, `${owner} has no ${what} "${name}"${hints}`);
}

/** A type or directive of the schema, or `undefined` when there is no schema. */
export const typeNamed = (trail: Trail, name: string): RuntimeType | undefined =>
  trail.map &&
  (trail.map.find(name) ?? failUnknown(trail, 'the schema', name[0] === '@' ? 'directive' : 'type', name, []));

/** A field or argument of `owner`. With no owner to ask, the name only has to be valid. */
export function memberNamed(trail: Trail, owner: Owner | undefined, what: string, name: string): Member | undefined {
  if (owner) return owner.members.get(name) ?? failUnknown(trail, owner.name, what, name, owner.members.keys());
  checkName(trail, what, name);
  return undefined;
}

/** Runs the codec of a scalar, if it has one. */
export function applyCodec(trail: Trail, scalar: string, direction: 'decode' | 'encode', value: unknown): unknown {
  const codec = trail.codecs.get(scalar);
  try {
    return codec ? codec[direction](value) : value;
  } catch (cause) {
    // The codec's own message may quote the value, so it stays in `cause`.
    return fail(trail, `cannot ${direction} this ${scalar}`, { cause });
  }
}
