import type { Codec, Scalars } from '../schema/scalars.js';
import { fail, mapItems, type Place } from './place.js';

/** The codecs of a builder, by the names of their scalars. */
export type Codecs = ReadonlyMap<string, Codec<unknown, unknown>>;

export type Direction = 'decode' | 'encode';

export function codecsOf(scalars: Scalars = {}): Codecs {
  const codecs = new Map<string, Codec<unknown, unknown>>();
  for (const [name, scalar] of Object.entries(scalars)) if (scalar?.codec) codecs.set(name, scalar.codec);
  return codecs;
}

/** The value at `place` after the codec of its scalar, or as it is if that has none. */
export function applyCodec(codecs: Codecs, direction: Direction, place: Place, scalar: string): unknown {
  const codec = codecs.get(scalar);
  try {
    return codec ? codec[direction](place.value) : place.value;
  } catch (cause) {
    // The codec's own message may quote the value, so it stays in `cause`.
    return fail(place, `The codec for ${scalar} cannot ${direction} this value. See the error's cause.`, { cause });
  }
}

/**
 * Converts each value inside the lists of a type such as `[[DateTime]]`. The type says how deep they go, since a
 * scalar's own value may be an array.
 */
export function throughLists(place: Place, type: string, convert: (place: Place, name: string) => unknown): unknown {
  if (place.value == null) return place.value;
  if (!type.startsWith('[')) return convert(place, type);
  const convertItem = (item: Place): unknown => throughLists(item, type.slice(1, -1), convert);
  return Array.isArray(place.value) ? mapItems(place, convertItem) : convertItem(place);
}
