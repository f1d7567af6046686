// Extends a range of code to its lines, comments and surrounding white space.
import type { Comment, Node } from '@babel/types';
import type { Module } from '../../analysis/modules/module.js';
import { type Range, getRange } from '../../analysis/syntax/nodes.js';

export const contains = (outer: Range, inner: Range): boolean => outer.start <= inner.start && inner.end <= outer.end;

/** Moves back from an offset over the characters that match the pattern. */
export function skipBack(text: string, offset: number, pattern: RegExp): number {
  let start = offset;
  while (start > 0 && pattern.test(text.charAt(start - 1))) start--;
  return start;
}

/** Moves forward from an offset over what a sticky pattern matches there. */
export function skipMatch(text: string, offset: number, pattern: RegExp): number {
  pattern.lastIndex = offset;
  return pattern.test(text) ? pattern.lastIndex : offset;
}

/** The indentation of the line that contains an offset. */
export function getIndent(text: string, offset: number): string {
  const start = skipBack(text, offset, /[^\r\n\uFEFF]/);
  return text.slice(start, skipMatch(text, start, /[ \t]*/y));
}

/** Whether an offset has only white space before it on its line. */
export const startsLine = (text: string, offset: number): boolean =>
  /^$|[\r\n\uFEFF]/.test(text.charAt(skipBack(text, offset, /[ \t]/) - 1));

/** Extends a range to whole lines, unless they hold other code. */
export function withLines(text: string, { start, end }: Range): Range {
  const lineEnd = skipMatch(text, end, /[ \t]*(\r\n?|\n|$)/y);
  const endsLine = lineEnd > end || end === text.length;
  if (!endsLine || !startsLine(text, start)) return { start, end: skipMatch(text, end, /[ \t]*/y) };
  return { start: skipBack(text, start, /[ \t]/), end: lineEnd };
}

/** A comment that applies to the whole file, and must stay at the top. */
const FILE_COMMENT =
  /@ts-(no)?check|@ts-strict|@jsx|@flow|@(jest|vitest)-|@file|@module|<reference|eslint-(env|disable(?!-next))|-ignore-all|licen[cs]e|copyright/i;

/**
 * The range of a statement. In code without semicolons, a line such as `;[1].forEach(…)` starts with one. The parser
 * counts it as the end of the statement above, and this leaves it out.
 */
export function getOwnRange({ text, syntax }: Module, statement: Node): Range {
  const { start, end } = getRange(statement);
  const guardsNext = text[end - 1] === ';' && startsLine(text, end - 1);
  if (!guardsNext) return { start, end };
  // There may be comments between the statement's last token and that semicolon.
  let last = skipBack(text, end - 1, /\s/);
  for (const comment of syntax.comments.toReversed()) {
    if (comment.end === last) last = skipBack(text, comment.start ?? 0, /\s/);
  }
  return { start, end: last };
}

/** The range of a statement with its comments: those directly above it, and one at the end of its last line. */
export function withComments(module: Module, statement: Node): Range {
  const { text, syntax } = module;
  let { start, end } = getOwnRange(module, statement);
  if (text[start - 1] === ';' && startsLine(text, start - 1)) start--;
  const isRightAbove = (comment: Comment): boolean =>
    /^[ \t]*(\r\n?|\n)?[ \t]*$/.test(text.slice(comment.end, start)) && startsLine(text, comment.start ?? 0);
  for (const comment of syntax.comments.filter((each) => (each.end ?? 0) <= start).reverse()) {
    if (!isRightAbove(comment) || FILE_COMMENT.test(comment.value)) break;
    start = comment.start ?? start;
  }
  const after = skipMatch(text, end, /[ \t]*/y);
  end = syntax.comments.find((comment) => comment.start === after)?.end ?? end;
  return { start, end };
}

/** Extends whole lines by an adjacent blank line, so that removing them does not leave two in a row. */
export function withBlankLine(text: string, { start, end }: Range): Range {
  const above = /(?<=[\r\n])(\r\n|(?<!\r)\n|\r)$/.exec(text.slice(Math.max(0, start - 4), start))?.[0];
  const below = skipMatch(text, end, /\r\n?|\n/y);
  if (above && (below > end || end === text.length)) return { start: start - above.length, end };
  return /\{\s*$/.test(text.slice(Math.max(0, start - 4), start)) ? { start, end: below } : { start, end };
}
