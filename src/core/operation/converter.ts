import type { Codecs, Direction } from './codecs.js';
import { convertResult } from './convert-result.js';
import { convertVariables } from './convert-variables.js';
import type { Keyed } from './objects.js';
import type { InputPlan, ResultPlan } from './plan.js';

/**
 * A builder's codecs, with the code that follows plans. An operation is handed it and does not import it, so a compiled
 * build in which nothing has a plan goes without.
 */
export interface Converter {
  variables(plan: InputPlan, variables: Keyed): Keyed;
  result(direction: Direction, plan: ResultPlan, data: unknown): unknown;
}

export const createConverter = (codecs: Codecs): Converter => ({
  variables: (plan, variables) => convertVariables(codecs, plan, variables),
  result: (direction, plan, data) => convertResult(codecs, direction, plan, data),
});
