import { createHash } from 'node:crypto';
import {
  getNamedType,
  type GraphQLCompositeType,
  type GraphQLDirective,
  type GraphQLInputObjectType,
  type GraphQLSchema,
  isCompositeType,
  isEnumType,
  isInputObjectType,
  isLeafType,
  isNonNullType,
  isScalarType,
} from 'graphql';
import {
  listDirectives,
  listFields,
  hasDefault,
  type Hierarchy,
  isDeprecated,
  listLocations,
  type SchemaField,
  type SchemaInput,
  listTypes,
} from './schema-facts.js';

interface Documented {
  readonly description?: string | null | undefined;
  readonly deprecationReason?: string | null | undefined;
}

/** Keeps a schema's text from ending its comment, or from being read as a JSDoc tag or a compiler directive. */
const escapeComment = (text: string): string =>
  text
    .trim()
    .replaceAll('*/', '*\\/')
    .replace(/(^|[\s{/*])@/g, '$1\\@');

/** The JSDoc comment of a member, as lines. */
function comment(member: Documented): string[] {
  const deprecation = isDeprecated(member) ? `@deprecated ${escapeComment(member.deprecationReason ?? '')}`.trim() : '';
  const text = [escapeComment(member.description ?? ''), deprecation].filter(Boolean).join('\n');
  if (!text) return [];
  const lines = text.split(/\r\n|[\n\r\u2028\u2029]/);
  return lines.length === 1 ? [`/** ${text} */`] : ['/**', ...lines.map((line) => ` * ${line}`.trimEnd()), ' */'];
}

/** `head { … }` around indented lines. */
export const block = (head: string, lines: readonly string[], tail = ';'): string[] =>
  lines.length === 0 ? [`${head} {}${tail}`] : [`${head} {`, ...lines.map((line) => `\t${line}`), `}${tail}`];

/** A union of string literal types. GraphQL names need no escapes. */
const union = (names: readonly string[]): string => names.map((name) => `'${name}'`).join(' | ') || 'never';

/** The lines of the tables that `core/schema/type-map.ts` describes, and of the interfaces that they refer to. */
export interface EmittedTables {
  readonly tables: string[];
  readonly argumentLists: string[];
}

const isRequired = (input: SchemaInput): boolean => isNonNullType(input.type) && !hasDefault(input);

const inputLines = (inputs: readonly SchemaInput[]): string[] =>
  inputs.flatMap((input) => [...comment(input), `${input.name}${isRequired(input) ? '' : '?'}: '${input.type}';`]);

const inputTypeLines = (type: GraphQLInputObjectType): string[] => [
  ...comment(type),
  ...block(`${type.name}:`, inputLines(Object.values(type.getFields()))),
];

export function emitTypeTables(schema: GraphQLSchema, hierarchy: Hierarchy): EmittedTables {
  const argumentLists = new Map<string, string[]>();

  /** Equal lists share an interface. It is named after its content, so that a change of schema renames no other. */
  function argumentList(args: readonly SchemaInput[]): string {
    const lines = inputLines(args);
    const name = `Args_${createHash('sha256').update(lines.join('\n')).digest('hex').slice(0, 12)}`;
    argumentLists.set(name, lines);
    return name;
  }

  const fieldLines = (field: SchemaField, withArguments: boolean): string[] => [
    ...comment(field),
    withArguments && field.args.length > 0 ?
      `${field.name}: { type: '${field.type}'; args: ${argumentList(field.args)} };`
    : `${field.name}: '${field.type}';`,
  ];

  function compositeLines(type: GraphQLCompositeType): string[] {
    const fields = listFields(schema, type);
    const isLeaf = (field: SchemaField): boolean => isLeafType(getNamedType(field.type));
    const leaves = fields.filter((field) => isLeaf(field) && !field.args.some(isRequired));
    const others = fields.filter((field) => !isLeaf(field) || field.args.length > 0);
    const deprecated = leaves.filter(isDeprecated).map(({ name }) => name);
    const semantic = fields.flatMap(({ name, extensions: { semanticType } }) =>
      semanticType ? [`${name}: '${semanticType}';`] : [],
    );
    const members = hierarchy.listMembers(type);
    const covering = hierarchy.listCovering(type);
    const overlapping = hierarchy.listOverlapping(type).filter((name) => !covering.includes(name));
    const isObject = members[0] === type.name && members.length === 1;
    return [
      ...comment(type),
      ...block(`${type.name}:`, [
        ...(isObject ? [] : [`members: ${union(members)};`]),
        ...(covering.length > 0 ? [`within: ${union(covering)};`] : []),
        ...(overlapping.length > 0 ? [`overlaps: ${union(overlapping)};`] : []),
        ...(deprecated.length > 0 ? [`deprecated: ${union(deprecated)};`] : []),
        ...(semantic.length > 0 ? block('semantic:', semantic) : []),
        ...block(
          'leaves:',
          leaves.flatMap((field) => fieldLines(field, false)),
        ),
        ...block(
          'fields:',
          others.flatMap((field) => fieldLines(field, true)),
        ),
      ]),
    ];
  }

  const directiveLines = (directive: GraphQLDirective): string[] => [
    ...comment(directive),
    ...block(`'@${directive.name}':`, [
      `on: ${union(listLocations(directive))};`,
      `args: ${argumentList(directive.args)};`,
      `repeatable: ${directive.isRepeatable};`,
    ]),
  ];

  const types = listTypes(schema);
  const inputs = types.filter(isInputObjectType);
  const enumLines = types
    .filter(isEnumType)
    .flatMap((type) => [...comment(type), `${type.name}: ${union(type.getValues().map(({ name }) => name))};`]);
  const tables = [
    ...block('types:', types.filter(isCompositeType).flatMap(compositeLines)),
    ...block('inputs:', inputs.flatMap(inputTypeLines)),
    `oneOf: ${union(inputs.filter((type) => type.isOneOf).map(({ name }) => name))};`,
    ...block('enums:', enumLines),
    ...block(
      'scalars:',
      types.filter(isScalarType).flatMap((type) => [...comment(type), `${type.name}: unknown;`]),
    ),
    ...block('directives:', listDirectives(schema).flatMap(directiveLines)),
  ];
  const sorted = [...argumentLists].sort(([first], [second]) => (first < second ? -1 : 1));
  return { tables, argumentLists: sorted.flatMap(([name, lines]) => block(`interface ${name}`, lines, '')) };
}
