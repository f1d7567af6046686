import { fail, type Place } from './place.js';
import { SelectionError } from '../operation/selection-error.js';

/*
 * These globals are never defined. The plugins of `shapeql/bundler` write `true` or `false` in the place of each, and
 * the application's minifier then drops the other branch. So each is read in full, as a condition: bundlers do not see
 * through a variable, a function or an early return. A missing global is slow to read, so hot paths test it last.
 */
declare global {
  /** No selection has `'*'`. */
  var SHAPEQL_NO_STAR: true | undefined;
  /** No selection has `$each`. */
  var SHAPEQL_NO_EACH: true | undefined;
  /** No builder has a codec. */
  var SHAPEQL_NO_CODECS: true | undefined;
  /** There is neither `$each` nor a codec, so no answer needs converting. */
  var SHAPEQL_NO_PLANS: true | undefined;
}

export const prunedHint = (name: string): string => `. If it was pruned, add "${name}" to the keep option`;

/** Stands where the code of a feature was. */
export function failPruned(feature: '$each' | 'codecs', place?: Place): never {
  const reason = `the code for ${feature} was pruned: add "${feature}" to the keep option`;
  if (place) fail(place, reason);
  throw new SelectionError(reason);
}
