import * as graphql17 from 'graphql-17';
import { describe, expect, test } from 'vitest';
import { convert } from '../../../../src/tools/commands/index.js';
import { openEditor } from '../../../support/language-service.js';
import { rejectionOf } from '../../../support/project.js';
import { application, builderWith, SDL } from '../migrate/application.js';

const SPECIFICATION = `query Shelf($n: Int!, $size: Int, $on: Boolean!) {
  a: book(id: 1) { ...Cover }
  b: book(id: 1) { ...Cover(size: 16) @include(if: $on) }
  c: book(id: 1) { ...Row(width: $n) ...Own }
  d: book(id: 1) { ...Row }
}
# (A comment.)
fragment Cover($size: Int = 40) on Book { cover(size: $size) }
fragment Row($width: Int = 7, $extra: Int) on Book { ...Cover(size: $width) other: cover(size: $extra) }
fragment Own on Book { own: cover(size: $size) }`;

const RELAY = SPECIFICATION.replace(/(\.\.\.\w+)\(/g, '$1 @arguments(')
  .replace('($size: Int = 40) on Book', ' on Book @argumentDefinitions(size: { type: "Int", defaultValue: 40 })')
  .replace(
    /\(\$width.*?on Book/,
    ' on Book @argumentDefinitions(width: { type: "Int", defaultValue: 7 }, extra: { type: "Int" })',
  );

const MASKING = builderWith('{ masking: true }').replace('fragment }', 'fragment, fields }');

function execute(text) {
  return graphql17.execute({
    schema: graphql17.buildSchema(SDL),
    document: graphql17.parse(text, { experimentalFragmentArguments: true }),
    rootValue: { book: { cover: ({ size }) => `cover-${size}` } },
    variableValues: { n: 3, size: 5, on: true },
  });
}

function expectSameData(operation) {
  const expected = execute(SPECIFICATION);
  expect(expected.data.c).toEqual({ cover: 'cover-3', other: 'cover-undefined', own: 'cover-5' });
  expect(execute(String(operation))).toEqual(expected);
}

async function converted(text, options = {}, files = {}) {
  const app = await application({ 'a.graphql': text, ...files });
  const code = await convert({
    cwd: app.cwd,
    schema: 'schema.graphql',
    documents: 'a.graphql',
    out: 'out.ts',
    ...options,
  });
  app.write('out.ts', code);
  return { app, code };
}

describe.each([
  ["the specification's syntax", SPECIFICATION],
  ["Relay's", RELAY],
])('arguments in %s', (_, text) => {
  test('are converted, and give the data that graphql-js gives', async () => {
    const { app, code } = await converted(text);
    expect(code).toContain("{ args: { width: { type: 'Int', default: 7 }, extra: 'Int' } }");
    expect(code).toContain("...withArgs(coverFragment, { size: $('width') })");
    expectSameData(app.run('out.ts').shelfQuery);
  });

  test('are migrated, as lazy fragments under masking', async () => {
    const app = await application({ 'graphql.ts': MASKING, 'a.ts': `export const shelf = gql\`${text}\`;` });
    expect(await app.migrate()).toMatchObject({ rewritten: 1, left: [] });
    expect(app.read('a.ts')).toContain(`const ownFragment = fragment(
  'Own',
  'Book',
  () =>
    fields({
      'own: cover': { $: { size: $('size') } },
    }),
  { variables: { size: 'Int' } },
);`);
    expectSameData(app.run('a.ts').shelf);
  });
});

test.each([
  ['inferred types', {}],
  ['written types', { isolatedDeclarations: true }],
  ['lazy fragments', { builder: 'graphql.ts' }],
])('the code with %s compiles', async (name, options) => {
  const { app, code } = await converted(`${SPECIFICATION} fragment Id on Book { id }`, options, {
    'graphql.ts': MASKING,
  });
  expect(code.includes("fragment('Id', 'Book', () =>\n  fields({")).toBe(name === 'lazy fragments');
  const editor = openEditor(`${code}import type { VariablesOf } from 'shapeql';`, {
    'schema.ts': app.read('schema.ts'),
    'graphql.ts': MASKING,
  });
  const errors = editor.errors('const n: string = ({} as VariablesOf<typeof shelfQuery>).n;');
  expect(errors.map(({ message }) => message)).toEqual(["Type 'number' is not assignable to type 'string'."]);
});

test('fragments stay plain if the builder does not export fields', async () => {
  const { code } = await converted(
    SPECIFICATION,
    { builder: 'graphql.ts' },
    { 'graphql.ts': builderWith('{ masking: true }') },
  );
  expect(code).not.toContain('fields');
});

test.each([
  ['{ books { ...F(size: ) } }', /^a.graphql:1:22: Syntax Error/],
  ['{ books { ...F(sise: 1) } } fragment F($size: Int) on Book { cover(size: $size) }', /^a.graphql:1:1: .*sise/],
  ['{ books { ...F(size: 1) } } fragment F on Book { id }', /^a.graphql:1:1: this cannot be a selection/],
  [
    '{ books { ...F(size: "a") } } fragment F($size: Int) on Book { cover(size: $size) }',
    /^a.graphql:1:22: Int cannot/,
  ],
  [
    '{ books { ...F } } fragment F($n: Int) on Book { cover(size: $n) author { books { ...F(n: 1) } } }',
    /within itself/,
  ],
  ['fragment F on Book @argumentDefinitions(size: { type: "[Int" }) { id }', /^a.graphql:1:41: "size" needs a type/],
])('%s is refused', async (text, message) => {
  expect(await rejectionOf(converted(text))).toMatch(message);
});
