import type { Document } from './document.js';
import type { Plan, Step } from './plan.js';
import { applyCodec, enter, type Fields, type Key, leave, own, type Trail } from './trail.js';

type Direction = 'decode' | 'encode';

function convertValue(
  trail: Trail,
  direction: Direction,
  step: Step,
  key: Key,
  value: unknown,
  lists: number,
): unknown {
  if (value === null || value === undefined) return value;
  enter(trail, key, value);
  // With no schema the lists were not counted, but then there is no codec, and an array can only be a list.
  const converted =
    Array.isArray(value) && (lists > 0 || !step.scalar) ?
      value.map((item, index) => convertValue(trail, direction, step, index, item, lists - 1))
    : step.scalar ? applyCodec(trail, step.scalar, direction, value)
    : step.plan ? convertObject(trail, direction, step.plan, value as Fields)
    : value;
  leave(trail);
  return converted;
}

function convertObject(trail: Trail, direction: Direction, plan: Plan, object: Fields): Fields {
  // A map, because assigning to `__proto__` would not make a property.
  const result = new Map(Object.entries(object));
  for (const [key, step] of plan) {
    const { count, lists } = step;
    if (count === undefined || direction === 'encode' || result.has(key)) {
      if (!result.has(key)) continue;
      const batched = count !== undefined && direction === 'encode';
      const value = convertValue(trail, direction, step, key, object[key], lists + Number(batched));
      if (batched && Array.isArray(value)) {
        result.delete(key);
        for (const [index, item] of value.entries()) result.set(`${key}_${index}`, item);
      } else result.set(key, value);
    } else if (!count || result.has(`${key}_0`)) {
      const answers = Array.from({ length: count }, (_, index) => {
        result.delete(`${key}_${index}`);
        return own(object, `${key}_${index}`);
      });
      result.set(key, convertValue(trail, direction, step, key, answers, lists + 1));
    }
  }
  return Object.fromEntries(result);
}

/** Converts between an answer and a result. What needs no converting is shared with `data`, which is not changed. */
export const convertResult = ({ knowledge, plan }: Document, direction: Direction, data: unknown): unknown =>
  plan && data ? convertObject({ ...knowledge, keys: [], values: [] }, direction, plan, data as Fields) : data;
