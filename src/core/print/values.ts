import { applyCodec } from '../operation/codecs.js';
import { fail, mapItems, type Place } from '../operation/place.js';
import { isLeaf, type LeafType, type Reference } from '../schema/definitions.js';
import { printInputObject } from './inputs.js';
import { failKind, isRecord, kindOf, markerKind } from './kinds.js';
import { checkName, typeNamed } from './names.js';
import type { Reading } from './printer.js';
import { recordUse } from './variables.js';

/** Where a value stands: an input's definition, or an item of a list. */
export interface Position {
  readonly type: Reference;
  readonly hasDefault?: boolean;
}

/** What `raw` makes. It prints itself, which keeps its parser out of the printer. */
export interface SelfPrinting {
  print(reading: Reading, place: Place, position: Position | undefined): string;
}

/** The advice for a value that GraphQL text cannot hold, but JSON or a transport can. */
export const USE_A_VARIABLE = 'Pass it as a variable.';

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

export const failType = (place: Place, type: Reference): never => failKind(place, `a value of type ${type.text}`);

const nameOfMarker = ({ value }: Place): unknown => (value as { name: unknown }).name;

const printEnum = (place: Place, name: unknown): string =>
  checkName(place, 'enum value', name, ['true', 'false', 'null']);

const printList = (reading: Reading, place: Place, item?: Position): string =>
  `[${mapItems(place, (each) => printValue(reading, each, item)).join(',')}]`;

function printVariable(reading: Reading, place: Place, position: Position | undefined): string {
  const name = checkName(place, 'variable', nameOfMarker(place));
  // A position with a default lets its variable be left out.
  const type = position?.hasDefault ? position.type.text.slice(0, -1) : position?.type.text;
  recordUse(reading, { name, type, place });
  return `$${name}`;
}

/** A value as what it is in JavaScript. A string can never leave its quotes. */
function printUntyped(reading: Reading, place: Place): string {
  const { value } = place;
  if (typeof value === 'string' && !LONE_SURROGATE.test(value)) return JSON.stringify(value);
  if (Object.is(value, -0)) return '-0';
  if (value === null || typeof value === 'boolean' || Number.isFinite(value)) return String(value);
  if (Array.isArray(value)) return printList(reading, place);
  if (markerKind(value) === 'enum') return printEnum(place, nameOfMarker(place));
  // The properties of an object with `toJSON` are not the data that it stands for.
  if (isRecord(value) && typeof value.toJSON !== 'function') return printInputObject(reading, place, undefined);
  const fitsJson = typeof value === 'object' || typeof value === 'string';
  const advice = fitsJson ? USE_A_VARIABLE : 'Give a value that JSON can hold.';
  return fail(place, `This is ${kindOf(value)}, which GraphQL text cannot hold. ${advice}`);
}

function printLeaf(reading: Reading, place: Place, leaf: LeafType, type: Reference): string {
  const { codecs } = reading;
  const needsEncoding = codecs.has(leaf.name) && !markerKind(place.value);
  const wire = needsEncoding ? { ...place, value: applyCodec(codecs, 'encode', place, leaf.name) } : place;
  if (leaf.kind === 'enum' && typeof wire.value === 'string') return printEnum(place, wire.value);
  const fits = leaf.kind === 'enum' ? markerKind(wire.value) === 'enum' : fitsScalar(leaf.name, wire.value);
  return fits ? printValue(reading, wire) : failType(wire, type);
}

function printTyped(reading: Reading, place: Place, type: Reference): string {
  const { value } = place;
  if (value == null) return value === null && !type.isNonNull ? 'null' : failType(place, type);
  if (type.item) return Array.isArray(value) ? printList(reading, place, { type: type.item }) : failType(place, type);
  const named = typeNamed(reading.printer, place, type.name);
  if (named?.kind === 'input') return printInputObject(reading, place, named);
  return named && isLeaf(named) ? printLeaf(reading, place, named, type) : printUntyped(reading, place);
}

/** The position is unknown with no schema, and inside a custom scalar. */
export function printValue(reading: Reading, place: Place, position?: Position): string {
  switch (markerKind(place.value)) {
    case 'variable':
      return printVariable(reading, place, position);
    case 'raw':
      return (place.value as SelfPrinting).print(reading, place, position);
    default:
      return position ? printTyped(reading, place, position.type) : printUntyped(reading, place);
  }
}
