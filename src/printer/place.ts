import type { RuntimeMap } from '../schema/runtime-map.js';
import type { Codec } from '../schema/scalars.js';
import { SelectionError } from '../operation/selection-error.js';

/** How deep selections and values may nest. Real queries stay below 30, and the stack holds many times this. */
export const MAX_DEPTH = 200;

export type Fields = Readonly<Record<string, unknown>>;

/** What a builder knows. */
export interface Knowledge {
  /** Absent when the builder has no schema. */
  readonly map: RuntimeMap | undefined;
  readonly codecs: ReadonlyMap<string, Codec<unknown, unknown>>;
}

/** A value that a walk has reached, and the way there, from which an error gets its path. */
export interface Place<Context extends Knowledge = Knowledge> {
  /** What the whole walk shares. */
  readonly context: Context;
  readonly value: unknown;
  readonly depth: number;
  /** The place where a walk starts has neither. */
  readonly parent?: Place;
  readonly key?: string | number;
}

const pathOf = ({ parent, key }: Place): string =>
  !parent ? '' : (
    pathOf(parent) +
    (typeof key === 'number' ? `[${key}]`
    : parent.parent ? `.${key}`
    : key)
  );

export function fail(place: Place, reason: string, options?: { cause: unknown }): never {
  throw new SelectionError(reason, pathOf(place), options);
}

/** Goes down the way to `place` again. A cycle is looked for only here, so that sound selections do not pay for it. */
function failTooDeep(place: Place, seen: unknown[]): void {
  if (place.parent) failTooDeep(place.parent, seen);
  if (seen.includes(place.value)) fail(place, 'a cycle');
  if (place.depth > MAX_DEPTH) fail(place, `nested deeper than ${MAX_DEPTH} levels`);
  seen.push(place.value);
}

/** The place one step down. */
export function at<Context extends Knowledge>(
  parent: Place<Context>,
  key: string | number,
  value: unknown = (parent.value as Fields)[key],
): Place<Context> {
  const place = { context: parent.context, value, depth: parent.depth + 1, parent, key };
  if (place.depth > MAX_DEPTH) failTooDeep(place, []);
  return place;
}

/** Visits each item of the list at `place`, holes included. */
export const mapItems = <Context extends Knowledge, Item>(
  place: Place<Context>,
  visit: (item: Place<Context>) => Item,
): Item[] => [...(place.value as unknown[])].map((item, index) => visit(at(place, index, item)));
