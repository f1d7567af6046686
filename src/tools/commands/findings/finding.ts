import { codeFrame, locate, formatLocation } from '../../shared/locations.js';
import type { Span } from '../../analysis/values/unreadable.js';

/** The kinds of finding. */
export const RULES = [
  'syntax',
  'invalid',
  'conflict',
  'undefined-spread',
  'duplicate-name',
  'deprecated',
  'unused-fragment',
  'unreadable',
] as const;

export type CheckRule = (typeof RULES)[number];

/** Something wrong or doubtful in a source file. */
export interface Finding {
  readonly rule: CheckRule;
  readonly severity: 'error' | 'warning';
  readonly message: string;
  /** An absolute path. */
  readonly file: string;
  /** Lines and columns count from 1. */
  readonly line: number;
  readonly column: number;
  /** The lines around the place, with the place underlined. */
  readonly frame: string;
}

export function findingAt(
  { module, range }: Span,
  rule: CheckRule,
  severity: Finding['severity'],
  message: string,
): Finding {
  return { rule, severity, message, ...locate(module, range.start), frame: codeFrame(module.text, range) };
}

/** An order that is the same on every machine, which `localeCompare` is not. */
export const compareTexts = (one: string, other: string): number => Number(one > other) - Number(one < other);

/** The findings by their places, each once. A fault in a fragment is found in every operation that spreads it. */
export function inOrder(findings: readonly Finding[]): Finding[] {
  const distinct = new Map(
    findings.map((found) => [`${found.file}:${found.line}:${found.column} ${found.message}`, found]),
  );
  return [...distinct.values()].sort(
    (one, other) => compareTexts(one.file, other.file) || one.line - other.line || one.column - other.column,
  );
}

export const shownFinding = (finding: Finding): string =>
  `${formatLocation(finding)}: ${finding.severity}: ${finding.message} (${finding.rule})\n${finding.frame}`;
