import type { FieldStep, ResultPlan, Step } from '../../operation/plan.js';
import { type CompositeType, covers } from '../../schema/definitions.js';
import type { BatchNode, Condition, FieldNode, SelectionNode } from '../nodes.js';
import type { Printer, Reading } from '../printer.js';
import { compositeOf } from '../read-selection.js';
import { listNotation } from './notation.js';

type CompositeParent = CompositeType | undefined;

function fieldSteps(printer: Printer, node: FieldNode | BatchNode): Step[] {
  const { key, definition, type, selections = [] } = node;
  const plan = planOf(printer, compositeOf(type), selections);
  const hasCodec = definition && type && !compositeOf(type) && printer.codecs.has(type.name);
  const step: FieldStep = {
    key,
    ...(hasCodec && { scalar: listNotation(definition.type) }),
    ...(plan.length > 0 && { plan }),
    ...(node.kind === 'batch' && { batchSize: node.entries.length }),
  };
  return hasCodec || plan.length > 0 || node.kind === 'batch' ? [step] : [];
}

/** The steps for the objects that meet a condition. Where the map does not say which do, all take them. */
function under(condition: Condition | undefined, parent: CompositeParent, branch: Step[]): Step[] {
  const type = condition?.type;
  if (branch.length === 0 || !type || !parent || type === parent) return branch;
  if (type.kind === 'object') return [{ only: type.name, branch }];
  const { members } = type;
  if (!members || !parent.members || covers(type.name, parent)) return branch;
  return [{ except: [...parent.members].filter((member) => !members.has(member)), branch }];
}

function stepsOf(printer: Printer, parent: CompositeParent, node: SelectionNode): Step[] {
  switch (node.kind) {
    case 'field':
    case 'batch':
      return fieldSteps(printer, node);
    case 'inline':
      return under(node.condition, parent, planOf(printer, node.condition?.type ?? parent, node.selections));
    case 'spread': {
      const { printed, condition } = node.fragment;
      return under(condition, parent, printed.resultPlan ? [{ spread: printed }] : []);
    }
  }
}

function planOf(printer: Printer, parent: CompositeParent, selections: readonly SelectionNode[]): Step[] {
  return selections.flatMap((node) => stepsOf(printer, parent, node));
}

/** The plan for a definition's data, unless nothing in it needs converting. */
export function resultPlanOf(
  { printer, hasBatch, spreads }: Reading,
  parent: CompositeParent,
  selections: readonly SelectionNode[],
): ResultPlan | undefined {
  const mayConvert = printer.codecs.size > 0 || hasBatch || [...spreads].some(({ resultPlan }) => resultPlan);
  const plan = mayConvert ? planOf(printer, parent, selections) : [];
  return plan.length > 0 ? plan : undefined;
}
