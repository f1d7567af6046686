import type { PrintedFragment } from '../core/operation/printed.js';

/** The name of a definition, and the type condition of a fragment. */
const HEAD = /^\w+ ?(\w+)?(?: on (\w+))?/;

const VARIABLE_DEFINITION = /\$(\w+):/g;

/**
 * A printed operation or fragment, with the names that its text holds, so that a bundle need not repeat them. `rest`
 * has what the text does not tell, or tells wrongly, as when a string in it looks like a variable.
 */
export function printedFrom(text: string, spreads?: readonly PrintedFragment[], rest?: object): object {
  const [, name, on] = HEAD.exec(text) as RegExpExecArray;
  const variables = Array.from(text.matchAll(VARIABLE_DEFINITION), (match) => match[1]);
  return { name, on, text, spreads, variables, ...rest };
}
