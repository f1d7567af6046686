import { isCopyOf } from '../../../core/print/lowering.js';
import type { Call, StaticDefinition } from '../../analysis/selections/file-analysis.js';
import { formatSpan, type Span, getSpan } from '../../analysis/values/unreadable.js';
import { codeFrame, formatLocation, locate } from '../../shared/locations.js';

export const RULES = [
  'syntax',
  'invalid',
  'conflict',
  'undefined-spread',
  'duplicate-name',
  'deprecated',
  'schema-addition',
  'unused-fragment',
  'unreadable',
] as const;

/** A kind of finding, as `check` reports it and as `ignore` names it. */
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
  /** The source lines around the location, with the location underlined. */
  readonly frame: string;
}

export function createFinding(
  { module, range }: Span,
  rule: CheckRule,
  severity: Finding['severity'],
  message: string,
): Finding {
  return { rule, severity, message, ...locate(module, range.start), frame: codeFrame(module.text, range) };
}

/** Compares by code unit, since the result of `localeCompare` differs between machines. */
export const compareTexts = (one: string, other: string): number => Number(one > other) - Number(one < other);

/** The values in the order of their keys, one for each key. */
export const sortByKey = <Item>(entries: readonly (readonly [string, Item])[]): Item[] =>
  [...new Map(entries)].sort(([one], [other]) => compareTexts(one, other)).map(([, item]) => item);

/** Sorts by location and removes repeats: an error in a fragment is found once for each operation that spreads it. */
export function sortFindings(findings: readonly Finding[]): Finding[] {
  const distinct = new Map(
    findings.map((found) => [`${found.file}:${found.line}:${found.column} ${found.message}`, found]),
  );
  return [...distinct.values()].sort(
    (one, other) => compareTexts(one.file, other.file) || one.line - other.line || one.column - other.column,
  );
}

export const formatFinding = (finding: Finding): string =>
  `${formatLocation(finding)}: ${finding.severity}: ${finding.message} (${finding.rule})\n${finding.frame}`;

export const isOperation = ({ kind }: Pick<Call, 'kind'>): boolean => kind !== 'fragment' && kind !== 'select';

/** A finding about a whole call underlines only the name of its function. */
export const getCalleeSpan = ({ module, node }: Pick<Call, 'module' | 'node'>): Span =>
  getSpan({ module, node: node.callee });

/** The definitions, and the fragments that they spread at any depth, each once. */
export function includeSpreads(definitions: Iterable<StaticDefinition>): StaticDefinition[] {
  const all = new Set(definitions);
  for (const { spreads } of all) for (const fragment of spreads) all.add(fragment);
  return [...all];
}

/** For a fragment with arguments, `text` has their defaults put in, so its template tells more. */
const getOwnText = ({ printed }: StaticDefinition): string =>
  printed.text + ('template' in printed ? printed.template?.text : '');

/** Finds the fragment that a fragment of a printed document comes from. One with arguments has copies under other names. */
export const findOriginal = (name: string, fragments: readonly StaticDefinition[]): StaticDefinition | undefined =>
  fragments.find(({ printed }) => printed.name === name) ??
  fragments.find(({ printed }) => isCopyOf(name, printed.name ?? ''));

/** Reports each definition that has the name of an earlier one. If their texts are the same, it is only a warning. */
export function findDuplicateNames(definitions: readonly StaticDefinition[]): Finding[] {
  const firsts = new Map<string, StaticDefinition>();
  const findings: Finding[] = [];
  for (const definition of definitions.filter(({ printed }) => printed.name)) {
    const label = `${isOperation(definition) ? 'operation' : 'fragment'} ${definition.printed.name}`;
    const first = firsts.get(label);
    if (!first) {
      firsts.set(label, definition);
      continue;
    }
    const isSame = getOwnText(first) === getOwnText(definition);
    const advice = isSame ? 'with the same text. Keep one, and import it.' : 'with another text. Rename one of them.';
    const message = `The ${label} is also defined at ${formatSpan(getCalleeSpan(first))}, ${advice}`;
    findings.push(createFinding(getCalleeSpan(definition), 'duplicate-name', isSame ? 'warning' : 'error', message));
  }
  return findings;
}
