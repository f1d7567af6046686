import {
  type ASTNode,
  type ExecutableDefinitionNode,
  type GraphQLError,
  type GraphQLSchema,
  isExecutableDefinitionNode,
  Kind,
  specifiedRules,
  validate,
} from 'graphql';
import { readTexts } from '../generator/files/read-text.js';
import { fail, GeneratorError } from '../generator/generator-error.js';
import { parseGraphQL } from '../generator/load/parse-graphql.js';
import { placeOf } from '../generator/load/places.js';
import { oneLine } from '../generator/words.js';
import { checkSpreadDepth } from './spread-depth.js';

const MAX_FAULTS = 20;

/** A fragment that nothing uses is still exported. Names and roots are checked below, with plainer messages. */
const SKIPPED_RULES = [
  'NoUnusedFragmentsRule',
  'LoneAnonymousOperationRule',
  'UniqueOperationNamesRule',
  'UniqueFragmentNamesRule',
  'KnownOperationTypesRule',
  'MaxIntrospectionDepthRule',
];

function faultsInHeads(schema: GraphQLSchema, definitions: readonly ExecutableDefinitionNode[]): string[] {
  const named = new Map<string, ASTNode>();
  return definitions.flatMap((node) => {
    const isOperation = node.kind === Kind.OPERATION_DEFINITION;
    if (isOperation && !schema.getRootType(node.operation)) {
      return [`${placeOf(node)}: the schema has no ${node.operation} type.`];
    }
    if (!node.name) return [`${placeOf(node)}: this operation has no name, and its constant needs one.`];
    const title = `${isOperation ? 'operation' : 'fragment'} "${node.name.value}"`;
    const earlier = named.get(title);
    if (earlier)
      return [`${placeOf(node.name)}: there is already ${isOperation ? 'an' : 'a'} ${title} at ${placeOf(earlier)}.`];
    named.set(title, node.name);
    return [];
  });
}

/** The specification forbids one key with two nullabilities in different branches, but the builder lets it through. */
function differsOnlyInNullability({ message }: GraphQLError): boolean {
  const conflicts = [...message.matchAll(/they return conflicting types "(.+?)" and "(.+?)"/g)];
  const alike = conflicts.every(([, first, second]) => first?.replaceAll('!', '') === second?.replaceAll('!', ''));
  return conflicts.length > 0 && alike && !/are different fields|have differing/.test(message);
}

function faultsInBodies(schema: GraphQLSchema, definitions: readonly ExecutableDefinitionNode[]): string[] {
  const rules = specifiedRules.filter(({ name }) => !SKIPPED_RULES.includes(name));
  const errors = validate(schema, { kind: Kind.DOCUMENT, definitions }, rules, { maxErrors: Number.POSITIVE_INFINITY });
  return errors
    .filter((error) => !differsOnlyInNullability(error))
    .map(({ nodes: [node] = [], message }) => `${node ? placeOf(node) : 'documents'}: ${oneLine(message)}`);
}

function report(faults: readonly string[]): void {
  const distinct = [...new Set(faults)];
  const more = distinct.length > MAX_FAULTS ? [`and ${distinct.length - MAX_FAULTS} more.`] : [];
  if (distinct.length > 0) throw new GeneratorError([...distinct.slice(0, MAX_FAULTS), ...more].join('\n'));
}

/** The operations and fragments in the files, valid as one document. Definitions of types are passed over. */
export async function readDocuments(
  schema: GraphQLSchema,
  paths: readonly string[],
): Promise<ExecutableDefinitionNode[]> {
  const files = await readTexts(paths);
  const definitions = files.flatMap(parseGraphQL).filter(isExecutableDefinitionNode);
  const source = files.length === 1 ? (files[0]?.name ?? '') : 'documents';
  if (definitions.length === 0) fail(source, 'there is no operation or fragment here.');
  report(faultsInHeads(schema, definitions));
  checkSpreadDepth(definitions);
  report(faultsInBodies(schema, definitions));
  return definitions;
}
