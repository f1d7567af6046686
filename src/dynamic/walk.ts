import { at, type Fields, type Knowledge, type Place } from '../printer/place.js';
import { MARKER } from '../selection/markers.js';

const NO_SCHEMA: Knowledge = { map: undefined, codecs: /* @__PURE__ */ new Map() };

/** The start of a walk that needs paths and the nesting limit, but no schema. */
export const startAt = (value: unknown): Place => ({ context: NO_SCHEMA, value, depth: 0 });

/** The place of each key of the object at `place`. */
export const placesIn = (place: Place, object: Fields): Place[] => Object.keys(object).map((key) => at(place, key));

/** The kind of marker that a value is, if it is one. */
export const markerKind = (value: unknown): string | undefined => (value as { [MARKER]?: string } | null)?.[MARKER];

/** The directives that decide whether or when their selection is answered. */
const CONDITIONS = ['@include', '@skip', '@defer'];

export const isConditional = (selection: unknown): boolean =>
  CONDITIONS.some((key) => (selection as Fields | null)?.[key]);
