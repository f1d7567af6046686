// What `withArgs`, `hasFragment` and `refetchable` need to know about the fragment that they are given.
import { CONTENT, type Content, type FragmentMarker, hasSpread } from '../operation/content.js';
import type { PrintedFragment } from '../operation/printed.js';
import { SelectionError } from '../operation/selection-error.js';
import type { Printer } from '../print/printer.js';

export interface FragmentContent extends Content<PrintedFragment> {
  /** The printer of the fragment's builder. A compiled fragment has none. */
  readonly printer?: Printer;
}

/** Gives the marker in what `fragment` or `withArgs` returned, without running a lazy fragment's function. */
export function getFragmentMarker(fragment: unknown, caller: string): FragmentMarker {
  const markers: (FragmentMarker | undefined)[] = hasSpread(fragment) ? Object.values(fragment) : [];
  if (markers.length === 1 && markers[0]?.[CONTENT]) return markers[0];
  const cause = fragment === undefined ? ' It is undefined: do two modules import each other?' : '';
  throw new SelectionError(`${caller} takes one fragment, as fragment() returned it.${cause}`);
}

/** Gives the content of a fragment. For what `withArgs` returned, it is that of the fragment without the values. */
export function getSourceContent(marker: FragmentMarker): FragmentContent {
  return (marker.source ?? marker)[CONTENT]?.() as FragmentContent;
}
