// Reads the keys that start with dots: groups, branches and spreads.
import type { FragmentMarker } from '../operation/create-fragment.js';
import type { Keyed } from '../operation/objects.js';
import { fail, failTooDeep, MAX_DEPTH, type Place } from '../operation/place.js';
import type { FragmentWording, PrintedFragment } from '../operation/printed.js';
import { wordingFor } from '../operation/text.js';
import { covers, isComposite } from '../schema/definitions.js';
import { findDirective, isUnmask, occurrencesAt, printDirective } from './directives.js';
import { failKind, isOff, markerKind, objectAt } from './kinds.js';
import { checkName, failTwoFragments, typeNamed } from './names.js';
import type { Condition, SelectionNode, SelectionSet } from './nodes.js';
import { fragmentNodeOf } from './print-fragment.js';
import type { Printer, Reading } from './printer.js';
import { type Parent, readSelectionSet } from './read-selection.js';
import { recordUse } from './variables.js';

export function conditionNamed(printer: Printer, place: Place, name: string): Condition {
  const type = typeNamed(printer, place, checkName(place, 'type', name));
  if (type && !isComposite(type)) fail(place, `${name} has no fields. Name an object, interface or union type.`);
  return { name, type };
}

/** With no schema, any condition may. */
const narrows = ({ name }: Condition, parent: Parent): boolean =>
  !parent || (isComposite(parent) && !covers(name, parent));

/** `'@unmask'` belongs to each spread of the group, and not to the group. */
function readUnmasking(reading: Reading, place: Place, parent: Parent, unmaskKey: string): SelectionSet {
  const { [unmaskKey]: value, ...others } = place.value as Keyed;
  const unmask = printDirective(reading, { ...place, value }, unmaskKey);
  const group = readSelectionSet(reading, { ...place, value: others }, parent, 'block');
  const unmasked = (node: SelectionNode): SelectionNode =>
    node.kind === 'spread' ? { ...node, directives: unmask + node.directives } : node;
  return { ...group, selections: group.selections.map(unmasked) };
}

function readGroup(reading: Reading, place: Place, parent: Parent, set: SelectionSet): void {
  const { printer } = reading;
  const keys = Object.keys(objectAt(place));
  const forSpreads = keys.filter((key) => key[0] === '@' && findDirective(printer, key)?.isForSpreads);
  const unmaskKey = forSpreads.find((key) => isUnmask(key) && findDirective(printer, key)?.isForClients);
  const group =
    unmaskKey ? readUnmasking(reading, place, parent, unmaskKey) : readSelectionSet(reading, place, parent, 'block');
  const { directives, selections } = group;
  const [first] = selections;

  set.narrows ||= group.narrows;
  // A directive that is declared for spreads alone goes on the group's one spread, and takes the others with it.
  if (forSpreads.length > 0 && selections.length === 1 && first?.kind === 'spread') {
    set.selections.push({ ...first, directives: first.directives + directives });
  } else set.selections.push({ kind: 'inline', condition: undefined, directives, selections });
}

export function readGroups(reading: Reading, place: Place, parent: Parent, set: SelectionSet): void {
  for (const group of occurrencesAt(place)) readGroup(reading, group, parent, set);
}

export function readBranch(reading: Reading, place: Place, parent: Parent, set: SelectionSet, key: string): void {
  const condition = conditionNamed(reading.printer, place, key.replace('... on ', ''));
  // A branch narrows even when its flag is off, so that the result is discriminated either way.
  set.narrows ||= narrows(condition, parent);
  if (isOff(place.value)) return;
  const branch = readSelectionSet(reading, place, condition.type, 'block');
  set.narrows ||= branch.narrows;
  set.selections.push({ kind: 'inline', condition, directives: branch.directives, selections: branch.selections });
}

/** Notes a fragment and those that it spreads. Two may share a name if they print the same. */
function reach(reading: Reading, place: Place, fragment: PrintedFragment): void {
  const wordingOf = (printed: PrintedFragment): FragmentWording => wordingFor(reading.audience, printed);
  const namesakes = reading.reached.get(fragment.name) ?? new Set();
  if (namesakes.has(fragment)) return;
  const [first = fragment] = namesakes;
  if (wordingOf(first).text !== wordingOf(fragment).text) failTwoFragments(place, fragment.name);
  reading.reached.set(fragment.name, namesakes.add(fragment));
  for (const inner of wordingOf(fragment).spreads ?? []) reach(reading, place, inner);
}

export function readSpread(reading: Reading, place: Place, parent: Parent, set: SelectionSet): void {
  if (markerKind(place.value) !== 'fragment') failKind(place, 'a fragment');
  const fragment = fragmentNodeOf(reading.printer, place, place.value as FragmentMarker);
  const { printed, condition, height } = fragment;

  reading.deepest = Math.max(reading.deepest, place.depth + height);
  if (reading.deepest > MAX_DEPTH) failTooDeep(place);
  reach(reading, place, printed);
  reading.spreads.add(printed);
  reading.hasClientDirectives ||= printed.local !== undefined;
  for (const use of wordingFor<FragmentWording>(reading.audience, printed).uses ?? []) {
    recordUse(reading, { name: use.name, type: use.type, place });
  }

  set.narrows ||= narrows(condition, parent) || printed.narrows === true;
  set.selections.push({ kind: 'spread', fragment, directives: '' });
}
