import type { Reference } from '../../schema/definitions.js';

/** A type as a plan gives it, with its lists and no `!`: `[DateTime!]!` gives `[DateTime]`. */
export function listNotation({ name, item }: Reference): string {
  return item ? `[${listNotation(item)}]` : name;
}
