// Decoding makes new objects, so it would hide from a UI which parts of the data a cache has left unchanged.
import { collectSteps, getSteps, type MergedPlan, mergePlans } from '../core/operation/convert.js';
import { batchKey } from '../core/operation/keys.js';
import type { ResultPlan } from '../core/operation/printed.js';

type DataObject = Record<string, unknown>;

/**
 * Wraps a function that decodes data by `plan`. The same object or list, at the same path of the selection, then always
 * gives the same decoded one.
 */
export function createStableDecoder(plan: ResultPlan, decode: (wire: unknown) => unknown): (wire: unknown) => unknown {
  const root = mergePlans(plan);
  const known = new Map<MergedPlan, WeakMap<object, unknown>>();

  /** Returns the earlier result for `wire`, or else `decoded` with the earlier results for its parts put in. */
  function reuse(merged: MergedPlan, wire: unknown, decoded: unknown): unknown {
    if (wire === decoded || typeof wire !== 'object' || !wire || !decoded) return decoded;
    const results = known.get(merged) ?? new WeakMap();
    known.set(merged, results);
    if (!results.has(wire)) results.set(wire, reuseParts(merged, wire, decoded));
    return results.get(wire);
  }

  function reuseParts(merged: MergedPlan, wire: object, decoded: unknown): unknown {
    if (Array.isArray(wire)) return wire.map((item, index) => reuse(merged, item, (decoded as unknown[])[index]));
    const [from, to] = [wire as DataObject, decoded as DataObject];
    for (const { key, scalar, inside, batchSize } of getSteps(merged, from.__typename)) {
      if (scalar || !to[key]) continue;
      // The result of a field that has `'@catch'` holds the field's data under `value`.
      const catches = collectSteps(merged.parts, from.__typename).some((step) => step.key === key && step.catches);
      const reuseField = (value: unknown, result: unknown): unknown =>
        reuse(inside, catches ? { value } : value, result);
      to[key] =
        batchSize ?
          (to[key] as unknown[]).map((item, index) => reuseField(from[batchKey(key, index)], item))
        : reuseField(from[key], to[key]);
    }
    return to;
  }

  return (wire) => known.get(root)?.get(wire as object) ?? reuse(root, wire, decode(wire));
}
