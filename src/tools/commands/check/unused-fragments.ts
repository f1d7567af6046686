import type { Node } from '@babel/types';
import type { StaticDefinition, FileReading } from '../../analysis/reader/index.js';
import { isMember, walk } from '../../analysis/syntax/nodes.js';
import { type Finding, findingAt } from '../findings/finding.js';
import type { Sources } from '../findings/read-sources.js';
import { calleeSpanOf } from '../findings/unread.js';

/** The fragments that a file may spread where no definition shows it: in a piece, or in a selection that is not static. */
function spreadInPart({ scripts, calls, fragmentAt }: FileReading): StaticDefinition[] {
  const open = calls.filter(({ definition }) => !definition);
  const suspects: Node[] = [];
  for (const { node: call } of open) {
    walk(call, (node) => void ((node.type === 'Identifier' || isMember(node)) && suspects.push(node)));
  }
  for (const script of open.length > 0 ? scripts : []) {
    walk(script, (node) => void (node.type === 'SpreadElement' && suspects.push(node.argument)));
  }
  return suspects.flatMap((node) => fragmentAt(node) ?? []);
}

export function unusedFragments({ readings, definitions }: Sources): Finding[] {
  const spread = new Set([
    ...readings.flatMap(({ calls }) => calls).flatMap(({ definition }) => definition?.spreads ?? []),
    ...readings.flatMap(spreadInPart),
  ]);
  return definitions
    .filter((definition) => definition.kind === 'fragment' && !spread.has(definition))
    .map((fragment) => {
      const message = `Nothing spreads the fragment ${fragment.printed.name}. Spread it where its data is fetched, or delete it.`;
      return findingAt(calleeSpanOf(fragment), 'unused-fragment', 'warning', message);
    });
}
