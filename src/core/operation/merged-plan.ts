import type { BranchStep, FieldStep, ResultPlan } from './plan.js';

/**
 * The plans that meet at one position of an answer. They are merged for an object type when data of that type first
 * comes, so the work follows the data, however many ways lead through the fragments.
 */
export interface MergedPlan {
  readonly parts: Set<ResultPlan>;
  readonly stepsByType: Map<unknown, MergedStep[]>;
}

/** All the steps for one response key. */
export interface MergedStep {
  readonly key: string;
  readonly scalar: string | undefined;
  readonly inside: MergedPlan;
  /** For a batch, the size of its longest occurrence. */
  batchSize: number | undefined;
}

export const mergedPlanOf = (...parts: ResultPlan[]): MergedPlan => ({ parts: new Set(parts), stepsByType: new Map() });

function takesBranch(typename: unknown, { only, except }: BranchStep): boolean {
  if (typeof typename !== 'string') return true;
  return only ? typename === only : !except?.includes(typename);
}

function collectSteps(parts: Iterable<ResultPlan>, typename: unknown): FieldStep[] {
  const steps: FieldStep[] = [];
  // A set's loop also visits what is added during it, each plan once.
  const plans = new Set(parts);
  for (const plan of plans) {
    for (const step of plan) {
      if ('key' in step) steps.push(step);
      else if ('spread' in step) plans.add(step.spread.resultPlan ?? []);
      else if (takesBranch(typename, step)) plans.add(step.branch);
    }
  }
  return steps;
}

function mergeSteps(steps: readonly FieldStep[]): MergedStep[] {
  const merged = new Map<string, MergedStep>();
  for (const { key, scalar, plan, batchSize } of steps) {
    // A batch has other keys on the wire than a plain field, so the two do not merge.
    const id = batchSize === undefined ? key : `${key}[]`;
    const step = merged.get(id) ?? { key, scalar, inside: mergedPlanOf(), batchSize };
    if (plan) step.inside.parts.add(plan);
    if (batchSize) step.batchSize = Math.max(batchSize, step.batchSize ?? 0);
    merged.set(id, step);
  }
  return [...merged.values()];
}

/** The steps for an object whose `__typename` is given, or is undefined. */
export function stepsFor(plan: MergedPlan, typename: unknown): MergedStep[] {
  let steps = plan.stepsByType.get(typename);
  if (!steps) {
    steps = mergeSteps(collectSteps(plan.parts, typename));
    plan.stepsByType.set(typename, steps);
  }
  return steps;
}
