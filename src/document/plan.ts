/** What printing a selection set finds out, besides its text. */
export interface Scope {
  /** How to convert the answer, if anything in it needs converting. */
  plan?: Plan;
  /** Whether a type condition narrows the set, which then needs `__typename`. */
  narrowed?: boolean;
}

/** What to do with the value under one response key. */
export interface Step extends Scope {
  readonly key: string;
  /** The field's type, such as `[[Issue`. Its lists are counted because a scalar's own value may be an array. */
  readonly reference: string;
  /** The scalar whose codec applies, at a leaf. */
  readonly scalar: string | false | undefined;
  /** For `$each`, the number of answers: `key_0`, `key_1` and so on. */
  readonly count: number | undefined;
}

/** The steps for one object. It has no branches: GraphQL gives a response key one shape under all type conditions. */
export type Plan = Map<string, Step>;

/** Adds a step, merged with any that its key has. The plans below are copied, because fragments share them. */
export function addStep(scope: Scope, step: Step): void {
  // A batch has other keys on the wire than a plain field, and an empty batch has none, so the three do not merge.
  const id = `${step.key} ${step.count && 1}`;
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
