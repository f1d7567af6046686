import { isAbsolute, relative, resolve, sep } from 'node:path';

/** Text, and what messages call its source: a path or a URL. */
export interface NamedText {
  readonly name: string;
  readonly text: string;
}

export interface SourceText {
  readonly path: string;
  readonly text: string;
}

/** Lines and columns count from 1. */
export interface SourceLocation {
  /** An absolute path. */
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

const LINES_BEFORE = 2;
const LINES_AFTER = 1;

/** A code frame shows only this many characters of a line, because a minified file is one long line. */
const WIDTH = 120;

/** The line starts of the latest text are cached, because callers mostly ask for many locations in one file. */
let latest = { text: '', starts: [0] };

function findLineStarts(text: string): number[] {
  if (latest.text !== text) {
    const breaks = Array.from(text.matchAll(/\r\n?|\n/g), (match) => match.index + match[0].length);
    latest = { text, starts: [text.startsWith('\uFEFF') ? 1 : 0, ...breaks] };
  }
  return latest.starts;
}

/** The line and the column of an offset, counted from 0. */
function findLineAndColumn(text: string, offset: number): [line: number, column: number] {
  const starts = findLineStarts(text);
  let low = 0;
  let high = starts.length;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if ((starts[middle] as number) <= offset) low = middle;
    else high = middle;
  }
  return [low, Math.max(0, offset - (starts[low] as number))];
}

export function locate({ path, text }: SourceText, offset: number): SourceLocation {
  const [line, column] = findLineAndColumn(text, offset);
  return { file: path, line: line + 1, column: column + 1 };
}

/** A path as messages show it: relative if it lies in the working folder, or else absolute. */
export function formatPath(path: string): string {
  const inner = relative(process.cwd(), path);
  return inner.split(sep)[0] === '..' || isAbsolute(inner) ? resolve(path) : inner || '.';
}

/** Gives `file:line:column`, which terminals and editors turn into a link. */
export const formatLocation = ({ file, line, column }: SourceLocation): string =>
  `${formatPath(file)}:${line}:${column}`;

/** Gives `name:line:column` for an offset in a text. */
export function formatOffset({ name, text }: NamedText, offset: number): string {
  const [line, column] = findLineAndColumn(text, offset);
  return `${name}:${line + 1}:${column + 1}`;
}

/** The lines around a range, with the part of it that is on its first line underlined. */
export function codeFrame(text: string, { start, end }: { start: number; end: number }): string {
  const starts = findLineStarts(text);
  const [line, column] = findLineAndColumn(text, start);
  const last = Math.min(line + LINES_AFTER, starts.length - 1);
  const skipped = column < WIDTH - 20 ? 0 : column - WIDTH / 2;
  const row = (mark: string, label: string | number, content: string): string =>
    `${mark} ${String(label).padStart(String(last + 1).length)} | ${content}`.trimEnd();

  const rows: string[] = [];
  for (let index = Math.max(0, line - LINES_BEFORE); index <= last; index++) {
    const from = (starts[index] as number) + skipped;
    const to = Math.min(from + WIDTH, starts[index + 1] ?? text.length);
    // Control characters become spaces: a tab would shift the underline, and a terminal would act on the others.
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
