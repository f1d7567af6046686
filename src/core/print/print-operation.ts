import type { Keyed } from '../operation/objects.js';
import { fail, type Place, startAt } from '../operation/place.js';
import type { OperationWording, PrintedOperation } from '../operation/printed.js';
import type { Audience } from '../operation/text.js';
import type { CompositeType } from '../schema/definitions.js';
import { checkMerging } from './merging/check-merging.js';
import { checkName, typeNamed } from './names.js';
import type { SelectionNode } from './nodes.js';
import { inputPlanOf } from './plans/input-plan.js';
import { resultPlanOf } from './plans/result-plan.js';
import { type OperationKind, type Printer, type Reading, startReading } from './printer.js';
import { compositeOf, readSelectionSet } from './read-selection.js';
import { printSignature, variableTypes } from './variables.js';
import { writeSelections } from './write.js';

/** An operation as its author wrote it. */
export interface WrittenOperation {
  readonly kind: OperationKind;
  readonly name: string | undefined;
  readonly selection: unknown;
  /** The `variables` option. */
  readonly declarations: Keyed;
}

interface OperationPass {
  readonly reading: Reading;
  readonly selections: readonly SelectionNode[];
  /** Of the variables that were used: GraphQL refuses to define others. */
  readonly types: ReadonlyMap<string, string>;
  readonly wording: OperationWording;
}

function rootOf(printer: Printer, place: Place, kind: OperationKind): CompositeType | undefined {
  const name = printer.roots[kind] ?? fail(place, `The schema has no ${kind} type, so it takes no ${kind}.`);
  return compositeOf(typeNamed(printer, place, name));
}

export function printOperation(printer: Printer, written: WrittenOperation): PrintedOperation {
  const { kind, name, declarations } = written;
  const place = startAt(written.selection);
  const root = rootOf(printer, place, kind);
  const head = name === undefined ? kind : `${kind} ${checkName(place, 'operation', name)}`;

  function passFor(audience: Audience): OperationPass {
    const reading = startReading(printer, audience);
    // A root is an object type, so it never gains `__typename`. A subscription could not take it.
    const { directives, selections } = readSelectionSet(reading, place, root, 'block');
    const types = variableTypes(reading, declarations);
    const text = head + printSignature(reading, place, types, declarations) + directives + writeSelections(selections);
    return {
      reading,
      selections,
      types,
      wording: { text, spreads: [...reading.spreads], variables: [...types.keys()] },
    };
  }

  const whole = passFor('client');
  checkMerging(printer, place, root, whole.selections);
  const sent = whole.reading.hasClientDirectives ? passFor('server') : whole;
  const { text, spreads, variables } = sent.wording;
  return {
    name,
    text,
    spreads,
    variables,
    local: sent === whole || text === whole.wording.text ? undefined : whole.wording,
    resultPlan: resultPlanOf(whole.reading, root, whole.selections),
    inputPlan: inputPlanOf(printer, sent.types),
  };
}
