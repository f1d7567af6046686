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
  TypeInfo,
  TypeNameMetaFieldDef,
  typeFromAST,
  type VariableDefinitionNode,
  visit,
  visitWithTypeInfo,
} from 'graphql';
import { fragments, type Operation, operations, schema } from './operations.js';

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

const enumTypes = new Map<ASTNode, string>();
const typeInfo = new TypeInfo(schema);
const noteEnum = (node: ASTNode): void => void enumTypes.set(node, getNamedType(typeInfo.getInputType())?.name ?? '');
for (const node of [...operations, ...fragments]) visit(node, visitWithTypeInfo(typeInfo, { EnumValue: noteEnum }));

/** The name of the enum that a value in the workload belongs to. */
export const enumTypeOf = (node: ASTNode): string => enumTypes.get(node) as string;

export const writeEnum = (type: string, value: string, hasEnums = false): string =>
  hasEnums ? `api.${type}.${value}` : `'${value}'`;

export const variableNamed = ({ variableDefinitions }: Operation, name: string): VariableDefinitionNode =>
  variableDefinitions?.find(({ variable }) => variable.name.value === name) as VariableDefinitionNode;

/** The source text of a value that fits a variable. */
export function sampleOf(definition: VariableDefinitionNode, hasEnums = false): string {
  const type = typeFromAST(schema, definition.type);
  const named = getNamedType(type);
  const item =
    isEnumType(named) ? writeEnum(named.name, named.getValues()[0]?.name as string, hasEnums)
    : named?.name === 'Int' ? '10'
    : "'a'";
  return isListType(getNullableType(type)) ? `[${item}]` : item;
}

/** The source text of an operation's variables. */
export function variablesOf({ variableDefinitions = [] }: Operation, hasEnums = false): string {
  const entries = variableDefinitions.map((each) => `${each.variable.name.value}: ${sampleOf(each, hasEnums)}`);
  return `{ ${entries.join(', ')} }`;
}
