// The lines and comments around a piece of code.
import type { Comment, Node } from '@babel/types';
import type { Module } from '../../../analysis/modules/module.js';
import { type Range, rangeOf } from '../../../analysis/syntax/nodes.js';

export const contains = (outer: Range, inner: Range): boolean => outer.start <= inner.start && inner.end <= outer.end;

/** The start of the run of characters, each matching the pattern, that ends at an offset. */
export function runBefore(text: string, offset: number, pattern: RegExp): number {
  let start = offset;
  while (start > 0 && pattern.test(text.charAt(start - 1))) start--;
  return start;
}

/** The end of what a sticky pattern matches at an offset, or the offset itself. */
export function matchAfter(text: string, offset: number, pattern: RegExp): number {
  pattern.lastIndex = offset;
  return pattern.test(text) ? pattern.lastIndex : offset;
}

/** The spaces before the code on the line of an offset. */
export function indentAt(text: string, offset: number): string {
  const start = runBefore(text, offset, /[^\r\n\uFEFF]/);
  return text.slice(start, matchAfter(text, start, /[ \t]*/y));
}

/** Whether only spaces stand before an offset on its line. */
export const startsLine = (text: string, offset: number): boolean =>
  /^$|[\r\n\uFEFF]/.test(text.charAt(runBefore(text, offset, /[ \t]/) - 1));

/** The range with its whole lines, if nothing else stands on them. */
export function withLines(text: string, { start, end }: Range): Range {
  const lineEnd = matchAfter(text, end, /[ \t]*(\r\n?|\n|$)/y);
  const endsLine = lineEnd > end || end === text.length;
  if (!endsLine || !startsLine(text, start)) return { start, end: matchAfter(text, end, /[ \t]*/y) };
  return { start: runBefore(text, start, /[ \t]/), end: lineEnd };
}

/** A comment that speaks of the whole file, and must stay at its top. */
const FILE_COMMENT =
  /@ts-(no)?check|@ts-strict|@jsx|@flow|@(jest|vitest)-|@file|@module|<reference|eslint-(env|disable(?!-next))|-ignore-all|licen[cs]e|copyright/i;

/** In code with no semicolons, one at the start of a line guards the next statement, though it ends the last. */
export function ownRange({ text, syntax }: Module, statement: Node): Range {
  const { start, end } = rangeOf(statement);
  const guardsNext = text[end - 1] === ';' && startsLine(text, end - 1);
  if (!guardsNext) return { start, end };
  // Comments may stand between the statement's last token and that semicolon.
  let last = runBefore(text, end - 1, /\s/);
  for (const comment of syntax.comments.toReversed()) {
    if (comment.end === last) last = runBefore(text, comment.start ?? 0, /\s/);
  }
  return { start, end: last };
}

/** A statement with the comments that are about it: those right above it, and one at the end of its last line. */
export function withComments(module: Module, statement: Node): Range {
  const { text, syntax } = module;
  let { start, end } = ownRange(module, statement);
  if (text[start - 1] === ';' && startsLine(text, start - 1)) start--;
  const isRightAbove = (comment: Comment): boolean =>
    /^[ \t]*(\r\n?|\n)?[ \t]*$/.test(text.slice(comment.end, start)) && startsLine(text, comment.start ?? 0);
  for (const comment of syntax.comments.filter((each) => (each.end ?? 0) <= start).reverse()) {
    if (!isRightAbove(comment) || FILE_COMMENT.test(comment.value)) break;
    start = comment.start ?? start;
  }
  const after = matchAfter(text, end, /[ \t]*/y);
  end = syntax.comments.find((comment) => comment.start === after)?.end ?? end;
  return { start, end };
}

/** Whole lines with the blank line above them, or else below them, so that no gap is left twice as wide. */
export function withBlankLine(text: string, { start, end }: Range): Range {
  const above = /(?<=[\r\n])(\r\n|(?<!\r)\n|\r)$/.exec(text.slice(Math.max(0, start - 4), start))?.[0];
  const below = matchAfter(text, end, /\r\n?|\n/y);
  if (above && (below > end || end === text.length)) return { start: start - above.length, end };
  return /\{\s*$/.test(text.slice(Math.max(0, start - 4), start)) ? { start, end: below } : { start, end };
}
