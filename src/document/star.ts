import { type Definition, isLeaf } from '../schema/runtime-map.js';
import { failKind, prunedHint, typeNamed } from './checks.js';
import { printField } from './field.js';
import { fail } from './place.js';
import type { Scope } from './plan.js';
import type { Cursor } from './printer.js';
import { join, type Parent } from './selection-set.js';

/** The leaves that are not deprecated, need no argument, and are not the response key of one of `siblings`. */
export function printStar(place: Cursor, parent: Parent, scope: Scope, siblings: readonly string[]): string {
  if (place.value !== true) failKind(place, 'Boolean');
  if (!parent) fail(place, "'*' needs a schema");
  if (place.context.map?.pruned && !parent.members.has('*')) {
    fail(place, `${parent.name} may lack fields${prunedHint(`${parent.name}.*`)}`);
  }
  const taken = siblings.map((key) => key.split(':')[0]);
  let text = '';
  for (const { name, typeName, mark, required } of parent.members.values()) {
    const wanted = /^\w/.test(name) && !mark && !required.length && !taken.includes(name);
    if (wanted && isLeaf(typeNamed(place, typeName) as Definition)) {
      text = join(text, printField(place, parent, scope, name, siblings));
    }
  }
  return text;
}
