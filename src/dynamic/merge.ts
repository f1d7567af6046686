import { isSpreadKey, parseKey } from '../core/operation/keys.js';
import { descend, fail, getProperty, type Keyed, type Location, startAt } from '../core/operation/location.js';
import { expectObject, getMarkerKind, isOff, isPlainObject } from '../core/print/checks.js';
import { readInputs } from '../core/print/values.js';
import type { Merged } from './merged.js';

/** Gives the location of each value in `object`, which is at `location`. */
export const listEntries = (location: Location, object: Keyed): Location[] =>
  Object.keys(object).map((key) => descend(location, key));

/** Gives the symbol keys that spreading a fragment leaves. From them the printer learns if a spread overwrote another. */
export const pickSymbols = (object: object): Keyed =>
  Object.fromEntries(Object.getOwnPropertySymbols(object).map((symbol) => [symbol, Reflect.get(object, symbol)]));

/** The directives that decide whether or when their selection is in the response. */
const CONDITIONS = ['@include', '@skip', '@defer'];

export const isConditional = (selection: unknown): boolean =>
  CONDITIONS.some((key) => (selection as Keyed | null)?.[key]);

/** Compares two input values deeply. An instance of a class other than `Date` equals only itself. */
function isSameValue(location: Location, other: unknown): boolean {
  const { value } = location;
  if (Object.is(value, other)) return true;
  if (getMarkerKind(value)) {
    return (
      getMarkerKind(value) === getMarkerKind(other) &&
      ['name', 'text'].every((key) => (value as Keyed)[key] === (other as Keyed)[key])
    );
  }
  if (value instanceof Date) return other instanceof Date && value.getTime() === other.getTime();
  if (Array.isArray(value)) {
    return (
      Array.isArray(other) &&
      value.length === other.length &&
      other.every((item, index) => isSameValue(descend(location, index), item))
    );
  }
  return (
    isPlainObject(value) &&
    isPlainObject(other) &&
    Object.keys({ ...value, ...other }).every((key) =>
      Object.hasOwn(value, key) ?
        isSameValue(descend(location, key), getProperty(other, key))
      : other[key] === undefined,
    )
  );
}

type Some<Item> = [Item, ...Item[]];

/** Collects the values that the objects have under each key, in the order in which the keys first appear. */
function groupByKey(
  objects: readonly Location[],
  read: (object: Location) => Keyed = expectObject,
): Map<string, Some<Location>> {
  const found = new Map<string, Some<Location>>();
  for (const object of objects) {
    for (const location of listEntries(object, read(object))) {
      const key = location.key as string;
      if (!found.get(key)?.push(location)) found.set(key, [location]);
    }
  }
  return found;
}

/** Gives the value that all the locations have. If they differ it throws, since picking one would change a result. */
function expectSameValue([first, ...others]: readonly Location[]): unknown {
  const differing = others.find((other) => !isSameValue(other, first?.value));
  return differing ?
      fail(differing, 'Two different values are given here. Give one of the fields an alias.')
    : first?.value;
}

const mergeArguments = (objects: readonly Location[]): Keyed =>
  Object.fromEntries(
    [...groupByKey(objects, (object) => readInputs(object, undefined))].map(([name, locations]) => [
      name,
      expectSameValue(locations.filter(({ value }) => value !== undefined)),
    ]),
  );

/** True for a field, and for an inline fragment with a type condition. */
function isMergedByServer(key: string): boolean {
  const parsed = parseKey(key);
  return parsed.kind === 'field' || (parsed.kind === 'inline' && parsed.on !== undefined);
}

/**
 * Gives each occurrence of a key the arguments that any of them has, at every depth. Conditional occurrences stay
 * separate in the selection, but a server merges them, so their arguments must agree.
 */
function shareArguments(occurrences: readonly Location[]): unknown[] {
  const objects = occurrences.map((location) => (location.value === true ? { ...location, value: {} } : location));
  const changes = new Map<Location | undefined, Record<string, unknown>>(objects.map((object) => [object, {}]));
  const change = (object: Location | undefined, key: string, value: unknown): void => {
    if (value !== (object?.value as Keyed | undefined)?.[key])
      changes.set(object, { ...changes.get(object), [key]: value });
  };

  for (const [key, locations] of groupByKey(objects)) {
    const on = locations.filter(({ value }) => !isOff(value));
    if (on.length > 0 && (key === '$' || key === '$each')) {
      const shared = key === '$' ? mergeArguments(on) : expectSameValue(on);
      for (const object of objects) change(object, key, shared);
    } else if (on.length > 1 && isMergedByServer(key)) {
      for (const [index, value] of shareArguments(on).entries()) change(on[index]?.parent, key, value);
    }
  }
  return objects.map((object, index) => {
    const changed = changes.get(object) ?? {};
    return Object.keys(changed).length > 0 ? { ...expectObject(object), ...changed } : occurrences[index]?.value;
  });
}

/** Merges the objects at `locations`. A value that only one of them has is reused, not copied. */
export function mergeAll(locations: readonly Location[]): Keyed {
  const merged = new Map<string, unknown>();
  let inlines: unknown[] = [];
  const apart: unknown[] = [];

  for (const [key, occurrences] of groupByKey(locations)) {
    const on = occurrences.filter(({ value }) => !isOff(value));
    const [first = occurrences[0], ...later] = on;
    const objects = on.filter(({ value }) => value !== true);
    merged.set(key, first.value);
    if (key === '...') inlines = on.flatMap(({ value }) => value);
    if (!later.length) continue;

    if (key === '...') merged.set(key, inlines);
    else if (key === '$') merged.set(key, mergeArguments(on));
    else if (key === '$each' || parseKey(key).kind === 'directive') expectSameValue(on);
    else if (isSpreadKey(key) || objects.some(({ value }) => isConditional(value))) {
      // Only the printer can tell whether two fragments are the same, and `@include` must not cover other fields.
      const distinct = [first, ...later.filter(({ value }) => value !== first.value)];
      const [kept, ...others] = isSpreadKey(key) ? distinct.map(({ value }) => value) : shareArguments(distinct);
      merged.set(key, kept);
      for (const value of others) apart.push({ [key]: value });
    } else if (objects.length) merged.set(key, mergeAll(objects));
  }
  if (apart.length) merged.set('...', [...inlines, ...apart]);
  const result = Object.fromEntries(merged);
  for (const location of locations) Object.assign(result, pickSymbols(expectObject(location)));
  return result;
}

/**
 * Merges selections deeply into one that selects everything that they do. None of them is changed.
 *
 * @throws `SelectionError` if two of them give one argument different values.
 * @example
 * merge({ viewer: { id: true } }, { viewer: { name: true } }); // { viewer: { id: true, name: true } }
 */
export function merge<const Selections extends readonly (object | false | undefined)[]>(
  ...selections: Selections
): Merged<Selections>;
export function merge(...selections: unknown[]): unknown {
  return mergeAll(selections.filter((selection) => !isOff(selection)).map(startAt));
}
