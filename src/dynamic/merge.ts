import type { Keyed } from '../core/operation/objects.js';
import { fail, type Place, startAt } from '../core/operation/place.js';
import { inputsAt } from '../core/print/inputs.js';
import { isOff, objectAt } from '../core/print/kinds.js';
import type { Merged } from './merged.js';
import { isSameValue } from './same-value.js';
import { isConditional, placesIn } from './walk.js';

type Some<Item> = [Item, ...Item[]];

/** The places of each key in any of the objects, in the order in which keys first appear. */
function byKey(objects: readonly Place[], read: (object: Place) => Keyed = objectAt): Map<string, Some<Place>> {
  const found = new Map<string, Some<Place>>();
  for (const object of objects) {
    for (const place of placesIn(object, read(object))) {
      const key = place.key as string;
      if (!found.get(key)?.push(place)) found.set(key, [place]);
    }
  }
  return found;
}

/** The value that all the places have. To let one win would change the answer that another asked for. */
function agreed([first, ...others]: readonly Place[]): unknown {
  const differing = others.find((other) => !isSameValue(other, first?.value));
  return differing ?
      fail(differing, 'Two different values are given here. Give one of the fields an alias.')
    : first?.value;
}

const mergeArguments = (objects: readonly Place[]): Keyed =>
  Object.fromEntries(
    [...byKey(objects, (object) => inputsAt(object, undefined))].map(([name, places]) => [
      name,
      agreed(places.filter(({ value }) => value !== undefined)),
    ]),
  );

const isSpread = (key: string): boolean => /^\.\.\.\w/.test(key);

/** A field or a branch: a key whose occurrences a server merges. */
const holdsSelection = (key: string): boolean => /^(\w|\.\.\. )/.test(key);

/**
 * The occurrences of one key, each with the arguments that any of them has, at every depth. They stay apart, but a
 * server merges them, and then they must agree.
 */
function withSharedArguments(occurrences: readonly Place[]): unknown[] {
  const objects = occurrences.map((place) => (place.value === true ? { ...place, value: {} } : place));
  const changes = new Map<Place | undefined, Record<string, unknown>>(objects.map((object) => [object, {}]));
  const change = (object: Place | undefined, key: string, value: unknown): void => {
    if (value !== (object?.value as Keyed | undefined)?.[key])
      changes.set(object, { ...changes.get(object), [key]: value });
  };

  for (const [key, places] of byKey(objects)) {
    const on = places.filter(({ value }) => !isOff(value));
    if (on.length > 0 && (key === '$' || key === '$each')) {
      const shared = key === '$' ? mergeArguments(on) : agreed(on);
      for (const object of objects) change(object, key, shared);
    } else if (on.length > 1 && holdsSelection(key)) {
      for (const [index, value] of withSharedArguments(on).entries()) change(on[index]?.parent, key, value);
    }
  }
  return objects.map((object, index) => {
    const changed = changes.get(object) ?? {};
    return Object.keys(changed).length > 0 ? { ...objectAt(object), ...changed } : occurrences[index]?.value;
  });
}

/** Merges the objects at `places`. What only one of them has is shared with it, not copied. */
export function mergeAll(places: readonly Place[]): Keyed {
  const merged = new Map<string, unknown>();
  let groups: unknown[] = [];
  const apart: unknown[] = [];

  for (const [key, occurrences] of byKey(places)) {
    const on = occurrences.filter(({ value }) => !isOff(value));
    const [first = occurrences[0], ...later] = on;
    const objects = on.filter(({ value }) => value !== true);
    merged.set(key, first.value);
    if (key === '...') groups = on.flatMap(({ value }) => value);
    if (!later.length) continue;

    if (key === '...') merged.set(key, groups);
    else if (key === '$') merged.set(key, mergeArguments(on));
    else if (key === '$each' || key[0] === '@') agreed(on);
    else if (isSpread(key) || objects.some(({ value }) => isConditional(value))) {
      // Only the printer can tell whether two fragments are the same, and a condition must not spread to other fields.
      const distinct = [first, ...later.filter(({ value }) => value !== first.value)];
      const [kept, ...others] = isSpread(key) ? distinct.map(({ value }) => value) : withSharedArguments(distinct);
      merged.set(key, kept);
      for (const value of others) apart.push({ [key]: value });
    } else if (objects.length) merged.set(key, mergeAll(objects));
  }
  if (apart.length) merged.set('...', [...groups, ...apart]);
  return Object.fromEntries(merged);
}

/**
 * One selection that selects what any of the given ones does, at every depth. None of them is changed.
 *
 *     merge({ viewer: { id: true } }, { viewer: { name: true } }); // { viewer: { id: true, name: true } }
 */
export function merge<const Selections extends readonly (object | false | undefined)[]>(
  ...selections: Selections
): Merged<Selections>;
export function merge(...selections: unknown[]): unknown {
  return mergeAll(selections.filter((selection) => !isOff(selection)).map(startAt));
}
