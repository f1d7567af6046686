import { mountHook, Row, renderOnServer, throughJson } from './diary/react.js';
import {
  dehydrate,
  hydrate,
  QueryClient,
  QueryClientProvider,
  useInfiniteQuery,
  useMutation,
  useQuery,
} from '@tanstack/react-query';
import { createElement } from 'react';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { createClient } from '../../src/client/index.js';
import { $, encode, hasFragment, refetchable } from '../../src/index.js';
import { infiniteQueryOptions, mutationOptions, operationKey, queryOptions } from '../../src/integrations/tanstack.js';
import { builder, entries, entryPage, move, pair, query, search } from './diary/operations.js';
import { day, iso, startDiary, VIEWS } from './diary/server.js';

async function connect(options) {
  const server = await startDiary();
  const queries = { retry: false, staleTime: Infinity, notifyOnChangeProps: 'all' };
  const cache = new QueryClient({ defaultOptions: { queries } });
  onTestFinished(() => cache.clear());
  const wrap = (child) => createElement(QueryClientProvider, { client: cache }, child);
  const watch = (options, useHook = useQuery) => mountHook(wrap, () => [useHook(options())]);
  return { ...server, client: createClient({ url: server.url, ...options }), cache, wrap, watch };
}

function usePage(client) {
  const result = useQuery(queryOptions(client, entryPage, { id: '1' }));
  return [result, result.data && createElement(Row, { entry: result.data.entry })];
}

const connection = (data) => data.entries;
const listIds = ({ data }) => data?.pages.map((page) => page.entries.nodes.map(({ id }) => id).join('')).join(' ');

test('useQuery converts variables and results, and the cache holds JSON', async () => {
  const { client, cache, watch, variables } = await connect();
  const options = () => queryOptions(client, search, { filter: { period: { from: day(2) } }, minimum: VIEWS });
  const { data } = await watch(options).until(({ data }) => data);
  expect(data.search[0]).toMatchObject({ at: day(1), views: VIEWS });
  expect(variables).toEqual([{ filter: { period: { from: iso(2) } }, minimum: `${VIEWS}` }]);
  const stored = await cache.fetchQuery(options());
  expect(stored).toEqual(throughJson(stored));
  expect(options().select(stored)).toBe(data);
});

test.each([
  ['a list', entries, { first: 2 }, (data) => data.entries.nodes],
  [
    "a list under '@catch'",
    query({ entries: { '@catch': true, $: { first: 2 }, nodes: { at: true, id: true } } }),
    {},
    (data) => data.entries.value.nodes,
  ],
  ['$each', pair, {}, (data) => data.entry],
])('unchanged rows of %s keep their identity', async (_, operation, variables, getRows) => {
  const { client, watch, entries: stored } = await connect();
  const page = watch(() => queryOptions(client, operation, variables));
  const { data, refetch } = await page.until(({ data }) => data);
  expect((await refetch()).data).toBe(data);
  stored[1].at = iso(30);
  const rows = getRows((await refetch()).data);
  expect(rows[0]).toBe(getRows(data)[0]);
  expect([rows[1].at, getRows(data)[1].at]).toEqual([day(30), day(1)]);
});

test('keys tell operations apart, and match by operation and by variables', async () => {
  const { client, cache } = await connect();
  const namesake = query('EntryPage', { entry: { $: { id: $('id') }, title: true } });
  await Promise.all([
    ...['1', '2'].map((id) => cache.prefetchQuery(queryOptions(client, entryPage, { id }))),
    cache.prefetchQuery(queryOptions(client, namesake, { id: '1' })),
    cache.prefetchQuery(queryOptions(client, entries, { first: 1 })),
    cache.prefetchInfiniteQuery(infiniteQueryOptions(client, entries, { first: 1 }, { connection })),
  ]);
  const count = (queryKey) => cache.getQueryCache().findAll({ queryKey }).length;
  const keys = [operationKey(entryPage), operationKey(entryPage, { id: '2' }), operationKey(entries), ['EntryPage']];
  expect(keys.map(count)).toEqual([2, 1, 2, 3]);
  expect(operationKey(query('Now', { now: true }))).toEqual(operationKey(query('Now', { now: true })));
});

test('useMutation takes and gives Dates, beside an optimistic update and an invalidation', async () => {
  const { client, cache, wrap, hold } = await connect();
  const { queryKey } = queryOptions(client, entryPage, { id: '1' });
  const onMutate = () => {
    cache.setQueryData(queryKey, encode(entryPage, { entry: { id: '1', title: 'Entry 1', at: day(20) } }));
  };
  const onSuccess = () => cache.invalidateQueries({ queryKey: operationKey(entryPage) });
  const page = mountHook(wrap, () => [
    useMutation({ ...mutationOptions(client, move), onMutate, onSuccess }),
    usePage(client)[1],
  ]);
  await page.shows('Entry 1 on day 1');
  const release = hold();
  const saving = page.renders.at(-1).mutateAsync({ id: '1', to: day(30) });
  await page.shows('Entry 1 on day 20');
  release();
  expect((await saving).move.at).toEqual(day(30));
  await page.shows('Entry 1 on day 30');
});

test("with '@catch' the cache still holds the wire data, and the caught errors beside it", async () => {
  const { client, cache } = await connect();
  const operation = query({ now: { '@catch': true }, broken: { '@catch': true } });
  const options = queryOptions(client, operation);
  const stored = throughJson(await cache.fetchQuery(options));
  expect(stored).toMatchObject({ now: iso(8), broken: null });
  const now = { ok: true, value: day(8) };
  expect(options.select(stored)).toEqual({
    now,
    broken: { ok: false, errors: [expect.objectContaining({ message: 'Broken' })] },
  });
  expect(options.select(stored)).toBe(options.select(stored));
  const repaired = { now, broken: { ok: true, value: null } };
  expect(options.select(encode(operation, repaired))).toEqual(repaired);
});

test('cancelling a query closes its request', async () => {
  const { client, cache, state } = await connect();
  cache.prefetchQuery(queryOptions(client, query({ stuck: true })));
  await vi.waitUntil(() => state.openResponses === 1, 20_000);
  await cache.cancelQueries();
  await vi.waitFor(() => expect(state.openResponses).toBe(0), 20_000);
});

test("errors are the client's", async () => {
  const { client, watch } = await connect({ mapError: ({ kind }) => kind && new RangeError(kind) });
  const getError = async (operation) =>
    (await watch(() => queryOptions(client, operation)).until(({ error }) => error)).error;
  expect(await getError(query({ broken: true }))).toMatchObject({ name: 'ResponseError', message: 'Broken' });
  expect(await getError(query({ corrupt: true }))).toEqual(new RangeError('response'));
});

test("a server's render is hydrated from JSON, with no request", async () => {
  const server = await connect();
  const pages = ({ client }) => infiniteQueryOptions(client, entries, { first: 2 }, { connection });
  await server.cache.prefetchQuery(queryOptions(server.client, entryPage, { id: '1' }));
  await server.cache.prefetchInfiniteQuery({ ...pages(server), pages: 2 });
  const html = renderOnServer(server.wrap(createElement(() => usePage(server.client)[1])));
  expect(html).toBe('<p>Entry 1 on day 1</p>');

  const browser = await connect();
  hydrate(browser.cache, throughJson(dehydrate(server.cache)));
  const { data } = await mountHook(browser.wrap, () => usePage(browser.client), html).until(({ data }) => data);
  const list = await browser.watch(() => pages(browser), useInfiniteQuery).until(({ data }) => data);
  expect([data.entry.at, list.data.pages[1].entries.nodes[0].at, browser.variables]).toEqual([day(1), day(2), []]);
  expect(listIds(await list.fetchNextPage())).toBe('01 23 45');
});

describe('useInfiniteQuery', () => {
  async function watchPages(variables, options, operation = entries) {
    const { client, watch } = await connect();
    const page = watch(
      () => infiniteQueryOptions(client, operation, variables, { connection, ...options }),
      useInfiniteQuery,
    );
    return page.until(({ data }) => data);
  }

  test.each([
    [{ first: 4 }, {}, '0123 45'],
    [{ last: 4 }, { direction: 'backward' }, '2345 01'],
    [{ last: 4 }, { cursor: 'before' }, '2345 01'],
  ])('with %j and %j, pages to the end and keeps earlier pages', async (variables, options, expected) => {
    const first = await watchPages(variables, options);
    const last = await first.fetchNextPage();
    expect([listIds(last), last.hasNextPage, last.hasPreviousPage]).toEqual([expected, false, false]);
    expect(last.data.pages[0]).toBe(first.data.pages[0]);
  });

  test('goes both ways from the middle, and a refetch keeps every page', async () => {
    const middle = await watchPages({ first: 2, after: '1' }, { direction: 'both' });
    await middle.fetchNextPage();
    const all = await middle.fetchPreviousPage();
    expect([listIds(all), all.hasNextPage, all.hasPreviousPage]).toEqual(['01 23 45', false, false]);
    expect(listIds(await middle.refetch())).toBe('01 23 45');
  });

  test('pages through a refetchable fragment', async () => {
    const { fragment, fields } = builder;
    const pageInfo = { hasNextPage: true, endCursor: true };
    const related = fragment(
      'Related',
      'Entry',
      () => fields({ related: { $: { first: $('first'), after: $('after') }, nodes: { at: true }, pageInfo } }),
      { args: { first: { type: 'Int!', default: 4 }, after: 'String' } },
    );
    const connection = ({ node }) => (hasFragment(related, node) ? node.related : undefined);
    const first = await watchPages({ id: '1' }, { connection }, refetchable(related, 'MoreRelated'));
    const { data, hasNextPage } = await first.fetchNextPage();
    expect([data.pages[1].node.related.nodes.map(({ at }) => at), hasNextPage]).toEqual([[day(4), day(5)], false]);
  });

  test('takes a cursor of any name', async () => {
    const pageInfo = { hasNextPage: true, endCursor: true };
    const named = query({ entries: { $: { first: 3, after: $('from') }, nodes: { id: true }, pageInfo } });
    expect(listIds(await (await watchPages({}, { cursor: 'from' }, named)).fetchNextPage())).toBe('012 345');
  });
});
