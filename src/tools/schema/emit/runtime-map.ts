import {
  type GraphQLDirective,
  type GraphQLNamedType,
  type GraphQLSchema,
  getNamedType,
  isAbstractType,
  isEnumType,
  isInputObjectType,
  isLeafType,
  isNonNullType,
  isObjectType,
} from 'graphql';
import { LETTERS } from '../../../core/schema/runtime-map.js';
import { isClientDirective } from '../load/client-directives.js';
import {
  directivesOf,
  type SchemaField,
  fieldsOf,
  type Hierarchy,
  hasDefault,
  type SchemaInput,
  isDeprecated,
  locationsOf,
  typesOf,
} from './schema-facts.js';

const typed = (name: string, reference: string): string => (reference === 'String' ? name : `${name}:${reference}`);

const inputEntry = (input: SchemaInput): string =>
  typed(input.name, String(input.type)) + (isNonNullType(input.type) && hasDefault(input) ? '=' : '');

function fieldEntry(field: SchemaField): string {
  const mark = isDeprecated(field) && isLeafType(getNamedType(field.type)) ? '~' : '';
  const args = field.args.map(inputEntry).join(',');
  return typed(field.name, String(field.type)) + mark + (args && `(${args}`);
}

const line = (name: string, letter: string, entries: string[] = []): string => [name, letter, ...entries].join(' ');

function typeLine(schema: GraphQLSchema, hierarchy: Hierarchy, type: GraphQLNamedType): string {
  if (isObjectType(type)) return line(type.name, LETTERS.object, fieldsOf(schema, type).map(fieldEntry));
  if (isAbstractType(type)) {
    const covering = hierarchy.coveringOf(type).map((name) => `...${name}`);
    const members = hierarchy.membersOf(type).map((name) => `|${name}`);
    return line(type.name, LETTERS.abstract, [...fieldsOf(schema, type).map(fieldEntry), ...covering, ...members]);
  }
  if (isInputObjectType(type)) {
    return line(
      type.name,
      type.isOneOf ? LETTERS.oneOf : LETTERS.input,
      Object.values(type.getFields()).map(inputEntry),
    );
  }
  return line(type.name, isEnumType(type) ? LETTERS.enum : LETTERS.scalar);
}

function directiveLine(directive: GraphQLDirective): string {
  const locations = locationsOf(directive);
  const spreadOnly = locations.includes('FRAGMENT_SPREAD') && !locations.includes('INLINE_FRAGMENT');
  const letter = spreadOnly ? LETTERS.spreadDirective : LETTERS.directive;
  return line(
    `@${directive.name}`,
    isClientDirective(directive) ? letter.toUpperCase() : letter,
    directive.args.map(inputEntry),
  );
}

/** The runtime map, in the format that `schema/runtime-map.ts` describes and reads. */
export function emitRuntimeMap(schema: GraphQLSchema, hierarchy: Hierarchy): string {
  const types = typesOf(schema).map((type) => typeLine(schema, hierarchy, type));
  return `\n${[...types, ...directivesOf(schema).map(directiveLine)].join('\n')}\n`;
}
