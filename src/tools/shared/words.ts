import { nearest } from '../../core/schema/nearest.js';

/** The sentence that offers the nearest spelling, with a space in front, or nothing. */
export function didYouMean(name: string, candidates: Iterable<string>): string {
  const guess = nearest(name, candidates);
  return guess === undefined ? '' : ` Did you mean "${guess}"?`;
}

/** Text from outside as one short line, with nothing in it that a terminal would obey. */
export function oneLine(text: string): string {
  const line = text
    .slice(0, 2000)
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim();
  return line.length > 300 ? `${line.slice(0, 300)}…` : line;
}
