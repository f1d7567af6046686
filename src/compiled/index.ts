/*
 * The functions that compiled code imports. They are not for people to call, and may change together with the plugins
 * that write the calls. Nothing here imports the printer or the runtime map.
 */
import { createOperation } from '../core/operation/content.js';
import { collectCodecs, type Converter, createConverter } from '../core/operation/convert.js';
import type { AnyOperation } from '../core/operation/operation.js';
import type { PrintedFragment, PrintedOperation } from '../core/operation/printed.js';
import { SelectionError } from '../core/operation/selection-error.js';
import type { Scalars } from '../core/schema/scalars.js';

export { withErrorDirectives } from '../core/operation/errors.js';
export { openEnums } from '../core/schema/scalars.js';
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

function refuseText(): never {
  throw new SelectionError("This operation was compiled with documents: 'ids', so it has no text and no AST.");
}

/**
 * Makes an operation of which the bundle holds only the SHA-256. Its requests carry a placeholder in place of the text.
 * Transports read the kind from that, and `withTrustedDocuments` reads the hash. If it ever reaches a server, the
 * server's error names the remedy.
 *
 * @internal
 */
export function createOperationFromHash(
  kind: string,
  hash: string,
  printed: Omit<PrintedOperation, 'text'>,
  converter?: Converter,
): AnyOperation {
  const text = `${kind} ${printed.name ?? ''}{sendThisWithTrustedDocuments}#${hash}`;
  return Object.defineProperties(createOperation({ ...printed, text }, converter), {
    toString: { value: refuseText },
    definitions: { get: refuseText, enumerable: false },
  });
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
