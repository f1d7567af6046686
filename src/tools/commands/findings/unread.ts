import { codeFrame, locate } from '../../shared/locations.js';
import type { Call, LeftOver } from '../../analysis/reader/index.js';
import type { ParseError } from '../../analysis/syntax/parse.js';
import { shownSpan, type Span, spanOf } from '../../analysis/values/unreadable.js';
import { type Finding, findingAt } from './finding.js';
import type { Sources } from './read-sources.js';

export const isOperation = ({ kind }: Pick<Call, 'kind'>): boolean => kind !== 'fragment' && kind !== 'select';

/** What stands for a whole call in a finding: the name of its function. */
export const calleeSpanOf = ({ module, node }: Pick<Call, 'module' | 'node'>): Span =>
  spanOf({ module, node: node.callee });

const syntaxFinding = ({ source, offset, reason }: ParseError): Finding => ({
  rule: 'syntax',
  severity: 'error',
  message: reason,
  ...locate(source, offset),
  frame: codeFrame(source.text, { start: offset, end: offset + 1 }),
});

function leftOverFinding(call: Call, leftOver: LeftOver, severity: Finding['severity']): Finding {
  if (leftOver.parseError) return syntaxFinding(leftOver.parseError);
  if (leftOver.isInvalid) return findingAt(leftOver, 'invalid', 'error', leftOver.reason);
  const message = `The ${call.kind} at ${shownSpan(calleeSpanOf(call))} cannot be read. ${leftOver.reason}`;
  return findingAt(leftOver, 'unreadable', severity, message);
}

/** All that keeps an operation from being read. `severity` is that of one which may be sound but is not static. */
export function unreadOperations(sources: Sources, severity: Finding['severity']): Finding[] {
  const { unparsed, calls, readings } = sources;
  const escapes = readings.flatMap(({ escapes }) => escapes).filter(({ makesOperations }) => makesOperations);
  return [
    ...unparsed.flatMap(({ parseError }) => (parseError ? syntaxFinding(parseError) : [])),
    ...calls
      .filter(isOperation)
      .flatMap((call) => (call.leftOver ? leftOverFinding(call, call.leftOver, severity) : [])),
    ...escapes.map((place) => findingAt(place, 'unreadable', severity, place.reason)),
  ];
}

export const unreadFragments = ({ calls }: Sources): Finding[] =>
  calls.flatMap((call) =>
    call.kind === 'fragment' && call.leftOver ? leftOverFinding(call, call.leftOver, 'warning') : [],
  );

/** One finding for each file that the sources import, that has an operation, and that is not among them. */
export function operationsOutside({ importedCalls }: Sources): Finding[] {
  const firstByFile = new Map(
    importedCalls
      .filter(isOperation)
      .reverse()
      .map((call) => [call.module, call]),
  );
  const message =
    'This file has operations and is imported, but is not among the sources. Add it, or exclude it with "!".';
  return Array.from(firstByFile.values(), (call) => findingAt(calleeSpanOf(call), 'unreadable', 'warning', message));
}
