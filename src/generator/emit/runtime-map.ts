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
import type { Kind } from '../../schema/runtime-map.js';
import {
  directivesOf,
  type Field,
  fieldsOf,
  type Hierarchy,
  hasDefault,
  type Input,
  isDeprecated,
  locationsOf,
  typesOf,
} from './schema-facts.js';

const typed = (name: string, reference: string): string => (reference === 'String' ? name : `${name}:${reference}`);

const inputMember = (input: Input): string =>
  typed(input.name, String(input.type)) + (isNonNullType(input.type) && hasDefault(input) ? '=' : '');

function fieldMember(field: Field): string {
  const mark = isDeprecated(field) && isLeafType(getNamedType(field.type)) ? '~' : '';
  const args = field.args.map(inputMember).join(',');
  return typed(field.name, String(field.type).replace(/[\]!]/g, '')) + mark + (args && `(${args}`);
}

const line = (name: string, kind: Kind, members: string[] = []): string => [name, kind, ...members].join(' ');

function typeLine(schema: GraphQLSchema, hierarchy: Hierarchy, type: GraphQLNamedType): string {
  if (isObjectType(type)) return line(type.name, 'o', fieldsOf(schema, type).map(fieldMember));
  if (isAbstractType(type)) {
    const covering = hierarchy.coveringOf(type).map((name) => `...${name}`);
    return line(type.name, 'a', [...fieldsOf(schema, type).map(fieldMember), ...covering]);
  }
  if (isInputObjectType(type)) {
    return line(type.name, type.isOneOf ? '1' : 'i', Object.values(type.getFields()).map(inputMember));
  }
  return line(type.name, isEnumType(type) ? 'e' : 's');
}

function directiveLine(directive: GraphQLDirective): string {
  const locations = locationsOf(directive);
  const spreadOnly = locations.includes('FRAGMENT_SPREAD') && !locations.includes('INLINE_FRAGMENT');
  return line(`@${directive.name}`, spreadOnly ? 'f' : 'd', directive.args.map(inputMember));
}

/** The runtime map, in the format that `schema/runtime-map.ts` describes and reads. */
export function emitRuntimeMap(schema: GraphQLSchema, hierarchy: Hierarchy): string {
  const types = typesOf(schema).map((type) => typeLine(schema, hierarchy, type));
  return `\n${[...types, ...directivesOf(schema).map(directiveLine)].join('\n')}\n`;
}
