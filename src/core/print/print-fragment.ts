import { CONTENT } from '../operation/content.js';
import type { FragmentMarker } from '../operation/create-fragment.js';
import type { Place } from '../operation/place.js';
import type { FragmentWording, PrintedFragment } from '../operation/printed.js';
import type { Audience } from '../operation/text.js';
import { checkMerging } from './merging/check-merging.js';
import { outlineOf } from './merging/outline.js';
import { checkName, failTwoFragments } from './names.js';
import type { Condition, FragmentNode, SelectionSet } from './nodes.js';
import { resultPlanOf } from './plans/result-plan.js';
import { type Printer, type Reading, startReading } from './printer.js';
import { addTypename } from './read-field.js';
import { conditionNamed } from './read-fragments.js';
import { readSelectionSet } from './read-selection.js';
import { writeSelections } from './write.js';

interface FragmentPass {
  readonly reading: Reading;
  readonly set: SelectionSet;
  readonly wording: FragmentWording;
}

function passFor(printer: Printer, audience: Audience, place: Place, name: string, condition: Condition): FragmentPass {
  const reading = startReading(printer, audience);
  const set = readSelectionSet(reading, place, condition.type, 'block');
  // A fragment is also a document of its own, by which a cache reads and writes objects.
  if (printer.typename && !Object.values(printer.roots).includes(condition.name)) addTypename(set, place.value);
  const uses = [...reading.uses.values()].flat().map((use) => ({ name: use.name, type: use.type }));
  const text = `fragment ${name} on ${condition.name}${set.directives}${writeSelections(set.selections)}`;
  return { reading, set, wording: { text, spreads: [...reading.spreads], uses } };
}

const isSame = (first: FragmentWording, second: FragmentWording): boolean =>
  first.text === second.text && JSON.stringify(first.uses) === JSON.stringify(second.uses);

function readFragment(printer: Printer, spread: Place, marker: FragmentMarker): FragmentNode {
  const condition = conditionNamed(printer, spread, marker.on);
  const name = checkName(spread, 'fragment', marker.name, ['on']);
  const place = { ...spread, value: marker.selection };

  const { reading, set, wording } = passFor(printer, 'client', place, name, condition);
  if (reading.reached.has(name)) failTwoFragments(spread, name);
  checkMerging(printer, place, condition.type, set.selections);
  const sent = reading.hasClientDirectives ? passFor(printer, 'server', place, name, condition).wording : wording;

  const printed: PrintedFragment = {
    name,
    on: condition.name,
    ...sent,
    local: sent === wording || isSame(sent, wording) ? undefined : wording,
    resultPlan: resultPlanOf(reading, condition.type, set.selections),
    narrows: set.narrows,
  };
  return { printed, condition, selections: set.selections, height: reading.deepest - spread.depth };
}

/** A builder reads a fragment when it is first spread, so that an error has the path to that spread. */
export function fragmentNodeOf(printer: Printer, spread: Place, marker: FragmentMarker): FragmentNode {
  const compiled = 'selection' in marker ? undefined : marker[CONTENT]?.();
  if (compiled) return outlineOf(printer, compiled.printed);
  let node = printer.fragments.get(marker);
  if (!node) {
    node = readFragment(printer, spread, marker);
    printer.fragments.set(marker, node);
  }
  return node;
}
