import type { Range } from '../../analysis/syntax/nodes.js';

/** New text for a range of a file. An empty range inserts. */
export interface Edit extends Range {
  readonly text: string;
}

export const insertion = (offset: number, text: string): Edit => ({ start: offset, end: offset, text });

export const removal = ({ start, end }: Range): Edit => ({ start, end, text: '' });

/** A range of the text with the edits made. Insertions at one offset keep their order, and removals may overlap. */
export function edited(
  text: string,
  edits: readonly Edit[],
  { start, end }: Range = { start: 0, end: text.length },
): string {
  let result = '';
  let done = start;
  for (const edit of edits.toSorted((one, other) => one.start - other.start || one.end - other.end)) {
    result += text.slice(done, Math.max(done, edit.start)) + edit.text;
    done = Math.max(done, edit.end);
  }
  return result + text.slice(done, end);
}
