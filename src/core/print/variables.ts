// Works out the type of each variable from its uses and its declaration, and prints an operation's variable definitions.
import { descend, fail, getProperty, type Keyed, type Location } from '../operation/location.js';
import type { VariableUse } from '../operation/printed.js';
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

/** Gives the type that the server expects of a variable, if it is used at an input that the client's schema has retyped. */
function inferServerType(uses: readonly LocatedUse[]): string | undefined {
  if (!uses.some(({ serverType }) => serverType)) return undefined;
  const onServer = uses.map((use) => ({ ...use, type: use.serverType ?? use.type })).filter(({ type }) => type);
  return inferType(onServer, 'variables');
}

/** A variable is encoded once, so all of its uses must have the same codec. */
function inferCoordinate({ codecs }: Printer, uses: readonly LocatedUse[], type: string): string | undefined {
  const [first, ...others] = uses as [LocatedUse, ...LocatedUse[]];
  const getScalar = ({ coordinate }: LocatedUse): string => coordinate ?? readReference(type).name;
  for (const use of others) {
    if (codecs.get(getScalar(use)) === codecs.get(getScalar(first))) continue;
    fail(use.at, `$${use.name} is used as ${getScalar(first)} and as ${getScalar(use)}. Use two variables.`);
  }
  return first.coordinate;
}

/** What all the uses of a variable, and its declaration, add up to. */
export interface ResolvedVariable extends Omit<VariableUse, 'name'> {
  readonly type: string;
}

/** A declared type is checked against the uses, and has its own entry of `scalars`. Otherwise the type is inferred. */
export function resolveVariable(
  printer: Printer,
  uses: readonly LocatedUse[],
  declaration: Keyed | undefined,
  option: DeclaringOption,
): ResolvedVariable {
  const isInferred = declaration?.type === undefined;
  const type = isInferred ? inferType(uses, option) : checkDeclaredType(printer, uses, declaration);
  const coordinate = isInferred && printer.coordinates?.size ? inferCoordinate(printer, uses, type) : undefined;
  return { type, serverType: inferServerType(uses), coordinate };
}

/** `'Int'` is short for `{ type: 'Int' }`. */
const expandDeclaration = (declaration: unknown): unknown =>
  typeof declaration === 'string' ? { type: declaration } : declaration;

export const readDeclaration = (location: Location): Location => ({
  ...location,
  value: expandDeclaration(location.value),
});

/** Resolves each variable that an operation uses. `declarations` is its `variables` option. */
export function resolveVariables({ printer, uses }: PrintContext, declarations: Keyed): Map<string, ResolvedVariable> {
  const variables = new Map<string, ResolvedVariable>();
  for (const [name, usesOfName] of uses) {
    const declaration = expandDeclaration(getProperty(declarations, name)) as Keyed | undefined;
    variables.set(name, resolveVariable(printer, usesOfName, declaration, 'variables'));
  }
  return variables;
}

/** Prints what follows a variable's type: its default and its directives. */
export function printDeclaration(outer: PrintContext, location: Location, variable: ResolvedVariable): string {
  const context: PrintContext = { ...outer, args: new Set(), uses: new Map() };
  const declaration = expectObject(location);
  const directiveKeys = Object.keys(declaration).filter((key) => key.startsWith('@'));
  checkKeys(location, 'A declaration', ['type', 'default', ...directiveKeys]);
  const hasDefault = declaration.default !== undefined;
  let text =
    hasDefault ?
      `=${printValue(context, descend(location, 'default'), { ...variable, type: readReference(variable.type) })}`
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
  variables: Map<string, ResolvedVariable>,
  declarations: Keyed,
): string {
  let text = '';
  for (const [name, variable] of variables) {
    const declaration = expandDeclaration(getProperty(declarations, name));
    const { type, serverType } = variable;
    const declared = serverType && type.endsWith('!') ? toNonNull(serverType) : (serverType ?? type);
    text += `${text && ','}$${name}:${declared}`;
    if (declaration !== undefined) text += printDeclaration(context, descend(root, `$${name}`, declaration), variable);
  }
  return text && `(${text})`;
}
