import type { Keyed } from './objects.js';
import { SelectionError } from './selection-error.js';

/** How deep selections and values may nest. Real queries stay below 30, and the stack holds many times this. */
export const MAX_DEPTH = 200;

/** A value that a walk has reached, and the way there, from which an error gets its path. */
export interface Place {
  readonly value: unknown;
  readonly depth: number;
  /** Undefined where the walk starts. */
  readonly parent: Place | undefined;
  readonly key: string | number;
}

export const startAt = (value: unknown): Place => ({ value, depth: 0, parent: undefined, key: '' });

/** The place one step down. */
export function at(parent: Place, key: string | number, value: unknown = (parent.value as Keyed)[key]): Place {
  const place = { value, depth: parent.depth + 1, parent, key };
  if (place.depth > MAX_DEPTH) failTooDeep(place);
  return place;
}

/** Visits each item of the list at `place`, holes included. */
export const mapItems = <Item>(place: Place, visit: (item: Place) => Item): Item[] =>
  [...(place.value as unknown[])].map((item, index) => visit(at(place, index, item)));

const wayTo = (place: Place): Place[] => (place.parent ? [...wayTo(place.parent), place] : [place]);

/** A key with dots or spaces in it goes in brackets, where it cannot be taken for part of the path. */
function pathOf({ parent, key }: Place): string {
  if (!parent) return '';
  const isPlain = typeof key === 'string' && /^[\w$@*]+$/.test(key);
  if (!isPlain) return `${pathOf(parent)}[${JSON.stringify(key)}]`;
  return parent.parent ? `${pathOf(parent)}.${key}` : key;
}

export function fail(place: Place, reason: string, options?: { cause: unknown }): never {
  throw new SelectionError(reason, pathOf(place), options);
}

/** A cycle is looked for only here, so that sound selections do not pay for it. */
export function failTooDeep(place: Place): never {
  const way = wayTo(place);
  const repeated = way.find(({ value }, index) => way.findIndex((earlier) => earlier.value === value) < index);
  if (repeated) fail(repeated, 'This object contains itself. Break the cycle.');
  return fail(place, `This is nested deeper than ${MAX_DEPTH} levels. Flatten it.`);
}
