import { locate } from '../../shared/locations.js';
import type { SourceNode } from '../modules/module.js';
import { attempt, spanOf, Unreadable } from '../values/unreadable.js';
import type { Sightings } from './find-calls.js';
import type { Escape, LeftOver } from './reading.js';

const ESCAPES =
  'A builder goes where its calls cannot be followed. Import its functions in each script that calls them.';

export function leftOverOf({ span: { module, range }, reason, details }: Unreadable): LeftOver {
  const { isInvalid = false, parseError } = details;
  return { ...locate(module, range.start), module, range, reason, isInvalid, parseError };
}

/** One for each place, however many of a builder's functions go there. `select` makes nothing that is sent. */
export function escapesOf(escapes: Sightings['escapes']): Escape[] {
  const byOffset = new Map<number, Escape>();
  for (const { span, sought } of escapes.filter(({ sought }) => sought !== 'select')) {
    const makesOperations = sought !== 'fragment' || byOffset.get(span.range.start)?.makesOperations === true;
    byOffset.set(span.range.start, { ...leftOverOf(new Unreadable(span, ESCAPES)), makesOperations });
  }
  return [...byOffset.values()];
}

/** Like `attempt`, and a chain of definitions that is too long for the stack is left over too. */
export function attemptAll<Result>(at: SourceNode, read: () => Result): Result | Unreadable {
  try {
    return attempt(at, read);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return new Unreadable(spanOf(at), 'This rests on too long a chain of definitions to follow. Shorten the chain.');
  }
}
