import type { Keyed } from '../core/operation/objects.js';
import { at, type Place } from '../core/operation/place.js';

/** The place of each key of the object at `place`. */
export const placesIn = (place: Place, object: Keyed): Place[] => Object.keys(object).map((key) => at(place, key));

/** The directives that decide whether or when their selection is answered. */
const CONDITIONS = ['@include', '@skip', '@defer'];

export const isConditional = (selection: unknown): boolean =>
  CONDITIONS.some((key) => (selection as Keyed | null)?.[key]);
