import {
  type ConstDirectiveNode,
  DEFAULT_DEPRECATION_REASON,
  type DirectiveDefinitionNode,
  type DirectiveLocation,
  type FieldDefinitionNode,
  type GraphQLArgumentConfig,
  GraphQLDirective,
  GraphQLEnumType,
  type GraphQLFieldConfig,
  GraphQLInputObjectType,
  type GraphQLInputType,
  GraphQLInterfaceType,
  GraphQLList,
  type GraphQLNamedType,
  GraphQLNonNull,
  type GraphQLNullableType,
  GraphQLObjectType,
  type GraphQLOutputType,
  GraphQLScalarType,
  type GraphQLType,
  GraphQLUnionType,
  isInputType,
  isInterfaceType,
  isObjectType,
  isOutputType,
  Kind,
  type NamedTypeNode,
  print,
  type TypeNode,
} from 'graphql';
import { didYouMean, fail } from '../../shared/errors.js';
import { AWS_SCALARS } from './built-ins.js';
import { FOR_CLIENTS } from './client-directives.js';
import type { InputNode } from './client-schema.js';
import { findSemanticType, warnOfUnknownFields } from './semantic-non-null.js';
import type { MemberDefinitionNode, MergedType } from './merge-definitions.js';
import { findString, locateNode } from './parse-graphql.js';

// `buildASTSchema` is not used: without its validation it gives no location for an error, and with it it refuses real
// schemas. It also coerces defaults, which overflows the stack in graphql 16 when an input's default is of its own type.

/** The types made so far, by name. A reference is looked up when a type's members are first read. */
export type Types = Map<string, GraphQLNamedType>;

const ROLES = {
  'an input type': isInputType,
  'an output type': isOutputType,
  'an interface': isInterfaceType,
  'an object type': isObjectType,
};

type Role = keyof typeof ROLES;

/** The type that `node` names. `user` is what refers to it, such as `User.name`. */
export function namedType(types: Types, node: NamedTypeNode, role: Role, user: string): GraphQLNamedType {
  const name = node.name.value;
  if (!types.has(name) && AWS_SCALARS.includes(name)) types.set(name, new GraphQLScalarType({ name }));
  const type = types.get(name);
  if (!type) fail(locateNode(node), `${user} refers to the unknown type "${name}".${didYouMean(name, types.keys())}`);
  return ROLES[role](type) ? type : fail(locateNode(node), `${user} needs ${role}, and ${name} is not one.`);
}

function resolveType(types: Types, node: TypeNode, role: Role, user: string): GraphQLType {
  if (node.kind === Kind.NAMED_TYPE) return namedType(types, node, role, user);
  const inner = resolveType(types, node.type, role, user);
  return node.kind === Kind.LIST_TYPE ? new GraphQLList(inner) : new GraphQLNonNull(inner as GraphQLNullableType);
}

const findDirective = (directives: readonly ConstDirectiveNode[] | undefined, name: string) =>
  directives?.find((directive) => directive.name.value === name);

function readDocumentation({ description, directives }: MemberDefinitionNode) {
  const deprecated = findDirective(directives, 'deprecated');
  return {
    description: description?.value,
    deprecationReason: deprecated && (findString(deprecated.arguments, 'reason') ?? DEFAULT_DEPRECATION_REASON),
  };
}

function byName<Node extends MemberDefinitionNode, Config>(
  nodes: Iterable<MemberDefinitionNode> | undefined,
  createConfig: (node: Node, name: string) => Config,
): Record<string, Config> {
  const configs: Record<string, Config> = Object.create(null);
  for (const node of nodes ?? []) configs[node.name.value] = createConfig(node as Node, node.name.value);
  return configs;
}

/** The type that a variable needs at an input. One with a default takes a nullable variable. */
const printVariableType = ({ type, defaultValue }: InputNode): string =>
  print(defaultValue && type.kind === Kind.NON_NULL_TYPE ? type.type : type);

const createInputs = (
  types: Types,
  nodes: Iterable<MemberDefinitionNode> | undefined,
  nameUser: (name: string) => string,
) =>
  byName<InputNode, GraphQLArgumentConfig & { astNode?: undefined }>(nodes, (node, name) => ({
    ...readDocumentation(node),
    type: resolveType(types, node.type, 'an input type', nameUser(name)) as GraphQLInputType,
    // Types and validation ask only whether there is a default, never what it is.
    defaultValue: node.defaultValue && true,
    extensions: { serverType: node.server && printVariableType(node.server) },
  }));

function createFields(types: Types, merged: MergedType) {
  const { name: owner, members } = merged;
  warnOfUnknownFields(merged);
  return byName<FieldDefinitionNode, GraphQLFieldConfig<unknown, unknown>>(members.values(), (node, name) => ({
    ...readDocumentation(node),
    type: resolveType(types, node.type, 'an output type', `${owner.value}.${name}`) as GraphQLOutputType,
    args: createInputs(types, node.arguments, (argument) => `${owner.value}.${name}(${argument}:)`),
    extensions: { semanticType: findSemanticType(merged, node) },
  }));
}

const relatedTypes = <Type>(types: Types, { name, related }: MergedType, role: Role): Type[] =>
  [...related.values()].map((node) => namedType(types, node, role, name.value) as Type);

export function createType(types: Types, merged: MergedType): GraphQLNamedType {
  const { kind, description, members, directives } = merged;
  const name = merged.name.value;
  const extensions = merged.isForClients ? FOR_CLIENTS : undefined;
  const fields = () => createFields(types, merged);
  const interfaces = () => relatedTypes<GraphQLInterfaceType>(types, merged, 'an interface');
  switch (kind) {
    case 'scalar':
      return new GraphQLScalarType({ name, description, extensions });
    case 'object type':
      return new GraphQLObjectType({ name, description, fields, interfaces });
    case 'interface':
      return new GraphQLInterfaceType({ name, description, fields, interfaces });
    case 'union':
      return new GraphQLUnionType({ name, description, types: () => relatedTypes(types, merged, 'an object type') });
    case 'enum':
      return new GraphQLEnumType({
        name,
        description,
        extensions,
        values: byName(members.values(), readDocumentation),
      });
    case 'input type': {
      const inputs = () => createInputs(types, members.values(), (field) => `${name}.${field}`);
      // Assigned, because the constructor of graphql before 16.9 drops it.
      const isOneOf = findDirective(directives, 'oneOf') !== undefined;
      return Object.assign(new GraphQLInputObjectType({ name, description, extensions, fields: inputs }), { isOneOf });
    }
  }
}

export const createDirective = (types: Types, node: DirectiveDefinitionNode): GraphQLDirective =>
  new GraphQLDirective({
    name: node.name.value,
    description: node.description?.value,
    locations: node.locations.map(({ value }) => value as DirectiveLocation),
    isRepeatable: node.repeatable,
    args: createInputs(types, node.arguments, (argument) => `@${node.name.value}(${argument}:)`),
  });
