import {
  type GraphQLArgument,
  type GraphQLCompositeType,
  type GraphQLDirective,
  type GraphQLField,
  type GraphQLInputField,
  type GraphQLNamedType,
  type GraphQLObjectType,
  type GraphQLSchema,
  isAbstractType,
  isUnionType,
  SchemaMetaFieldDef,
  specifiedScalarTypes,
  TypeMetaFieldDef,
} from 'graphql';
import { OPERATION_LOCATIONS } from '../load/built-ins.js';

export type SchemaField = GraphQLField<unknown, unknown>;

export type SchemaInput = GraphQLArgument | GraphQLInputField;

/** By code unit, so that the order is the same in every locale. */
const byName = <Named extends { name: string }>(items: Iterable<Named>): Named[] =>
  [...items].sort((first, second) => (first.name < second.name ? -1 : 1));

/** Every type by name, with the built-in scalars whether or not the schema uses them. */
export const listTypes = (schema: GraphQLSchema): GraphQLNamedType[] =>
  byName([...Object.values(schema.getTypeMap()), ...specifiedScalarTypes.filter(({ name }) => !schema.getType(name))]);

/** The locations in an operation where a directive may stand. */
export const listLocations = (directive: GraphQLDirective): string[] =>
  directive.locations.filter((location) => OPERATION_LOCATIONS.includes(location));

/** The directives that an operation may use. */
export const listDirectives = (schema: GraphQLSchema): GraphQLDirective[] =>
  byName(schema.getDirectives().filter((directive) => listLocations(directive).length > 0));

/** The fields of a type, with `__schema` and `__type` on the query root. */
export function listFields(schema: GraphQLSchema, type: GraphQLCompositeType): SchemaField[] {
  const fields = isUnionType(type) ? [] : Object.values(type.getFields());
  const meta = type === schema.getQueryType() ? [SchemaMetaFieldDef, TypeMetaFieldDef] : [];
  return [...fields.filter(({ name }) => name !== '__typename' && !meta.some((field) => field.name === name)), ...meta];
}

/** graphql 17 keeps a default from SDL in `default`. */
export const hasDefault = (input: SchemaInput): boolean =>
  input.defaultValue !== undefined || (input as { default?: unknown }).default !== undefined;

export const isDeprecated = (member: { deprecationReason?: string | null | undefined }): boolean =>
  typeof member.deprecationReason === 'string';

/** Which object types each composite type stands for, and the reverse. */
export interface Hierarchy {
  listMembers(type: GraphQLCompositeType): string[];
  /** The other types whose condition applies to every object of this one. */
  listCovering(type: GraphQLCompositeType): string[];
  /** The other abstract types whose condition applies to some object of this one. */
  listOverlapping(type: GraphQLCompositeType): string[];
}

export function createHierarchy(schema: GraphQLSchema): Hierarchy {
  const listObjects = (type: GraphQLCompositeType): readonly GraphQLObjectType[] =>
    isAbstractType(type) ? schema.getPossibleTypes(type) : [type];

  const supertypes = new Map<GraphQLObjectType, Set<string>>();
  for (const type of listTypes(schema).filter(isAbstractType)) {
    for (const object of listObjects(type))
      supertypes.set(object, (supertypes.get(object) ?? new Set<string>()).add(type.name));
  }

  return {
    listMembers: (type) => byName(new Set(listObjects(type))).map(({ name }) => name),
    listOverlapping: (type) =>
      [...new Set(listObjects(type).flatMap((object) => [...(supertypes.get(object) ?? [])]))]
        .filter((name) => name !== type.name)
        .sort(),
    listCovering(type) {
      const [first = [], ...others] = listObjects(type).map((object) => supertypes.get(object) ?? new Set<string>());
      return [...first].filter(
        (name) => name !== type.name && others.every((names) => (names as Set<string>).has(name)),
      );
    },
  };
}
