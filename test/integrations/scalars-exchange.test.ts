import { mountHook, Row, renderOnServer, throughJson } from './diary/react.js';
import { cacheExchange as createGraphcache } from '@urql/exchange-graphcache';
import { createElement } from 'react';
import {
  Client,
  cacheExchange,
  fetchExchange,
  gql,
  Provider,
  ssrExchange,
  useMutation,
  useQuery,
  useSubscription,
} from 'urql';
import { describe, expect, test } from 'vitest';
import { createBuilder, toDocument } from '../../src/index.js';
import { hashableVariables, possibleTypes, scalarsExchange, toWireDocument } from '../../src/integrations/urql.js';
import { builder, entries, entryPage, move, moved, pair, query, row, scalars, search } from './diary/operations.js';
import { schema } from './diary/schema.generated.js';
import { day, iso, startDiary, VIEWS } from './diary/server.js';

const keys = { Holiday: () => null, EntryConnection: () => null, PageInfo: () => null };
const graphcache = (options) => createGraphcache({ possibleTypes: possibleTypes(builder), keys, ...options });

async function connect(...middle) {
  const server = await startDiary();
  const exchanges = [scalarsExchange(), ...middle, fetchExchange];
  const client = new Client({ url: server.url, exchanges, fetchSubscriptions: true });
  return { ...server, client, wrap: (child) => createElement(Provider, { value: client }, child) };
}

function usePage() {
  const [result] = useQuery({ query: entryPage, variables: { id: '1' } });
  return [result, result.data && createElement(Row, { entry: result.data.entry })];
}

describe.each([
  ['the document cache', () => cacheExchange],
  ['Graphcache', graphcache],
])('with %s', (_, createCache) => {
  test('variables and results are converted, through interfaces and lists', async () => {
    const { client, variables } = await connect(createCache());
    const given = { filter: { or: [{ period: { from: day(2) } }] } };
    const { data, operation } = await client.query(search, given);
    expect(data.search).toEqual([
      { __typename: 'Entry', id: '1', at: day(1), reminders: [[day(9), null]], views: VIEWS },
      { __typename: 'Holiday', at: day(7) },
    ]);
    expect(variables).toEqual([{ filter: { or: [{ period: { from: iso(2) } }] } }]);
    expect(operation.variables).toEqual(given);
  });

  test('the same data gives the same object, and a bigint is hashed by its value', async () => {
    const { client, variables } = await connect(createCache());
    const ask = (minimum) => client.query(search, hashableVariables(search, { minimum }));
    const watching = ask(VIEWS).subscribe(() => {});
    expect((await ask(VIEWS)).data).toBe((await ask(VIEWS)).data);
    expect((await ask(1n)).operation.variables).toEqual({ minimum: 1n });
    expect(variables).toEqual([{ minimum: `${VIEWS}` }, { minimum: '1' }]);
    watching.unsubscribe();
  });

  test('a query that the cache runs again after useMutation is encoded once', async () => {
    const { wrap } = await connect(createCache());
    const page = mountHook(wrap, () => {
      const [{ data, error }] = useQuery({ query: search, variables: { filter: { period: { from: day(2) } } } });
      return [{ at: data?.search[0].at, error, mutate: useMutation(move)[1] }];
    });
    const { mutate } = await page.until(({ at }) => at);
    expect((await mutate({ id: '1', to: day(30) })).data.move.at).toEqual(day(30));
    await page.until(({ at }) => +at === +day(30));
    expect(page.renders.filter(({ error }) => error)).toEqual([]);
  });

  test('useSubscription gets decoded events', async () => {
    const page = mountHook((await connect(createCache())).wrap, () => {
      const [{ data }] = useSubscription({ query: moved, variables: { since: day(4) } });
      return [data, data && createElement(Row, { entry: data.moved })];
    });
    await page.shows('Entry 1 on day 4');
  });

  test("a server's render is hydrated from JSON, with no request", async () => {
    const sending = ssrExchange({ isClient: false });
    const server = await connect(createCache(), sending);
    await server.client.query(entryPage, { id: '1' });
    const html = renderOnServer(server.wrap(createElement(() => usePage()[1])));
    expect(html).toBe('<p>Entry 1 on day 1</p>');

    const initialState = throughJson(sending.extractData());
    const browser = await connect(createCache(), ssrExchange({ isClient: true, initialState }));
    const { data } = await mountHook(browser.wrap, usePage, html).until(({ data }) => data);
    expect([data.entry.at, browser.variables]).toEqual([day(1), []]);
  });

  test('$each keeps its numbered keys, as the type of the document says', async () => {
    const { data } = await (await connect(createCache())).client.query(pair, {});
    expect(data).toMatchObject({ entry_0: { at: day(0) }, entry_1: { at: day(1) } });
  });

  test("a codec's error is the result's error, each time, and the client goes on", async () => {
    const { client, variables } = await connect(createCache());
    for (let round = 0; round < 2; round++) {
      const { error } = await client.query(search, { filter: { period: { from: new Date(Number.NaN) } } });
      expect(error.networkError.message).toContain('$filter.period.from');
    }
    expect(variables).toEqual([]);
    const { data, error } = await client.query(query('Corrupt', { corrupt: true }), {});
    expect([data, error.networkError.message]).toEqual([undefined, expect.stringContaining('cannot decode')]);
    expect((await client.query(entryPage, { id: '1' })).data.entry.at).toEqual(day(1));
  });
});

test('Graphcache holds JSON, shows an optimistic update decoded, and unchanged rows keep their identity', async () => {
  const stored = [];
  const optimistic = {
    move({ id }, cache) {
      stored.push(cache.readFragment(toWireDocument(row), `Entry:${id}`));
      return { ...stored[0], at: iso(20) };
    },
  };
  const { wrap, hold } = await connect(graphcache({ optimistic }));
  const page = mountHook(wrap, () => {
    const rows = useQuery({ query: entries, variables: { first: 2 } })[0].data?.entries.nodes;
    return [{ rows, mutate: useMutation(move)[1] }, rows && createElement(Row, { entry: rows[1] })];
  });
  const { rows, mutate } = await page.until(({ rows }) => rows);
  const release = hold();
  mutate({ id: '1', to: day(30) });
  await page.shows('Entry 1 on day 20');
  release();
  await page.shows('Entry 1 on day 30');
  expect(stored[0].at).toBe(iso(1));
  expect(page.renders.at(-1).rows[0]).toBe(rows[0]);
});

test('only documents whose types are decoded are converted', async () => {
  const { client } = await connect();
  const now = async (document) => (await client.query(document, {})).data.now;
  expect(await now(toDocument(query('Plain', { now: true })))).toEqual(day(8));
  expect(await now(createBuilder(schema, { scalars }).query('Wire', { now: true }))).toBe(iso(8));
  expect(await now(gql('query Text { now }'))).toBe(iso(8));
  const copy = throughJson(toDocument(query('Copied', { now: true })));
  expect((await client.query(copy, {})).error.message).toContain('A copy of a document has no codecs');
});

test("another operation's context does not bring its variables along", async () => {
  const { client } = await connect();
  const { operation } = await client.query(entryPage, { id: '1' });
  expect((await client.query(entryPage, { id: '2' }, operation.context)).data.entry.at).toEqual(day(2));
});
