import type { Definition } from '../schema/runtime-map.js';
import { hasOwn, own, typeOf } from './checks.js';
import { applyCodec, type Direction } from './codec.js';
import type { Document } from './document.js';
import { at, mapItems, type Place } from './place.js';
import type { Step } from './plan.js';
import { failPruned } from './pruning.js';

/** Converts the value under a key of the object in hand. */
type ConvertKey = (key: string, value?: unknown) => unknown;

/** Moves the answers of a batch between their list and their numbered keys. */
type Regroup = (object: Record<string, unknown>, key: string, count: number, convertKey: ConvertKey) => void;

const gather: Regroup = (object, key, count, convertKey) => {
  const answers = [];
  for (let index = 0; index < count && hasOwn(object, `${key}_${index}`); index++) {
    answers.push(convertKey(`${key}_${index}`));
    delete object[`${key}_${index}`];
  }
  // A batch that had entries and has no answers was skipped, or belongs to another branch.
  if (!answers.length && (count || hasOwn(object, key))) return;
  // Assigning to `__proto__` would not make a property.
  Object.defineProperty(object, key, { value: answers, enumerable: true, configurable: true, writable: true });
};

const scatter: Regroup = (object, key, count, convertKey) => {
  const answers = own(object, key);
  if (!Array.isArray(answers) || answers.length > count) return;
  delete object[key];
  for (const [index, answer] of answers.entries()) object[`${key}_${index}`] = convertKey(`${key}_${index}`, answer);
};

/**
 * Runs the codecs over a value, which is not changed. An answer or result is walked by its plan, and an input by the
 * fields of its type. What needs no converting or does not fit its type is kept as it is. `regroup` is passed in so
 * that a bundle that only decodes does not hold `scatter`.
 */
export function convert(place: Place, step: Partial<Step>, direction: Direction, regroup?: Regroup): unknown {
  const { value } = place;
  const { item, plan, typeName = '' } = step;
  if (value == null) return value;
  const hasCodec = place.context.codecs.has(typeName);
  const steps: ReadonlyMap<string, Step> | undefined =
    hasCodec ? undefined : (plan ?? typeOf(place, step as Definition)?.members);
  if (!hasCodec && (!steps?.size || typeof value !== 'object')) return value;
  // A scalar's own value may be an array. With no schema the lists are unknown, but then no result has a codec.
  if (Array.isArray(value) && (item || !hasCodec)) {
    const itemStep = { ...(item || step), plan };
    return mapItems(place, (entry) => convert(entry, itemStep, direction, regroup));
  }
  if (!steps) return applyCodec(place, typeName, direction);

  const object: Record<string, unknown> = { ...value };
  for (const step of steps.values()) {
    const { name, count } = step;
    const convertKey: ConvertKey = (key, value) => convert(at(place, key, value), step, direction, regroup);
    if (count !== undefined) regroup?.(object, name, count, convertKey);
    else if (hasOwn(object, name) && hasOwn(value, name)) object[name] = convertKey(name);
  }
  return object;
}

const convertResult = (context: Document, direction: Direction, regroup: Regroup, value: unknown): unknown =>
  convert({ context, value, depth: 0 }, { plan: context.plan }, direction, regroup);

/** Makes a result of an answer. Code that was pruned is missed only by an operation of another build. */
export const decodeAnswer = (document: Document, data: unknown): unknown =>
  !document.plan ? data
  : globalThis.SHAPEQL_NO_PLANS ? failPruned(document.codecs.size ? 'codecs' : '$each')
  : convertResult(document, 'decode', globalThis.SHAPEQL_NO_EACH ? () => failPruned('$each') : gather, data);

/** Makes an answer of a result. */
export const encodeResult = (document: Document, result: unknown): unknown =>
  document.plan ? convertResult(document, 'encode', scatter, result) : result;
