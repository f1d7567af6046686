import {
  type ASTNode,
  type ExecutableDefinitionNode,
  type GraphQLError,
  type GraphQLSchema,
  Kind,
  type SelectionSetNode,
  specifiedRules,
  validate,
} from 'graphql';
import { locateNode, MAX_NESTING } from '../../schema/load/parse-graphql.js';
import { fail, oneLine } from '../../shared/errors.js';
import { isFragment, isUnmask } from './definitions.js';
import { inlineArguments } from './fragment-arguments.js';

/** A reason why some GraphQL cannot be converted to a selection. */
export interface DocumentProblem {
  /** `file:line:column`. */
  readonly place: string;
  readonly cause: string;
}

export const problemAt = (node: ASTNode | undefined, cause: string): DocumentProblem => ({
  place: node ? locateNode(node) : 'documents',
  cause,
});

/** Splits the message of a `GeneratorError` into its location and its cause. */
export function parseProblem({ message }: Error): DocumentProblem {
  const [, place = 'documents', cause = message] = /^(.*?:\d+:\d+): (.*)$/s.exec(message) ?? [];
  return { place, cause };
}

export const formatProblem = ({ place, cause }: DocumentProblem): string => `${place}: ${cause}`;

/**
 * Unused fragments are allowed, since they are exported. Names and root types are checked with clearer messages below.
 */
const SKIPPED_RULES = [
  'NoUnusedFragmentsRule',
  'LoneAnonymousOperationRule',
  'UniqueOperationNamesRule',
  'UniqueFragmentNamesRule',
  'KnownOperationTypesRule',
  'MaxIntrospectionDepthRule',
];

/**
 * The specification forbids one response key to be nullable on one type and non-null on another. A builder refuses that
 * only under `strict`, so the decision is left to it.
 */
function differsOnlyInNullability({ message }: GraphQLError): boolean {
  const conflicts = [...message.matchAll(/they return conflicting types "(.+?)" and "(.+?)"/g)];
  const alike = conflicts.every(([, first, second]) => first?.replaceAll('!', '') === second?.replaceAll('!', ''));
  return conflicts.length > 0 && alike && !/are different fields|have differing/.test(message);
}

/** Advice for errors that arise when the client's directives or local fields were not added to the schema. */
function adviseOn(node: ASTNode | undefined, message: string): string {
  if (node?.kind === Kind.DIRECTIVE && message.startsWith('Unknown directive')) {
    return " If it is Apollo's or urql's, set clientDirectives (--client-directives) to apollo or urql.";
  }
  const isLocal = node?.kind === Kind.FIELD && node.directives?.some(({ name }) => name.value === 'client');
  if (!isLocal || !message.startsWith('Cannot query field')) return '';
  return ' Give the file of local fields as clientSchema (--client-schema).';
}

/** Validates the definitions as one document. */
export function validateDefinitions(
  schema: GraphQLSchema,
  definitions: readonly ExecutableDefinitionNode[],
): DocumentProblem[] {
  const rootless = definitions.flatMap((node) =>
    isFragment(node) || schema.getRootType(node.operation) ?
      []
    : [problemAt(node, `the schema has no ${node.operation} type.`)],
  );
  if (rootless.length > 0) return rootless;

  const rules = specifiedRules.filter(({ name }) => !SKIPPED_RULES.includes(name));
  const errors = validate(schema, { kind: Kind.DOCUMENT, definitions: inlineArguments(definitions) }, rules, {
    maxErrors: Number.POSITIVE_INFINITY,
  });
  return errors.flatMap((error) => {
    const [node] = error.nodes ?? [];
    if (differsOnlyInNullability(error) || (node?.kind === Kind.DIRECTIVE && isUnmask(node))) return [];
    return [problemAt(node, oneLine(error.message) + adviseOn(node, error.message))];
  });
}

/**
 * Applies the nesting limit across fragment spreads, so that validation cannot overflow the stack by following them.
 */
export function checkSpreadDepth(definitions: readonly ExecutableDefinitionNode[]): void {
  const fragments = new Map(definitions.filter(isFragment).map((node) => [node.name.value, node.selectionSet]));
  const heights = new Map<SelectionSetNode, number>();

  /** How many levels a selection set has. Counting stops once the `depth` above it is past the limit. */
  function measureHeight(set: SelectionSetNode | undefined, depth: number): number {
    if (!set) return 0;
    if (depth > MAX_NESTING) return 1;
    if (!heights.has(set)) {
      // Stops at a cycle of spreads, which validation reports.
      heights.set(set, 0);
      const inner = set.selections.map((node) =>
        node.kind === Kind.FRAGMENT_SPREAD ? fragments.get(node.name.value) : node.selectionSet,
      );
      heights.set(set, 1 + inner.reduce((most, child) => Math.max(most, measureHeight(child, depth + 1)), 0));
    }
    return heights.get(set) ?? 0;
  }

  const deep = definitions.find(({ selectionSet }) => measureHeight(selectionSet, 0) > MAX_NESTING);
  if (deep) fail(locateNode(deep), `with its fragments, this is nested deeper than the limit of ${MAX_NESTING}.`);
}
