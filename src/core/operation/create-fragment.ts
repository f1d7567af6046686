import { MARKER } from '../validate/markers.js';
import { CONTENT, type Content } from './content.js';
import type { Converter } from './converter.js';
import type { PrintedFragment } from './printed.js';

/** A fragment as the runtime sees it. It has a selection, a printed form, or both. */
export interface FragmentMarker {
  readonly [MARKER]: 'fragment';
  readonly name: string;
  readonly on: string;
  /** Absent from a fragment that was compiled. */
  readonly selection?: unknown;
  /** Absent from a fragment that a chain defines. */
  readonly [CONTENT]?: () => Content<PrintedFragment>;
}

/** What `fragment` returns, to be spread into a selection. */
export const spreadOf = (fragment: FragmentMarker): Record<string, FragmentMarker> => ({
  [`...${fragment.name}`]: fragment,
});

/** What `fragment` returns, made of a printed form. */
export function createFragment(printed: PrintedFragment, converter?: Converter): Record<string, FragmentMarker> {
  const content = { printed, converter };
  return spreadOf({ [MARKER]: 'fragment', name: printed.name, on: printed.on, [CONTENT]: () => content });
}
