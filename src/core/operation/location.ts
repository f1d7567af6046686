// Walks through a user's selection, variables or data, and keeps the path for error messages.
import { SelectionError } from './selection-error.js';

/** An object that is read by its keys. */
export type Keyed = Readonly<Record<string, unknown>>;

/**
 * Reads an own property, or a getter of the object's class. It ignores inherited methods and anything on
 * `Object.prototype`, so a field called `constructor` or `toString` is not found in every object.
 */
export function getProperty(object: object, key: string): unknown {
  const value = (object as Keyed)[key];
  if (value === undefined || Object.hasOwn(object, key)) return value;
  return typeof value === 'function' || key in Object.prototype ? undefined : value;
}

/** How deep selections and values may nest. Real queries stay below 30, and the stack holds many times this. */
export const MAX_DEPTH = 200;

/** A value inside a larger one, with links back to the root, from which an error gets its path. */
export interface Location {
  readonly value: unknown;
  readonly depth: number;
  /** Undefined at the root. */
  readonly parent: Location | undefined;
  readonly key: string | number;
}

export const startAt = (value: unknown): Location => ({ value, depth: 0, parent: undefined, key: '' });

/** Gives the location of the value under `key`. */
export function descend(
  parent: Location,
  key: string | number,
  value: unknown = (parent.value as Keyed)[key],
): Location {
  const location = { value, depth: parent.depth + 1, parent, key };
  if (location.depth > MAX_DEPTH) failTooDeep(location);
  return location;
}

/** Visits each item of the array at `location`, holes included. */
export const mapItems = <Item>(location: Location, visit: (item: Location) => Item): Item[] =>
  [...(location.value as unknown[])].map((item, index) => visit(descend(location, index, item)));

/** Lists the locations from the root down to this one. */
export const listAncestry = (location: Location): Location[] =>
  location.parent ? [...listAncestry(location.parent), location] : [location];

/** A key with dots or spaces goes in brackets, so that it is not mistaken for several keys. */
function formatPath({ parent, key }: Location): string {
  if (!parent) return '';
  const isPlain = typeof key === 'string' && /^[\w$@*]+$/.test(key);
  if (!isPlain) return `${formatPath(parent)}[${JSON.stringify(key)}]`;
  return parent.parent ? `${formatPath(parent)}.${key}` : key;
}

export function fail(location: Location, reason: string, options?: { cause: unknown }): never {
  throw new SelectionError(reason, formatPath(location), options);
}

/** Cycles are looked for only once the depth limit is passed, so valid selections do not pay for the search. */
export function failTooDeep(location: Location): never {
  const all = listAncestry(location);
  const repeated = all.find(({ value }, index) => all.findIndex((earlier) => earlier.value === value) < index);
  if (repeated) fail(repeated, 'This object contains itself. Break the cycle.');
  return fail(location, `This is nested deeper than ${MAX_DEPTH} levels. Flatten it.`);
}
