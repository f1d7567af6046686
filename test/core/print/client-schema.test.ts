// An input that the client's schema retypes has the client's type in the program, and the server's in the text.
import { buildSchema, graphqlSync, parse } from 'graphql';
import { expect, test } from 'vitest';
import { FORMAT } from '../../../src/core/schema/runtime-map.js';
import { $, createBuilder, enumValue, refetchable, scalar, toRequest, withArgs } from '../../../src/index.js';
import { pruneModule } from '../../../src/tools/analysis/prune/prune-map.js';
import { emitRuntimeMap } from '../../../src/tools/schema/emit/runtime-map.js';
import { createHierarchy } from '../../../src/tools/schema/emit/schema-facts.js';
import { createSchema } from '../../../src/tools/schema/load/create-schema.js';
import { refusal } from './support.js';

const SERVER = `
  scalar JSON
  input Seed { care: JSON days: [JSON!] light: String plan: JSON soil: String! = "loam" name: String }
  input By @oneOf { care: JSON }
  type Query { sow(seed: Seed, by: By, care: JSON!): String echo(text: String): String count: Int }`;

const CLIENT = `
  scalar Care
  enum Light { SUN SHADE }
  input Plan { light: Light weeks: Int }
  extend input Seed { care: Care days: [Care!] light: Light plan: Plan soil: Light! = SUN name: String! = "" }
  extend input By { care: Care }
  extend type Query { sow(seed: Seed, by: By, care: Care! = 0): String echo(text: Care): String }`;

const loaded = createSchema(parse(SERVER).definitions, 'schema', { definitions: parse(CLIENT).definitions });
const schema = { format: FORMAT, roots: { query: 'Query' }, runtime: emitRuntimeMap(loaded, createHierarchy(loaded)) };
const Care = scalar({ decode: (wire) => wire.litres, encode: (litres) => ({ litres }) });
const { query, fragment, fields } = createBuilder(schema, { scalars: { Care } });

/** Gives the variable definitions of an operation, and the arguments that graphql-js hands its resolver. */
function send(operation, variables) {
  const request = toRequest(operation, variables);
  const { data, errors } = graphqlSync({
    schema: buildSchema(SERVER),
    source: request.query,
    variableValues: request.variables,
    rootValue: { sow: (args) => JSON.stringify(args) },
  });
  expect(errors).toBeUndefined();
  return [/^query[^({]*(\(.*?\))?/.exec(request.query)[1], JSON.parse(data.sow)];
}

const sow = (args, options) => query({ sow: { $: { care: 1, ...args } } }, options);

test.each([
  ['an argument', { care: $('x') }, 2, '($x:JSON!)', { care: { litres: 2 } }],
  ['an input field', { seed: { care: $('x') } }, 2, '($x:JSON)', { seed: { care: { litres: 2 } } }],
  ['a list', { seed: { days: $('x') } }, [2], '($x:[JSON!])', { seed: { days: [{ litres: 2 }] } }],
  ['an item', { seed: { days: [$('x')] } }, 2, '($x:JSON!)', { seed: { days: [{ litres: 2 }] } }],
  ['a field of @oneOf', { by: { care: $('x') } }, 2, '($x:JSON!)', { by: { care: { litres: 2 } } }],
  ['an enum', { seed: { light: $('x') } }, 'SUN', '($x:String)', { seed: { light: 'SUN' } }],
  ['an input with a default', { seed: { soil: $('x') } }, undefined, '($x:String)', { seed: { soil: 'loam' } }],
  ['an input object', { seed: { plan: $('x') } }, { weeks: 3 }, '($x:JSON)', { seed: { plan: { weeks: 3 } } }],
  [
    "the client's type inside a scalar",
    { seed: { plan: { light: $('x') } } },
    'SUN',
    '($x:JSON)',
    { seed: { plan: { light: 'SUN' } } },
  ],
  [
    "the server's type inside a scalar",
    { seed: { plan: { weeks: $('x') } } },
    3,
    '($x:Int)',
    { seed: { plan: { weeks: 3 } } },
  ],
  ['the whole input', { seed: $('x') }, { care: 2 }, '($x:Seed)', { seed: { care: { litres: 2 } } }],
])('a variable at %s', (_, args, x, definitions, received) => {
  expect(send(sow(args), { x })).toMatchObject([definitions, received]);
});

test('a declaration has the type of the client, and its default is encoded', () => {
  const variables = { care: 'Care!', light: { default: 'SHADE' } };
  const operation = sow({ seed: { care: $('care'), light: $('light') } }, { variables });
  expect(send(operation, { care: 2 })).toMatchObject([
    '($care:JSON!,$light:String="SHADE")',
    { seed: { care: { litres: 2 }, light: 'SHADE' } },
  ]);
});

test.each(['SUN', enumValue('SUN')])("the client's enum is a string where the server takes one: %j", (light) => {
  expect(send(sow({ seed: { light } }))[1]).toMatchObject({ seed: { light: 'SUN' } });
});

test('one variable cannot stand for two types of the server', () => {
  const { message } = refusal(() => String(query({ sow: { $: { care: $('x') } }, echo: { $: { text: $('x') } } })));
  expect(message).toContain('$x is used as JSON! and as String');
});

const selection = { sow: { $: { care: 1, seed: { care: $('care'), light: $('light') } } } };
const SENT = ['($care:JSON,$light:String)', { seed: { care: { litres: 2 }, light: 'SUN' } }];
const withOwn = fragment('Own', 'Query', selection, { args: { care: 'Care', light: 'Light' } });

test.each([
  ['a plain fragment', () => query(fragment('Plain', 'Query', selection))],
  [
    'a lazy one',
    () => query(fragment('Lazy', 'Query', () => fields(selection), { variables: { care: 'Care', light: 'Light' } })),
  ],
  ['withArgs', () => query(withArgs(withOwn, { care: $('care'), light: $('light') }))],
  ['refetchable', () => refetchable(withOwn, 'Again')],
])('variables through %s', (_, build) => {
  expect(send(build(), { care: 2, light: 'SUN' })).toMatchObject(SENT);
});

test('a pruned map keeps the types of the server', () => {
  const module = `({ format: ${FORMAT}, roots: { query: 'Query' }, runtime: \`${schema.runtime}\` })`;
  expect(pruneModule(module, ['sow care'])).toContain('sow(care:Care!/JSON!=\n');
});
