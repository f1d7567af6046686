import { type Content, contentIn, operationContent } from './content.js';
import type { PrintedFragment, PrintedOperation } from './printed.js';
import { SelectionError } from './selection-error.js';

/** Whether it has the form that `fragment` returns, `{ '...Name': fragment }`, maybe with other keys. */
export const holdsSpread = (definition: unknown): definition is object =>
  Object.keys(definition ?? {}).some((key) => key.startsWith('...'));

/** The content of an operation, or of what `fragment` returns. */
export function definitionContent(definition: unknown): Content {
  if (!holdsSpread(definition)) return operationContent(definition);
  const [fragment, ...others] = Object.values(definition);
  const content = others.length === 0 && contentIn<Content>(fragment);
  if (content) return content;
  throw new SelectionError('This is not one fragment. Pass what fragment() returned, with nothing added or copied.');
}

/** The printed form of an operation, or of what `fragment` returns. */
export const printedOf = (definition: unknown): PrintedOperation | PrintedFragment =>
  definitionContent(definition).printed;
