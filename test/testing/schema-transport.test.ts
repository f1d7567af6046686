import * as graphql from 'graphql';
import { expect, test } from 'vitest';
import { createClient } from '../../src/client/index.js';
import { schemaTransport } from '../../src/testing/index.js';
import { createApi } from '../client/support/api.js';
import { collect, failure, forThisTest } from '../client/support/helpers.js';
import { header, later, partial, upload } from '../client/support/operations.js';
import { startYoga } from '../client/support/servers.js';

const inProcess = (options = {}, schema = createApi(graphql).schema) =>
  createClient({ transport: schemaTransport(schema, options) });

test('it answers as a server does', async () => {
  const served = createClient({ url: (await forThisTest(startYoga())).url });
  for (const call of [[later, { at: new Date(0) }], [partial, { reason: 'r' }], ['{ entries { at } }']]) {
    const { data, errors } = await served.execute(...call);
    const result = await inProcess().execute(...call);
    expect([result.data, result.errors]).toStrictEqual([data, errors]);
  }
});

test.each([
  ['{ hello', 'Syntax Error'],
  ['{ nope }', 'Cannot query field "nope"'],
  ['subscription { nope }', 'Cannot query field "nope"'],
  ['query A { hello } query B { hello }', 'Must provide operation name'],
  ['subscription ($to: Int!) { ticks(to: $to) { count } }', 'Variable "$to"'],
])('%s is a GraphQL error', async (text, message) => {
  const expected = { name: 'ResponseError', message: expect.stringContaining(message) };
  expect(await failure(inProcess().request(text))).toMatchObject(expected);
  expect(await failure(collect(inProcess().subscribe(text)))).toMatchObject(expected);
});

test('the context is made for each call', async () => {
  const client = inProcess({
    context: async (request, { headers }) => ({ header: (name) => `${request.operationName} ${headers[name]}` }),
  });
  expect(await client.request(header, { name: 'user' }, { headers: { user: 'ann' } })).toEqual({
    header: 'Header ann',
  });
});

test('a file reaches its resolver', async () => {
  expect(await inProcess().request(upload, { file: new File(['a'], 'a.txt') })).toEqual({ upload: 'a.txt::a' });
});

test('a root value resolves, and a resolver that hangs times out', async () => {
  const schema = graphql.buildSchema('type Query { quick: Int, slow: Int }');
  const client = inProcess({ rootValue: { quick: 1, slow: () => new Promise(() => {}) } }, schema);
  expect(await client.request('{ quick }')).toEqual({ quick: 1 });
  expect((await failure(client.request('{ slow }', {}, { timeout: 10 }))).kind).toBe('timeout');
});
