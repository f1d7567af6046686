import { createHash } from 'node:crypto';
import { useAPQ } from '@graphql-yoga/plugin-apq';
import { GraphQLError } from 'graphql/index.js';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import {
  batchTransport,
  createClient,
  httpGetTransport,
  httpTransport,
  withPersistedQueries,
  withUploads,
} from '../../src/client/index.js';
import { failure, forThisTest, scripted } from './support/helpers.js';
import { add, hello, upload } from './support/operations.js';
import { reply, startApollo, startYoga } from './support/servers.js';

const sha256 = (text) => createHash('sha256').update(text).digest('hex');

/** A client, and what it has sent. */
function persisting({ url }, transport = httpTransport, options = {}) {
  const sent = [];
  async function spy(target, init) {
    const response = await fetch(target, init);
    const text = init.body ?? decodeURIComponent(target);
    sent.push(
      [init.method, text.includes('sha256Hash') && 'hash', /"query"|query=/.test(text) && 'text', response.status]
        .filter(Boolean)
        .join(' '),
    );
    return response;
  }
  return { sent, client: createClient({ transport: withPersistedQueries(transport({ url, fetch: spy }), options) }) };
}

describe.each([
  ['graphql-yoga', () => startYoga({ plugins: [useAPQ()] }), 404, () => startYoga()],
  ['Apollo Server', () => startApollo(), 200, () => startApollo({ persistedQueries: false })],
])('against %s', (_, start, miss, startWithout) => {
  test.each([
    ['POST', httpTransport],
    ['GET', httpGetTransport],
  ])('the text follows a miss, and then the hash is enough, by %s', async (method, transport) => {
    const { client, sent } = persisting(await forThisTest(start()), transport);
    expect(await client.request(hello, { name: 'a' })).toEqual({ hello: 'Hello, a' });
    expect(await client.request(hello, { name: 'b' })).toEqual({ hello: 'Hello, b' });
    expect(sent).toEqual([`${method} hash ${miss}`, `${method} hash text 200`, `${method} hash 200`]);
  });

  test('a mutation runs once, and by POST', async () => {
    const { client, sent } = persisting(await forThisTest(start()), httpGetTransport);
    expect(await client.request(add, { amount: 1 })).toEqual({ add: 1 });
    expect(await client.request(add, { amount: 1 })).toEqual({ add: 2 });
    expect(sent).toEqual([`POST hash ${miss}`, 'POST hash text 200', 'POST hash 200']);
  });

  test('hashes go in batches', async () => {
    const { client, sent } = persisting(await forThisTest(start()), batchTransport, { sha256 });
    const answers = await Promise.all([client.request(hello), client.request(add, { amount: 1 })]);
    expect(answers).toEqual([{ hello: 'Hello, world' }, { add: 1 }]);
    expect(sent).toHaveLength(2);
  });

  test('a server without them gets the text from then on', async () => {
    const { client, sent } = persisting(await forThisTest(startWithout()));
    await client.request(hello);
    await client.request(hello);
    expect(sent).toEqual([expect.stringMatching(/^POST hash \d/), 'POST text 200', 'POST text 200']);
  });
});

test('a platform with no digest sends the text', async () => {
  const { client, sent } = persisting(await forThisTest(startApollo()));
  const subtle = vi.spyOn(crypto, 'subtle', 'get').mockReturnValue(undefined);
  onTestFinished(() => subtle.mockRestore());
  await client.request(hello);
  expect(sent).toEqual(['POST text 200']);
});

const refusal = (status, message, more) => reply(status, { errors: [{ message, ...more }] });

test.each([
  refusal(400, 'Missing query'),
  refusal(400, 'Must provide query string.'),
  refusal(200, 'No query string was present'),
  refusal(200, 'A query attribute must be specified and must be a string.'),
  refusal(200, "the key 'query' was not present"),
  refusal(422, 'no operation provided'),
  refusal(200, 'Syntax Error: Unexpected <EOF>.', { locations: [{ line: 1, column: 1 }] }),
  reply(400, 'No GraphQL query found in the request'),
])('a server that has never heard of them gets the text from then on (%#)', async (handler) => {
  const { client, sent } = persisting(await scripted(handler, reply(200, { data: { add: 1 } })));
  expect([await client.request(add, { amount: 1 }), await client.request(add, { amount: 1 })]).toHaveLength(2);
  expect(sent.slice(1)).toEqual(['POST text 200', 'POST text 200']);
});

test.each([
  refusal(200, 'The payment failed'),
  refusal(500, 'Internal error'),
  refusal(401, 'Sign in'),
  refusal(400, 'Variable "$query" is required', { locations: [{ line: 1, column: 1 }] }),
  refusal(200, 'Missing query', { path: ['add'] }),
  reply(502, 'Bad gateway'),
])('any other failure is not sent again (%#)', async (handler) => {
  const { client, sent } = persisting(await scripted(handler));
  await failure(client.request(add, { amount: 1 }));
  expect(sent).toHaveLength(1);
});

test.each([400, 422])('a mutation that ran is not sent again, though its error has the status %i', async (status) => {
  let runs = 0;
  const decline = () => {
    runs++;
    throw new GraphQLError('Card declined', { extensions: { http: { status } } });
  };
  const server = await forThisTest(
    startApollo({
      schema: undefined,
      typeDefs: 'type Query { a: Int } type Mutation { pay: Int! }',
      resolvers: { Mutation: { pay: decline } },
      // This removes the path and the locations.
      formatError: ({ message }) => ({ message }),
    }),
  );
  // The first client teaches the server the hash, so the second never sees a miss.
  for (const expected of [1, 2]) {
    expect(await persisting(server).client.execute('mutation { pay }')).toMatchObject({ status });
    expect(runs).toBe(expected);
  }
});

describe.each([
  refusal(400, 'Bad request'),
  refusal(422, 'Title is too long'),
  refusal(404, 'No document with this id'),
  refusal(200, 'The search query is required'),
  reply(200, { data: null, errors: [{ message: 'Missing query' }] }),
  reply(400, '<html>Bad request</html>'),
])('after a failure that only suggests that the text was missed (%#)', (handler) => {
  const success = reply(200, { data: { add: 1 } });

  test('a query is sent again', async () => {
    const { client, sent } = persisting(await scripted(handler, success));
    await client.request(hello);
    expect(sent.slice(1)).toEqual(['POST text 200']);
  });

  test('a mutation is not, and the next ones have their text until a hash is seen to work', async () => {
    const { client, sent } = persisting(await scripted(handler, success));
    await failure(client.request(add, { amount: 1 }));
    expect(sent).toHaveLength(1);
    await client.request(add, { amount: 1 });
    await client.request(hello);
    await client.request(add, { amount: 1 });
    expect(sent.slice(1)).toEqual(['POST text 200', 'POST hash 200', 'POST hash 200']);
  });
});

test('a miss beside the error of a resolver proves nothing', async () => {
  const errors = [{ message: 'PersistedQueryNotFound' }, { message: 'Failed', path: ['add'] }];
  const { client, sent } = persisting(await scripted(reply(200, { data: null, errors })));
  await failure(client.request(add, { amount: 1 }));
  expect(sent).toHaveLength(1);
});

test('a miss for a whole batch sends its queries again, and not its mutations', async () => {
  const server = await scripted(refusal(200, 'PersistedQueryNotFound'), reply(200, { data: { hello: 'Hi' } }));
  const { client } = persisting(server, batchTransport, { sha256 });
  const [mutated, queried] = await Promise.all([client.execute(add, { amount: 1 }), client.execute(hello)]);
  expect([mutated.errors?.[0].message, queried.data]).toEqual(['PersistedQueryNotFound', { hello: 'Hi' }]);
});

test('a form, which holds its text, is sent once', async () => {
  const { url, requests } = await scripted(refusal(400, 'Missing query'));
  const client = createClient({ transport: withUploads(withPersistedQueries(httpTransport({ url }))) });
  await failure(client.request(upload, { file: new Blob(['a']) }));
  expect(requests).toHaveLength(1);
});
