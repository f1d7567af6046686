/*
 * The functions that compiled code imports. They are not for people to call, and may change together with the plugins
 * that write the calls. Nothing here imports the printer or the runtime map.
 */
import { collectCodecs, type Converter, createConverter } from '../core/operation/convert.js';
import type { PrintedFragment } from '../core/operation/printed.js';
import type { Scalars } from '../core/schema/scalars.js';

export { createHasFragment } from '../core/builder/has-fragment.js';
export { createFragment, createFragmentWithArgs, createOperation } from '../core/operation/content.js';

/** The name of a definition, and the type condition of a fragment. */
const HEAD = /^\w+ ?(\w+)?(?: on (\w+))?/;

const VARIABLE_DEFINITION = /\$(\w+):/g;

/**
 * Rebuilds a printed operation or fragment. It reads the name, type condition and variables from the text, so that a
 * bundle need not repeat them. `rest` adds the other properties, and corrects any that would be read wrongly, as when a
 * string argument looks like a variable.
 *
 * @internal
 */
export function printedFrom(text: string, spreads?: readonly PrintedFragment[], rest?: object): object {
  const [, name, on] = HEAD.exec(text) as RegExpExecArray;
  const variables = Array.from(text.matchAll(VARIABLE_DEFINITION), (match) => match[1]);
  return { name, on, text, spreads, variables, ...rest };
}

/**
 * The converter for a builder's scalars. One without scalars is still needed to gather the results of `$each`.
 *
 * @internal
 */
export const converterOf = (scalars?: Scalars): Converter => createConverter(collectCodecs(scalars));

/**
 * Calls a function. A bundler drops an unused call that is marked as pure, but keeps any spread in its arguments, so
 * compiled code wraps such expressions in a function.
 *
 * @internal
 */
export const evaluate = <Value>(expression: () => Value): Value => expression();
