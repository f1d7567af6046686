import { type GraphQLSchema, getOperationAST, Kind, parse, valueFromASTUntyped } from 'graphql';
import { fakeObject, type LateValue, type ScalarFakers } from './fake-data.js';
import { Random } from './random.js';

export interface FakingOptions {
  /** The same seed gives the same data. 0 by default. */
  seed?: number | string | undefined;
  /** Makes the wire value of a scalar whose name does not tell its form: `{ Point: (random) => [random(), 0] }`. */
  scalars?: ScalarFakers | undefined;
}

interface FakeRequest {
  /** An operation, or a fragment, with the fragments that it spreads. */
  query: string;
  operationName?: string | undefined;
  variables?: object | undefined;
  overrides?: unknown;
}

/** Wire data for a document, and the overrides that are still to be put in. */
export function fakeDocument(
  schema: GraphQLSchema,
  { query, operationName, variables, overrides }: FakeRequest,
  { seed = 0, scalars = {} }: FakingOptions,
): { data: object; lateValues: LateValue[] } {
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
  const lateValues: LateValue[] = [];
  const data = fakeObject(
    type,
    {
      random: new Random().at(seed),
      path: [],
      override: overrides,
      selectionSets: [definition.selectionSet],
      arguments: {},
    },
    {
      schema,
      fragments: new Map(fragments.map((fragment) => [fragment.name.value, fragment])),
      variables: Object.fromEntries([...defaults, ...given]),
      scalars,
      lateValues,
    },
  );
  return { data, lateValues };
}
