import { applyCodec, type Codecs, type Direction, throughLists } from './codecs.js';
import { type MergedPlan, type MergedStep, mergedPlanOf, stepsFor } from './merged-plan.js';
import { at, mapItems, type Place, startAt } from './place.js';
import { batchKey, type ResultPlan } from './plan.js';

/** The copy of an object that is being converted. */
type Copy = Record<string, unknown>;

/** Converts the value under a key of that object. */
type ConvertKey = (key: string, value: unknown) => unknown;

/** Moves the answers of a batch from their numbered keys into one list. */
function gather(copy: Copy, key: string, size: number, convert: ConvertKey): void {
  const answers = [];
  for (let index = 0; index < size; index++) {
    const numbered = batchKey(key, index);
    if (!Object.hasOwn(copy, numbered)) break;
    answers.push(convert(numbered, copy[numbered]));
    delete copy[numbered];
  }
  // A batch that had entries and has no answers was skipped, and a key that is taken belongs to another branch.
  if (answers.length === 0 && (size > 0 || Object.hasOwn(copy, key))) return;
  // Assigning to `__proto__` would not make a property.
  Object.defineProperty(copy, key, { value: answers, enumerable: true, configurable: true, writable: true });
}

/** Undoes `gather`. */
function scatter(copy: Copy, key: string, size: number, convert: ConvertKey): void {
  const answers = copy[key];
  if (!Array.isArray(answers) || answers.length > size) return;
  delete copy[key];
  for (const [index, answer] of answers.entries()) copy[batchKey(key, index)] = convert(batchKey(key, index), answer);
}

/**
 * Turns an answer into a result, or back. The data is not changed, and what needs no converting or does not fit the
 * plan is kept as it is.
 */
export function convertResult(codecs: Codecs, direction: Direction, plan: ResultPlan, data: unknown): unknown {
  const regroup = direction === 'decode' ? gather : scatter;
  const convertScalar = (place: Place, name: string): unknown => applyCodec(codecs, direction, place, name);

  const convertField = (place: Place, { scalar, inside }: MergedStep): unknown =>
    scalar ? throughLists(place, scalar, convertScalar) : convertObjects(place, inside);

  function convertObjects(place: Place, merged: MergedPlan): unknown {
    const { value } = place;
    if (typeof value !== 'object' || value === null || merged.parts.size === 0) return value;
    if (Array.isArray(value)) return mapItems(place, (item) => convertObjects(item, merged));

    const copy: Copy = { ...value };
    for (const step of stepsFor(merged, copy.__typename)) {
      const { key, batchSize } = step;
      const convert: ConvertKey = (pathKey, held) => convertField(at(place, pathKey, held), step);
      if (batchSize !== undefined) regroup(copy, key, batchSize, convert);
      else if (Object.hasOwn(copy, key) && Object.hasOwn(value, key)) copy[key] = convert(key, copy[key]);
    }
    return copy;
  }

  return convertObjects(startAt(data), mergedPlanOf(plan));
}
