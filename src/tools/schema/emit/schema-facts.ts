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

export type SchemaField = GraphQLField<unknown, unknown>;

export type SchemaInput = GraphQLArgument | GraphQLInputField;

/** By code unit, so that the order is the same in every locale. */
const byName = <Named extends { name: string }>(items: Iterable<Named>): Named[] =>
  [...items].sort((first, second) => (first.name < second.name ? -1 : 1));

/** Every type by name, with the built-in scalars whether or not the schema uses them. */
export const typesOf = (schema: GraphQLSchema): GraphQLNamedType[] =>
  byName([...Object.values(schema.getTypeMap()), ...specifiedScalarTypes.filter(({ name }) => !schema.getType(name))]);

const EXECUTABLE =
  /^(QUERY|MUTATION|SUBSCRIPTION|FIELD|FRAGMENT_DEFINITION|FRAGMENT_SPREAD|INLINE_FRAGMENT|VARIABLE_DEFINITION)$/;

/** The places in an operation where a directive may stand. */
export const locationsOf = (directive: GraphQLDirective): string[] =>
  directive.locations.filter((location) => EXECUTABLE.test(location));

/** The directives that an operation may use. */
export const directivesOf = (schema: GraphQLSchema): GraphQLDirective[] =>
  byName(schema.getDirectives().filter((directive) => locationsOf(directive).length > 0));

/** The fields of a type, with `__schema` and `__type` on the query root. */
export function fieldsOf(schema: GraphQLSchema, type: GraphQLCompositeType): SchemaField[] {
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
  membersOf(type: GraphQLCompositeType): string[];
  /** The other types whose condition applies to every object of this one. */
  coveringOf(type: GraphQLCompositeType): string[];
  /** The other abstract types whose condition applies to some object of this one. */
  overlappingOf(type: GraphQLCompositeType): string[];
}

export function hierarchyOf(schema: GraphQLSchema): Hierarchy {
  const objectsOf = (type: GraphQLCompositeType): readonly GraphQLObjectType[] =>
    isAbstractType(type) ? schema.getPossibleTypes(type) : [type];

  const supertypes = new Map<GraphQLObjectType, Set<string>>();
  for (const type of typesOf(schema).filter(isAbstractType)) {
    for (const object of objectsOf(type))
      supertypes.set(object, (supertypes.get(object) ?? new Set<string>()).add(type.name));
  }

  return {
    membersOf: (type) => byName(new Set(objectsOf(type))).map(({ name }) => name),
    overlappingOf: (type) =>
      [...new Set(objectsOf(type).flatMap((object) => [...(supertypes.get(object) ?? [])]))]
        .filter((name) => name !== type.name)
        .sort(),
    coveringOf(type) {
      const [first = [], ...others] = objectsOf(type).map((object) => supertypes.get(object) ?? new Set<string>());
      return [...first].filter(
        (name) => name !== type.name && others.every((names) => (names as Set<string>).has(name)),
      );
    },
  };
}
