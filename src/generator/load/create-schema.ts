import {
  type DefinitionNode,
  type GraphQLObjectType,
  GraphQLSchema,
  introspectionTypes,
  isObjectType,
  parse,
  specifiedScalarTypes,
} from 'graphql';
import { fail } from '../generator-error.js';
import { BUILT_IN_DIRECTIVES, BUILT_IN_TYPES, isBuiltInDirective, OPERATION_LOCATIONS } from './built-ins.js';
import { createDirective, createType, namedType, type Types } from './create-types.js';
import { type MergedSchema, mergeDefinitions } from './merge-definitions.js';

function rootOf(merged: MergedSchema, types: Types, operation: string, usualName: string) {
  const listed = merged.roots.get(operation);
  if (listed) return namedType(types, listed, 'an object type', `the ${operation} root`) as GraphQLObjectType;
  const usual = merged.listsRoots ? undefined : types.get(usualName);
  return isObjectType(usual) ? usual : undefined;
}

/** A subgraph may do nothing but add fields to the entities of others, and so have no root. */
const hasEntities = ({ types }: MergedSchema): boolean =>
  [...types.values()].some(({ directives }) => directives.some(({ name }) => /(^|__)key$/.test(name.value)));

/** The schema that the definitions describe. `source` names where they came from. */
export function createSchema(definitions: readonly DefinitionNode[], source: string): GraphQLSchema {
  const merged = mergeDefinitions(definitions);
  if (merged.types.size === 0) fail(source, 'this is not a schema: it defines no types.');

  const types: Types = new Map([...specifiedScalarTypes, ...introspectionTypes].map((type) => [type.name, type]));
  const own = [...merged.types].flatMap(([name, type]) => (types.has(name) ? [] : [createType(types, type)]));
  for (const type of own) types.set(type.name, type);

  // Directives for the schema alone are left out, and with them the types that a gateway would have to supply.
  const declared = [...merged.directives.values()].filter(
    ({ name, locations }) =>
      !isBuiltInDirective(name.value) && locations.some(({ value }) => OPERATION_LOCATIONS.includes(value)),
  );
  const builtIn = mergeDefinitions(parse(BUILT_IN_DIRECTIVES).definitions).directives.values();
  const directives = [...builtIn, ...declared].map((node) => createDirective(types, node));

  const query = rootOf(merged, types, 'query', 'Query');
  const mutation = rootOf(merged, types, 'mutation', 'Mutation');
  const subscription = rootOf(merged, types, 'subscription', 'Subscription');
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
