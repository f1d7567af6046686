import type { Keyed } from '../operation/objects.js';
import { at, fail, mapItems, type Place } from '../operation/place.js';
import { type CompositeType, type FieldDefinition, isLeaf } from '../schema/definitions.js';
import { readFieldEntry } from '../schema/runtime-map.js';
import { isWithheld } from './directives.js';
import { inputsAt, printArguments } from './inputs.js';
import { failKind } from './kinds.js';
import { checkMerging } from './merging/check-merging.js';
import { checkName, failNotInSchema, typeNamed } from './names.js';
import type { FieldNode, SelectionSet } from './nodes.js';
import type { Printer, Reading } from './printer.js';
import { compositeOf, type Parent, readSelectionSet } from './read-selection.js';

const NOTHING: Keyed = {};

/** Its type is not `String`, so that a codec for `String` leaves it alone. */
const TYPENAME_TYPE = { kind: 'scalar', name: '__typename' } as const;

let typename: FieldNode | undefined;

/** It is made at its first use, since a minifier may keep a constant that is made by a call. */
function typenameNode(): FieldNode {
  typename ??= {
    kind: 'field',
    key: '__typename',
    name: '__typename',
    definition: readFieldEntry('__typename'),
    type: TYPENAME_TYPE,
    directives: '',
    selections: undefined,
    isAliased: false,
    arguments: '',
  };
  return typename;
}

/** Puts `__typename` first in a set, unless its selection has it with no condition. */
export function addTypename(set: SelectionSet, selection: unknown): void {
  if ((selection as Keyed).__typename !== true) set.selections.unshift(typenameNode());
}

/** The node for `key: true`, if the builder has met that leaf before. */
export function plainLeafOf(printer: Printer, parent: CompositeType | undefined, key: string): FieldNode | undefined {
  const definition = parent?.fields.get(key);
  return definition && printer.plainLeaves.get(definition);
}

/** Takes `login` or `'me: viewer'` apart. */
function splitKey(place: Place, written: string): { key: string; name: string } {
  const colon = written.indexOf(': ');
  if (colon < 0) return { key: written, name: written };
  return { key: checkName(place, 'alias', written.slice(0, colon)), name: written.slice(colon + 2) };
}

function fieldNamed(printer: Printer, place: Place, parent: Parent, name: string): FieldDefinition | undefined {
  const fields = compositeOf(parent)?.fields;
  const definition = name === '__typename' ? typenameNode().definition : fields?.get(name);
  if (definition) return definition;
  checkName(place, 'field', name);
  return parent && failNotInSchema(printer, place, { owner: parent.name, what: 'field', name, known: fields?.keys() });
}

/** With no schema, an object of nothing but arguments and directives is a leaf. */
function looksLikeLeaf(selection: Keyed): boolean {
  const keys = Object.keys(selection);
  return keys.length > 0 && keys.every((key) => /^[$@]/.test(key));
}

/** For each entry of `$each`, its arguments laid over those of `$`. */
function printEntries(reading: Reading, place: Place, definition: FieldDefinition | undefined, key: string): string[] {
  const each = at(place, '$each');
  const numbered = new RegExp(`^${key}_\\d+(:|$)`);
  const clash = Object.keys(place.parent?.value as Keyed).find((sibling) => numbered.test(sibling));
  if (clash) fail(each, `The numbered keys of this batch clash with "${clash}". Give one of them another alias.`);
  if (!Array.isArray(each.value)) failKind(each, 'an array');

  const { $: given = NOTHING } = place.value as Keyed;
  const shared = inputsAt(at(place, '$', given), definition);
  reading.hasBatch = true;
  return mapItems(each, (entry) =>
    printArguments(reading, { ...entry, value: { ...shared, ...inputsAt(entry, definition) } }, definition),
  );
}

function printOwnArguments(reading: Reading, place: Place, definition: FieldDefinition | undefined): string {
  const { $: given = NOTHING } = (place.value ?? NOTHING) as Keyed;
  if (given === NOTHING && !definition?.required.length) return '';
  return printArguments(reading, at(place, '$', given), definition);
}

/** What a field's object holds besides its arguments. */
type Inside = Pick<FieldNode, 'directives' | 'selections'>;

const BARE: Inside = { directives: '', selections: undefined };

function readInside(reading: Reading, place: Place, type: Parent): Inside {
  const { printer } = reading;
  const isBare = place.value === true;
  const set = isBare ? undefined : readSelectionSet(reading, place, type, 'field');

  if (type ? isLeaf(type) : isBare || looksLikeLeaf(place.value as Keyed)) {
    if (set?.selections.length) fail(place, 'This field is a leaf, and takes no selection. Select it with true.');
    return { directives: set?.directives ?? '', selections: undefined };
  }
  if (!set) return fail(place, `This field is of type ${type?.name}. Select its fields in an object.`);
  if (set.narrows || printer.typename) addTypename(set, place.value);
  checkMerging(printer, place, compositeOf(type), set.selections);
  return set;
}

/** Adds the field under a key such as `login` or `'me: viewer'` to `set`. */
export function readField(reading: Reading, place: Place, parent: Parent, set: SelectionSet, written: string): void {
  const { printer } = reading;
  const unaliased = compositeOf(parent)?.fields.get(written);
  const { key, name } = unaliased ? { key: written, name: written } : splitKey(place, written);
  const definition = unaliased ?? fieldNamed(printer, place, parent, name);
  const type = name === '__typename' ? TYPENAME_TYPE : definition && typeNamed(printer, place, definition.type.name);
  // That it is an object is checked with the rest of its keys.
  const selection = (place.value ?? NOTHING) as Keyed;
  if (isWithheld(reading, selection)) return;

  if (selection.$each !== undefined) {
    const entries = printEntries(reading, place, definition, key);
    // An empty batch prints nothing, so it must not leave variables or fragments behind either.
    const { directives, selections } = entries.length > 0 ? readInside(reading, place, type) : BARE;
    set.selections.push({ kind: 'batch', key, name, definition, type, directives, selections, entries });
    return;
  }

  const args = printOwnArguments(reading, place, definition);
  const { directives, selections } = readInside(reading, place, type);
  const isAliased = written !== name;
  const node: FieldNode = {
    kind: 'field',
    key,
    name,
    definition,
    type,
    directives,
    selections,
    isAliased,
    arguments: args,
  };
  if (definition && place.value === true && !isAliased) printer.plainLeaves.set(definition, node);
  set.selections.push(node);
}
