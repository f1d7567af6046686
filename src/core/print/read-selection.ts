import type { Keyed } from '../operation/objects.js';
import { at, fail, type Place } from '../operation/place.js';
import { type CompositeType, isComposite, isLeaf, suitsStar, type TypeDefinition } from '../schema/definitions.js';
import { isWithheld, printDirective } from './directives.js';
import { failKind, hasOwn, isOff, objectAt } from './kinds.js';
import { pruningAdvice, typeNamed } from './names.js';
import type { SelectionSet } from './nodes.js';
import type { Reading } from './printer.js';
import { plainLeafOf, readField } from './read-field.js';
import { readBranch, readGroups, readSpread } from './read-fragments.js';

/** The type that is selected from. `undefined` stands for any type when the builder has no schema. */
export type Parent = TypeDefinition | undefined;

export const compositeOf = (parent: Parent): CompositeType | undefined =>
  parent && isComposite(parent) ? parent : undefined;

/** The leaves that are not deprecated, need no argument, and are not the response key of a sibling. */
function readStar(reading: Reading, place: Place, parent: Parent, set: SelectionSet): void {
  const { printer } = reading;
  if (place.value !== true) failKind(place, 'true or false');
  if (!parent) fail(place, "'*' needs a schema. List the fields, or give createBuilder one.");
  if (!isComposite(parent)) return;
  if (!parent.hasAllLeaves) fail(place, `${parent.name} may lack fields.${pruningAdvice(printer, `${parent.name}.*`)}`);

  const taken = new Set(Object.keys(place.parent?.value as Keyed).map((key) => key.split(':')[0]));
  for (const field of parent.fields.values()) {
    if (!suitsStar(field) || taken.has(field.name)) continue;
    const type = typeNamed(printer, place, field.type.name);
    if (type && isLeaf(type)) readField(reading, place, parent, set, field.name);
  }
}

function readKey(reading: Reading, place: Place, parent: Parent, set: SelectionSet, key: string): void {
  if (key[0] === '@') set.directives += printDirective(reading, place, key);
  else if (key === '...') readGroups(reading, place, parent, set);
  else if (key[0] === '.' && key[3] === ' ') readBranch(reading, place, parent, set, key);
  else if (isOff(place.value)) return;
  else if (key[0] === '.') readSpread(reading, place, parent, set);
  else if (key === '*') readStar(reading, place, parent, set);
  else readField(reading, place, parent, set, key);
}

/** Reads one object of a selection. A field's object also has `$` and `$each`, which are read with the field. */
export function readSelectionSet(reading: Reading, place: Place, parent: Parent, of: 'field' | 'block'): SelectionSet {
  const selection = objectAt(place);
  const set: SelectionSet = { directives: '', selections: [], narrows: false };
  if (isWithheld(reading, selection)) return set;
  reading.deepest = Math.max(reading.deepest, place.depth);

  const composite = compositeOf(parent);
  for (const key in selection) {
    if (!hasOwn(selection, key)) continue;
    const value = selection[key];
    const plainLeaf = value === true && plainLeafOf(reading.printer, composite, key);
    const isArguments = of === 'field' && (key === '$' || key === '$each');
    if (plainLeaf) set.selections.push(plainLeaf);
    else if (!isArguments) readKey(reading, at(place, key, value), parent, set, key);
  }
  return set;
}
