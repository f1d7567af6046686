/*
 * Applies `'@catch'` and `'@required'` to a response. This runs before the codecs, while the data still has the keys by
 * which a server's errors give their paths. It puts a caught field's data under `value`, so the result plan has a step
 * for `value`, and the codecs need not know about errors.
 */
import type { CatchResult, ServerError } from '../infer/errors.js';
import { type Converter, collectSteps } from './convert.js';
import { batchKey } from './keys.js';
import { descend, fail, listAncestry, type Location, mapItems, startAt } from './location.js';
import type { FieldStep, ResultPlan } from './printed.js';

/**
 * The key under which a snapshot of an incremental response has the errors of the snapshots before it. Its own `errors`
 * are only the new ones, but a field that failed earlier must stay failed.
 */
export const EARLIER_ERRORS: unique symbol = /* @__PURE__ */ Symbol.for('shapeql.earlierErrors');

export interface DataAndErrors {
  readonly data?: unknown;
  readonly errors?: readonly ServerError[] | undefined;
  readonly [EARLIER_ERRORS]?: readonly ServerError[];
}

/** Gives the step for a field's own data, which for a caught field is the step for `value`. */
export const unwrapStep = (step: FieldStep): FieldStep | undefined =>
  step.catches ? (step.plan?.[0] as FieldStep | undefined) : step;

export const listResponseKeys = ({ key, batchSize }: FieldStep): string[] =>
  batchSize === undefined ? [key] : Array.from({ length: batchSize }, (_, index) => batchKey(key, index));

/** What all the steps for one response key say about errors. */
export interface FieldRules {
  catches: boolean;
  isRequired: boolean;
  readonly inside: ObjectRules;
}

/** The plans that apply at one path. They are merged once for each object type that arrives there. */
export class ObjectRules {
  readonly plans = new Set<ResultPlan>();
  private readonly byType = new Map<unknown, Map<string, FieldRules>>();

  constructor(plan?: ResultPlan) {
    if (plan) this.plans.add(plan);
  }

  /** Gives the rules for an object of this type, by response key. */
  getFields(typename: unknown): ReadonlyMap<string, FieldRules> {
    const known = this.byType.get(typename);
    if (known) return known;
    const fields = new Map<string, FieldRules>();
    for (const step of collectSteps(this.plans, typename)) {
      const plan = unwrapStep(step)?.plan;
      for (const key of listResponseKeys(step)) {
        const rules = fields.get(key) ?? { catches: false, isRequired: false, inside: new ObjectRules() };
        rules.catches ||= step.catches === true;
        rules.isRequired ||= step.isRequired === true;
        if (plan) rules.inside.plans.add(plan);
        fields.set(key, rules);
      }
    }
    this.byType.set(typename, fields);
    return fields;
  }
}

/** Copies the objects at `location`, through any lists, with a new value for each field that has rules. */
function mapFields(
  location: Location,
  rules: ObjectRules,
  map: (field: Location, rules: FieldRules) => unknown,
): unknown {
  const { value } = location;
  if (typeof value !== 'object' || value === null || rules.plans.size === 0) return value;
  if (Array.isArray(value)) return mapItems(location, (item) => mapFields(item, rules, map));
  const copy: Record<string, unknown> = { ...value };
  for (const [key, fieldRules] of rules.getFields(copy.__typename)) {
    // A field that was skipped, or has not arrived yet, stays absent.
    if (Object.hasOwn(copy, key) && copy[key] !== undefined) copy[key] = map(descend(location, key), fieldRules);
  }
  return copy;
}

const toPath = (location: Location): (string | number)[] =>
  listAncestry(location)
    .slice(1)
    .map(({ key }) => key);

/** Files each error under its path and under every start of that path: `a`, `a.0` and `a.0.b`. */
function indexByPath(
  errors: readonly ServerError[],
  index = new Map<string, ServerError[]>(),
): Map<string, ServerError[]> {
  for (const error of errors) {
    let start = '';
    for (const key of Array.isArray(error.path) ? error.path : []) {
      start += start ? `.${key}` : key;
      if (!index.get(start)?.push(error)) index.set(start, [error]);
    }
  }
  return index;
}

/**
 * Gives the data with a `CatchResult` for each `'@catch'`, and the errors that none of them took. If a `'@required'` field
 * is null and nothing catches that, the data is null, since it would not fit its type.
 */
function catchErrors(plan: ResultPlan, response: DataAndErrors): DataAndErrors {
  const { errors: received = [], [EARLIER_ERRORS]: earlier = [] } = response;
  const all = [...earlier, ...received];
  const byPath = indexByPath(all);
  const caught = new Set<ServerError>();
  /** The errors that explain the null of a required field. */
  const fatal = new Set<ServerError>();
  const findErrors = (field: Location): ServerError[] => (all.length > 0 && byPath.get(toPath(field).join('.'))) || [];

  function reportNull(field: Location): void {
    if (findErrors(field).length === 0) {
      const path = toPath(field);
      const error = { message: `The required field ${path.join('.')} is null.`, path };
      all.push(error);
      indexByPath([error], byPath);
    }
    for (const error of findErrors(field)) fatal.add(error);
  }

  function convertField(field: Location, { catches, isRequired, inside }: FieldRules): unknown {
    if (isRequired && field.value === null) reportNull(field);
    const value = mapFields(field, inside, convertField);
    if (!catches) return value;
    const errors = findErrors(field);
    if (errors.every((error) => caught.has(error))) return { ok: true, value };
    // This includes errors that a field further down took, since that field is dropped with the rest of the value.
    for (const error of errors) caught.add(error);
    return { ok: false, errors };
  }

  const data = mapFields(startAt(response.data), new ObjectRules(plan), convertField);
  if ([...fatal].some((error) => !caught.has(error))) return { data: null, errors: all };
  const left = all.slice(earlier.length).filter((error) => !caught.has(error));
  return { data, errors: left.length > 0 ? left : undefined };
}

/** Undoes `catchErrors`. A failed field becomes null, and its errors are added to `errors`. Without that list, it throws. */
function releaseErrors(plan: ResultPlan, data: unknown, errors?: ServerError[]): unknown {
  function convertField(field: Location, { catches, inside }: FieldRules): unknown {
    if (!catches) return mapFields(field, inside, convertField);
    const result = Object(field.value) as CatchResult<unknown>;
    if (result.ok) return mapFields({ ...field, value: result.value }, inside, convertField);
    if (!Array.isArray(result.errors))
      fail(field, "This field has '@catch'. Give { ok: true, value } or { ok: false, errors }.");
    if (!errors) fail(field, 'This field has caught errors, which data alone cannot hold. Store the whole response.');
    const path = toPath(field);
    for (const error of result.errors) {
      errors.push(path.every((key, index) => error.path?.[index] === key) ? error : { ...error, path });
    }
    return null;
  }

  return mapFields(startAt(data), new ObjectRules(plan), convertField);
}

/** Adds `'@catch'` and `'@required'` to a converter. A compiled build calls this only for definitions that use them. */
export const withErrorDirectives = (converter: Converter): Converter => ({
  ...converter,
  catchErrors: ({ resultPlan = [], hasErrorDirectives }, response) =>
    hasErrorDirectives && catchErrors(resultPlan, response),
  releaseErrors: ({ resultPlan = [], hasErrorDirectives }, data, errors) =>
    hasErrorDirectives ? releaseErrors(resultPlan, data, errors) : data,
});
