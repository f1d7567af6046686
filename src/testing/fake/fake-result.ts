import { getOperationAST, type GraphQLSchema, Kind, parse, valueFromASTUntyped } from 'graphql';
import { convertData } from '../../core/operation/data.js';
import { getContent, getPrinted } from '../../core/operation/content.js';
import { ObjectRules } from '../../core/operation/errors.js';
import type { AnyDefinition, ResultOf, VariablesOf } from '../../core/operation/operation.js';
import { writeDocument } from '../../core/operation/printed.js';
import { fakeObject, type LeafOverride, type ScalarFakers } from './fake-data.js';
import type { Overrides } from './overrides.js';
import { Random } from './random.js';

export interface FakeDataOptions {
  /** The same seed gives the same data. 0 by default. */
  seed?: number | string | undefined;
  /** Makes the wire value of a scalar whose format cannot be guessed: `{ Point: (random) => [random(), 0] }`. */
  scalars?: ScalarFakers | undefined;
}

interface FakeRequest {
  /** An operation, or a fragment, with the fragments that it spreads. */
  query: string;
  operationName?: string | undefined;
  variables?: object | undefined;
  overrides?: unknown;
  /** If given, each field that has `'@catch'` gets a `CatchResult`. */
  rules?: ObjectRules;
}

/** Makes the wire data for a document, and lists the overrides to apply after decoding. */
export function fakeDocument(
  schema: GraphQLSchema,
  { query, operationName, variables, overrides, rules }: FakeRequest,
  { seed = 0, scalars = {} }: FakeDataOptions,
): { data: object; leafOverrides: LeafOverride[] } {
  if (typeof schema?.getType !== 'function') {
    throw new TypeError("Fake data needs a GraphQLSchema, as graphql's buildSchema makes, and not the generated one.");
  }
  const document = parse(query, { noLocation: true });
  const fragments = document.definitions.filter((definition) => definition.kind === Kind.FRAGMENT_DEFINITION);
  const operation = getOperationAST(document, operationName);
  const definition = operation ?? (fragments.length === document.definitions.length ? fragments[0] : undefined);
  if (!definition) throw new Error('The document has no such operation. Name one in operationName.');

  const type =
    definition.kind === Kind.OPERATION_DEFINITION ?
      schema.getRootType(definition.operation)
    : schema.getType(definition.typeCondition.name.value);
  if (!type) throw new Error('The schema lacks the type that the selection is on. Pass the schema that it is for.');

  const defaults = (operation?.variableDefinitions ?? []).map(({ variable, defaultValue }) => [
    variable.name.value,
    defaultValue && valueFromASTUntyped(defaultValue),
  ]);
  const given = Object.entries(variables ?? {}).filter(([, value]) => value !== undefined);
  const leafOverrides: LeafOverride[] = [];
  const data = fakeObject(
    type,
    {
      random: new Random().at(seed),
      path: [],
      override: overrides,
      selectionSets: [definition.selectionSet],
      rules,
      arguments: {},
    },
    {
      schema,
      fragments: new Map(fragments.map((fragment) => [fragment.name.value, fragment])),
      variables: Object.fromEntries([...defaults, ...given]),
      scalars,
      leafOverrides,
    },
  );
  return { data, leafOverrides };
}

/** The options of `fakeResult`. */
export interface FakeOptions<Result, Variables = Record<string, unknown>> extends FakeDataOptions {
  /** Values to use, in their decoded form. A list sets the length, and `__typename` picks a member of a union. */
  overrides?: Overrides<Result> | undefined;
  /** Variables, which decide `@include` and `@skip` and limit the size of a page. */
  variables?: Partial<Variables> | undefined;
}

function replace(result: unknown, { path, value }: LeafOverride): void {
  const parent = path.slice(0, -1).reduce((object, key) => Object(object)[key], result);
  // The key is already an own property, so this cannot assign to a prototype.
  Object(parent)[path.at(-1) as string | number] = value;
}

function decodeFake(definition: AnyDefinition, data: object): unknown {
  try {
    return convertData(getContent(definition), 'decode', data);
  } catch (cause) {
    const advice = 'That value is a guess. Make one that the codec takes in the scalars option of fakeResult.';
    throw new Error(`${(cause as Error).message} ${advice}`, { cause });
  }
}

/**
 * Makes plausible decoded data for an operation or a fragment. The same seed gives the same data.
 *
 * @throws If an override or the schema does not fit the selection, or a codec rejects a guessed value.
 * @example
 * import type { GraphQLSchema } from 'graphql';
 *
 * declare const serverSchema: GraphQLSchema;
 * const card = fragment('Card', 'User', { name: true, email: true });
 * const user = fakeResult(serverSchema, card, { seed: 1, overrides: { name: 'Ann' } });
 */
export function fakeResult<Definition extends AnyDefinition>(
  schema: GraphQLSchema,
  definition: Definition,
  options?: NoInfer<FakeOptions<ResultOf<Definition>, VariablesOf<Definition>>>,
): ResultOf<Definition>;
export function fakeResult(
  schema: GraphQLSchema,
  definition: AnyDefinition,
  { overrides, variables, ...options }: FakeDataOptions & { overrides?: unknown; variables?: object | undefined } = {},
): unknown {
  const printed = getPrinted(definition);
  const query = writeDocument('server', printed);
  const rules = new ObjectRules(printed.resultPlan);
  const { data, leafOverrides } = fakeDocument(schema, { query, variables, overrides, rules }, options);
  const result = decodeFake(definition, data);
  for (const leafOverride of leafOverrides) replace(result, leafOverride);
  return result;
}
