import { isComposite, namedType } from '../schema/runtime-map.js';
import { checkName, own, typeNamed } from './checks.js';
import { type Fields, fail } from './place.js';
import type { Cursor } from './printer.js';

export const nullable = (reference: string): string => (reference.endsWith('!') ? reference.slice(0, -1) : reference);

/** The type of a list's items, or `undefined` if the type is no list: `[Int!]!` gives `Int!`. */
export const itemType = (reference: string): string | undefined =>
  reference[0] === '[' ? nullable(reference).slice(1, -1) : undefined;

/** The loosest type that fits both positions: `[Int!]` and `[Int]!` give `[Int!]!`. */
function strictest(first: string, second: string): string | undefined {
  const [firstItem, secondItem] = [itemType(first), itemType(second)];
  const item = firstItem && secondItem && strictest(firstItem, secondItem);
  const bare = item ? `[${item}]` : nullable(first) === nullable(second) && nullable(first);
  return bare ? bare + (first.endsWith('!') || second.endsWith('!') ? '!' : '') : undefined;
}

function isInputType(place: Cursor, reference: unknown): reference is string {
  const wellFormed =
    typeof reference === 'string' &&
    /^\[{0,99}(?!\d)\w+!?(]!?)*$/.test(reference) &&
    reference.split('[').length === reference.split(']').length;
  const type = wellFormed && typeNamed(place, namedType(reference));
  return wellFormed && !(type && isComposite(type));
}

/**
 * Records a use of a variable, and gives its text. `position` is the type that the place asks of a variable, which is
 * unknown with no schema and inside a custom scalar.
 */
export function printVariable(place: Cursor, name: string, position: string | undefined): string {
  const { variables, declarations, constant } = place.context;
  const text = `$${checkName(place, 'variable', name)}`;
  if (constant) fail(place, `a declaration cannot use ${text}`);
  const declaration = own(declarations, name) as Fields | undefined;
  const earlier = variables.get(name);
  let type = declaration?.type;
  if (type === undefined) {
    if (!position) fail(place, `${text} needs a type in the variables option`);
    type = earlier ? strictest(earlier, position) : position;
    if (!type) fail(place, `${text} is used as ${earlier} and as ${position}`);
  } else {
    if (!isInputType(place, type)) fail(place, `${text} is not declared as an input type`);
    // A default lets a nullable variable stand at a non-null position.
    const effective = declaration?.default == null ? type : `${nullable(type)}!`;
    if (position && strictest(effective, position) !== effective) {
      fail(place, `${text} is declared as ${type} and used as ${position}`);
    }
  }
  variables.set(name, type as string);
  return text;
}
