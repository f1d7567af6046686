// The builder's options for errors and for a changing schema give the same results in every kind of build.
import { join } from 'node:path';
import { buildSchema } from 'graphql';
import { expect, test } from 'vitest';
import { compile, prune } from '../../../dist/bundler.js';
import { emitJavaScript } from '../../../src/tools/schema/emit/module.js';
import { manifest, run, writeProject } from './application.js';
import { bundlers } from './bundlers.js';

const schema = buildSchema(`
  directive @semanticNonNull(levels: [Int!]! = [0]) on FIELD_DEFINITION
  scalar Json
  enum State { OPEN CLOSED }
  input Filter { state: State meta: Json }
  interface Item { state: State }
  type Issue implements Item { state: State meta: Json score: Int @semanticNonNull title: String }
  type Note implements Item { state: State }
  type Query { items(filter: Filter, tag: Json): [Item] }
`);

const FILES = {
  'package.json': manifest(),
  'schema.js': emitJavaScript(schema).code,
  'builder.js': `import { createBuilder, scalar } from 'shapeql';
    import { schema } from './schema.js';
    const prefixed = (prefix) => scalar({ decode: (value) => prefix + value, encode: (value) => value + prefix });
    export const { query, fragment, fields } = createBuilder(schema, {
      semanticNonNull: true,
      futureProof: true,
      scalars: {
        State: scalar({ decode: (name) => ({ OPEN: 1, CLOSED: 2 })[name], encode: (value) => (value === 1 ? 'OPEN' : 'CLOSED') }),
        'Issue.meta': prefixed('field:'),
        'Filter.meta': prefixed(':input'),
        'Query.items(tag:)': prefixed(':argument'),
      },
    });`,
  'row.js': `import { fields, fragment } from './builder.js';
    export const row = fragment('Row', 'Item', () =>
      fields({ state: true, '... on Issue': { meta: true, score: { '@catch': true }, title: { '@catch': true, '@required': true } } }),
    );`,
};

const writeMain = (flag) => `import { $, decode } from 'shapeql';
  import { createClient, withTrustedDocuments } from 'shapeql/client';
  import { query } from './builder.js';
  import { row } from './row.js';
  const list = query('List', { items: { $: { filter: $('filter'), tag: $('tag') }, __typename: ${flag}, ...row } });
  const issue = { __typename: 'Issue', state: 'OPEN', meta: 'm', score: null, title: null };
  const errors = [{ message: 'No score', path: ['items', 0, 'score'] }];
  export async function results() {
    let sent;
    const transport = withTrustedDocuments(async ({ variables, extensions }) => {
      sent = { variables, extensions };
      return { data: { items: [issue, { __typename: 'Poll', state: 'DRAFT' }] }, errors };
    });
    const data = await createClient({ transport }).request(list, { filter: { state: 1, meta: 'f' }, tag: 't' });
    return { sent, data, alone: decode(row, issue, []) };
  }`;

test.each([
  ['compiled', compile, { leftOver: 'error' }, 'true'],
  ['compiled with no text', compile, { documents: 'ids' }, 'true'],
  ['left to run time with a compiled fragment', compile, {}, '!globalThis.isHidden'],
  ['pruned', prune, {}, 'true'],
])('an operation that is %s', async (_, plugins, options, flag) => {
  const root = writeProject({ ...FILES, 'main.js': writeMain(flag) });
  const [results] = run(root, 'results()');
  expect(results.sent.variables).toEqual({ filter: { state: 'OPEN', meta: 'f:input' }, tag: 't:argument' });
  expect(results.data.items).toMatchObject([
    { state: 1, meta: 'field:m', score: { ok: false }, title: { ok: false } },
    { __typename: 'Poll', state: 'DRAFT' },
  ]);
  await bundlers.esbuild(root, join(root, 'out'), plugins, options);
  expect(run(join(root, 'out'), 'results()')).toEqual([results]);
});
