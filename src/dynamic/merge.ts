import { isOff, objectAt } from '../printer/checks.js';
import { type Fields, fail, type Place } from '../printer/place.js';
import type { Merged } from './merged.js';
import { isSameValue } from './same-value.js';
import { isConditional, placesIn, startAt } from './walk.js';

type Some<Item> = [Item, ...Item[]];

/** The places of each key in any of the objects, in the order in which keys first appear. */
function byKey(objects: readonly Place[]): Map<string, Some<Place>> {
  const found = new Map<string, Some<Place>>();
  for (const object of objects) {
    for (const place of placesIn(object, objectAt(object))) {
      const key = place.key as string;
      if (!found.get(key)?.push(place)) found.set(key, [place]);
    }
  }
  return found;
}

/** The value that all the places have. To let one win would change the answer that another asked for. */
function agreed([first, ...others]: readonly Place[]): unknown {
  const differing = others.find((other) => !isSameValue(other, first?.value));
  return differing ? fail(differing, 'two different values are given: give one of the fields an alias') : first?.value;
}

const mergeArguments = (objects: readonly Place[]): Fields =>
  Object.fromEntries(
    [...byKey(objects)].map(([name, places]) => [name, agreed(places.filter(({ value }) => value !== undefined))]),
  );

/** Merges the objects at `places`. What only one of them has is shared with it, not copied. */
export function mergeAll(places: readonly Place[]): Fields {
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
    else if (/^\.\.\.\w/.test(key) || objects.some(({ value }) => isConditional(value))) {
      // Only the printer can tell whether two fragments are the same, and a condition must not spread to other fields.
      for (const { value } of later) if (value !== first.value) apart.push({ [key]: value });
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
