import { fail } from '../../shared/generator-error.js';
import { oneLine } from '../../shared/words.js';
import { isBuiltInDirective, isBuiltInType, OPERATION_LOCATIONS, SCHEMA_LOCATIONS } from './built-ins.js';
import { isObject, type JsonObject } from './json.js';
import { MAX_NESTING } from './parse-graphql.js';
import { defaultLiteral, descriptionLines, quoted } from './sdl-literals.js';

// graphql-js can do this in two steps, but it then refuses a default of a custom scalar, drops one that does not fit
// its type, and prints differently in each major version.

/** An object of the introspection result, and where it is: `schema.json: __schema.types[3]`. */
interface PlacedObject {
  readonly data: JsonObject;
  readonly place: string;
}

function partAt(value: unknown, place: string): PlacedObject {
  return isObject(value) ? { data: value, place } : fail(place, 'an object is missing here.');
}

const child = ({ data, place }: PlacedObject, key: string): PlacedObject => partAt(data[key], `${place}.${key}`);

/** A list that older introspection may lack. */
const optionalList = (object: PlacedObject, key: string): PlacedObject[] =>
  object.data[key] == null ? [] : list(object, key);

function list({ data, place }: PlacedObject, key: string): PlacedObject[] {
  const items = data[key];
  if (!Array.isArray(items)) fail(`${place}.${key}`, 'a list is missing here, so this is not a full introspection.');
  return items.map((item, index) => partAt(item, `${place}.${key}[${index}]`));
}

function nameOf({ data: { name }, place }: PlacedObject, reserved: readonly string[] = []): string {
  if (typeof name !== 'string') fail(`${place}.name`, 'a name is missing here.');
  const valid = /^[_A-Za-z]\w*$/.test(name) && !reserved.includes(name);
  return valid ? name : fail(`${place}.name`, `"${oneLine(name)}" is not a valid name in GraphQL.`);
}

function reference(type: PlacedObject, depth = 0): string {
  const { kind, ofType } = type.data;
  if (kind !== 'LIST' && kind !== 'NON_NULL') return nameOf(type);
  if (depth >= MAX_NESTING) fail(type.place.split('.ofType')[0] ?? '', 'this type is nested too deeply.');
  if (ofType == null) fail(type.place, 'this type is cut short: the introspection query did not go deep enough.');
  const inner = reference(child(type, 'ofType'), depth + 1);
  return kind === 'LIST' ? `[${inner}]` : `${inner.replace(/!$/, '')}!`;
}

function deprecation({ data: { isDeprecated, deprecationReason: reason } }: PlacedObject): string {
  if (!(isDeprecated ?? typeof reason === 'string')) return '';
  return typeof reason === 'string' ? ` @deprecated(reason: ${quoted(reason)})` : ' @deprecated';
}

const indented = (lines: string[]): string[] => lines.map((line) => line && `  ${line}`);

const described = (object: PlacedObject, lines: string[]): string[] => [
  ...descriptionLines(object.data.description),
  ...lines,
];

const block = (head: string, lines: string[]): string[] =>
  lines.length === 0 ? [head] : [`${head} {`, ...indented(lines), '}'];

function inputLines(input: PlacedObject): string[] {
  const { defaultValue } = input.data;
  const value = defaultValue == null ? '' : ` = ${defaultLiteral(defaultValue)}`;
  return described(input, [`${nameOf(input)}: ${reference(child(input, 'type'))}${value}${deprecation(input)}`]);
}

/** Arguments stand on the line of their owner, unless one has a description. */
function withArguments(owner: PlacedObject, head: string, tail: string): string[] {
  const args = optionalList(owner, 'args').map(inputLines);
  if (args.length === 0) return described(owner, [head + tail]);
  if (args.every((lines) => lines.length === 1)) return described(owner, [`${head}(${args.join(', ')})${tail}`]);
  return described(owner, [`${head}(`, ...indented(args.flat()), `)${tail}`]);
}

const fieldLines = (field: PlacedObject): string[] =>
  withArguments(field, nameOf(field), `: ${reference(child(field, 'type'))}${deprecation(field)}`);

const enumValueLines = (value: PlacedObject): string[] =>
  described(value, [nameOf(value, ['true', 'false', 'null']) + deprecation(value)]);

const joined = (head: string, types: PlacedObject[], separator: string): string =>
  types.length === 0 ? '' : head + types.map((type) => nameOf(type)).join(separator);

function typeLines(type: PlacedObject): string[] {
  const name = nameOf(type);
  const { kind, isOneOf, specifiedByURL, specifiedByUrl } = type.data;
  switch (kind) {
    case 'SCALAR': {
      const url = specifiedByURL ?? specifiedByUrl;
      return [`scalar ${name}${typeof url === 'string' ? ` @specifiedBy(url: ${quoted(url)})` : ''}`];
    }
    case 'OBJECT':
    case 'INTERFACE': {
      const interfaces = joined(' implements ', optionalList(type, 'interfaces'), ' & ');
      const keyword = kind === 'OBJECT' ? 'type' : 'interface';
      return block(`${keyword} ${name}${interfaces}`, list(type, 'fields').flatMap(fieldLines));
    }
    case 'UNION':
      return [`union ${name}${joined(' = ', list(type, 'possibleTypes'), ' | ')}`];
    case 'ENUM':
      return block(`enum ${name}`, list(type, 'enumValues').flatMap(enumValueLines));
    case 'INPUT_OBJECT':
      return block(`input ${name}${isOneOf ? ' @oneOf' : ''}`, list(type, 'inputFields').flatMap(inputLines));
    default:
      return fail(`${type.place}.kind`, `the kind of ${name} is missing or unknown.`);
  }
}

/** Before 2016, a directive had three flags in place of its locations. */
const locationsOf = ({ locations, onOperation, onFragment, onField }: JsonObject): unknown[] =>
  Array.isArray(locations) ? locations : (
    [
      ...(onOperation ? ['QUERY', 'MUTATION', 'SUBSCRIPTION'] : []),
      ...(onFragment ? ['FRAGMENT_DEFINITION', 'FRAGMENT_SPREAD', 'INLINE_FRAGMENT'] : []),
      ...(onField ? ['FIELD'] : []),
    ]
  );

const KNOWN_LOCATIONS: readonly unknown[] = [...OPERATION_LOCATIONS, ...SCHEMA_LOCATIONS];

function directiveLines(directive: PlacedObject): string[] {
  const locations = locationsOf(directive.data).filter((location) => KNOWN_LOCATIONS.includes(location));
  if (locations.length === 0 || isBuiltInDirective(nameOf(directive))) return [];
  const tail = `${directive.data.isRepeatable ? ' repeatable' : ''} on ${locations.join(' | ')}`;
  return withArguments(directive, `directive @${nameOf(directive)}`, tail);
}

function schemaLines(schema: PlacedObject): string[] {
  const roots = ['query', 'mutation', 'subscription'].flatMap((kind) =>
    schema.data[`${kind}Type`] == null ? [] : [`${kind}: ${nameOf(child(schema, `${kind}Type`))}`],
  );
  return roots.length === 0 ? [] : described(schema, block('schema', roots));
}

/** The SDL of the `__schema` of an introspection result. `source` names the file or the endpoint. */
export function introspectionToSdl(introspection: JsonObject, source: string): string {
  const schema = partAt(introspection, `${source}: __schema`);
  const types = list(schema, 'types').filter((type) => !isBuiltInType(nameOf(type)));
  if (types.length === 0) fail(source, 'the introspection result holds no types.');
  const definitions = [
    schemaLines(schema),
    ...optionalList(schema, 'directives').map(directiveLines),
    ...types.map((type) => described(type, typeLines(type))),
  ];
  return `${definitions.flatMap((lines) => (lines.length === 0 ? [] : [lines.join('\n')])).join('\n\n')}\n`;
}
