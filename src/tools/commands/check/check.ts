import { didYouMean, fail, oneLine } from '../../shared/errors.js';
import { loadSchema, type LoadOptions } from '../../schema/load/load-schema.js';
import { type Finding, inOrder, RULES, type CheckRule } from '../findings/finding.js';
import { duplicateNames, withSpreads } from '../findings/names.js';
import { createPause, readSources, type SourcesOptions, sourcePathsOf } from '../findings/read-sources.js';
import { isOperation, operationsOutside, unreadFragments, unreadOperations } from '../findings/unread.js';
import { undefinedSpreads } from './undefined-spreads.js';
import { unusedFragments } from './unused-fragments.js';
import { validateDefinition } from './validate.js';

export interface CheckOptions extends SourcesOptions, LoadOptions {
  /** The kinds of finding to leave out. */
  readonly ignore?: readonly CheckRule[] | undefined;
}

export interface CheckResult {
  /** In the order of their places. */
  readonly findings: readonly Finding[];
  /** How many were read and validated. */
  readonly operations: number;
  readonly fragments: number;
  /** How many source files were searched. */
  readonly files: number;
}

function checkRules(names: readonly string[]): void {
  const unknown = names.find((name) => !RULES.includes(name as CheckRule));
  if (unknown === undefined) return;
  fail(
    'ignore',
    `no rule is named "${oneLine(unknown)}".${didYouMean(unknown, RULES) || ` The rules are: ${RULES.join(', ')}.`}`,
  );
}

/** Validates the operations and fragments of the sources against a schema. It throws only if it cannot do that. */
export async function check(options: CheckOptions): Promise<CheckResult> {
  const { ignore = [] } = options;
  checkRules(ignore);
  const paths = sourcePathsOf(options);
  const schema = await loadSchema(options);
  const sources = await readSources(paths, options, 'named');
  // Taken now, while they are only those that selections need.
  const crossings = [...sources.survey.crossings];

  const { definitions } = sources;
  const operations = definitions.filter(isOperation);
  const validated = new Set(withSpreads(operations));
  const documents = [...operations, ...definitions.filter((definition) => !validated.has(definition))];
  const pause = createPause(options);
  const faults: Finding[][] = [];
  for (const [index, definition] of documents.entries()) {
    await pause(`Validating document ${index + 1} of ${documents.length}`);
    faults.push(validateDefinition(schema, definition));
  }

  const findings = [
    ...faults.flat(),
    ...unreadOperations(sources, 'warning'),
    ...unreadFragments(sources),
    ...operationsOutside(sources),
    ...duplicateNames(withSpreads(definitions)),
    ...unusedFragments(sources),
    ...undefinedSpreads(sources, crossings),
  ];
  return {
    findings: inOrder(findings.filter(({ rule }) => !ignore.includes(rule))),
    operations: operations.length,
    fragments: definitions.length - operations.length,
    files: sources.files.size,
  };
}
