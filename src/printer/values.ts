import { type Definition, isLeaf, position } from '../schema/runtime-map.js';
import { MARKER } from '../selection/markers.js';
import {
  checkName,
  failKind,
  hasOwn,
  isPlainObject,
  kindOf,
  memberNamed,
  objectAt,
  own,
  typeOf,
  USE_A_VARIABLE,
} from './checks.js';
import { applyCodec } from './codec.js';
import { at, fail, mapItems } from './place.js';
import type { Cursor } from './printer.js';
import { printVariable } from './variables.js';

/** Any marker, as the printer reads it. */
export interface Marked {
  readonly [MARKER]?: string;
  readonly name: string;
  /** A raw value prints itself, which keeps its parser out of the core. */
  print(place: Cursor, input: Definition | undefined): string;
}

const fitsScalar = (name: string, value: unknown): boolean =>
  name === 'String' ? typeof value === 'string'
  : name === 'Int' ? typeof value === 'number' && (value | 0) === value
  : name === 'Float' ? typeof value === 'number'
  : name === 'Boolean' ? typeof value === 'boolean'
  : name !== 'ID' || typeof value === 'string' || Number.isSafeInteger(value);

const printEnum = (place: Cursor, name: unknown): string =>
  checkName(place, 'enum value', name, ['true', 'false', 'null']);

const printList = (place: Cursor, input?: Definition): string =>
  `[${mapItems(place, (item) => printValue(item, input)).join()}]`;

/** Arguments or input fields as `a:1,b:2`. With no owner they are printed by what they are in JavaScript. */
export function printInputs(place: Cursor, owner: Definition | undefined, what: string): string {
  const inputs = objectAt(place);
  const oneOf = owner?.kind === '1';
  let text = '';
  let count = 0;
  for (const name in inputs) {
    const value = inputs[name];
    if (!hasOwn(inputs, name) || value === undefined) continue;
    const input = at(place, name, value);
    const member = memberNamed(input, owner, what, name);
    text += `${count++ ? ',' : ''}${name}:${printValue(input, oneOf ? position(`${member?.reference}!`) : member)}`;
  }
  if (oneOf && count !== 1) fail(place, `${owner.name} needs exactly one field`);
  for (const { name, reference } of owner?.required ?? []) {
    if (own(inputs, name) === undefined) fail(place, `${owner?.name} needs the ${what} "${name}" of type ${reference}`);
  }
  return text;
}

/** A value as what it is in JavaScript. A string can never leave its quotes. */
function printLiteral(place: Cursor): string {
  const { value } = place;
  return (
    Array.isArray(value) ? printList(place)
    : isPlainObject(value) ? `{${printInputs(place, undefined, 'key')}}`
    : Object.is(value, -0) ? '-0'
    : value === null || typeof value === 'boolean' || Number.isFinite(value) ? `${value}`
      // `Cs` matches only a lone surrogate.
    : typeof value === 'string' && !/\p{Cs}/u.test(value) ? JSON.stringify(value)
    : fail(place, `${kindOf(value)} has no literal form${/^[os]/.test(typeof value) ? USE_A_VARIABLE : ''}`)
  );
}

/** `input` says the type of the position, which is unknown with no schema and inside a custom scalar. */
export function printValue(place: Cursor, input?: Definition): string {
  const value = place.value as Marked | null | undefined;
  const marker = typeof value === 'object' && value?.[MARKER];
  if (marker === 'variable') return printVariable(place, (value as Marked).name, input);
  if (marker === 'raw') return (value as Marked).print(place, input);
  if (!input) return marker === 'enum' ? printEnum(place, value?.name) : printLiteral(place);

  const { reference, item } = input;
  if (value == null) return value === null && !reference.endsWith('!') ? 'null' : failKind(place, reference);
  if (item) return Array.isArray(value) ? printList(place, item) : failKind(place, reference);
  const type = typeOf(place, input);
  if (!type) return printValue(place);
  if (!isLeaf(type)) return `{${printInputs(place, type, 'field')}}`;

  const wire =
    !marker && place.context.codecs.has(type.name) && !globalThis.SHAPEQL_NO_CODECS ?
      { ...place, value: applyCodec(place, type.name, 'encode') }
    : place;
  if (type.kind === 'e' && typeof wire.value === 'string') return printEnum(place, wire.value);
  const fits = type.kind === 'e' ? marker === 'enum' : fitsScalar(type.name, wire.value);
  return fits ? printValue(wire) : failKind(wire, reference);
}
