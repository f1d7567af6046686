import type { GraphQLObjectType, SelectionSetNode } from 'graphql';
import type { DataPath } from '../../client/incremental/growing-data.js';
import { ownValue } from '../../client/own-value.js';
import type { FieldsByKey } from './collect-fields.js';
import type { Random } from './random.js';

/** A value that is to be made. */
export interface Slot {
  random: Random;
  /** The way to it in the result. */
  path: DataPath;
  override: unknown;
  selectionSets: readonly SelectionSetNode[];
  /** Those of the field that gives it. */
  arguments: Record<string, unknown>;
}

/** On the wire, the answers of `$each` have numbered keys. */
const BATCH_KEY = /^(.+)_(\d+)$/;

export const shown = (path: DataPath): string => ['overrides', ...path].join('.');

export const overriddenKeys = ({ override }: Slot): string[] =>
  Object.keys(override ?? {}).filter((key) => ownValue(override, key) !== undefined);

/** Where the value of a response key stands in the result, below its object. */
export function resultPathOf(key: string, fields: FieldsByKey, { override }: Slot): DataPath {
  const [, batch, index] = BATCH_KEY.exec(key) ?? [];
  const isBatched = batch !== undefined && !fields.has(batch) && Array.isArray(ownValue(override, batch));
  return isBatched ? [batch, Number(index)] : [key];
}

export function checkOverrides(type: GraphQLObjectType, fields: FieldsByKey, slot: Slot): void {
  if (slot.override !== undefined && (typeof slot.override !== 'object' || Array.isArray(slot.override))) {
    throw new Error(`${shown(slot.path)} must be an object.`);
  }
  for (const key of overriddenKeys(slot)) {
    const value = ownValue(slot.override, key);
    const fitsBatch = Array.isArray(value) && value.every((_, index) => fields.has(`${key}_${index}`));
    if (key !== '__typename' && !fields.has(key) && !fitsBatch) {
      throw new Error(`${shown([...slot.path, key])} is not selected on ${type.name}. Select it, or take it out.`);
    }
  }
}
