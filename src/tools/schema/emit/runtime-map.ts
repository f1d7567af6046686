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
import { CLIENT_MARK, LETTERS } from '../../../core/schema/runtime-map.js';
import { isForClients } from '../load/client-directives.js';
import {
  listDirectives,
  type SchemaField,
  listFields,
  type Hierarchy,
  hasDefault,
  type SchemaInput,
  isDeprecated,
  listLocations,
  listTypes,
} from './schema-facts.js';

/** As much of an argument or an input field as the map holds. */
interface InputFacts {
  readonly name: string;
  readonly type: { readonly text: string };
  /** Whether it is non-null and has a default. */
  readonly hasDefault: boolean;
  readonly serverType?: string | undefined;
}

interface FieldFacts extends Omit<InputFacts, 'hasDefault'> {
  readonly isDeprecated: boolean;
}

function writeNameAndType({ name, type, serverType }: InputFacts | FieldFacts): string {
  if (serverType) return `${name}:${type.text}/${serverType}`;
  return type.text === 'String' ? name : `${name}:${type.text}`;
}

const writeInputEntry = (input: InputFacts): string => writeNameAndType(input) + (input.hasDefault ? '=' : '');

/** Writes a field's entry, such as `labels:[Label!](first:Int!=,after`. Pruning writes its entries with this too. */
export function writeFieldEntry(field: FieldFacts, args: readonly InputFacts[]): string {
  const list = args.map(writeInputEntry).join(',');
  return writeNameAndType(field) + (field.isDeprecated ? '~' : '') + (list && `(${list}`);
}

const toInputFacts = (input: SchemaInput): InputFacts => ({
  name: input.name,
  type: { text: String(input.type) },
  hasDefault: isNonNullType(input.type) && hasDefault(input),
  serverType: input.extensions.serverType as string | undefined,
});

const inputEntry = (input: SchemaInput): string => writeInputEntry(toInputFacts(input));

function fieldEntry(field: SchemaField): string {
  const isDeprecatedLeaf = isDeprecated(field) && isLeafType(getNamedType(field.type));
  const entry = { name: field.name, type: { text: String(field.type) }, isDeprecated: isDeprecatedLeaf };
  return writeFieldEntry(entry, field.args.map(toInputFacts));
}

const line = (name: string, letter: string, entries: string[] = []): string => [name, letter, ...entries].join(' ');

function typeLine(schema: GraphQLSchema, hierarchy: Hierarchy, type: GraphQLNamedType): string {
  if (isObjectType(type)) return line(type.name, LETTERS.object, listFields(schema, type).map(fieldEntry));
  if (isAbstractType(type)) {
    const covering = hierarchy.listCovering(type).map((name) => `...${name}`);
    const members = hierarchy.listMembers(type).map((name) => `|${name}`);
    return line(type.name, LETTERS.abstract, [...listFields(schema, type).map(fieldEntry), ...covering, ...members]);
  }
  const mark = isForClients(type) ? CLIENT_MARK : '';
  if (isInputObjectType(type)) {
    return line(
      type.name,
      (type.isOneOf ? LETTERS.oneOf : LETTERS.input) + mark,
      Object.values(type.getFields()).map(inputEntry),
    );
  }
  return line(type.name, (isEnumType(type) ? LETTERS.enum : LETTERS.scalar) + mark);
}

function directiveLine(directive: GraphQLDirective): string {
  const locations = listLocations(directive);
  const spreadOnly = locations.includes('FRAGMENT_SPREAD') && !locations.includes('INLINE_FRAGMENT');
  const letter = spreadOnly ? LETTERS.spreadDirective : LETTERS.directive;
  return line(
    `@${directive.name}`,
    isForClients(directive) ? letter.toUpperCase() : letter,
    directive.args.map(inputEntry),
  );
}

/** The runtime map, in the format that `core/schema/runtime-map.ts` describes and reads. */
export function emitRuntimeMap(schema: GraphQLSchema, hierarchy: Hierarchy): string {
  const types = listTypes(schema).map((type) => typeLine(schema, hierarchy, type));
  return `\n${[...types, ...listDirectives(schema).map(directiveLine)].join('\n')}\n`;
}
