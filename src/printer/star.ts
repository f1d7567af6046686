import { type Definition, isLeaf } from '../schema/runtime-map.js';
import { failKind, typeOf } from './checks.js';
import { printField } from './field.js';
import { fail } from './place.js';
import type { Scope } from './plan.js';
import type { Cursor } from './printer.js';
import { prunedHint } from './pruning.js';
import { join, type Parent } from './selection-set.js';

export function printStar(place: Cursor, parent: Parent, scope: Scope): string {
  if (place.value !== true) failKind(place, 'Boolean');
  if (!parent) fail(place, "'*' needs a schema");
  return globalThis.SHAPEQL_NO_STAR || (place.context.map?.pruned && !parent.members.has('*')) ?
      fail(place, `${parent.name} may lack fields${prunedHint(`${parent.name}.*`)}`)
    : printLeaves(place, parent, scope);
}

/** The leaves that are not deprecated, need no argument, and are not the response key of a sibling. */
function printLeaves(place: Cursor, parent: Definition, scope: Scope): string {
  const taken = Object.keys(place.parent?.value as object).map((key) => key.split(':')[0]);
  let text = '';
  for (const [name, field] of parent.members) {
    const wanted = /^\w/.test(name) && !field.mark && !field.required.length && !taken.includes(name);
    if (wanted && isLeaf(typeOf(place, field) as Definition)) {
      text = join(text, printField(place, parent, scope, name));
    }
  }
  return text;
}
