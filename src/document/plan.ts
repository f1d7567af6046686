/** What to do with the value under one response key. */
export interface Step {
  /** The scalar whose codec applies, at a leaf. */
  readonly scalar?: string | undefined;
  /** The lists around the value. They are counted because a scalar's own value may be an array. */
  readonly lists: number;
  /** The steps inside an object. */
  readonly plan?: Plan | undefined;
  /** For `$each`, the number of answers: `key_0`, `key_1` and so on. */
  readonly count?: number | undefined;
}

/**
 * The response keys of one object that need converting. It has no branches: GraphQL gives a response key the same
 * shape under every type condition.
 */
export type Plan = Map<string, Step>;

/** Adds a step, merged with any that its key has. Only `plan` itself is changed: fragments share the plans below. */
export function withStep(plan: Plan | undefined, key: string, step: Step): Plan {
  const earlier = plan?.get(key);
  const merged =
    earlier?.plan && earlier.plan !== step.plan ? { ...step, plan: withSteps(new Map(earlier.plan), step.plan) } : step;
  return (plan ?? new Map()).set(key, merged);
}

export function withSteps(plan: Plan | undefined, more: Plan | undefined): Plan | undefined {
  let result = plan;
  for (const [key, step] of more ?? []) result = withStep(result, key, step);
  return result;
}
