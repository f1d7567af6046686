import { buildSchema, introspectionFromSchema } from 'graphql';
import { describe, expect, test } from 'vitest';
import { emitModule } from '../../../src/tools/schema/emit/module.js';
import { generate } from '../../../src/tools/commands/index.js';
import { BUILT_IN_DIRECTIVES } from '../../../src/tools/schema/load/built-ins.js';
import { withFixedBuiltIns } from '../../../src/tools/schema/load/create-schema.js';
import { moduleOf, moduleOfSdl, project, SHOP } from '../../support/project.js';

const expectSame = async (sdl, clean) => expect(await moduleOfSdl(sdl)).toBe(await moduleOfSdl(clean));

test('the schema is the one that graphql-js builds', async () => {
  expect(await moduleOfSdl(SHOP)).toBe(emitModule(withFixedBuiltIns(buildSchema(BUILT_IN_DIRECTIVES + SHOP))));
});

describe('several files', () => {
  const files = {
    'graph/a.graphql': 'extend type Query { b: B }',
    'graph/deep/B.GQL': 'type B { id: ID } extend enum E { TWO }',
    'graph/query.graphqls': 'type Query { e: E } enum E { ONE }',
    'graph/notes.graphql': '# Nothing yet',
    'graph/use.graphql': 'query Use { e }',
    'graph/node_modules/x/x.graphql': 'type Stray { id: ID }',
  };
  const merged = 'type Query { e: E b: B } type B { id: ID } enum E { ONE TWO }';

  test.each([
    [['graph']],
    [['graph/**/*.{graphql,graphqls,gql}']],
    [['graph/*.graphql*', 'graph/deep', 'graph/a.graphql']],
  ])('merge from %j', async (schema) => {
    expect(await moduleOf(files, { schema })).toBe(await moduleOfSdl(merged));
  });

  test('a glob may be absolute, or start above the folder, or pass through names with brackets', async () => {
    const moved = Object.entries(files).map(([name, text]) => [`(shop)/[id]/${name}`, text]);
    const { path, read } = project({ ...Object.fromEntries(moved), '(shop)/app/main.ts': '' });
    const all = '**/*.{graphql,graphqls,gql}';
    for (const schema of [`../[id]/${all}`, path(`(shop)/[id]/graph/${all}`), path(`*/${all}`)]) {
      await generate({ cwd: path('(shop)/app'), schema, out: 'out.ts' });
      expect(read('(shop)/app/out.ts')).toBe(await moduleOfSdl(merged));
    }
  });

  test('a pattern that starts with ! excludes', async () => {
    const code = await moduleOf({ ...files, 'graph/old.graphql': '{{' }, { schema: ['graph', '!**/old.*'] });
    expect(code).toBe(await moduleOfSdl(merged));
  });

  test('SDL extends introspection', async () => {
    const json = JSON.stringify(introspectionFromSchema(buildSchema('type Query { a: Int }')));
    const local = 'extend type Query { b: Int } directive @client on FIELD';
    expect(await moduleOf({ 'a.json': json, 'b.graphql': local })).toBe(
      await moduleOfSdl('type Query { a: Int b: Int } directive @client on FIELD'),
    );
  });
});

describe('schemas that graphql-js refuses', () => {
  test('a Federation subgraph', () =>
    expectSame(
      `extend schema @link(url: "https://specs.apollo.dev/federation/v2.3", import: ["@key", { name: "@shareable" }])
       directive @requires(fields: _FieldSet!) on FIELD_DEFINITION
       extend type Query { me: User @shareable }
       extend type User @key(fields: "id") @key(fields: "email") { id: ID! @external email: String @requires(fields: "id") }`,
      'type Query { me: User } type User { id: ID! email: String }',
    ));

  test('a subgraph with nothing but entities', async () => {
    expect(await moduleOfSdl('type User @key(fields: "id") { id: ID! }')).toContain('\nUser o id:ID!\n');
  });

  test('an AppSync export, with only the scalars that it uses', () =>
    expectSame(
      `schema { query: Query subscription: Subscription }
       type Query @aws_iam { at(meta: AWSJSON): AWSDateTime @aws_auth(cognito_groups: ["a"]) }
       type Subscription { on: AWSURL @aws_subscribe(mutations: ["add"]) }`,
      `scalar AWSJSON scalar AWSDateTime scalar AWSURL
       type Query { at(meta: AWSJSON): AWSDateTime } type Subscription { on: AWSURL }`,
    ));

  test('extensions of every kind with no base', () =>
    expectSame(
      `extend schema { mutation: M } extend type Query implements I { u(i: In): U } extend type M { s: S }
       extend interface I { u(i: In): U } extend union U = M extend input In { e: E } extend enum E { A }
       extend input In @oneOf extend scalar S @tag`,
      `schema { query: Query mutation: M } type Query implements I { u(i: In): U } type M { s: S }
       interface I { u(i: In): U } union U = M input In @oneOf { e: E } enum E { A } scalar S`,
    ));

  test('the same type, field and value twice', () =>
    expectSame(
      'type Query { a: E "Doc" a: E @deprecated } type Query { b: Int } enum E { A A } enum E { B }',
      'type Query { "Doc" a: E @deprecated b: Int } enum E { A B }',
    ));

  test('built-in definitions written out', () =>
    expectSame(
      'scalar String scalar ID directive @skip(if: Boolean!) on FIELD type __Type { x: Int } type Query { a: ID }',
      'type Query { a: ID }',
    ));

  test('a reason for deprecation that is no string', () =>
    expectSame('type Query { a: Int @deprecated(reason: null) }', 'type Query { a: Int @deprecated }'));

  test('a default of its own type, and one of the wrong type', async () => {
    const code = await moduleOfSdl('input F { not: F! = { n: 1 } n: Int! = "one" } type Query { a(f: F): Int }');
    expect(code).toContain('\nF i not:F!= n:Int!=\n');
  });

  test('names that Object has', async () => {
    const code = await moduleOfSdl(
      'type Query { constructor(toString: valueOf): Int } enum valueOf { hasOwnProperty }',
    );
    expect(code).toContain(' constructor:Int(toString:valueOf');
  });
});

describe('introspection from other servers', () => {
  const int = { kind: 'SCALAR', name: 'Int' };
  const result = (args, directives) =>
    JSON.stringify({
      __schema: {
        queryType: { name: 'Q' },
        types: [{ kind: 'OBJECT', name: 'Q', fields: [{ name: 'a', args, type: int }] }],
        directives,
      },
    });

  test.each(['None of it', '1 # one', '1): Int } type Extra { a(b: Int', 7, '['.repeat(1e5)])(
    'a default that is not one GraphQL value stays a default (%#)',
    async (defaultValue) => {
      const json = result([{ name: 'n', type: { kind: 'NON_NULL', ofType: int }, defaultValue }]);
      await expectSame(json, 'schema { query: Q } type Q { a(n: Int! = 1): Int }');
    },
  );

  test('directives from before locations, and with locations of their own', () =>
    expectSame(
      result(
        [],
        [
          { name: 'old', args: [], onField: true },
          { name: 'odd', locations: ['QUERY', 'ELSEWHERE'] },
        ],
      ),
      'schema { query: Q } type Q { a: Int } directive @old on FIELD directive @odd on QUERY',
    ));
});

describe('@inaccessible', () => {
  const URL = '"https://specs.apollo.dev/inaccessible/v0.2"';
  const typesMarked = (mark) => `
    directive @cached(seconds: Int, region: String ${mark}) on FIELD
    type Query { plant(id: ID, shard: Int ${mark}, where: Where): Plant find: Found ledger: Ledger ${mark} }
    type Mutation ${mark} { reset: Int }
    interface Priced ${mark} { cost: Int }
    type Plant implements Priced { id: ID! size: Size cost: Int ${mark} }
    type Ledger ${mark} { total: Int }
    union Found = Plant | Ledger
    enum Size { SMALL TRIAL ${mark} }
    input Where { name: String supplier: ID ${mark} }`;
  const ROOTS = '{ query: Query mutation: Mutation }';

  test.each([
    [`@link(url: ${URL}, for: SECURITY)`, '@inaccessible'],
    [`@link(url: ${URL}, as: "hidden")`, '@hidden'],
    [`@link(url: ${URL}, import: [{ name: "@inaccessible", as: "@hidden" }])`, '@hidden'],
    [`@link(url: ${URL}, as: "other", import: ["@inaccessible"])`, '@inaccessible'],
    [`@core(feature: ${URL})`, '@inaccessible'],
  ])('leaves a supergraph with %s as its router serves it', (link, mark) =>
    expectSame(
      `schema ${link} ${ROOTS} ${typesMarked(mark)}`,
      `directive @cached(seconds: Int) on FIELD
       type Query { plant(id: ID, where: Where): Plant find: Found }
       type Plant { id: ID! size: Size }
       union Found = Plant
       enum Size { SMALL }
       input Where { name: String }`,
    ),
  );

  test('removes nothing from a subgraph, whose own server serves all of it', () =>
    expectSame(
      `schema @link(url: "https://specs.apollo.dev/federation/v2.3", import: ["@inaccessible"]) ${ROOTS}
       ${typesMarked('@inaccessible')}`,
      typesMarked(''),
    ));
});
