const BUILT_IN_SCALARS = ['Boolean', 'Float', 'ID', 'Int', 'String'];

/** Types that every schema has. What a file or a server says of them is set aside. */
export const isBuiltInType = (name: string): boolean => name.startsWith('__') || BUILT_IN_SCALARS.includes(name);

export const isBuiltInDirective = (name: string): boolean =>
  ['include', 'skip', 'deprecated', 'specifiedBy', 'oneOf'].includes(name);

/** Scalars that AppSync knows and leaves out of the schemas that it exports. */
export const AWS_SCALARS = [
  'AWSDate',
  'AWSDateTime',
  'AWSEmail',
  'AWSIPAddress',
  'AWSJSON',
  'AWSPhone',
  'AWSTime',
  'AWSTimestamp',
  'AWSURL',
];

export const BUILT_IN_DIRECTIVES = `
"Selects this only if the condition holds."
directive @include(if: Boolean!) on FIELD | FRAGMENT_SPREAD | INLINE_FRAGMENT
"Leaves this out if the condition holds."
directive @skip(if: Boolean!) on FIELD | FRAGMENT_SPREAD | INLINE_FRAGMENT
`;

/**
 * The built-in types as a generated file has them. Those of graphql-js change from release to release, and a generated
 * file must not. `includeDeprecated` is nullable because a server of any age accepts that for a literal.
 */
export const BUILT_IN_TYPES = `
${BUILT_IN_SCALARS.map((name) => `scalar ${name}`).join('\n')}
type __Schema {
  description: String
  types: [__Type!]!
  queryType: __Type!
  mutationType: __Type
  subscriptionType: __Type
  directives: [__Directive!]!
}
type __Type {
  kind: __TypeKind!
  name: String
  description: String
  specifiedByURL: String
  fields(includeDeprecated: Boolean = false): [__Field!]
  interfaces: [__Type!]
  possibleTypes: [__Type!]
  enumValues(includeDeprecated: Boolean = false): [__EnumValue!]
  inputFields(includeDeprecated: Boolean = false): [__InputValue!]
  ofType: __Type
  isOneOf: Boolean
}
type __Field {
  name: String!
  description: String
  args(includeDeprecated: Boolean = false): [__InputValue!]!
  type: __Type!
  isDeprecated: Boolean!
  deprecationReason: String
}
type __InputValue {
  name: String!
  description: String
  type: __Type!
  defaultValue: String
  isDeprecated: Boolean!
  deprecationReason: String
}
type __EnumValue {
  name: String!
  description: String
  isDeprecated: Boolean!
  deprecationReason: String
}
type __Directive {
  name: String!
  description: String
  isRepeatable: Boolean!
  locations: [__DirectiveLocation!]!
  args(includeDeprecated: Boolean = false): [__InputValue!]!
}
enum __TypeKind { SCALAR OBJECT INTERFACE UNION ENUM INPUT_OBJECT LIST NON_NULL }
enum __DirectiveLocation {
  QUERY MUTATION SUBSCRIPTION FIELD FRAGMENT_DEFINITION FRAGMENT_SPREAD INLINE_FRAGMENT VARIABLE_DEFINITION
  SCHEMA SCALAR OBJECT FIELD_DEFINITION ARGUMENT_DEFINITION INTERFACE UNION ENUM ENUM_VALUE INPUT_OBJECT
  INPUT_FIELD_DEFINITION
}
`;

export const OPERATION_LOCATIONS = [
  'QUERY',
  'MUTATION',
  'SUBSCRIPTION',
  'FIELD',
  'FRAGMENT_DEFINITION',
  'FRAGMENT_SPREAD',
  'INLINE_FRAGMENT',
  'VARIABLE_DEFINITION',
];

export const SCHEMA_LOCATIONS = [
  'SCHEMA',
  'SCALAR',
  'OBJECT',
  'FIELD_DEFINITION',
  'ARGUMENT_DEFINITION',
  'INTERFACE',
  'UNION',
  'ENUM',
  'ENUM_VALUE',
  'INPUT_OBJECT',
  'INPUT_FIELD_DEFINITION',
];
