import {
  type ASTNode,
  type DirectiveNode,
  type ExecutableDefinitionNode,
  type GraphQLError,
  type GraphQLSchema,
  Kind,
  specifiedRules,
  validate,
  visit,
} from 'graphql';
import { locateNode } from '../../schema/load/parse-graphql.js';
import { oneLine } from '../../shared/errors.js';
import { isFragment, isUnmask } from './definitions.js';

/** Why some GraphQL cannot become a selection. */
export interface TextFault {
  /** `file:line:column`. */
  readonly place: string;
  readonly cause: string;
}

export const faultAt = (node: ASTNode | undefined, cause: string): TextFault => ({
  place: node ? locateNode(node) : 'documents',
  cause,
});

/** The fault that a `GeneratorError` tells of. */
export function faultFrom({ message }: Error): TextFault {
  const [, place = 'documents', cause = message] = /^(.*?:\d+:\d+): (.*)$/s.exec(message) ?? [];
  return { place, cause };
}

export const faultText = ({ place, cause }: TextFault): string => `${place}: ${cause}`;

/** A fragment that nothing uses is still exported. Names and roots are checked elsewhere, with plainer messages. */
const SKIPPED_RULES = [
  'NoUnusedFragmentsRule',
  'LoneAnonymousOperationRule',
  'UniqueOperationNamesRule',
  'UniqueFragmentNamesRule',
  'KnownOperationTypesRule',
  'MaxIntrospectionDepthRule',
];

const RELAY_ARGUMENTS = ['arguments', 'argumentDefinitions', 'uncheckedArguments_DEPRECATED'];

const MAX_RELAY_FRAGMENTS = 10;

/** One fault for all of Relay's fragment arguments. Validation would report each directive and each variable. */
export function relayFault(
  schema: GraphQLSchema,
  definitions: readonly ExecutableDefinitionNode[],
): TextFault | undefined {
  const uses: DirectiveNode[] = [];
  const fragments = new Set<string>();
  function note(node: { name: { value: string }; directives?: readonly DirectiveNode[] | undefined }): void {
    const found = (node.directives ?? []).filter(
      ({ name }) => RELAY_ARGUMENTS.includes(name.value) && !schema.getDirective(name.value)?.args.length,
    );
    uses.push(...found);
    if (found.length > 0) fragments.add(node.name.value);
  }
  for (const definition of definitions) visit(definition, { FragmentDefinition: note, FragmentSpread: note });
  if (uses.length === 0) return undefined;

  const others = fragments.size - MAX_RELAY_FRAGMENTS;
  const names = [...fragments].slice(0, MAX_RELAY_FRAGMENTS).join(', ') + (others > 0 ? ` and ${others} more` : '');
  const advice = 'Replace each argument with a variable of the operation, or write the fragment as a function.';
  const cause = `Relay's @arguments and @argumentDefinitions are not converted, and these fragments use them: ${names}.`;
  return faultAt(uses[0], `${cause} ${advice}`);
}

/** The specification forbids one key with two nullabilities in different branches, but only `strict` refuses it. */
function differsOnlyInNullability({ message }: GraphQLError): boolean {
  const conflicts = [...message.matchAll(/they return conflicting types "(.+?)" and "(.+?)"/g)];
  const alike = conflicts.every(([, first, second]) => first?.replaceAll('!', '') === second?.replaceAll('!', ''));
  return conflicts.length > 0 && alike && !/are different fields|have differing/.test(message);
}

/** What to do about an error that comes of the client's part of the schema being left out. */
function adviceOn(node: ASTNode | undefined, message: string): string {
  if (node?.kind === Kind.DIRECTIVE && message.startsWith('Unknown directive')) {
    return " If it is Apollo's or urql's, set clientDirectives (--client-directives) to apollo or urql.";
  }
  const isLocal = node?.kind === Kind.FIELD && node.directives?.some(({ name }) => name.value === 'client');
  if (!isLocal || !message.startsWith('Cannot query field')) return '';
  return ' Give the file of local fields as clientSchema (--client-schema).';
}

/** What is wrong with the definitions, taken as one document. */
export function faultsOf(schema: GraphQLSchema, definitions: readonly ExecutableDefinitionNode[]): TextFault[] {
  const rootless = definitions.flatMap((node) =>
    isFragment(node) || schema.getRootType(node.operation) ?
      []
    : [faultAt(node, `the schema has no ${node.operation} type.`)],
  );
  if (rootless.length > 0) return rootless;

  const rules = specifiedRules.filter(({ name }) => !SKIPPED_RULES.includes(name));
  const errors = validate(schema, { kind: Kind.DOCUMENT, definitions }, rules, { maxErrors: Number.POSITIVE_INFINITY });
  return errors.flatMap((error) => {
    const [node] = error.nodes ?? [];
    if (differsOnlyInNullability(error) || (node?.kind === Kind.DIRECTIVE && isUnmask(node))) return [];
    return [faultAt(node, oneLine(error.message) + adviceOn(node, error.message))];
  });
}
