import { readFileSync } from 'node:fs';
import { transformSync } from 'esbuild';
import fc from 'fast-check';
import { buildSchema, parse, separateOperations } from 'graphql';
import { format } from 'prettier';
import { describe, expect, test } from 'vitest';
import { convert, generate } from '../../../../src/tools/commands/index.js';
import * as dynamic from '../../../../src/dynamic/index.js';
import * as shapeql from '../../../../src/index.js';
import { differences } from '../../../../src/tools/commands/convert/equivalence.js';
import { stringLiteral } from '../../../../src/tools/commands/convert/layout.js';
import { rejectionOf, moduleOfSdl, project, ROOT, SHOP } from '../../../support/project.js';

const codeOf = (document, options = {}, sdl = SHOP) =>
  convert({ cwd: project({ s: sdl, 'q.graphql': document }).cwd, schema: 's', documents: 'q.graphql', ...options });

function evaluate(code, imports) {
  const module = { exports: {} };
  const modules = { shapeql, 'shapeql/dynamic': dynamic, ...imports };
  new Function('module', 'require', transformSync(code, { loader: 'ts', format: 'cjs' }).code)(
    module,
    (name) => modules[name],
  );
  return module.exports;
}

/** Converts a document, runs the code, and checks that each operation asks for what its original does. */
async function roundTrip(document, sdl = SHOP) {
  const code = await codeOf(document, {}, sdl);
  const constants = evaluate(code, { './schema.js': evaluate(await moduleOfSdl(sdl)) });
  const texts = Object.values(constants).flatMap((value) => (value.kind === 'Document' ? [String(value)] : []));
  for (const [name, original] of Object.entries(separateOperations(parse(document)))) {
    const printed = texts.map((text) => parse(text)).find(({ definitions }) => definitions[0].name.value === name);
    expect(differences(buildSchema(sdl), original, printed)).toEqual([]);
  }
  expect(await format(code, { parser: 'typescript', printWidth: 100, singleQuote: true })).toBe(code);
  return { code, constants, text: texts[0] };
}

test('the code reads as a person would write it', async () => {
  const { code } = await roundTrip(`
    #import "./card.graphql"
    # What the front page shows.
    query FrontPage($text: String, $order: Order! = NAME, $id: ID!) {
      found: search(filter: { text: $text }, order: $order) {
        ...TeaCard
        ... on Pot {
          # Not every pot has one.
          litres
          id # For the cache.
        }
      }
      item(id: $id) { id }
    }
    fragment TeaCard on Tea { name prices(sizes: 1) }`);
  expect(code).toBe(`import { $, createBuilder } from 'shapeql';
import { schema } from './schema.js';

const { fragment, query } = createBuilder(schema);

export const teaCardFragment = fragment('TeaCard', 'Tea', {
  name: true,
  prices: { $: { sizes: [[1]] } },
});

// What the front page shows.
export const frontPageQuery = query(
  'FrontPage',
  {
    'found: search': {
      $: { filter: { text: $('text') }, order: $('order') },
      ...teaCardFragment,
      '... on Pot': {
        // Not every pot has one.
        litres: true,
        // For the cache.
        id: true,
      },
    },
    item: { $: { id: $('id') }, id: true },
  },
  { variables: { order: { type: 'Order!', default: 'NAME' } } },
);
`);
});

test('the corner cases keep their meaning', async () => {
  const [document, sdl] = ['operations', 'schema'].map((name) =>
    readFileSync(`${ROOT}/test/fixtures/corners/${name}.graphql`, 'utf8'),
  );
  expect(Object.keys((await roundTrip(document, sdl)).constants)).toHaveLength(34);
});

test.each([
  'query Q($n: Int) { search(filter: { limit: 1 }) { __typename } }',
  'query Q($n: Int) { search(filter: { limit: $n }) { __typename @skip(if: true) } }',
  'query Q($n: Int!) { search(filter: { limit: $n }) { __typename } }',
])('the check for equivalence tells %s from a different operation', (document) => {
  const other = parse('query Q($n: Int) { search(filter: { limit: $n }) { __typename } }');
  expect(differences(buildSchema(SHOP), parse(document), other)).not.toEqual([]);
});

describe('variables', () => {
  test.each([
    ['($id: ID!) { tea(key: { id: $id }) { id } }', undefined],
    ['($n: Int) { search(filter: { limit: $n }) { __typename } }', undefined],
    ['($t: String!) { search(filter: { text: $t }) { __typename } }', "{ t: { type: 'String!' } }"],
    ['($t: String = null) { search(filter: { text: $t }) { __typename } }', '{ t: { default: null } }'],
    ['($id: ID = 1) { item(id: $id) { id } }', "{ id: { type: 'ID', default: 1 } }"],
    ['($id: ID! @tag(name: "a")) { item(id: $id) { id } }', "{ id: { '@tag': { name: 'a' } } }"],
    ['($n: Int, $o: Order) { search(extra: { n: $n }, order: $o) { __typename } }', "{ n: { type: 'Int' } }"],
  ])('%s declares %s', async (rest, declarations) => {
    const { code } = await roundTrip(`query Q${rest}`);
    const [, inline, open] = /\{ variables: (.*) \},|^ +variables: (.*),/m.exec(code) ?? [];
    expect(inline ?? open).toBe(declarations);
  });
});

describe('keys', () => {
  test('repeats go in groups, and plain copies are dropped', async () => {
    const { code } = await roundTrip(`query Q($x: Boolean!) { item(id: 1) {
      id id ...F ...F ... on Tea { name } ... on Tea { note } ...F @skip(if: $x) ... @include(if: $x) { id }
    } } fragment F on Item { id }`);
    expect(code).toContain(`
    id: true,
    ...fFragment,
    '... on Tea': { name: true },
    '...': [
      { '... on Tea': { note: true } },
      { '@skip': { if: $('x') }, ...fFragment },
      { '@include': { if: $('x') }, id: true },
    ],`);
  });

  test('the fields of a mutation keep their order', async () => {
    const { text } = await roundTrip(
      'mutation M { a: sell(id: 1) ... { b: sell(id: 2) } c: sell(id: 3) ... { d: sell(id: 4) } e: sell(id: 5) }',
    );
    expect(text.match(/\w(?=:sell)/g).join('')).toBe('abcde');
  });

  test('directives that repeat, and those for spreads and fragments alone, stay where they were', async () => {
    const { text } = await roundTrip(
      'query Q @tag(name: "a") @tag(name: "b") { item(id: 1) { ...F @cached } } fragment F on Item @cached(seconds: 1) { id }',
    );
    expect(text).toContain('...F@cached');
  });

  test('__proto__ stays a key', async () => {
    const { code, text } = await roundTrip(
      'query Q($__proto__: ID = 1) { item(id: $__proto__) { __proto__: id } search(extra: { __proto__: { a: 1 } }) { __typename } }',
    );
    expect(code).toContain("['__proto__']: { type: 'ID', default: 1 }");
    expect(text).toContain('extra:{__proto__:{a:1}}');
  });

  test('one key may be nullable in one branch only', async () => {
    const { text } = await roundTrip('query Q { search { ... on Tea { name } ... on Pot { name } } }');
    expect(text).toContain('...on Tea{name} ...on Pot{name}');
  });
});

describe('values', () => {
  test('numbers that JavaScript would round, and enums in a custom scalar, are sent as written', async () => {
    const { text } = await roundTrip(`query Q {
      item(id: 12345678901234567890) { id }
      search(extra: [9007199254740993, 0.12345678901234567890, 1e400, 1.5, RED]) { __typename }
    }`);
    expect(text).toContain('id:"12345678901234567890"');
    expect(text).toContain('extra:[9007199254740993,0.12345678901234567890,1e400,1.5,RED]');
  });

  test('any text is a string literal of itself', () => {
    const unit = fc.oneof(
      fc.constantFrom("'", '"', '\\', '\n', '\u2028', '\u202e'),
      fc.string({ unit: 'binary', maxLength: 1 }),
    );
    fc.assert(
      fc.property(fc.string({ unit }), (text) => new Function(`return ${stringLiteral(text)}`)() === text),
      { seed: 6, numRuns: 1000 },
    );
  });

  test('a comment cannot become code', async () => {
    const { constants } = await roundTrip('# a\u2028throw 1\nquery Q { __typename }');
    expect(Object.keys(constants)).toEqual(['qQuery']);
  });

  test('with a builder of the user, a literal goes around the codec of its scalar', async () => {
    const document = 'query Q { search(filter: { since: "2020-01-02" }) { ... on Tea { harvested } } }';
    const builder = shapeql.createBuilder(evaluate(await moduleOfSdl(SHOP)).schema, {
      scalars: { Day: shapeql.dateTime },
    });
    const code = await codeOf(document, { builder: 'lib/builder.ts', out: 'src/q.ts' });
    const { qQuery } = evaluate(code, { '../lib/builder.js': builder });
    expect(String(qQuery)).toContain('since:"2020-01-02"');
    expect(shapeql.decode(qQuery, { search: [{ harvested: '2020-01-02' }] }).search[0].harvested).toEqual(
      new Date('2020-01-02'),
    );
  });
});

test('constants are never reserved words, imports or one another', async () => {
  const fragments = ['class', 'Class', 'schema', 'Fragment', '_', '_1', 'TeaFragment'];
  const operations = ['class', 'query', 'URLCheck', 'TEA_BY_ID'];
  const { constants } = await roundTrip(
    [
      ...fragments.map((name) => `fragment ${name} on Tea { id }`),
      ...operations.map((name) => `query ${name} { __typename }`),
    ].join('\n'),
  );
  expect(Object.keys(constants).sort()).toEqual([
    '_1Fragment',
    '_Fragment',
    'classFragment',
    'classFragment2',
    'classQuery',
    'fragmentFragment',
    'queryQuery',
    'schemaFragment',
    'teaByIdQuery',
    'teaFragment',
    'urlCheckQuery',
  ]);
});

test.each([
  [{ types: 'src/api.mts', out: 'src/pages/q.ts' }, '../api.mjs'],
  [{ types: '.generated/api.js' }, './.generated/api.js'],
  [{ types: '@/api', out: 'src/q.ts' }, '@/api'],
])('%j imports the schema from %s', async (options, specifier) => {
  expect(await codeOf('query Q { __typename }', options)).toContain(`import { schema } from '${specifier}';`);
});

const chain = (length) =>
  `query Q { ...F0 } ${Array.from({ length }, (_, index) => `fragment F${index} on Shop { ...F${index + 1} }`).join(' ')} fragment F${length} on Shop { __typename }`;

test.each([
  ['query Q {\n  tea(', 'q.graphql:2:7: Syntax Error: Expected Name, found <EOF>.'],
  ['subscription S { a }', 'q.graphql:1:1: the schema has no subscription type.'],
  ['query Q { ...Gone }', 'q.graphql:1:14: Unknown fragment "Gone".'],
  ['fragment F on Tea { ...F }', 'q.graphql:1:21: Cannot spread fragment "F" within itself.'],
  ['query Q { search { ... on Tea { a: name } ... on Pot { a: litres } } }', 'q.graphql:1:33: Fields "a" conflict'],
  [
    'query Q { item(id: 1) { ib }\n item2 }',
    'q.graphql:1:25: Cannot query field "ib" on type "Item". Did you mean "id"?\nq.graphql:2:2: ',
  ],
  ['type T { a: Int }', 'q.graphql: there is no operation or fragment here.'],
  [`query Q ${'{ a '.repeat(1e5)}`, 'q.graphql:1:409: this is nested deeper than the limit of 100.'],
  [chain(300), 'q.graphql:1:1: with its fragments, this is nested deeper than the limit of 100.'],
  [chain(20_000), 'q.graphql:1:1: with its fragments, this is nested deeper than the limit of 100.'],
])('a bad document (%#) gets its location and cause', async (document, message) => {
  expect((await rejectionOf(codeOf(document))).slice(0, message.length)).toBe(message);
});

describe('the documents of generate', () => {
  const files = {
    'src/shop.graphql': SHOP,
    'src/a.graphql': 'query Teas { search { ...Card } }',
    'src/b/card.graphql': 'fragment Card on Tea { name }',
  };
  const options = { schema: 'src/shop.graphql', out: 'src/shop.ts', documents: 'src/**/*.graphql' };

  test('share fragments across files, and pruning keeps what they select', async () => {
    const { cwd, read } = project({ ...files, 'src/app.ts': 'export {};' });
    await generate({ cwd, ...options, usedBy: 'src' });
    const types = evaluate(read('src/shop.ts'));
    expect(types.schema.runtime).not.toContain('litres');
    expect(String(evaluate(read('src/shop.operations.ts'), { './shop.js': types }).teasQuery)).toBe(
      'query Teas{search{__typename ...Card}}fragment Card on Tea{name}',
    );
    const again = await generate({ cwd, ...options, usedBy: 'src' });
    expect(again.map(({ status }) => status)).toEqual(['unchanged', 'unchanged']);
  });

  test('must have unique names, or nothing is written', async () => {
    const { cwd, read } = project({
      ...files,
      'src/c.graphql': '\nquery Teas { __typename }',
      'src/shop.ts': 'earlier',
    });
    expect(await rejectionOf(generate({ cwd, ...options }))).toBe(
      'src/c.graphql:2:7: there is already an operation "Teas" at src/a.graphql:1:7.',
    );
    expect(read('src/shop.ts')).toBe('earlier');
  });
});
