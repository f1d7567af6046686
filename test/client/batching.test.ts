import { AsyncLocalStorage } from 'node:async_hooks';
import { once } from 'node:events';
import { describe, expect, test } from 'vitest';
import { batchTransport, createClient } from '../../src/client/index.js';
import { failure, forThisTest, hang, scripted } from './support/helpers.js';
import { header, hello, partial, received } from './support/operations.js';
import { reply, startApollo, startYoga } from './support/servers.js';

const batching = ({ url }, options = {}) => createClient({ transport: batchTransport({ url, ...options }) });
const greetAll = (client, names) => names.map((name) => client.request(hello, { name }));

describe.each([
  ['graphql-yoga', startYoga, { batching: false }],
  ['Apollo Server', startApollo, { allowBatchedHttpRequests: false }],
])('against %s', (_, start, withoutBatching) => {
  test('calls share a request, and each gets its own answer or error', async () => {
    const server = await forThisTest(start());
    const client = batching(server);
    const results = await Promise.all([
      client.execute(hello, { name: 'a' }),
      client.execute('{ nope }'),
      client.execute(partial),
    ]);
    expect(results).toMatchObject([
      { data: { hello: 'Hello, a' }, errors: undefined },
      { data: undefined, errors: [{ message: expect.stringContaining('nope') }] },
      { data: { broken: null }, errors: [{ message: 'Broken' }] },
    ]);
    expect(server.requests).toHaveLength(1);
  });

  test('a full batch leaves without waiting', async () => {
    const server = await forThisTest(start());
    const names = [...'abcdef'];
    const all = await Promise.all(greetAll(batching(server, { maxOperations: 3, wait: 1e9 }), names));
    expect(all).toEqual(names.map((name) => ({ hello: `Hello, ${name}` })));
    expect(server.requests).toHaveLength(2);
  });

  test('the one error of a server that takes no batches reaches every caller, and a lone call works', async () => {
    const client = batching(await forThisTest(start(withoutBatching)));
    const refusal = { name: 'ResponseError', status: 400, message: expect.stringMatching(/batching/i) };
    expect(await Promise.all(greetAll(client, ['x', 'y']).map(failure))).toMatchObject([refusal, refusal]);
    expect(await client.request(hello)).toEqual({ hello: 'Hello, world' });
  });
});

test('a call with headers of its own shares a request only with its equals', async () => {
  const server = await forThisTest(startYoga());
  const client = batching(server, { headers: { 'x-user': 'shared' }, maxOperations: 2, wait: 1e9 });
  const calls = [undefined, { 'x-user': 'own' }, undefined, [['X-User', 'own']]].map((headers) =>
    client.request(header, { name: 'x-user' }, { headers }),
  );
  expect((await Promise.all(calls)).map((data) => data.header)).toEqual(['shared', 'own', 'shared', 'own']);
  expect(server.requests).toHaveLength(2);
});

test('the headers function is asked on behalf of each call, and its failure is that call’s alone', async () => {
  const server = await forThisTest(startYoga());
  const user = new AsyncLocalStorage();
  const headers = async () => ({ 'x-user': user.getStore().name });
  const client = batching(server, { headers, maxOperations: 2, wait: 1e9 });
  const calls = [{ name: 'a' }, { name: 'b' }, null, { name: 'b' }, { name: 'a' }].map((store) =>
    user.run(store, () => client.request(header, { name: 'x-user' }).catch((error) => error)),
  );
  expect((await Promise.all(calls)).map((outcome) => outcome.header ?? outcome.kind).join()).toBe('a,b,request,b,a');
  expect(server.requests).toHaveLength(2);
});

test('a call that is aborted or unfit leaves the others alone', async () => {
  const server = await forThisTest(startYoga());
  const client = batching(server);
  const controller = new AbortController();
  const calls = [
    failure(client.request('mutation { add(amount: 1) }', {}, { signal: controller.signal })),
    failure(client.request(received, { count: Number.NaN })),
    client.request(hello),
  ];
  controller.abort();
  expect(await Promise.all(calls)).toMatchObject([{ kind: 'abort' }, { kind: 'request' }, { hello: 'Hello, world' }]);
  expect(server.state.total).toBe(0);
});

test('a call times out by itself', async () => {
  const answer = reply(200, [{ data: { hello: 'a' } }, { data: { hello: 'b' } }]);
  let early: Promise<unknown>;
  const client = batching(await scripted((...args) => early.then(() => answer(...args))), { maxOperations: 2 });
  early = failure(client.request(hello, {}, { timeout: 20 }));
  expect(await client.request(hello)).toEqual({ hello: 'b' });
  expect((await early).kind).toBe('timeout');
});

test('the request is closed when its last caller leaves', async () => {
  const controller = new AbortController();
  let closed: Promise<unknown>;
  const client = batching(
    await scripted((_, response) => {
      closed = once(response, 'close');
      controller.abort();
    }),
  );
  const calls = [1, 2].map(() => failure(client.request(hello, {}, { signal: controller.signal })));
  expect(await Promise.all(calls)).toMatchObject([{ kind: 'abort' }, { kind: 'abort' }]);
  await closed;
});

test.each([
  ['an HTML 502', reply(502, '<html>'), 'response'],
  ['too few answers', reply(200, [{ data: { hello: 'a' } }]), 'response'],
  ['the data of one', reply(200, { data: { hello: 'a' } }), 'response'],
  ['silence', hang, 'timeout'],
])('%s fails every caller', async (_, handler, kind) => {
  const client = batching(await scripted(handler), { timeout: handler === hang ? 50 : 0 });
  expect(await Promise.all(greetAll(client, ['x', 'y']).map(failure))).toMatchObject([{ kind }, { kind }]);
});

test('an item that is not GraphQL fails its own caller', async () => {
  const [first, second] = greetAll(batching(await scripted(reply(200, [{ data: { hello: 'a' } }, 7]))), ['x', 'y']);
  expect(await Promise.all([first, failure(second)])).toMatchObject([{ hello: 'a' }, { kind: 'response', body: '7' }]);
});
