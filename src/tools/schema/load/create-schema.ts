import {
  type DefinitionNode,
  type DirectiveDefinitionNode,
  GraphQLDirective,
  type GraphQLObjectType,
  GraphQLSchema,
  introspectionTypes,
  isObjectType,
  parse,
  specifiedScalarTypes,
} from 'graphql';
import { fail } from '../../shared/errors.js';
import { BUILT_IN_DIRECTIVES, BUILT_IN_TYPES, isBuiltInDirective, OPERATION_LOCATIONS } from './built-ins.js';
import { type ClientName, clientDeclarations, FOR_CLIENTS, isRemovedBy } from './client-directives.js';
import { addClientSchema, type InputTypesFrom } from './client-schema.js';
import { createDirective, createType, namedType, type Types } from './create-types.js';
import { type MergedSchema, mergeDefinitions } from './merge-definitions.js';
import { removeInaccessible } from './supergraph.js';

function findRoot(merged: MergedSchema, types: Types, operation: string, usualName: string) {
  const listed = merged.roots.get(operation);
  if (listed) return namedType(types, listed, 'an object type', `the ${operation} root`) as GraphQLObjectType;
  const usual = merged.listsRoots ? undefined : types.get(usualName);
  return isObjectType(usual) ? usual : undefined;
}

/** A subgraph may do nothing but add fields to the entities of others, and so have no root. */
const hasEntities = ({ types }: MergedSchema): boolean =>
  [...types.values()].some(({ directives }) => directives.some(({ name }) => /(^|__)key$/.test(name.value)));

/** What an application's GraphQL client adds to the server's schema. */
export interface ClientAdditions {
  readonly client?: ClientName | undefined;
  /** These may also give a field of the server another type. */
  readonly definitions?: readonly DefinitionNode[];
  readonly inputTypes?: InputTypesFrom;
}

const directivesIn = (sdl: string): DirectiveDefinitionNode[] => [
  ...mergeDefinitions(parse(sdl).definitions).directives.values(),
];

function createDirectives(types: Types, merged: MergedSchema, client: ClientName | undefined): GraphQLDirective[] {
  const ofClient = client === undefined ? [] : directivesIn(clientDeclarations(client));
  // Directives that only a schema can use are left out. Their arguments may have types that only a gateway defines.
  const declared = [...merged.directives.values()].filter(
    ({ name, locations }) =>
      !isBuiltInDirective(name.value) &&
      !ofClient.some((node) => node.name.value === name.value) &&
      locations.some(({ value }) => OPERATION_LOCATIONS.includes(value)),
  );
  return [...directivesIn(BUILT_IN_DIRECTIVES), ...declared, ...ofClient].map((node) => {
    const directive = createDirective(types, node);
    const isRemoved = ofClient.includes(node) || isRemovedBy(client, directive.name);
    return isRemoved ? new GraphQLDirective({ ...directive.toConfig(), extensions: FOR_CLIENTS }) : directive;
  });
}

/** The schema that the definitions describe. `source` names where they came from. */
export function createSchema(
  definitions: readonly DefinitionNode[],
  source: string,
  additions: ClientAdditions = {},
): GraphQLSchema {
  const merged = mergeDefinitions(definitions);
  removeInaccessible(merged, definitions);
  addClientSchema(merged, additions.definitions ?? [], additions.inputTypes ?? 'client');
  if (merged.types.size === 0) fail(source, 'this is not a schema: it defines no types.');

  const types: Types = new Map([...specifiedScalarTypes, ...introspectionTypes].map((type) => [type.name, type]));
  const own = [...merged.types].flatMap(([name, type]) => (types.has(name) ? [] : [createType(types, type)]));
  for (const type of own) types.set(type.name, type);

  const directives = createDirectives(types, merged, additions.client);
  const query = findRoot(merged, types, 'query', 'Query');
  const mutation = findRoot(merged, types, 'mutation', 'Mutation');
  const subscription = findRoot(merged, types, 'subscription', 'Subscription');
  const schema = new GraphQLSchema({ query, mutation, subscription, types: own, directives, assumeValid: true });
  if (!query && !mutation && !subscription && !hasEntities(merged)) {
    fail(source, 'the schema has no root: define a type named Query, or name one in "schema { query: … }".');
  }
  return schema;
}

/** A view of the schema for the emitter, whose built-in types are the same under every release of graphql-js. */
export function withFixedBuiltIns(schema: GraphQLSchema): GraphQLSchema {
  const fixed: Types = new Map();
  for (const [name, type] of mergeDefinitions(parse(BUILT_IN_TYPES).definitions).types) {
    fixed.set(name, createType(fixed, type));
  }
  const typeMap = Object.assign(Object.create(null), schema.getTypeMap(), Object.fromEntries(fixed));
  return Object.assign(Object.create(schema), { getTypeMap: () => typeMap });
}
