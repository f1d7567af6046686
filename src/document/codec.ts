import { fail, type Place } from './place.js';

export type Direction = 'decode' | 'encode';

/** The value at `place` after the codec of a scalar, if it has one. */
export function applyCodec(place: Place, scalar: string, direction: Direction): unknown {
  const codec = place.context.codecs.get(scalar);
  try {
    return codec ? codec[direction](place.value) : place.value;
  } catch (cause) {
    // The codec's own message may quote the value, so it stays in `cause`.
    return fail(place, `cannot ${direction} this ${scalar}`, { cause });
  }
}
