import type { RuntimeMap } from '../schema/runtime-map.js';
import type { Codec } from '../schema/scalars.js';
import { SelectionError } from './selection-error.js';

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
  readonly parent: Place | undefined;
  readonly key: string | number;
  readonly depth: number;
}

/** The place where a walk starts. */
export const start = <Context extends Knowledge>(context: Context, value: unknown): Place<Context> => ({
  context,
  value,
  parent: undefined,
  key: '',
  depth: 0,
});

const wayTo = (place: Place): Place[] => (place.parent ? [...wayTo(place.parent), place] : []);

export function fail(place: Place, reason: string, options?: { cause: unknown }): never {
  throw new SelectionError(
    reason,
    wayTo(place).map(({ key }) => key),
    options,
  );
}

/** The place one step down. */
export function at<Context extends Knowledge>(
  parent: Place<Context>,
  key: string | number,
  value: unknown = (parent.value as Fields)[key],
): Place<Context> {
  const place = { context: parent.context, value, parent, key, depth: parent.depth + 1 };
  if (place.depth <= MAX_DEPTH) return place;
  // A cycle is looked for only here, so that sound selections do not pay for the search.
  const way = wayTo(place);
  const repeat = way.find((later) => way.find((first) => first.value === later.value) !== later);
  return repeat ? fail(repeat, 'a cycle') : fail(way[9] as Place, `nested deeper than ${MAX_DEPTH} levels`);
}

/** The places of the items of the list at `place`, holes included. */
export const itemsAt = <Context extends Knowledge>(place: Place<Context>): Place<Context>[] =>
  [...(place.value as unknown[])].map((_, index) => at(place, index));
