import type { GraphQLSchema } from 'graphql';
import { decode, printedOf } from '../../core/operation/index.js';
import type { AnyDefinition, ResultOf, VariablesOf } from '../../core/operation/operation.js';
import { documentText } from '../../core/operation/text.js';
import type { LateValue } from './fake-data.js';
import { type FakingOptions, fakeDocument } from './fake-document.js';
import type { Overrides } from './overrides.js';

export interface FakeOptions<Result, Variables = Record<string, unknown>> extends FakingOptions {
  /** Values to give, written as the result has them. A list sets its length, and `__typename` picks a branch. */
  overrides?: Overrides<Result> | undefined;
  /** They decide `@include` and `@skip`, and limit the size of a page. */
  variables?: Partial<Variables> | undefined;
}

function replace(result: unknown, { path, value }: LateValue): void {
  const parent = path.slice(0, -1).reduce((object, key) => Object(object)[key], result);
  // The key is there already, so this assigns to no prototype.
  Object(parent)[path.at(-1) as string | number] = value;
}

function decodeFake(definition: AnyDefinition, data: object): unknown {
  try {
    return decode(definition, data);
  } catch (cause) {
    const advice = 'That value is a guess. Make one that the codec takes in the scalars option of fakeResult.';
    throw new Error(`${(cause as Error).message} ${advice}`, { cause });
  }
}

/** Plausible data for an operation or a fragment, as a client would give it: the same for the same seed. */
export function fakeResult<Definition extends AnyDefinition>(
  schema: GraphQLSchema,
  definition: Definition,
  options?: NoInfer<FakeOptions<ResultOf<Definition>, VariablesOf<Definition>>>,
): ResultOf<Definition>;
export function fakeResult(
  schema: GraphQLSchema,
  definition: AnyDefinition,
  { overrides, variables, ...options }: FakingOptions & { overrides?: unknown; variables?: object | undefined } = {},
): unknown {
  const query = documentText('server', printedOf(definition));
  const { data, lateValues } = fakeDocument(schema, { query, variables, overrides }, options);
  const result = decodeFake(definition, data);
  for (const lateValue of lateValues) replace(result, lateValue);
  return result;
}
