import { applyCodec, type Direction } from './codec.js';
import type { Document } from './document.js';
import { at, type Fields, itemsAt, type Place, start } from './place.js';
import type { Plan, Step } from './plan.js';

/** The entries of an object that is being converted. Assigning to `__proto__` would not make a property. */
type Entries = Map<string, unknown>;

/** One direction of converting. Its functions are apart so that a bundle that only decodes holds only `DECODE`. */
export interface Conversion {
  readonly direction: Direction;
  /** Moves the answers of a batch between their list and their numbered keys, each through `convert`. */
  regroup(entries: Entries, key: string, count: number, convert: (key: string, value: unknown) => unknown): void;
}

export const DECODE: Conversion = {
  direction: 'decode',
  regroup(entries, key, count, convert) {
    const answers = [];
    for (let numbered = `${key}_0`; answers.length < count && entries.has(numbered);) {
      answers.push(convert(numbered, entries.get(numbered)));
      entries.delete(numbered);
      numbered = `${key}_${answers.length}`;
    }
    // With no answers, a batch that had entries was skipped, or belongs to another branch.
    if (answers.length || !(count || entries.has(key))) entries.set(key, answers);
  },
};

export const ENCODE: Conversion = {
  direction: 'encode',
  regroup(entries, key, count, convert) {
    const answers = entries.get(key);
    if (!Array.isArray(answers) || answers.length > count) return;
    entries.delete(key);
    for (const [index, answer] of answers.entries()) entries.set(`${key}_${index}`, convert(`${key}_${index}`, answer));
  },
};

function convertValue(place: Place, conversion: Conversion, step: Step, depth = 0): unknown {
  const { value } = place;
  return (
    value == null ? value
    : Array.isArray(value) && (!step.scalar || step.reference[depth] === '[') ?
      itemsAt(place).map((item) => convertValue(item, conversion, step, depth + 1))
    : step.scalar ? applyCodec(place, step.scalar, conversion.direction)
    : convertObject(place, conversion, step.plan)
  );
}

function convertObject(place: Place, conversion: Conversion, plan: Plan | undefined): unknown {
  if (!plan || !place.value || typeof place.value !== 'object') return place.value;
  const entries = new Map(Object.entries(place.value as Fields));
  for (const step of plan.values()) {
    const { key, count } = step;
    const convert = (key: string, value: unknown): unknown => convertValue(at(place, key, value), conversion, step);
    if (count !== undefined) conversion.regroup(entries, key, count, convert);
    else if (Object.hasOwn(place.value, key) && entries.has(key)) entries.set(key, convert(key, entries.get(key)));
  }
  return Object.fromEntries(entries);
}

/** Converts between an answer and a result. What needs no converting is shared with `data`, which is not changed. */
export const convertResult = (document: Document, conversion: Conversion, data: unknown): unknown =>
  convertObject(start(document, data), conversion, document.plan);
