// Works out the type of each variable from its uses and its declaration, and prints an operation's variable definitions.
import { descend, fail, getProperty, type Keyed, type Location } from '../operation/location.js';
import { isComposite } from '../schema/definitions.js';
import { readReference } from '../schema/runtime-map.js';
import { checkKeys, expectObject, lookUpType } from './checks.js';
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

export const toNonNull = (type: string): string => type.replace(/!?$/, '!');

/** The option in which a variable can be declared, for messages. */
type DeclaringOption = 'variables' | 'args';

export function inferType(uses: readonly LocatedUse[], option: DeclaringOption): string {
  let inferred = '';
  for (const { name, type, at } of uses) {
    if (!type) fail(at, `The type of $${name} cannot be inferred here. Declare it in the ${option} option.`);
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
  const effective = declaration.default == null ? declared : toNonNull(declared);
  for (const { type, at } of uses) {
    if (!type || intersectTypes(effective, type) === effective) continue;
    fail(at, `$${name} is declared as ${declared} and used as ${type}. Change its declaration.`);
  }
  return declared;
}

/** Gives the type of one variable: the declared one, once it is checked against the uses, or else the inferred one. */
export const resolveType = (
  printer: Printer,
  uses: readonly LocatedUse[],
  declaration: Keyed | undefined,
  option: DeclaringOption,
): string =>
  declaration?.type === undefined ? inferType(uses, option) : checkDeclaredType(printer, uses, declaration);

/** Gives the type that the server expects of a variable, if it is used at an input that the client's schema has retyped. */
export function inferServerType(uses: readonly LocatedUse[]): string | undefined {
  if (!uses.some(({ serverType }) => serverType)) return undefined;
  const onServer = uses.map((use) => ({ ...use, type: use.serverType ?? use.type })).filter(({ type }) => type);
  return inferType(onServer, 'variables');
}

/** `'Int'` is short for `{ type: 'Int' }`. */
const expandDeclaration = (declaration: unknown): unknown =>
  typeof declaration === 'string' ? { type: declaration } : declaration;

export const readDeclaration = (location: Location): Location => ({
  ...location,
  value: expandDeclaration(location.value),
});

/** Gives the type of each variable that an operation uses. `declarations` is its `variables` option. */
export function resolveVariableTypes({ printer, uses }: PrintContext, declarations: Keyed): Map<string, string> {
  const types = new Map<string, string>();
  for (const [name, usesOfName] of uses) {
    const declaration = expandDeclaration(getProperty(declarations, name)) as Keyed | undefined;
    types.set(name, resolveType(printer, usesOfName, declaration, 'variables'));
  }
  return types;
}

/** Prints what follows a variable's type: its default and its directives. */
export function printDeclaration(
  outer: PrintContext,
  location: Location,
  type: string,
  serverType: string | undefined,
): string {
  const context: PrintContext = { ...outer, args: new Set(), uses: new Map() };
  const declaration = expectObject(location);
  const directiveKeys = Object.keys(declaration).filter((key) => key.startsWith('@'));
  checkKeys(location, 'A declaration', ['type', 'default', ...directiveKeys]);
  const hasDefault = declaration.default !== undefined;
  let text =
    hasDefault ?
      `=${printValue(context, descend(location, 'default'), { type: readReference(type), serverType })}`
    : '';
  for (const key of directiveKeys) text += printDirective(context, descend(location, key), key);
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
    const declaration = expandDeclaration(getProperty(declarations, name));
    const serverType = inferServerType(context.uses.get(name) ?? []);
    const declared = serverType && type.endsWith('!') ? toNonNull(serverType) : (serverType ?? type);
    text += `${text && ','}$${name}:${declared}`;
    if (declaration !== undefined)
      text += printDeclaration(context, descend(root, `$${name}`, declaration), type, serverType);
  }
  return text && `(${text})`;
}
