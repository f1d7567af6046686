import { shownPath } from '../shared/paths.js';
import type { Range } from './syntax/nodes.js';

export interface SourceText {
  readonly path: string;
  readonly text: string;
}

/** Lines and columns count from 1. */
export interface SourcePlace {
  /** An absolute path. */
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

const LINES_BEFORE = 2;
const LINES_AFTER = 1;

/** A frame shows this many characters of a line, since a minified file has only one. */
const WIDTH = 120;

/** The lines of the last text that was asked about, since the places in one file are mostly asked for together. */
let latest = { text: '', starts: [0] };

function lineStartsOf(text: string): number[] {
  if (latest.text !== text) {
    const breaks = Array.from(text.matchAll(/\r\n?|\n/g), (match) => match.index + match[0].length);
    latest = { text, starts: [text.startsWith('\uFEFF') ? 1 : 0, ...breaks] };
  }
  return latest.starts;
}

/** The line and the column of an offset, counted from 0. */
function positionOf(text: string, offset: number): [line: number, column: number] {
  const starts = lineStartsOf(text);
  let low = 0;
  let high = starts.length;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if ((starts[middle] as number) <= offset) low = middle;
    else high = middle;
  }
  return [low, Math.max(0, offset - (starts[low] as number))];
}

export function placeIn({ path, text }: SourceText, offset: number): SourcePlace {
  const [line, column] = positionOf(text, offset);
  return { file: path, line: line + 1, column: column + 1 };
}

/** `file:line:column`, which terminals and editors follow. */
export const shownPlace = ({ file, line, column }: SourcePlace): string => `${shownPath(file)}:${line}:${column}`;

/** The lines around a range, with the part of it that is on its first line underlined. */
export function codeFrame(text: string, { start, end }: Range): string {
  const starts = lineStartsOf(text);
  const [line, column] = positionOf(text, start);
  const last = Math.min(line + LINES_AFTER, starts.length - 1);
  const skipped = column < WIDTH - 20 ? 0 : column - WIDTH / 2;
  const row = (mark: string, label: string | number, content: string): string =>
    `${mark} ${String(label).padStart(String(last + 1).length)} | ${content}`.trimEnd();

  const rows: string[] = [];
  for (let index = Math.max(0, line - LINES_BEFORE); index <= last; index++) {
    const from = (starts[index] as number) + skipped;
    const to = Math.min(from + WIDTH, starts[index + 1] ?? text.length);
    // One space for each tab keeps the underline in its place, and a terminal obeys no other control character.
    const content = text
      .slice(from, to)
      .replace(/\p{Cc}/gu, ' ')
      .trimEnd();
    rows.push(row(index === line ? '>' : ' ', index + 1, content));
    if (index !== line) continue;
    const indent = column - skipped;
    rows.push(
      row(' ', '', ' '.repeat(indent) + '^'.repeat(Math.max(1, Math.min(end - start, content.length - indent)))),
    );
  }
  return rows.join('\n');
}
