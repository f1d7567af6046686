import {
  buildSchema,
  execute,
  GraphQLError,
  GraphQLNonNull,
  getNamedType,
  getNullableType,
  isRequiredInputField,
  parse,
  specifiedRules,
  typeFromAST,
  validate,
} from 'graphql';
import { expect, test } from 'vitest';
import { emitModule } from '../../src/generator/emit/index.js';
import { emitRuntimeMap } from '../../src/generator/emit/runtime-map.js';
import { hierarchyOf } from '../../src/generator/emit/schema-facts.js';
import { $, createBuilder } from '../../src/index.js';
import { openEditor } from '../support/language-service.js';
import { dice } from './random/dice.js';
import { randomOperation, randomValue } from './random/operation.js';
import { randomSchema } from './random/schema.js';

const FIRST_SEED = Number(process.env.SEED ?? 1);
const SEEDS = Array.from({ length: Number(process.env.SCHEMAS ?? 4) }, (_, index) => FIRST_SEED + index);
const OPERATIONS = 60;

const HEADER = `import { $, createBuilder, type ResultOf, type VariablesOf } from 'shapeql';
import { schema } from './random.js';
const { query, fragment } = createBuilder(schema);
declare const on: boolean, off: boolean;
// The printer adds __typename in a few places where the result does not promise it.
type Data<Result> =
  Result extends (infer Item)[] ? Data<Item>[]
  : Result extends object ? { [Key in keyof Result]: Data<Result[Key]> } & { __typename?: string }
  : Result;`;

/** graphql-js overlooks a nullable variable in a `@oneOf` input that is non-null or in a list. */
function oneOfVariables(context) {
  const { variableDefinitions } = context.getDocument().definitions[0];
  return {
    Variable({ name }) {
      const { type } = variableDefinitions.find(({ variable }) => variable.name.value === name.value);
      if (getNamedType(context.getParentInputType())?.isOneOf && type.kind !== 'NonNullType') {
        context.reportError(new GraphQLError(`$${name.value} must be non-null`));
      }
    },
  };
}

function build(schema, code) {
  const runtime = emitRuntimeMap(schema, hierarchyOf(schema));
  const { query, fragment } = createBuilder({ format: 1, roots: { query: 'Query' }, runtime });
  return new Function('$', 'query', 'fragment', 'on', 'off', `${code} return operation;`)(
    $,
    query,
    fragment,
    true,
    false,
  );
}

/** Runs a document with random variables on a server that answers at random. */
function run(schema, document, random) {
  const required = (type) => randomValue(new GraphQLNonNull(getNullableType(type)), random, input);
  function input(type) {
    const fields = Object.values(type.getFields());
    const given = type.isOneOf ? [random.pick(fields)] : fields.filter(isRequiredInputField);
    return Object.fromEntries(given.map((field) => [field.name, required(field.type)]));
  }
  const variables = Object.fromEntries(
    document.definitions[0].variableDefinitions.map(({ variable, type }) => [
      variable.name.value,
      required(typeFromAST(schema, type)),
    ]),
  );
  const { data, errors } = execute({
    schema,
    document,
    variableValues: variables,
    fieldResolver: (_source, _args, _context, info) => randomValue(info.returnType, random, () => ({})),
    typeResolver: (_value, _context, _info, type) => random.pick(schema.getPossibleTypes(type)).name,
  });
  expect(errors).toBeUndefined();
  return { data, variables };
}

test.each(SEEDS)('tsc agrees with graphql-js on the operations of random schema %i', (seed) => {
  const random = dice(seed);
  const schema = buildSchema(randomSchema(random));
  const cases = Array.from({ length: OPERATIONS }, (_, index) => {
    const { graphql, code } = randomOperation(schema, random, index % 3 ? 1 : 0);
    const faults = validate(schema, parse(graphql), [...specifiedRules, oneOfVariables]).map(({ message }) => message);
    if (faults.length) return { code, faults, line: `{ ${code} }` };

    const printed = parse(String(build(schema, code)));
    expect(validate(schema, printed), code).toEqual([]);
    const uses = random.times(3, 3, (round) => {
      const { data, variables } = run(schema, printed, random);
      return `const data${round}: Data<ResultOf<typeof operation>> = ${JSON.stringify(data)};
        const variables${round}: VariablesOf<typeof operation> = ${JSON.stringify(variables)};`;
    });
    return { code, faults, line: `{ ${code} ${uses.join(' ').replaceAll('\n', '')} }` };
  });

  const errors = openEditor(HEADER, { 'random.ts': emitModule(schema) }).errors(
    cases.map(({ line }) => line).join('\n'),
  );
  const disagreements = cases
    .map(({ line, faults }, index) => ({ line, faults, errors: errors.filter((error) => error.line === index) }))
    .filter(({ faults, errors }) => Boolean(faults.length) !== Boolean(errors.length));
  expect(disagreements.slice(0, 1)).toEqual([]);
  expect(errors.filter(({ line }) => line < 0)).toEqual([]);

  const broken = cases.filter(({ faults }) => faults.length).length;
  expect(broken).toBeGreaterThan(OPERATIONS / 6);
  expect(broken).toBeLessThan((OPERATIONS * 2) / 3);
});
