// Follows the plans of a printed form: encodes variables, and converts results to and from the server's JSON.
import type { Codec, Scalars } from '../schema/scalars.js';
import type { DataAndErrors } from './errors.js';
import type { ServerError } from '../infer/errors.js';
import { batchKey } from './keys.js';
import { descend, fail, getProperty, type Keyed, type Location, mapItems, startAt } from './location.js';
import type {
  BranchStep,
  FieldStep,
  InputPlan,
  InputTypes,
  PrintedFragment,
  PrintedOperation,
  ResultPlan,
} from './printed.js';

/** The codecs of a builder, by the names of their scalars. */
export type Codecs = ReadonlyMap<string, Codec<unknown, unknown>>;

export type Direction = 'decode' | 'encode';

export function collectCodecs(scalars: Scalars = {}): Codecs {
  const codecs = new Map<string, Codec<unknown, unknown>>();
  for (const [name, scalar] of Object.entries(scalars)) if (scalar?.codec) codecs.set(name, scalar.codec);
  return codecs;
}

/** Runs a scalar's codec on the value at `location`. If the scalar has none, the value is returned as it is. */
export function applyCodec(codecs: Codecs, direction: Direction, location: Location, scalar: string): unknown {
  const codec = codecs.get(scalar);
  try {
    return codec ? codec[direction](location.value) : location.value;
  } catch (cause) {
    // The codec's own message may quote the value, which may be a secret, so it stays in `cause`.
    return fail(location, `The codec for ${scalar} cannot ${direction} this value. See the error's cause.`, { cause });
  }
}

type ConvertNamed = (location: Location, typeName: string) => unknown;

/**
 * Converts each value inside the lists of a type such as `[[DateTime]]`. The type decides how deep the lists go, because
 * a scalar's own value may be an array.
 */
function convertInLists(location: Location, type: string, convert: ConvertNamed): unknown {
  if (location.value == null) return location.value;
  if (!type.startsWith('[')) return convert(location, type);
  const convertItem = (item: Location): unknown => convertInLists(item, type.slice(1, -1), convert);
  return Array.isArray(location.value) ? mapItems(location, convertItem) : convertItem(location);
}

/** Encodes the scalars in the variables. A value that does not fit its type is kept, for the server to report. */
function encodeVariables(codecs: Codecs, plan: InputPlan, variables: Keyed): Keyed {
  function encodeNamed(location: Location, name: string): unknown {
    const fields = getProperty(plan.objects, name) as InputTypes | undefined;
    if (!fields) return applyCodec(codecs, 'encode', location, name);
    if (Array.isArray(location.value)) return convertInLists(location, `[${name}]`, encodeNamed);
    return typeof location.value === 'object' ? encodeFields(location, fields, '') : location.value;
  }

  function encodeFields(location: Location, fields: InputTypes, pathPrefix: string): Keyed {
    const encoded = Object.entries(fields).flatMap(([name, type]) => {
      const value = getProperty(location.value as object, name);
      if (value === undefined) return [];
      return [[name, convertInLists(descend(location, pathPrefix + name, value), type, encodeNamed)]];
    });
    return { ...(location.value as object), ...Object.fromEntries(encoded) };
  }

  return encodeFields(startAt(variables), plan.variables, '$');
}

/**
 * All the plans that apply at one path of a response. They are merged for an object type when an object of that type
 * first arrives, so the work grows with the data and not with the number of routes through the fragments.
 */
export interface MergedPlan {
  readonly parts: Set<ResultPlan>;
  readonly stepsByType: Map<unknown, MergedStep[]>;
}

/** All the steps for one response key. */
export interface MergedStep {
  readonly key: string;
  readonly scalar: string | undefined;
  readonly inside: MergedPlan;
  /** For `$each`, the length of the longest list. */
  batchSize: number | undefined;
}

export const mergePlans = (...parts: ResultPlan[]): MergedPlan => ({ parts: new Set(parts), stepsByType: new Map() });

function meetsCondition(typename: unknown, { only, except }: BranchStep): boolean {
  if (typeof typename !== 'string') return true;
  return only ? typename === only : !except?.includes(typename);
}

/** Lists the field steps that apply to an object of this type, looking through spreads and type conditions. */
export function collectSteps(parts: Iterable<ResultPlan>, typename: unknown): FieldStep[] {
  const steps: FieldStep[] = [];
  // A loop over a set also visits what is added during the loop, so each plan is visited once.
  const plans = new Set(parts);
  for (const plan of plans) {
    for (const step of plan) {
      if ('key' in step) steps.push(step);
      else if ('spread' in step) plans.add(step.spread.resultPlan ?? []);
      else if (meetsCondition(typename, step)) plans.add(step.branch);
    }
  }
  return steps;
}

function mergeSteps(steps: readonly FieldStep[]): MergedStep[] {
  const merged = new Map<string, MergedStep>();
  for (const { key, scalar, plan, batchSize } of steps) {
    // A field with `$each` has numbered response keys, so it does not merge with a plain field of the same key.
    const id = batchSize === undefined ? key : `${key}[]`;
    const step = merged.get(id) ?? { key, scalar, inside: mergePlans(), batchSize };
    if (plan) step.inside.parts.add(plan);
    if (batchSize) step.batchSize = Math.max(batchSize, step.batchSize ?? 0);
    merged.set(id, step);
  }
  return [...merged.values()];
}

/** `typename` is undefined for an object that has no `__typename`. */
export function getSteps(plan: MergedPlan, typename: unknown): MergedStep[] {
  let steps = plan.stepsByType.get(typename);
  if (!steps) {
    steps = mergeSteps(collectSteps(plan.parts, typename));
    plan.stepsByType.set(typename, steps);
  }
  return steps;
}

/** The copy of an object that is being converted. */
type ObjectCopy = Record<string, unknown>;

/** Converts the value under a key of that object. */
type ConvertKey = (key: string, value: unknown) => unknown;

/** Moves the values of `$each` from their numbered keys into one list. */
function gather(copy: ObjectCopy, key: string, size: number, convert: ConvertKey): void {
  const values = [];
  for (let index = 0; index < size; index++) {
    const numbered = batchKey(key, index);
    if (!Object.hasOwn(copy, numbered)) break;
    values.push(convert(numbered, copy[numbered]));
    delete copy[numbered];
  }
  // With entries but no values, a directive skipped the field. If the key is taken, it is another object type's field.
  if (values.length === 0 && (size > 0 || Object.hasOwn(copy, key))) return;
  // Assigning to `__proto__` would not make a property.
  Object.defineProperty(copy, key, { value: values, enumerable: true, configurable: true, writable: true });
}

/** Undoes `gather`. */
function scatter(copy: ObjectCopy, key: string, size: number, convert: ConvertKey): void {
  const values = copy[key];
  if (!Array.isArray(values) || values.length > size) return;
  delete copy[key];
  for (const [index, value] of values.entries()) copy[batchKey(key, index)] = convert(batchKey(key, index), value);
}

/**
 * Turns a response's data into a result, or back. The input is not changed. Whatever needs no converting, or does not fit
 * the plan, is kept as it is.
 */
function convertResult(codecs: Codecs, direction: Direction, plan: ResultPlan, data: unknown): unknown {
  const regroup = direction === 'decode' ? gather : scatter;
  const convertScalar: ConvertNamed = (location, name) => applyCodec(codecs, direction, location, name);

  const convertField = (location: Location, { scalar, inside }: MergedStep): unknown =>
    scalar ? convertInLists(location, scalar, convertScalar) : convertObjects(location, inside);

  function convertObjects(location: Location, merged: MergedPlan): unknown {
    const { value } = location;
    if (typeof value !== 'object' || value === null || merged.parts.size === 0) return value;
    if (Array.isArray(value)) return mapItems(location, (item) => convertObjects(item, merged));

    const copy: ObjectCopy = { ...value };
    for (const step of getSteps(merged, copy.__typename)) {
      const { key, batchSize } = step;
      const convert: ConvertKey = (pathKey, held) => convertField(descend(location, pathKey, held), step);
      if (batchSize !== undefined) regroup(copy, key, batchSize, convert);
      else if (Object.hasOwn(copy, key) && Object.hasOwn(value, key)) copy[key] = convert(key, copy[key]);
    }
    return copy;
  }

  return convertObjects(startAt(data), mergePlans(plan));
}

/**
 * A builder's codecs, with the code that follows plans. An operation is given its converter instead of importing this
 * module, so a compiled build in which nothing has a plan leaves the module out.
 */
export interface Converter {
  variables(plan: InputPlan, variables: Keyed): Keyed;
  result(direction: Direction, plan: ResultPlan, data: unknown): unknown;
  /** This and the next come from `withErrorDirectives`. It gives nothing if the definition has no such directive. */
  catchErrors?(printed: PrintedOperation | PrintedFragment, response: DataAndErrors): DataAndErrors | false | undefined;
  releaseErrors?(printed: PrintedOperation | PrintedFragment, data: unknown, errors?: ServerError[]): unknown;
}

export const createConverter = (codecs: Codecs): Converter => ({
  variables: (plan, variables) => encodeVariables(codecs, plan, variables),
  result: (direction, plan, data) => convertResult(codecs, direction, plan, data),
});
