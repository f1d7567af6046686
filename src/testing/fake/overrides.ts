import type { GraphQLObjectType, SelectionSetNode } from 'graphql';
import type { DataPath } from '../../client/incremental/merge.js';
import { ownValue } from '../../client/json.js';
import { batchKey, parseBatchKey } from '../../core/operation/keys.js';
import type { ObjectRules } from '../../core/operation/errors.js';
import type { FieldsByKey } from './collect-fields.js';
import type { Random } from './random.js';

/** The keys that masks add to a type. No data has them. */
type MaskKey = ` $${string}`;

/**
 * Any part of a result, at any depth: `{ user: { name: string; id: string } }` gives
 * `{ user?: { name?: string; id?: string } }`. A list is given item by item, and a union by one of its members.
 */
export type Overrides<Value> =
  Value extends readonly (infer Item)[] ? readonly Overrides<Item>[]
  : Value extends object ?
    HasMethods<Value> extends true ?
      Value
    : OwnOverrides<Value> & MaskedOverrides<Value>
  : Value;

/** An object with methods, such as a `Date`, comes from a codec and cannot be overridden in part. */
type HasMethods<Value> = [Extract<Value[keyof Value], (...args: never) => unknown>] extends [never] ? false : true;

type OwnOverrides<Value> = {
  readonly [Key in keyof Value as Exclude<Key, MaskKey>]?: Overrides<Value[Key]> | undefined;
};

/** The fields behind the masks of an object, which its data has though its type does not show them. */
type MaskedOverrides<Value> =
  ' $fragmentRefs' extends keyof Value ? OverridesOfAll<NonNullable<Value[' $fragmentRefs' & keyof Value]>> : unknown;

/** Intersects the overrides of all the fragments, by inferring one parameter from a union of functions. */
type OverridesOfAll<Refs> =
  { [Name in keyof Refs]-?: (overrides: OverridesOfFragment<Refs[Name]>) => void }[keyof Refs] extends (
    (overrides: infer All) => void
  ) ?
    All
  : never;

/** The mask of a fragment that another fragment spreads holds `never`, and so offers nothing. */
type OverridesOfFragment<Data> = [NonNullable<Data>] extends [never] ? unknown : Overrides<NonNullable<Data>>;

/** A position in the result that needs a fake value. */
export interface FakeTarget {
  random: Random;
  /** Its path in the result. */
  path: DataPath;
  override: unknown;
  selectionSets: readonly SelectionSetNode[];
  /** Says which fields below have `'@catch'`. Absent when the data is for a client, which applies that itself. */
  rules: ObjectRules | undefined;
  /** The arguments of its field. */
  arguments: Record<string, unknown>;
}

export const formatPath = (path: DataPath): string => ['overrides', ...path].join('.');

export const listOverriddenKeys = ({ override }: FakeTarget): string[] =>
  Object.keys(override ?? {}).filter((key) => ownValue(override, key) !== undefined);

/** Returns the path of a response key's value within its object in the result. */
export function getResultPath(key: string, fields: FieldsByKey, { override }: FakeTarget): DataPath {
  const item = parseBatchKey(key);
  const isBatched = item && !fields.has(item.key) && Array.isArray(ownValue(override, item.key));
  return isBatched ? [item.key, item.index] : [key];
}

export function checkOverrides(type: GraphQLObjectType, fields: FieldsByKey, target: FakeTarget): void {
  if (target.override !== undefined && (typeof target.override !== 'object' || Array.isArray(target.override))) {
    throw new Error(`${formatPath(target.path)} must be an object.`);
  }
  for (const key of listOverriddenKeys(target)) {
    const value = ownValue(target.override, key);
    const fitsBatch = Array.isArray(value) && value.every((_, index) => fields.has(batchKey(key, index)));
    if (key !== '__typename' && !fields.has(key) && !fitsBatch) {
      throw new Error(
        `${formatPath([...target.path, key])} is not selected on ${type.name}. Select it, or take it out.`,
      );
    }
  }
}
