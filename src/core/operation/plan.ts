import type { PrintedFragment } from './printed.js';

/**
 * How to convert one object of an answer. It follows the selection, without the parts that need no converting, so one
 * response key may have several steps. They are merged only when data reaches them, as a server merges fields.
 */
export type ResultPlan = readonly Step[];

export type Step = FieldStep | BranchStep | SpreadStep;

/** A field that has a codec, that holds one which has, or that is a batch. */
export interface FieldStep {
  readonly key: string;
  /** The type of a leaf that has a codec, with no `!`: `DateTime`, `[DateTime]`. */
  readonly scalar?: string | undefined;
  /** The plan for the object, or for each object in the lists. */
  readonly plan?: ResultPlan | undefined;
  /** For `$each`, the number of answers: `key_0`, `key_1` and so on. */
  readonly batchSize?: number | undefined;
}

/** Steps for some of the object types. An object with no `__typename` takes every branch. */
export interface BranchStep {
  /** The one object type that takes the branch. */
  readonly only?: string | undefined;
  /** Those that do not. It lists these, so that a type which the server has gained since still takes the branch. */
  readonly except?: readonly string[] | undefined;
  readonly branch: ResultPlan;
}

/** The steps of a fragment, which all that spread it share. */
export interface SpreadStep {
  readonly spread: PrintedFragment;
}

/** Variables or input fields by name, each with its type, with no `!`: `{ since: 'DateTime', and: '[Filter]' }`. */
export type InputTypes = Readonly<Record<string, string>>;

/** How to encode the variables. It lists only what may hold a scalar that has a codec. */
export interface InputPlan {
  readonly variables: InputTypes;
  /** The fields of each input object that those reach. Any other type is a scalar. */
  readonly objects: Readonly<Record<string, InputTypes>>;
}

/** The response key on the wire of one entry of a batch. */
export const batchKey = (key: string, index: number): string => `${key}_${index}`;
