import { createHash } from 'node:crypto';
import { useAPQ } from '@graphql-yoga/plugin-apq';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import {
  batchTransport,
  createClient,
  httpGetTransport,
  httpTransport,
  withPersistedQueries,
} from '../../src/client/index.js';
import { failure, forThisTest, scripted } from './support/helpers.js';
import { add, hello } from './support/operations.js';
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
  refusal(400, 'Bad request'),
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
