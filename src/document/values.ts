import { isLeaf, type Owner, type RuntimeType } from '../schema/runtime-map.js';
import { MARKER } from '../selection/markers.js';
import type { Printer } from './printer.js';
import { applyCodec, checkName, enter, fail, isPlainObject, leave, memberNamed, own, typeNamed } from './trail.js';
import { itemType, nullable, printVariable } from './variables.js';

interface Marked {
  readonly [MARKER]?: string;
  readonly name: string;
  /** A raw value prints itself, which keeps its parser out of the core. */
  print(printer: Printer, reference?: string, variable?: string): string;
}

function fitsScalar(name: string, value: unknown): boolean {
  if (name === 'String') return typeof value === 'string';
  if (name === 'Int') return typeof value === 'number' && (value | 0) === value;
  if (name === 'Float') return typeof value === 'number';
  if (name === 'Boolean') return typeof value === 'boolean';
  return name !== 'ID' || typeof value === 'string' || Number.isSafeInteger(value);
}

const kindOf = (value: unknown): string =>
  value === null ? 'null'
  : Array.isArray(value) ? 'array'
  : typeof value;

export const failKind = (printer: Printer, expected: string, value: unknown): never =>
  fail(printer, `expected ${expected}, not this ${kindOf(value)}`);

const printEnum = (printer: Printer, name: unknown): string =>
  checkName(printer, 'enum value', name, /^(true|false|null)$/);

function printList(printer: Printer, items: readonly unknown[], reference?: string): string {
  let text = '';
  for (let index = 0; index < items.length; index++) {
    enter(printer, index, items[index]);
    text += (index ? ',' : '') + printValue(printer, items[index], reference);
    leave(printer);
  }
  return `[${text}]`;
}

/** Arguments or input fields as `a:1,b:2`. With no owner they are printed by what they are in JavaScript. */
export function printInputs(printer: Printer, inputs: unknown, owner: Owner | undefined, what: string): string {
  if (!isPlainObject(inputs) || MARKER in inputs) return failKind(printer, `an object of ${what}s`, inputs);
  const oneOf = (owner as RuntimeType | undefined)?.kind === '1';
  let text = '';
  let count = 0;
  for (const name of Object.keys(inputs)) {
    const value = inputs[name];
    if (value === undefined) continue;
    enter(printer, name, value);
    const member = memberNamed(printer, owner, what, name);
    const reference = oneOf ? `${member?.reference}!` : member?.reference;
    const variable = member?.mark ? nullable(member.reference) : reference;
    text += `${count++ ? ',' : ''}${name}:${printValue(printer, value, reference, variable)}`;
    leave(printer);
  }
  if (oneOf && count !== 1) fail(printer, `${owner?.name} takes exactly one field`);
  for (const { name, reference } of owner?.required ?? []) {
    if (own(inputs, name) === undefined)
      fail(printer, `${owner?.name} needs the ${what} "${name}" of type ${reference}`);
  }
  return text;
}

/** A value as what it is in JavaScript. A string can never leave its quotes. */
function printLiteral(printer: Printer, value: unknown): string {
  if (typeof value === 'string') {
    return /\p{Cs}/u.test(value) ?
        fail(printer, 'a lone surrogate has no literal form: pass the text as a variable')
      : JSON.stringify(value);
  }
  if (value === null || typeof value === 'boolean' || Number.isFinite(value)) {
    return Object.is(value, -0) ? '-0' : `${value}`;
  }
  if (Array.isArray(value)) return printList(printer, value);
  if (isPlainObject(value)) return `{${printInputs(printer, value, undefined, 'key')}}`;
  const advice = typeof value === 'object' ? ': pass it as a variable' : '';
  return fail(printer, `this ${kindOf(value)} has no literal form${advice}`);
}

/**
 * `reference` is the type of the position, and `variable` the type that a variable takes there. Both are unknown with
 * no schema, and inside a custom scalar.
 */
export function printValue(printer: Printer, value: unknown, reference?: string, variable = reference): string {
  const marked = value as Marked;
  const marker = typeof value === 'object' && value && marked[MARKER];
  if (marker === 'variable') return printVariable(printer, marked.name, variable);
  if (marker === 'raw') return marked.print(printer, reference, variable);
  if (!reference) return marker === 'enum' ? printEnum(printer, marked.name) : printLiteral(printer, value);
  if (value === null || value === undefined) {
    return value === null && !reference.endsWith('!') ? 'null' : failKind(printer, reference, value);
  }

  const item = itemType(reference);
  if (item) return Array.isArray(value) ? printList(printer, value, item) : failKind(printer, reference, value);
  const type = typeNamed(printer, nullable(reference));
  if (!type) return printValue(printer, value);
  if (!isLeaf(type)) return `{${printInputs(printer, value, type, 'field')}}`;

  const wire = marker ? value : applyCodec(printer, type.name, 'encode', value);
  if (type.kind === 'e' && typeof wire === 'string') return printEnum(printer, wire);
  const fits = type.kind === 'e' ? marker === 'enum' : fitsScalar(type.name, wire);
  return fits ? printValue(printer, wire) : failKind(printer, reference, wire);
}
