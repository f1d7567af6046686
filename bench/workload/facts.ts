import {
  type ASTNode,
  type FieldNode,
  type GraphQLField,
  type GraphQLNamedType,
  type GraphQLObjectType,
  getNamedType,
  getNullableType,
  isEnumType,
  isListType,
  isScalarType,
  isSpecifiedScalarType,
  TypeNameMetaFieldDef,
  typeFromAST,
  type VariableDefinitionNode,
  visit,
} from 'graphql';
import { type Operation, schema } from './operations.js';

export const customScalars: string[] = Object.values(schema.getTypeMap())
  .filter((type) => isScalarType(type) && !isSpecifiedScalarType(type))
  .map(({ name }) => name);

export const rootOf = ({ operation }: Operation): GraphQLNamedType => schema.getRootType(operation) as GraphQLNamedType;

export const typeNamed = (name: string): GraphQLNamedType => schema.getType(name) as GraphQLNamedType;

export const fieldOf = (parent: GraphQLNamedType, node: FieldNode): GraphQLField<unknown, unknown> =>
  (parent as GraphQLObjectType).getFields?.()[node.name.value] ?? TypeNameMetaFieldDef;

/** The names of the fragments that a definition spreads. */
export function spreadsOf(node: ASTNode): string[] {
  const names = new Set<string>();
  visit(node, { FragmentSpread: ({ name }) => void names.add(name.value) });
  return [...names];
}

/** The source text of a value that fits a variable. */
export function sampleOf(definition: VariableDefinitionNode): string {
  const type = typeFromAST(schema, definition.type);
  const named = getNamedType(type);
  const item =
    isEnumType(named) ? `'${named.getValues()[0]?.name}'`
    : named?.name === 'Int' ? '10'
    : "'a'";
  return isListType(getNullableType(type)) ? `[${item}]` : item;
}

/** The source text of an operation's variables. */
export const variablesOf = ({ variableDefinitions = [] }: Operation): string =>
  `{ ${variableDefinitions.map((definition) => `${definition.variable.name.value}: ${sampleOf(definition)}`).join(', ')} }`;
