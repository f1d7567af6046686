// Collects the uses of variables, and makes an operation's definitions of them.
import { type Keyed, propertyOf } from '../operation/objects.js';
import { at, fail, type Place } from '../operation/place.js';
import { isComposite } from '../schema/definitions.js';
import { readReference } from '../schema/runtime-map.js';
import { printDirective } from './directives.js';
import { objectAt } from './kinds.js';
import { failUnknown, typeNamed } from './names.js';
import type { PlacedUse, Printer, Reading } from './printer.js';
import { printValue } from './values.js';

export function recordUse({ uses }: Reading, use: PlacedUse): void {
  const earlier = uses.get(use.name);
  if (!earlier) uses.set(use.name, [use]);
  else if (!earlier.some(({ type }) => type === use.type)) earlier.push(use);
}

/** The loosest type that fits both positions, if there is one: `[Int!]` and `[Int]!` give `[Int!]!`. */
function strictest(first: string, second: string): string | undefined {
  if (first.replaceAll('!', '') !== second.replaceAll('!', '')) return undefined;
  const levelsOfSecond = second.split(']');
  return first
    .split(']')
    .map((level, index) => (level.endsWith('!') ? level : levelsOfSecond[index]))
    .join(']');
}

/** A name in up to 99 lists. That the brackets pair up is tested apart. */
const REFERENCE = /^\[{0,99}(?!\d)\w+!?(]!?)*$/;

function isInputType(printer: Printer, place: Place, text: unknown): text is string {
  if (typeof text !== 'string' || !REFERENCE.test(text)) return false;
  if (text.split('[').length !== text.split(']').length) return false;
  const type = typeNamed(printer, place, readReference(text).name);
  return !type || !isComposite(type);
}

function inferredType(uses: readonly PlacedUse[]): string {
  let inferred = '';
  for (const { name, type, place } of uses) {
    if (!type) fail(place, `The type of $${name} cannot be inferred here. Declare it in the variables option.`);
    inferred =
      (inferred ? strictest(inferred, type) : type) ??
      fail(place, `$${name} is used as ${inferred} and as ${type}. Use two variables.`);
  }
  return inferred;
}

function declaredType(printer: Printer, uses: readonly PlacedUse[], declaration: Keyed): string {
  const { type: declared } = declaration;
  const [{ name, place: first }] = uses as [PlacedUse];
  if (!isInputType(printer, first, declared)) {
    fail(first, `$${name} is not declared as an input type. Give it a type such as "String!" or "[ID!]".`);
  }
  // A default lets a nullable variable stand at a non-null position.
  const effective = declaration.default == null ? declared : declared.replace(/!?$/, '!');
  for (const { type, place } of uses) {
    if (!type || strictest(effective, type) === effective) continue;
    fail(place, `$${name} is declared as ${declared} and used as ${type}. Change its declaration.`);
  }
  return declared;
}

/** The type of each variable that the selection uses. `declarations` is the `variables` option. */
export function variableTypes({ printer, uses }: Reading, declarations: Keyed): Map<string, string> {
  const types = new Map<string, string>();
  for (const [name, usesOfName] of uses) {
    const declaration = propertyOf(declarations, name) as Keyed | undefined;
    const isTyped = declaration?.type !== undefined;
    types.set(name, isTyped ? declaredType(printer, usesOfName, declaration) : inferredType(usesOfName));
  }
  return types;
}

const DECLARATION_KEYS = ['type', 'default'];

/** What follows a variable's type: its default and its directives. */
function printDeclaration(outer: Reading, place: Place, type: string): string {
  const reading: Reading = { ...outer, uses: new Map() };
  const declaration = objectAt(place);
  const hasDefault = declaration.default !== undefined;
  let text = hasDefault ? `=${printValue(reading, at(place, 'default'), { type: readReference(type) })}` : '';
  for (const key of Object.keys(declaration)) {
    if (key.startsWith('@')) text += printDirective(reading, at(place, key), key);
    else if (!DECLARATION_KEYS.includes(key)) {
      failUnknown(place, { owner: 'A declaration', what: 'key', name: key, known: DECLARATION_KEYS });
    }
  }
  const [use] = [...reading.uses.values()].flat();
  if (use) fail(use.place, `A declaration cannot use $${use.name}. Give a constant.`);
  return text;
}

/** Such as `($id:ID!,$first:Int=10)`, or nothing if there are no variables. */
export function printSignature(reading: Reading, root: Place, types: Map<string, string>, declarations: Keyed): string {
  let text = '';
  for (const [name, type] of types) {
    const declaration = propertyOf(declarations, name);
    text += `${text && ','}$${name}:${type}`;
    if (declaration !== undefined) text += printDeclaration(reading, at(root, `$${name}`, declaration), type);
  }
  return text && `(${text})`;
}
