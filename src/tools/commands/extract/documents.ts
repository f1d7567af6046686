// The format `graphql`: every operation and fragment once, for tools that read `.graphql` files.
import { dirname, relative, sep } from 'node:path';
import { parse, print } from 'graphql';
import { type Audience, type DefinitionText, selectText } from '../../../core/operation/printed.js';
import type { StaticDefinition } from '../../analysis/selections/file-analysis.js';
import { oneLine } from '../../shared/errors.js';
import { findRealPath } from '../../shared/files.js';
import {
  createFinding,
  type Finding,
  findDuplicateNames,
  findOriginal,
  getCalleeSpan,
  includeSpreads,
  isOperation,
  sortByKey,
} from '../findings/findings.js';

const HEADER = '# Written by shapeql from the selections in the sources. Do not edit: run `shapeql extract`.\n';

/** Reports the definitions that cannot stand in one file. */
export function findNameProblems(definitions: readonly StaticDefinition[]): Finding[] {
  const operations = definitions.filter(isOperation);
  const areSeveral = new Set(operations.map(({ printed }) => printed.text)).size > 1;
  const reason = 'Tools that validate a whole file refuse a nameless operation beside others.';
  return [
    ...findDuplicateNames(includeSpreads(definitions)).filter(({ severity }) => severity === 'error'),
    ...operations
      .filter(({ printed }) => areSeveral && !printed.name)
      .map((one) =>
        createFinding(
          getCalleeSpan(one),
          'invalid',
          'warning',
          `${reason} Give this ${one.kind} a name as its first argument.`,
        ),
      ),
  ];
}

/** The order depends only on the documents, so moving one to another file changes only its comment. */
export function formatDocuments(definitions: readonly StaticDefinition[], audience: Audience, out: string): string {
  const folder = findRealPath(dirname(out));
  const parts = new Map<string, string>();
  function add(definition: StaticDefinition, printed: StaticDefinition['printed']): void {
    const { text, spreads = [] } = selectText<DefinitionText>(audience, printed);
    const key = `${isOperation(definition) ? 1 : 2} ${printed.name ?? text}`;
    if (parts.has(key)) return;
    const source = oneLine(relative(folder, definition.module.path).replaceAll(sep, '/'));
    parts.set(key, `# ${source}\n${print(parse(text))}\n`);
    for (const fragment of spreads) add(findOriginal(fragment.name, definition.spreads) as StaticDefinition, fragment);
  }
  for (const definition of definitions) add(definition, definition.printed);
  return [HEADER, ...sortByKey([...parts])].join('\n');
}
