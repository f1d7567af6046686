import { mountHook, Row, renderOnServer, throughJson } from './diary/react.js';
import { ApolloClient, ApolloLink, HttpLink, InMemoryCache } from '@apollo/client';
import { ApolloProvider, useFragment, useMutation, useQuery, useSubscription } from '@apollo/client/react';
import { print } from 'graphql';
import { createClient as createSseClient } from 'graphql-sse';
import { createElement } from 'react';
import { Observable } from 'rxjs';
import { describe, expect, test } from 'vitest';
import { $, createBuilder, dateTime, scalar, toDocument } from '../../src/index.js';
import { cacheOptions } from '../../src/integrations/apollo.js';
import { pruneModule } from '../../src/tools/analysis/prune/prune-map.js';
import { builder, entryPage, move, moved, pair, query, row, scalars, search } from './diary/operations.js';
import { schema } from './diary/schema.generated.js';
import { day, iso, startDiary, VIEWS } from './diary/server.js';

async function connect({ options = cacheOptions(builder), dataMasking = false } = {}) {
  const server = await startDiary();
  const stream = createSseClient({ url: server.url });
  const subscriptions = new ApolloLink(
    ({ query, variables }) => new Observable((sink) => stream.subscribe({ query: print(query), variables }, sink)),
  );
  const isSubscription = ({ operationType }) => operationType === 'subscription';
  const link = ApolloLink.split(isSubscription, subscriptions, new HttpLink({ uri: server.url }));
  const client = new ApolloClient({ link, cache: new InMemoryCache(options), dataMasking });
  const wrap = (child) => createElement(ApolloProvider, { client }, child);
  const run = async (query, variables, more) => (await client.query({ query, variables, ...more })).data;
  return { ...server, client, wrap, run };
}

function usePage() {
  const result = useQuery(entryPage, { variables: { id: '1' } });
  return [result, result.data && createElement(Row, { entry: result.data.entry })];
}

const FOUND = [
  { __typename: 'Entry', id: '1', at: day(1), reminders: [[day(9), null]], views: VIEWS },
  { __typename: 'Holiday', at: day(7) },
];

test.each(['cache-first', 'no-cache'])('variables and results are converted under %s', async (fetchPolicy) => {
  const { run, variables } = await connect();
  const given = { filter: { or: [{ period: { from: day(2) } }], title: 'a' }, minimum: VIEWS };
  expect(await run(search, given, { fetchPolicy })).toEqual({ search: FOUND });
  expect(variables).toEqual([{ filter: { or: [{ period: { from: iso(2) } }], title: 'a' }, minimum: `${VIEWS}` }]);
  expect(await run(query({ now: true }), {}, { fetchPolicy })).toEqual({ now: day(8) });
});

test('equal variables hit the cache, and give the same object', async () => {
  const { run, variables } = await connect();
  const ask = () => run(search, { filter: { period: { from: day(2) } }, minimum: 1n });
  expect(await ask()).toBe(await ask());
  expect(variables).toHaveLength(1);
});

test('useMutation shows an optimistic Date, and then the one from the server', async () => {
  const { wrap, hold, variables } = await connect();
  const page = mountHook(wrap, () => [useMutation(move)[0], usePage()[1]]);
  await page.shows('Entry 1 on day 1');
  const release = hold();
  const optimisticResponse = { move: { __typename: 'Entry', id: '1', title: 'Entry 1', at: day(20) } };
  const saving = page.renders.at(-1)({ variables: { id: '1', to: day(30) }, optimisticResponse });
  await page.shows('Entry 1 on day 20');
  release();
  expect((await saving).data.move.at).toEqual(day(30));
  await page.shows('Entry 1 on day 30');
  expect(variables.at(-1)).toEqual({ id: '1', to: iso(30) });
});

test('useSubscription gets decoded events', async () => {
  const page = mountHook((await connect()).wrap, () => {
    const { data } = useSubscription(moved, { variables: { since: day(4) } });
    return [data, data && createElement(Row, { entry: data.moved })];
  });
  await page.shows('Entry 1 on day 4');
});

test('useFragment reads Dates from the cache under dataMasking', async () => {
  const { wrap, run } = await connect({ dataMasking: true });
  const { entry } = await run(entryPage, { id: '2' });
  expect(entry).toEqual({ __typename: 'Entry', id: '2' });
  const page = mountHook(wrap, () => {
    const { data } = useFragment({ fragment: toDocument(row), from: entry });
    return [data, createElement(Row, { entry: data })];
  });
  await page.shows('Entry 2 on day 2');
});

test("a server's render is hydrated from JSON, with no request", async () => {
  const server = await connect();
  await Promise.all([server.run(entryPage, { id: '1' }), server.run(search, { minimum: 1n })]);
  const html = renderOnServer(server.wrap(createElement(() => usePage()[1])));
  expect(html).toBe('<p>Entry 1 on day 1</p>');

  const browser = await connect();
  browser.client.restore(throughJson(server.client.extract()));
  const { data } = await mountHook(browser.wrap, usePage, html).until(({ loading }) => !loading);
  expect(data.entry.at).toEqual(day(1));
  expect(await browser.run(search, { minimum: 1n })).toEqual({ search: FOUND });
  expect(browser.variables).toEqual([]);
});

test('$each keeps its numbered keys, as the type of the document says', async () => {
  expect(await (await connect()).run(pair)).toMatchObject({ entry_0: { at: day(0) }, entry_1: { at: day(1) } });
});

test("a codec's error fails the query", async () => {
  await expect((await connect()).run(query({ corrupt: true }))).rejects.toThrow('The codec for DateTime cannot decode');
});

test('without decodedDocuments there are only possibleTypes, with which a fragment on an interface is kept', async () => {
  const options = cacheOptions(createBuilder(schema, { scalars }));
  expect(options).toEqual({ possibleTypes: { Node: ['Entry'], Dated: ['Entry', 'Holiday'] } });
  expect((await (await connect({ options })).run(search)).search.map(({ at }) => at)).toEqual([iso(1), iso(7)]);
});

describe('your own options', () => {
  test('are kept, and merged with the generated ones', async () => {
    const options = cacheOptions(builder, {
      resultCaching: false,
      possibleTypes: { Local: ['Entry'] },
      typePolicies: { Holiday: { keyFields: ['at'] }, Dated: { fields: { at: { keyArgs: false } } } },
    });
    expect(options).toMatchObject({ resultCaching: false, possibleTypes: { Local: ['Entry'], Node: ['Entry'] } });
    expect(options.typePolicies.Entry.fields.at).toEqual({ keyArgs: false, scalar: 'DateTime' });
    const { run, client } = await connect({ options });
    const { search: found } = await run(search);
    expect(found).toEqual(FOUND);
    expect(client.extract()).toHaveProperty([client.cache.identify(found[1])]);
  });

  test.each([
    ['a read function that returns JSON', () => iso(50), day(50)],
    ['a read function that returns a Date', { read: () => day(50) }, day(50)],
    ['a merge function', { merge: (_, incoming) => incoming }, day(1)],
  ])('may give a field %s, and it is still decoded', async (_, at, expected) => {
    const { run } = await connect({ options: cacheOptions(builder, { typePolicies: { Dated: { fields: { at } } } }) });
    expect((await run(entryPage, { id: '1' })).entry.at).toEqual(expected);
  });
});

describe('a scalar that decodes to JSON', () => {
  async function readCost(codec, own) {
    const priced = createBuilder(schema, { scalars: { Money: scalar(codec) }, decodedDocuments: true });
    const { run, client } = await connect({ options: cacheOptions(priced, own) });
    const { entry } = await run(priced.query({ entry: { $: { id: 1 }, id: true, cost: true } }));
    return [entry.cost, client.extract()['Entry:1'].cost];
  }
  const cents = { decode: (text) => Number(text) * 100, encode: (value) => (value / 100).toFixed(2) };

  test('is refused with the cause', async () => {
    await expect(readCost(cents)).rejects.toThrow('cannot tell a decoded Money from JSON');
  });

  test('works with isDecoded', async () => {
    const isDecoded = { Money: (value) => typeof value === 'number' };
    expect(await readCost(cents, { isDecoded })).toEqual([1250, '12.50']);
  });

  test('works if the codec changes nothing', async () => {
    expect(await readCost({ decode: String, encode: String })).toEqual(['12.50', '12.50']);
  });
});

test("a field's own entry in scalars replaces that of its type", async () => {
  const own = {
    DateTime: dateTime,
    'Query.now': scalar(),
    'Entry.cost': scalar({ decode: (text) => new Set([text]), encode: ([text]) => text }),
  };
  const other = createBuilder(schema, { scalars: own, decodedDocuments: true });
  const { run } = await connect({ options: cacheOptions(other) });
  const data = await run(other.query({ now: true, entry: { $: { id: 1 }, at: true, cost: true } }));
  expect(data).toMatchObject({ now: iso(8), entry: { at: day(1), cost: new Set(['12.50']) } });
});

test.each([
  { 'Mutation.move(to:)': dateTime },
  { 'Period.from': dateTime },
  { DateTime: dateTime, 'Period.from': scalar() },
])('an input that is converted differently from its type is refused (%#)', (own) => {
  const other = createBuilder(schema, { scalars: own, decodedDocuments: true });
  expect(() => cacheOptions(other)).toThrow(`scalars cannot have ${Object.keys(own).at(-1)}.`);
});

test('an input that is wider than the result is normalized', async () => {
  const wide = createBuilder(schema, {
    scalars: { DateTime: scalar({ decode: (text) => new Date(text), encode: (time) => new Date(time).toISOString() }) },
    decodedDocuments: true,
  });
  const { run, variables } = await connect({ options: cacheOptions(wide) });
  await run(wide.query({ search: { $: { filter: $('filter') }, at: true } }), {
    filter: { period: { from: '1970-01-03' } },
  });
  expect(variables).toEqual([{ filter: { period: { from: iso(2) } } }]);
});

test('a root type of another name has its fields decoded and its fragments matched', () => {
  const runtime = schema.runtime.replace('\nQuery o', '\nquery_root o');
  const renamed = { ...schema, roots: { query: 'query_root' }, runtime };
  const other = createBuilder(renamed, { scalars: { DateTime: dateTime }, decodedDocuments: true });
  const cache = new InMemoryCache(cacheOptions(other));
  const page = other.query({ ...other.fragment('Now', 'query_root', { now: true }) });
  cache.writeQuery({ query: page, data: { now: iso(1) } });
  expect(cache.readQuery({ query: page })).toMatchObject({ now: day(1) });
});

test('a pruned schema still decodes a field that is selected only on an interface', async () => {
  const source =
    'createBuilder(schema, { scalars: { DateTime }, decodedDocuments: true }).query({ search: { at: true } })';
  const module = `({ format: 2, roots: { query: 'Query' }, runtime: ${JSON.stringify(schema.runtime)} })`;
  const pruned = { ...schema, runtime: pruneModule(module, [source]).split('`')[1] };
  expect(pruned.runtime).not.toContain('\nHoliday');
  const small = createBuilder(pruned, { scalars: { DateTime: dateTime }, decodedDocuments: true });
  const { search: found } = await (
    await connect({ options: cacheOptions(small) })
  ).run(small.query({ search: { at: true } }));
  expect(found.map(({ at }) => at)).toEqual([day(1), day(7)]);
});

test.each([
  ['a builder with no schema', createBuilder()],
  ['a schema', schema],
  ['a builder of an old schema', createBuilder({ ...schema, format: 1 })],
])('%s is refused', (_, given) => {
  expect(() => cacheOptions(given)).toThrow('Pass the result of createBuilder(schema)');
});
