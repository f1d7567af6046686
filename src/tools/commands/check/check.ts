import type { Node } from '@babel/types';
import type { ValidationRule } from 'graphql';
import type { FileAnalysis, FoundBuilder, StaticDefinition } from '../../analysis/selections/file-analysis.js';
import { isMember, walk } from '../../analysis/syntax/nodes.js';
import { type LoadOptions, loadSchema } from '../../schema/load/load-schema.js';
import { cached } from '../../shared/cached.js';
import { didYouMean, fail, oneLine } from '../../shared/errors.js';
import {
  type CheckRule,
  createFinding,
  type Finding,
  findDuplicateNames,
  getCalleeSpan,
  includeSpreads,
  isOperation,
  RULES,
  sortFindings,
} from '../findings/findings.js';
import {
  createPause,
  findOperationsOutside,
  findUnreadFragments,
  findUnreadOperations,
  findUnresolved,
  findSourcePaths,
  readSources,
  type Sources,
  type SourcesOptions,
} from '../findings/read-sources.js';
import { createAdditionsRule } from './schema-additions.js';
import { findUndefinedSpreads } from './undefined-spreads.js';
import { validateDefinition } from './validate.js';

/** The options of `check`. */
export interface CheckOptions extends SourcesOptions, LoadOptions {
  /** The kinds of finding to leave out. */
  readonly ignore?: readonly CheckRule[] | undefined;
}

/** What `check` found, and how much it read. */
export interface CheckResult {
  /** Sorted by file, line and column. */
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

/**
 * Validates the operations and fragments of the sources against a schema, without running them.
 *
 * @example
 * const { findings } = await check({ sources: 'src', schema: 'schema.graphql' });
 * for (const { file, line, message } of findings) console.log(`${file}:${line}: ${message}`);
 *
 * @throws {GeneratorError} If the schema or the sources cannot be loaded. Mistakes in the sources are findings.
 */
export async function check(options: CheckOptions): Promise<CheckResult> {
  const { ignore = [] } = options;
  checkRules(ignore);
  const paths = findSourcePaths(options);
  const schema = await loadSchema(options, 'server');
  const sources = await readSources(paths, options, 'named');
  // These are copied now, because the search for unused fragments evaluates code outside selections too.
  const references = [...sources.analysis.references.values()].flat();

  const { definitions } = sources;
  const operations = definitions.filter(isOperation);
  const validated = new Set(includeSpreads(operations));
  const documents = [...operations, ...definitions.filter((definition) => !validated.has(definition))];
  const pause = createPause(options);
  const errors: Finding[][] = [];
  const additionRules = new Map<FoundBuilder, ValidationRule>();
  for (const [index, definition] of documents.entries()) {
    await pause(`Validating document ${index + 1} of ${documents.length}`);
    const { builder } = definition;
    const additions = cached(additionRules, builder, () => createAdditionsRule(sources.analysis.project, builder));
    errors.push(validateDefinition(schema, definition, additions));
  }

  const findings = [
    ...errors.flat(),
    ...findUnreadOperations(sources, 'warning'),
    ...findUnreadFragments(sources),
    ...findUnresolved(sources, 'warning'),
    ...findOperationsOutside(sources),
    ...findDuplicateNames(includeSpreads(definitions)),
    ...findUnusedFragments(sources),
    ...findUndefinedSpreads(sources, references),
  ];
  return {
    findings: sortFindings(findings.filter(({ rule }) => !ignore.includes(rule))),
    operations: operations.length,
    fragments: definitions.length - operations.length,
    files: sources.files.size,
  };
}

/** The fragments that a file may spread outside any definition that was read: in `select`, or in a dynamic selection. */
function findPossibleSpreads({ scripts, calls, fragmentAt }: FileAnalysis): StaticDefinition[] {
  const open = calls.filter(({ definition }) => !definition);
  const suspects: Node[] = [];
  for (const { node: call } of open) {
    walk(call, (node) => void ((node.type === 'Identifier' || isMember(node)) && suspects.push(node)));
  }
  for (const script of open.length > 0 ? scripts : []) {
    walk(script, (node) => void (node.type === 'SpreadElement' && suspects.push(node.argument)));
  }
  return suspects.flatMap((node) => fragmentAt(node) ?? []).map((fragment) => fragment.source ?? fragment);
}

function findUnusedFragments({ analyses, definitions }: Sources): Finding[] {
  const spread = new Set([
    ...analyses.flatMap(({ calls }) => calls).flatMap(({ definition }) => definition?.spreads ?? []),
    ...analyses.flatMap(findPossibleSpreads),
  ]);
  return definitions
    .filter((definition) => definition.kind === 'fragment' && !spread.has(definition))
    .map((fragment) => {
      const message = `Nothing spreads the fragment ${fragment.printed.name}. Spread it where its data is fetched, or delete it.`;
      return createFinding(getCalleeSpan(fragment), 'unused-fragment', 'warning', message);
    });
}
