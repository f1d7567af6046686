import type { Definition } from '../schema/runtime-map.js';

/** What printing a selection set finds out, besides its text. */
export interface Scope {
  /** How to convert the answer, if anything in it needs converting. */
  plan?: Plan;
  /** Whether a type condition narrows the set, which then needs `__typename`. */
  narrowed?: boolean;
}

/** What to do with the value under one key. It is the field's definition, if there is a schema, under that key. */
export interface Step extends Scope, Partial<Definition> {
  readonly name: string;
  /** For `$each`, the number of answers: `name_0`, `name_1` and so on. */
  readonly count?: number;
}

/** The steps for one object. It has no branches: GraphQL gives a response key one shape under all type conditions. */
export type Plan = Map<string, Step>;

/** Adds a step, merged with any that its key has. The plans below are copied, because fragments share them. */
export function addStep(scope: Scope, step: Step): void {
  // A batch has other keys on the wire than a plain field, and an empty batch has none, so the three do not merge.
  const id = `${step.name} ${step.count && 1}`;
  scope.plan ??= new Map();
  const earlier = scope.plan.get(id);
  let merged = step;
  if (earlier && earlier !== step) {
    merged = {
      ...step,
      plan: new Map(earlier.plan),
      count: step.count && Math.max(step.count, earlier.count as number),
    };
    addSteps(merged, step);
  }
  scope.plan.set(id, merged);
}

export function addSteps(scope: Scope, { plan }: Scope): void {
  for (const step of plan?.values() ?? []) addStep(scope, step);
}
