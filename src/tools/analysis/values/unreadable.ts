import { oneLine } from '../../shared/errors.js';
import { locate, formatLocation } from '../../shared/locations.js';
import type { SourceNode, Module } from '../modules/module.js';
import { type Range, rangeOf } from '../syntax/nodes.js';
import { ParseError } from '../syntax/parse.js';

/** A stretch of a module's text. */
export interface Span {
  readonly module: Module;
  readonly range: Range;
}

export const spanOf = ({ module, node }: SourceNode): Span => ({ module, range: rangeOf(node) });

export const shownSpan = ({ module, range }: Span): string => formatLocation(locate(module, range.start));

interface Details {
  /** The selection is known, and the printer refuses it. */
  readonly isInvalid?: boolean;
  readonly parseError?: ParseError;
}

/** Thrown where the reader cannot be sure of a value. It is no `Error`, since it is common and needs no stack. */
export class Unreadable {
  constructor(
    readonly span: Span,
    readonly reason: string,
    readonly details: Details = {},
  ) {}
}

export function giveUp(at: SourceNode, reason: string, details?: Details): never {
  throw new Unreadable(spanOf(at), reason, details);
}

/** A node's source, shortened and in backticks. */
export function quoted({ module, node }: SourceNode): string {
  const { start, end } = rangeOf(node);
  const text = oneLine(module.text.slice(start, end));
  return `\`${text.length > 40 ? `${text.slice(0, 39)}…` : text}\``;
}

/** What `read` gives, or why the value at `at` cannot be read. */
export function attempt<Result>(at: SourceNode, read: () => Result): Result | Unreadable {
  try {
    return read();
  } catch (error) {
    if (error instanceof Unreadable) return error;
    if (!(error instanceof ParseError)) throw error;
    const file = formatLocation(locate(error.source, error.offset));
    return new Unreadable(spanOf(at), `${quoted(at)} depends on a file that does not parse, at ${file}.`, {
      parseError: error,
    });
  }
}

export function orThrow<Result>(result: Result | Unreadable): Result {
  if (result instanceof Unreadable) throw result;
  return result;
}
