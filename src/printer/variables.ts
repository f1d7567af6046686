import { type Definition, isComposite, position } from '../schema/runtime-map.js';
import { checkName, own, typeOf } from './checks.js';
import { type Fields, fail } from './place.js';
import type { Cursor } from './printer.js';

/** The loosest type that fits both positions: `[Int!]` and `[Int]!` give `[Int!]!`. */
const strictest = (first: string, second: string): string | false =>
  first.replaceAll('!', '') === second.replaceAll('!', '') &&
  first
    .split(']')
    .map((part, index) => (part.endsWith('!') ? part : second.split(']')[index]))
    .join(']');

function isInputType(place: Cursor, reference: unknown): reference is string {
  const wellFormed =
    typeof reference === 'string' &&
    /^\[{0,99}(?!\d)\w+!?(]!?)*$/.test(reference) &&
    reference.split('[').length === reference.split(']').length;
  const type = wellFormed && typeOf(place, position(reference));
  return wellFormed && !(type && isComposite(type));
}

/** Records a use of a variable, and gives its text. */
export function printVariable(place: Cursor, name: string, input: Definition | undefined): string {
  const { variables, declarations, constant } = place.context;
  const text = `$${checkName(place, 'variable', name)}`;
  if (constant) fail(place, `a declaration cannot use ${text}`);
  // A position with a default lets its variable be left out.
  const used = input?.mark ? input.reference.slice(0, -1) : input?.reference;
  const declaration = own(declarations, name) as Fields | undefined;
  const earlier = variables.get(name);
  let type = declaration?.type;
  if (type === undefined) {
    if (!used) fail(place, `${text} needs a type in the variables option`);
    type = earlier ? strictest(earlier, used) : used;
    if (!type) fail(place, `${text} is used as ${earlier} and as ${used}`);
  } else {
    if (!isInputType(place, type)) fail(place, `${text} is not declared as an input type`);
    // A default lets a nullable variable stand at a non-null position.
    const effective = declaration?.default == null ? type : type.replace(/!?$/, '!');
    if (used && strictest(effective, used) !== effective)
      fail(place, `${text} is declared as ${type} and used as ${used}`);
  }
  variables.set(name, type as string);
  return text;
}
