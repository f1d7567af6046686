import type { Reference } from '../../schema/definitions.js';

/** A type as a plan gives it, with its lists and no `!`: `[DateTime!]!` gives `[DateTime]`. */
export const listNotation = ({ name, item }: Reference): string => (item ? `[${listNotation(item)}]` : name);
