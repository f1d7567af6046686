import { ApolloClient, HttpLink, InMemoryCache } from '@apollo/client';
import { QueryClient } from '@tanstack/query-core';
import { Client, cacheExchange, fetchExchange } from '@urql/core';
import { parse, print } from 'graphql';
import { request } from 'graphql-request';
import { afterAll, expect, test, vi } from 'vitest';
import { createClient } from '../../src/client/index.js';
import { parseDefinitions } from '../../src/core/operation/parse.js';
import { $, decode, toRequest } from '../../src/index.js';
import { add, fragment, later, query } from './support/operations.js';
import { startYoga } from './support/servers.js';

vi.mock('../../src/core/operation/parse.js', { spy: true });

const server = await startYoga();
afterAll(() => server.close());

const build = () =>
  query('Overview', {
    'tomorrow: later': { $: { at: $('at'), days: 1 } },
    entries: { ...fragment('Dated', 'Entry', { at: true }), '... on Payment': { cents: true } },
  });

const wire = {
  tomorrow: '2024-03-02T00:00:00.000Z',
  entries: [
    { __typename: 'Payment', at: '2024-01-01T00:00:00.000Z', cents: '9007199254740993' },
    null,
    { __typename: 'Note', at: '2024-01-02T00:00:00.000Z' },
  ],
};

const apollo = () =>
  new ApolloClient({
    link: new HttpLink({ uri: server.url }),
    cache: new InMemoryCache({ possibleTypes: { Entry: ['Payment', 'Note'] } }),
  });
const urql = () => new Client({ url: server.url, exchanges: [cacheExchange, fetchExchange] });

test.each([
  [
    'Apollo Client',
    async (query, variables) => (await apollo().query({ query, variables })).data,
    async (mutation, variables) => (await apollo().mutate({ mutation, variables })).data,
  ],
  [
    'urql',
    async (...args) => (await urql().query(...args)).data,
    async (...args) => (await urql().mutation(...args)).data,
  ],
  ['graphql-request', (...args) => request(server.url, ...args), (...args) => request(server.url, ...args)],
])('%s runs an operation unchanged', async (_, runQuery, runMutation) => {
  const operation = build();
  const at = new Date('2024-03-01');
  const data = await runQuery(operation, toRequest(operation, { at }).variables);
  expect(data).toEqual(wire);
  // The operation still serves shapeql's client, whatever the other one wrote on it.
  expect(decode(operation, data)).toEqual(await createClient({ url: server.url }).request(operation, { at }));
  const before = server.state.total;
  expect(await runMutation(add, { amount: 2 })).toEqual({ add: before + 2 });
});

test('the caches of Apollo Client and urql know an operation again', async () => {
  const [operation, variables] = [build(), { at: '2024-03-01' }];
  const [first, second] = [apollo(), urql()];
  const before = server.requests.length;
  for (let round = 0; round < 2; round++) {
    expect((await first.query({ query: operation, variables })).data).toEqual(wire);
    expect((await second.query(operation, variables)).data).toEqual(wire);
  }
  expect(server.requests.length - before).toBe(2);
});

test('TanStack Query caches by toRequest', async () => {
  const [client, queries] = [createClient({ url: server.url }), new QueryClient()];
  const fetchLater = (at) =>
    queries.fetchQuery({
      queryKey: [toRequest(later, { at })],
      queryFn: ({ signal }) => client.request(later, { at }, { signal }),
      staleTime: Infinity,
    });
  const before = server.requests.length;
  for (const time of [0, 1, 0])
    expect(await fetchLater(new Date(time))).toEqual({ later: new Date(time + 86_400_000) });
  expect(server.requests.length - before).toBe(2);
  queries.clear();
});

test('the AST is built once, when it is first read', async () => {
  parseDefinitions.mockClear();
  const operation = build();
  await createClient({ url: server.url }).request(operation, { at: new Date(0) });
  expect(parseDefinitions).not.toHaveBeenCalled();
  expect(print({ ...operation })).toBe(print(parse(String(operation))));
  expect(operation.definitions).toBe(operation.definitions);
  expect(parseDefinitions).toHaveBeenCalledOnce();
});
