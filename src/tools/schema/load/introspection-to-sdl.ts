import { parseConstValue, stripIgnoredCharacters } from 'graphql';
import { fail, oneLine } from '../../shared/errors.js';
import { isBuiltInDirective, isBuiltInType, OPERATION_LOCATIONS, SCHEMA_LOCATIONS } from './built-ins.js';
import { isObject, type JsonObject } from './json.js';
import { MAX_NESTING, findTooDeepOffset } from './parse-graphql.js';

/** A GraphQL string. JSON's escapes are GraphQL's, except that GraphQL has none for half of a surrogate pair. */
const quoted = (text: string): string => JSON.stringify(text.replace(/\p{Cs}/gu, '\uFFFD'));

/** A block string drops outer blank lines and shared indentation, and has no escapes but one. */
const fitsBlock = (text: string): boolean => text === text.trim() && !/[^\P{Cc}\n\t]|\p{Cs}/u.test(text);

/** The lines of a description. */
export function descriptionLines(description: unknown): string[] {
  if (typeof description !== 'string' || description === '') return [];
  const text = description.replace(/\r\n?/g, '\n');
  if (!fitsBlock(text)) return [quoted(text)];
  const lines = text.replaceAll('"""', '\\"""').split('\n');
  return lines.length === 1 && !/["\\]$/.test(text) ? [`"""${lines[0]}"""`] : ['"""', ...lines, '"""'];
}

/** A default value on one line. Some servers send text that is no GraphQL value, which then stands as a string. */
function defaultLiteral(value: unknown): string {
  const text = typeof value === 'string' ? value : JSON.stringify(value);
  if (findTooDeepOffset(text) !== undefined) return quoted(text);
  try {
    parseConstValue(text);
    return /[#\n\r]/.test(text) ? stripIgnoredCharacters(text) : text;
  } catch {
    return quoted(text);
  }
}

// graphql-js can do this in two steps, but it then refuses a default of a custom scalar, drops one that does not fit
// its type, and prints differently in each major version.

/** An object of the introspection result, and where it is: `schema.json: __schema.types[3]`. */
interface LocatedObject {
  readonly data: JsonObject;
  readonly location: string;
}

function expectObject(value: unknown, location: string): LocatedObject {
  return isObject(value) ? { data: value, location } : fail(location, 'an object is missing here.');
}

const child = ({ data, location }: LocatedObject, key: string): LocatedObject =>
  expectObject(data[key], `${location}.${key}`);

/** A list that older introspection may lack. */
const optionalList = (object: LocatedObject, key: string): LocatedObject[] =>
  object.data[key] == null ? [] : list(object, key);

function list({ data, location }: LocatedObject, key: string): LocatedObject[] {
  const items = data[key];
  if (!Array.isArray(items)) fail(`${location}.${key}`, 'a list is missing here, so this is not a full introspection.');
  return items.map((item, index) => expectObject(item, `${location}.${key}[${index}]`));
}

function readName({ data: { name }, location }: LocatedObject, reserved: readonly string[] = []): string {
  if (typeof name !== 'string') fail(`${location}.name`, 'a name is missing here.');
  const valid = /^[_A-Za-z]\w*$/.test(name) && !reserved.includes(name);
  return valid ? name : fail(`${location}.name`, `"${oneLine(name)}" is not a valid name in GraphQL.`);
}

function reference(type: LocatedObject, depth = 0): string {
  const { kind, ofType } = type.data;
  if (kind !== 'LIST' && kind !== 'NON_NULL') return readName(type);
  if (depth >= MAX_NESTING) fail(type.location.split('.ofType')[0] ?? '', 'this type is nested too deeply.');
  if (ofType == null) fail(type.location, 'this type is cut short: the introspection query did not go deep enough.');
  const inner = reference(child(type, 'ofType'), depth + 1);
  return kind === 'LIST' ? `[${inner}]` : `${inner.replace(/!$/, '')}!`;
}

function deprecation({ data: { isDeprecated, deprecationReason: reason } }: LocatedObject): string {
  if (!(isDeprecated ?? typeof reason === 'string')) return '';
  return typeof reason === 'string' ? ` @deprecated(reason: ${quoted(reason)})` : ' @deprecated';
}

const indented = (lines: string[]): string[] => lines.map((line) => line && `  ${line}`);

const described = (object: LocatedObject, lines: string[]): string[] => [
  ...descriptionLines(object.data.description),
  ...lines,
];

const block = (head: string, lines: string[]): string[] =>
  lines.length === 0 ? [head] : [`${head} {`, ...indented(lines), '}'];

function inputLines(input: LocatedObject): string[] {
  const { defaultValue } = input.data;
  const value = defaultValue == null ? '' : ` = ${defaultLiteral(defaultValue)}`;
  return described(input, [`${readName(input)}: ${reference(child(input, 'type'))}${value}${deprecation(input)}`]);
}

/** Arguments stand on the line of their owner, unless one has a description. */
function withArguments(owner: LocatedObject, head: string, tail: string): string[] {
  const args = optionalList(owner, 'args').map(inputLines);
  if (args.length === 0) return described(owner, [head + tail]);
  if (args.every((lines) => lines.length === 1)) return described(owner, [`${head}(${args.join(', ')})${tail}`]);
  return described(owner, [`${head}(`, ...indented(args.flat()), `)${tail}`]);
}

const fieldLines = (field: LocatedObject): string[] =>
  withArguments(field, readName(field), `: ${reference(child(field, 'type'))}${deprecation(field)}`);

const enumValueLines = (value: LocatedObject): string[] =>
  described(value, [readName(value, ['true', 'false', 'null']) + deprecation(value)]);

const joined = (head: string, types: LocatedObject[], separator: string): string =>
  types.length === 0 ? '' : head + types.map((type) => readName(type)).join(separator);

function typeLines(type: LocatedObject): string[] {
  const name = readName(type);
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
      return fail(`${type.location}.kind`, `the kind of ${name} is missing or unknown.`);
  }
}

/** Before 2016, a directive had three flags in place of its locations. */
const readLocations = ({ locations, onOperation, onFragment, onField }: JsonObject): unknown[] =>
  Array.isArray(locations) ? locations : (
    [
      ...(onOperation ? ['QUERY', 'MUTATION', 'SUBSCRIPTION'] : []),
      ...(onFragment ? ['FRAGMENT_DEFINITION', 'FRAGMENT_SPREAD', 'INLINE_FRAGMENT'] : []),
      ...(onField ? ['FIELD'] : []),
    ]
  );

const KNOWN_LOCATIONS: readonly unknown[] = [...OPERATION_LOCATIONS, ...SCHEMA_LOCATIONS];

function directiveLines(directive: LocatedObject): string[] {
  const locations = readLocations(directive.data).filter((location) => KNOWN_LOCATIONS.includes(location));
  if (locations.length === 0 || isBuiltInDirective(readName(directive))) return [];
  const tail = `${directive.data.isRepeatable ? ' repeatable' : ''} on ${locations.join(' | ')}`;
  return withArguments(directive, `directive @${readName(directive)}`, tail);
}

function schemaLines(schema: LocatedObject): string[] {
  const roots = ['query', 'mutation', 'subscription'].flatMap((kind) =>
    schema.data[`${kind}Type`] == null ? [] : [`${kind}: ${readName(child(schema, `${kind}Type`))}`],
  );
  return roots.length === 0 ? [] : described(schema, block('schema', roots));
}

/** The SDL of the `__schema` of an introspection result. `source` names the file or the endpoint. */
export function introspectionToSdl(introspection: JsonObject, source: string): string {
  const schema = expectObject(introspection, `${source}: __schema`);
  const types = list(schema, 'types').filter((type) => !isBuiltInType(readName(type)));
  if (types.length === 0) fail(source, 'the introspection result holds no types.');
  const definitions = [
    schemaLines(schema),
    ...optionalList(schema, 'directives').map(directiveLines),
    ...types.map((type) => described(type, typeLines(type))),
  ];
  return `${definitions.flatMap((lines) => (lines.length === 0 ? [] : [lines.join('\n')])).join('\n\n')}\n`;
}
