// Works out the type of each variable from its uses and its declaration, and prints an operation's variable definitions.
import { descend, fail, getProperty, type Keyed, type Location } from '../operation/location.js';
import { isComposite } from '../schema/definitions.js';
import { readReference } from '../schema/runtime-map.js';
import { expectObject, failUnknown, lookUpType } from './checks.js';
import type { LocatedUse, PrintContext, Printer } from './printer.js';
import { printDirective, printValue } from './values.js';

/** Gives the loosest type that is allowed where either is expected, if there is one: `[Int!]` and `[Int]!` give `[Int!]!`. */
function intersectTypes(first: string, second: string): string | undefined {
  if (first.replaceAll('!', '') !== second.replaceAll('!', '')) return undefined;
  const levelsOfSecond = second.split(']');
  return first
    .split(']')
    .map((level, index) => (level.endsWith('!') ? level : levelsOfSecond[index]))
    .join(']');
}

/** Matches a name inside up to 99 lists. It does not check that the brackets pair up. */
const REFERENCE = /^\[{0,99}(?!\d)\w+!?(]!?)*$/;

function isInputType(printer: Printer, location: Location, text: unknown): text is string {
  if (typeof text !== 'string' || !REFERENCE.test(text)) return false;
  if (text.split('[').length !== text.split(']').length) return false;
  const type = lookUpType(printer, location, readReference(text).name);
  return !type || !isComposite(type);
}

function inferType(uses: readonly LocatedUse[]): string {
  let inferred = '';
  for (const { name, type, at } of uses) {
    if (!type) fail(at, `The type of $${name} cannot be inferred here. Declare it in the variables option.`);
    inferred =
      (inferred ? intersectTypes(inferred, type) : type) ??
      fail(at, `$${name} is used as ${inferred} and as ${type}. Use two variables.`);
  }
  return inferred;
}

function checkDeclaredType(printer: Printer, uses: readonly LocatedUse[], declaration: Keyed): string {
  const { type: declared } = declaration;
  const [{ name, at: first }] = uses as [LocatedUse];
  if (!isInputType(printer, first, declared)) {
    fail(first, `$${name} is not declared as an input type. Give it a type such as "String!" or "[ID!]".`);
  }
  // A nullable variable with a default is allowed where a non-null one is expected.
  const effective = declaration.default == null ? declared : declared.replace(/!?$/, '!');
  for (const { type, at } of uses) {
    if (!type || intersectTypes(effective, type) === effective) continue;
    fail(at, `$${name} is declared as ${declared} and used as ${type}. Change its declaration.`);
  }
  return declared;
}

/** Gives the type of each variable that the selection uses. `declarations` is the `variables` option. */
export function resolveVariableTypes({ printer, uses }: PrintContext, declarations: Keyed): Map<string, string> {
  const types = new Map<string, string>();
  for (const [name, usesOfName] of uses) {
    const declaration = getProperty(declarations, name) as Keyed | undefined;
    const isTyped = declaration?.type !== undefined;
    types.set(name, isTyped ? checkDeclaredType(printer, usesOfName, declaration) : inferType(usesOfName));
  }
  return types;
}

const DECLARATION_KEYS = ['type', 'default'];

/** Prints what follows a variable's type: its default and its directives. */
function printDeclaration(outer: PrintContext, location: Location, type: string): string {
  const context: PrintContext = { ...outer, uses: new Map() };
  const declaration = expectObject(location);
  const hasDefault = declaration.default !== undefined;
  let text = hasDefault ? `=${printValue(context, descend(location, 'default'), { type: readReference(type) })}` : '';
  for (const key of Object.keys(declaration)) {
    if (key.startsWith('@')) text += printDirective(context, descend(location, key), key);
    else if (!DECLARATION_KEYS.includes(key)) {
      failUnknown(location, { owner: 'A declaration', what: 'key', name: key, known: DECLARATION_KEYS });
    }
  }
  const [use] = [...context.uses.values()].flat();
  if (use) fail(use.at, `A declaration cannot use $${use.name}. Give a constant.`);
  return text;
}

/** Prints `($id:ID!,$first:Int=10)`, or nothing if there are no variables. */
export function printVariableDefinitions(
  context: PrintContext,
  root: Location,
  types: Map<string, string>,
  declarations: Keyed,
): string {
  let text = '';
  for (const [name, type] of types) {
    const declaration = getProperty(declarations, name);
    text += `${text && ','}$${name}:${type}`;
    if (declaration !== undefined) text += printDeclaration(context, descend(root, `$${name}`, declaration), type);
  }
  return text && `(${text})`;
}
