import { fail, type Place } from './place.js';

export type Direction = 'decode' | 'encode';

/** The value at `place` after the codec of a scalar that has one. */
export function applyCodec(place: Place, scalar: string, direction: Direction): unknown {
  try {
    return place.context.codecs.get(scalar)?.[direction](place.value);
  } catch (cause) {
    // The codec's own message may quote the value, so it stays in `cause`.
    return fail(place, `cannot ${direction} this ${scalar}`, { cause });
  }
}
