// Prints arguments and input objects, which are both values by name.
import { type Keyed, propertyOf } from '../operation/objects.js';
import { at, fail, type Place } from '../operation/place.js';
import type { InputObjectType, InputOwner } from '../schema/definitions.js';
import { readReference } from '../schema/runtime-map.js';
import { failKind, hasOwn, isPlainObject, isRecord } from './kinds.js';
import { checkName, failNotInSchema, isName } from './names.js';
import type { Reading } from './printer.js';
import { type Position, printValue, USE_A_VARIABLE } from './values.js';

type Noun = 'argument' | 'field';

/**
 * The inputs at `place`, as a plain object. Of an instance of a class it takes what tsc saw: its getters count, and
 * what is no input is one of its private members.
 */
export function inputsAt(place: Place, owner: InputOwner | undefined): Keyed {
  const { value } = place;
  if (isPlainObject(value)) return value;
  if (!isRecord(value)) return failKind(place, 'an object');
  if (!owner) return { ...value };
  const entries = [...owner.inputs.keys()].map((name) => [name, propertyOf(value, name)]);
  return Object.fromEntries(entries.filter(([, input]) => input !== undefined));
}

function positionOf(reading: Reading, place: Place, owner: InputOwner | undefined, what: Noun): Position | undefined {
  const name = place.key as string;
  if (!owner) {
    if (what === 'field' && !isName(name)) fail(place, `GraphQL text cannot hold this object's key. ${USE_A_VARIABLE}`);
    checkName(place, what, name);
    return undefined;
  }
  const input =
    owner.inputs.get(name) ??
    failNotInSchema(reading.printer, place, { owner: owner.name, what, name, known: owner.inputs.keys() });
  return isOneOf(owner) ? { type: readReference(`${input.type.text}!`) } : input;
}

const isOneOf = (owner: InputOwner): boolean => 'isOneOf' in owner && owner.isOneOf === true;

/** Such as `a:1,b:2`. With no owner, values are printed by what they are in JavaScript. */
function printInputs(reading: Reading, place: Place, owner: InputOwner | undefined, what: Noun): string {
  const inputs = inputsAt(place, owner);
  let text = '';
  let count = 0;
  for (const name in inputs) {
    const value = inputs[name];
    if (!hasOwn(inputs, name) || value === undefined) continue;
    const input = at(place, name, value);
    if (count++ > 0) text += ',';
    text += `${name}:${printValue(reading, input, positionOf(reading, input, owner, what))}`;
  }
  if (!owner) return text;
  if (isOneOf(owner) && count !== 1) fail(place, `${owner.name} takes exactly one field, and is given ${count}.`);
  for (const { name, type } of owner.required) {
    const isGiven = Object.hasOwn(inputs, name) && inputs[name] !== undefined;
    if (!isGiven) fail(place, `${owner.name} needs the ${what} "${name}" of type ${type.text}. Add it.`);
  }
  return text;
}

export const printInputObject = (reading: Reading, place: Place, type: InputObjectType | undefined): string =>
  `{${printInputs(reading, place, type, 'field')}}`;

/** Arguments in their parentheses, or nothing if there are none. */
export function printArguments(reading: Reading, place: Place, owner: InputOwner | undefined): string {
  const text = printInputs(reading, place, owner, 'argument');
  return text && `(${text})`;
}
