import { oneLine } from '../../shared/errors.js';
import { locate, formatLocation } from '../../shared/locations.js';
import type { Module, SourceNode } from '../modules/module.js';
import { getRange, type Range } from '../syntax/nodes.js';
import { ParseError } from '../syntax/parse.js';

/** A range of a module's text. */
export interface Span {
  readonly module: Module;
  readonly range: Range;
}

export const getSpan = ({ module, node }: SourceNode): Span => ({ module, range: getRange(node) });

/** `file:line:column` of the span's start. */
export const formatSpan = ({ module, range }: Span): string => formatLocation(locate(module, range.start));

interface UnreadableDetails {
  /** The code is wrong, and would fail at run time too. */
  readonly isInvalid?: boolean;
  readonly parseError?: ParseError;
}

/** Thrown when a value cannot be known for certain. It is thrown often and needs no stack trace, so it is no `Error`. */
export class Unreadable {
  constructor(
    readonly span: Span,
    readonly reason: string,
    readonly details: UnreadableDetails = {},
  ) {}
}

export function giveUp(at: SourceNode, reason: string, details?: UnreadableDetails): never {
  throw new Unreadable(getSpan(at), reason, details);
}

/** A node's source, shortened and in backticks. */
export function quoteNode({ module, node }: SourceNode): string {
  const { start, end } = getRange(node);
  const text = oneLine(module.text.slice(start, end));
  return `\`${text.length > 40 ? `${text.slice(0, 39)}…` : text}\``;
}

export const giveUpAsDynamic = (at: SourceNode): never =>
  giveUp(
    at,
    `${quoteNode(at)} is known only when the program runs. Write a constant, or use a variable such as $('name').`,
  );

/** Returns the result of `read`, or the reason why the value at `at` cannot be read. */
export function attempt<Result>(at: SourceNode, read: () => Result): Result | Unreadable {
  try {
    return read();
  } catch (error) {
    if (error instanceof Unreadable) return error;
    if (!(error instanceof ParseError)) throw error;
    const file = formatLocation(locate(error.source, error.offset));
    const reason = `${quoteNode(at)} depends on a file that does not parse, at ${file}.`;
    return new Unreadable(getSpan(at), reason, { parseError: error });
  }
}

/** Like `attempt`, but also catches a stack overflow. Only the outermost caller has enough stack left to do that. */
export function attemptOutermost<Result>(at: SourceNode, read: () => Result): Result | Unreadable {
  try {
    return attempt(at, read);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return new Unreadable(getSpan(at), 'This rests on too long a chain of definitions to follow. Shorten the chain.');
  }
}

export function orThrow<Result>(result: Result | Unreadable): Result {
  if (result instanceof Unreadable) throw result;
  return result;
}
