// Prints input values, arguments and directives, and checks each against its definition.
import { applyCodec } from '../operation/convert.js';
import { descend, fail, getProperty, type Keyed, type Location, mapItems } from '../operation/location.js';
import {
  type DirectiveDefinition,
  type InputObjectType,
  type InputOwner,
  isComposite,
  isLeaf,
  type LeafType,
  type Reference,
} from '../schema/definitions.js';
import { readDirective, readReference } from '../schema/runtime-map.js';
import {
  adviseOnPruning,
  checkName,
  describeKind,
  failKind,
  failNotInSchema,
  failUnknown,
  getMarkerKind,
  hasOwn,
  isName,
  isOff,
  isPlainObject,
  isRecord,
  lookUpType,
} from './checks.js';
import { toPlaceholder } from './lowering.js';
import { findCoordinate, type PrintContext, type Printer, recordUse } from './printer.js';

/** What the schema expects of a value: the definition of an argument or input field, or the item type of a list. */
export interface ExpectedInput {
  readonly type: Reference;
  readonly hasDefault?: boolean;
  /** The type that a variable needs here, if it does not follow from the other two. */
  readonly variableType?: string;
  /** The type that the server expects of a variable here, if the client's schema has retyped the input. */
  readonly serverType?: string | undefined;
  readonly coordinate?: string | undefined;
}

/** A marker of the kind `'raw'`. It prints itself, which keeps the parser of `raw` out of the printer. */
export interface SelfPrinting {
  print(context: PrintContext, location: Location, expected: ExpectedInput | undefined): string;
}

/** The advice for a value that GraphQL text cannot hold, but JSON or a transport can. */
const USE_A_VARIABLE = 'Pass it as a variable.';

const LONE_SURROGATE = /\p{Cs}/u;

const isInt = (value: unknown): boolean => typeof value === 'number' && (value | 0) === value;

function fitsScalar(name: string, value: unknown): boolean {
  switch (name) {
    case 'String':
      return typeof value === 'string';
    case 'Int':
      return isInt(value);
    case 'Float':
      return typeof value === 'number';
    case 'Boolean':
      return typeof value === 'boolean';
    case 'ID':
      return typeof value === 'string' || Number.isSafeInteger(value);
    default:
      return true;
  }
}

export const failType = (location: Location, type: Reference): never =>
  failKind(location, `a value of type ${type.text}`);

const getMarkerName = ({ value }: Location): unknown => (value as { name: unknown }).name;

const printEnum = (location: Location, name: unknown): string =>
  checkName(location, 'enum value', name, ['true', 'false', 'null']);

const printList = (context: PrintContext, location: Location, item?: ExpectedInput): string =>
  `[${mapItems(location, (each) => printValue(context, each, item)).join(',')}]`;

function printVariable(context: PrintContext, location: Location, expected: ExpectedInput | undefined): string {
  const written = checkName(location, 'variable', getMarkerName(location));
  const isArgument = context.args.has(written);
  if (isArgument && expected?.type.isNonNull) context.nonNullArgs.add(written);
  const name = isArgument ? toPlaceholder(written) : written;
  // `first: Int! = 10` accepts a variable of type `Int`, since the default applies if the variable is not sent.
  const type = expected?.hasDefault ? expected.type.text.slice(0, -1) : expected?.type.text;
  const serverType = expected && findServerType(context, expected);
  const coordinate = expected && findCoordinate(context.printer, expected);
  recordUse(context, { name, type: expected?.variableType ?? type, serverType, coordinate, at: location });
  return `$${name}`;
}

/** A client's schema may describe the inside of a JSON scalar with types of its own. The server knows only the scalar. */
function findServerType(
  { printer, serverName }: PrintContext,
  { type, serverType }: ExpectedInput,
): string | undefined {
  if (serverType || !serverName) return serverType;
  const named = printer.map?.types.get(type.name);
  return named && !isComposite(named) && named.isForClients ? serverName : undefined;
}

/** Prints a value by its JavaScript type. Strings are escaped, so a user's text cannot become GraphQL syntax. */
function printUntyped(context: PrintContext, location: Location): string {
  const { value } = location;
  if (typeof value === 'string' && !LONE_SURROGATE.test(value)) return JSON.stringify(value);
  if (Object.is(value, -0)) return '-0';
  if (value === null || typeof value === 'boolean' || Number.isFinite(value)) return String(value);
  if (Array.isArray(value)) return printList(context, location);
  if (getMarkerKind(value) === 'enum') return printEnum(location, getMarkerName(location));
  // An object with `toJSON` stands for other data than its own properties.
  if (isRecord(value) && typeof value.toJSON !== 'function') return printInputObject(context, location, undefined);
  const fitsJson = typeof value === 'object' || typeof value === 'string';
  const advice = fitsJson ? USE_A_VARIABLE : 'Give a value that JSON can hold.';
  return fail(location, `This is ${describeKind(value)}, which GraphQL text cannot hold. ${advice}`);
}

function printLeaf(context: PrintContext, location: Location, leaf: LeafType, expected: ExpectedInput): string {
  const { codecs, printer } = context;
  const { type } = expected;
  const scalar = findCoordinate(printer, expected) ?? leaf.name;
  const needsEncoding = codecs.has(scalar) && !getMarkerKind(location.value);
  const wire = needsEncoding ? { ...location, value: applyCodec(codecs, 'encode', location, scalar) } : location;
  if (leaf.kind === 'scalar')
    return fitsScalar(leaf.name, wire.value) ? printValue(context, wire) : failType(wire, type);
  if (typeof wire.value !== 'string' && getMarkerKind(wire.value) !== 'enum') failType(wire, type);
  const name = printEnum(location, typeof wire.value === 'string' ? wire.value : getMarkerName(wire));
  // The client's schema may make an enum of what the server takes as a string.
  return context.serverName === 'String' || context.serverName === 'ID' ? `"${name}"` : name;
}

function printTyped(outer: PrintContext, location: Location, expected: ExpectedInput): string {
  const { type, serverType, coordinate } = expected;
  const server = serverType ? readReference(serverType) : undefined;
  const context = server ? { ...outer, serverName: server.name } : outer;
  const { value } = location;
  if (value == null) return value === null && !type.isNonNull ? 'null' : failType(location, type);
  if (type.item) {
    return Array.isArray(value) ?
        printList(context, location, { type: type.item, serverType: server?.item?.text, coordinate })
      : failType(location, type);
  }
  const named = lookUpType(context.printer, location, type.name);
  if (named?.kind === 'input') return printInputObject(context, location, named);
  return named && isLeaf(named) ? printLeaf(context, location, named, expected) : printUntyped(context, location);
}

/** `expected` is undefined with no schema, and inside a custom scalar. */
export function printValue(context: PrintContext, location: Location, expected?: ExpectedInput): string {
  switch (getMarkerKind(location.value)) {
    case 'variable':
      return printVariable(context, location, expected);
    case 'raw':
      return (location.value as SelfPrinting).print(context, location, expected);
    default:
      return expected ? printTyped(context, location, expected) : printUntyped(context, location);
  }
}

/**
 * Gives the arguments or input fields at `location` as a plain object. From an instance of a class it takes only the
 * names that the schema has, getters included: tsc has checked the public members, so any others are private.
 */
export function readInputs(location: Location, owner: InputOwner | undefined): Keyed {
  const { value } = location;
  if (isPlainObject(value)) return value;
  if (!isRecord(value)) return failKind(location, 'an object');
  if (!owner) return { ...value };
  const entries = [...owner.inputs.keys()].map((name) => [name, getProperty(value, name)]);
  return Object.fromEntries(entries.filter(([, input]) => input !== undefined));
}

/** What an input is called in a message. */
type InputNoun = 'argument' | 'field';

const isOneOf = (owner: InputOwner): boolean => 'isOneOf' in owner && owner.isOneOf === true;

function lookUpInput(
  { printer }: PrintContext,
  location: Location,
  owner: InputOwner | undefined,
  what: InputNoun,
): ExpectedInput | undefined {
  const name = location.key as string;
  if (!owner) {
    if (what === 'field' && !isName(name)) {
      fail(location, `GraphQL text cannot hold this object's key. ${USE_A_VARIABLE}`);
    }
    checkName(location, what, name);
    return undefined;
  }
  const input =
    owner.inputs.get(name) ??
    failNotInSchema(printer, location, { owner: owner.name, what, name, known: owner.inputs.keys() });
  return isOneOf(owner) ?
      {
        coordinate: input.coordinate,
        type: readReference(`${input.type.text}!`),
        serverType: input.serverType && `${input.serverType}!`,
      }
    : input;
}

/** Prints `a:1,b:2`. With no owner, each value is printed by its JavaScript type. */
function printInputs(
  context: PrintContext,
  location: Location,
  owner: InputOwner | undefined,
  what: InputNoun,
): string {
  const inputs = readInputs(location, owner);
  let text = '';
  let count = 0;
  for (const name in inputs) {
    const value = inputs[name];
    if (!hasOwn(inputs, name) || value === undefined) continue;
    const input = descend(location, name, value);
    if (count++ > 0) text += ',';
    text += `${name}:${printValue(context, input, lookUpInput(context, input, owner, what))}`;
  }
  if (!owner) return text;
  if (isOneOf(owner) && count !== 1) fail(location, `${owner.name} takes exactly one field, and is given ${count}.`);
  for (const { name, type } of owner.required) {
    const isGiven = Object.hasOwn(inputs, name) && inputs[name] !== undefined;
    if (!isGiven) fail(location, `${owner.name} needs the ${what} "${name}" of type ${type.text}. Add it.`);
  }
  return text;
}

const printInputObject = (context: PrintContext, location: Location, type: InputObjectType | undefined): string =>
  `{${printInputs(context, location, type, 'field')}}`;

/** Prints arguments in their parentheses, or nothing if there are none. */
export function printArguments(context: PrintContext, location: Location, owner: InputOwner | undefined): string {
  const text = printInputs(context, location, owner, 'argument');
  return text && `(${text})`;
}

/** Apollo Client reads `@unmask` and removes it. Other clients would send it, so `@_unmask` changes only the types. */
export function isUnmask(key: string): boolean {
  return key === '@unmask' || key === '@_unmask';
}

/** The two spellings of `@unmask` need no declaration, though a schema may declare its own. */
const findBuiltInDirective = (key: string): DirectiveDefinition | undefined =>
  isUnmask(key) ? { ...readDirective(`${key} f mode`), isForClients: true } : undefined;

export const findDirective = ({ map }: Printer, key: string): DirectiveDefinition | undefined =>
  map?.directives.get(key) ?? findBuiltInDirective(key);

const CLIENT_ADVICE = " If it is Apollo Client's or urql's, generate the schema with the clientDirectives setting.";

function lookUpDirective(printer: Printer, location: Location, key: string): DirectiveDefinition | undefined {
  checkName(location, 'directive', key.slice(1));
  const directive = findDirective(printer, key);
  if (directive || !printer.map) return directive;
  const advice = adviseOnPruning(printer, key) || CLIENT_ADVICE;
  return failUnknown(location, { owner: 'The schema', what: 'directive', name: key }, advice);
}

/** A directive's key, and `'...'`, take one value or a list. This lists those that are not `false` or `undefined`. */
export function listOccurrences(location: Location): Location[] {
  const all = Array.isArray(location.value) ? mapItems(location, (item) => item) : [location];
  return all.filter(({ value }) => !isOff(value));
}

function printOccurrence(context: PrintContext, location: Location, key: string): string {
  const directive = lookUpDirective(context.printer, location, key);
  if (directive?.isForClients) {
    context.hasClientDirectives = true;
    if (context.audience === 'server') return '';
  }
  const args = printArguments(context, location.value === true ? { ...location, value: {} } : location, directive);
  const isForTypes = key === '@_unmask' && !context.printer.map?.directives.get(key);
  return isForTypes ? '' : key + args;
}

/** Prints the directive under a key such as `'@include'`. */
export const printDirective = (context: PrintContext, location: Location, key: string): string =>
  listOccurrences(location)
    .map((occurrence) => printOccurrence(context, occurrence, key))
    .join('');
