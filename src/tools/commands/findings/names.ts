import type { StaticDefinition } from '../../analysis/reader/index.js';
import { shownSpan } from '../../analysis/values/unreadable.js';
import { type Finding, findingAt } from './finding.js';
import { calleeSpanOf, isOperation } from './unread.js';

/** The definitions, and the fragments that they spread at any depth, each once. */
export function withSpreads(definitions: Iterable<StaticDefinition>): StaticDefinition[] {
  const all = new Set(definitions);
  for (const { spreads } of all) for (const fragment of spreads) all.add(fragment);
  return [...all];
}

/** Each definition whose name an earlier one has. It is only a warning if their texts are the same. */
export function duplicateNames(definitions: readonly StaticDefinition[]): Finding[] {
  const firsts = new Map<string, StaticDefinition>();
  const findings: Finding[] = [];
  for (const definition of definitions.filter(({ printed }) => printed.name)) {
    const label = `${isOperation(definition) ? 'operation' : 'fragment'} ${definition.printed.name}`;
    const first = firsts.get(label);
    if (!first) {
      firsts.set(label, definition);
      continue;
    }
    const isSame = first.printed.text === definition.printed.text;
    const advice = isSame ? 'with the same text. Keep one, and import it.' : 'with another text. Rename one of them.';
    const message = `The ${label} is also defined at ${shownSpan(calleeSpanOf(first))}, ${advice}`;
    findings.push(findingAt(calleeSpanOf(definition), 'duplicate-name', isSame ? 'warning' : 'error', message));
  }
  return findings;
}
