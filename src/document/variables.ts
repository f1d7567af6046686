import { isComposite, namedType } from '../schema/runtime-map.js';
import type { Printer } from './printer.js';
import { checkName, type Fields, fail, own, typeNamed } from './trail.js';

export const nullable = (reference: string): string => (reference.endsWith('!') ? reference.slice(0, -1) : reference);

/** The type of a list's items, or `undefined` if the type is no list: `[Int!]!` gives `Int!`. */
export const itemType = (reference: string): string | undefined =>
  reference[0] === '[' ? nullable(reference).slice(1, -1) : undefined;

/** The loosest type that fits both positions: `[Int!]` and `[Int]!` give `[Int!]!`. */
function strictest(first: string, second: string): string | undefined {
  if (first === second) return first;
  const [firstItem, secondItem] = [itemType(first), itemType(second)];
  const item = firstItem && secondItem && strictest(firstItem, secondItem);
  const bare = item ? `[${item}]` : nullable(first) === nullable(second) && nullable(first);
  return bare ? bare + (first.endsWith('!') || second.endsWith('!') ? '!' : '') : undefined;
}

function checkDeclaredType(printer: Printer, name: string, type: unknown): string {
  const [, opening, closing] = (typeof type === 'string' && /^(\[{0,99})[_A-Za-z]\w*!?((?:]!?)*)$/.exec(type)) || [];
  const wellFormed = opening !== undefined && opening.length === closing?.replaceAll('!', '').length;
  const named = wellFormed && typeNamed(printer, namedType(type as string));
  if (!wellFormed || (named && isComposite(named))) fail(printer, `the type of $${name} is not an input type`);
  return type as string;
}

/**
 * Records a use of a variable, and gives its text. `position` is the type that the place asks of a variable, which is
 * unknown with no schema and inside a custom scalar.
 */
export function printVariable(printer: Printer, name: string, position: string | undefined): string {
  const earlier = printer.variables.get(name);
  if (!earlier) checkName(printer, 'variable', name);
  if (printer.constant) fail(printer, `a variable's definition cannot use $${name}`);
  const declaration = own(printer.declarations, name) as Fields | undefined;
  let type: string | undefined;
  if (declaration?.type !== undefined) {
    type = earlier ?? checkDeclaredType(printer, name, declaration.type);
    // A default lets a nullable variable stand at a non-null position.
    const effective = declaration.default === undefined || declaration.default === null ? type : `${nullable(type)}!`;
    if (position && strictest(effective, position) !== effective) {
      fail(printer, `$${name} is declared as ${type}, which does not fit ${position}`);
    }
  } else {
    if (!position) fail(printer, `the type of $${name} cannot be inferred: give it in the variables option`);
    type =
      strictest(earlier ?? position, position) ?? fail(printer, `$${name} is used as ${earlier} and as ${position}`);
  }
  printer.variables.set(name, type);
  return `$${name}`;
}
