import { afterAll, expect, test } from 'vitest';
import { createClient, paginate } from '../../src/client/index.js';
import { $ } from '../../src/index.js';
import { mockTransport } from '../../src/testing/index.js';
import { query } from './feed/operations.js';
import { day, startFeedYoga } from './feed/servers.js';
import { collect, failure } from './support/helpers.js';

const server = await startFeedYoga();
afterAll(() => server.close());
const client = createClient({ url: server.url });

const nodes = { id: true, at: true };
const forward = query({
  archive: { $: { first: 3, after: $('after') }, nodes, pageInfo: { hasNextPage: true, endCursor: true } },
});
const backwardBy = (name) =>
  query({
    archive: { $: { last: 3, before: $(name) }, nodes, pageInfo: { hasPreviousPage: true, startCursor: true } },
  });
const connection = (data) => data.archive;
const idsOf = async (pages) => (await collect(pages)).map((page) => page.nodes.map((node) => node.id).join(''));

test('goes forwards, from the start or from a cursor', async () => {
  expect(await idsOf(paginate(client, forward, {}, { connection }))).toEqual(['012', '345', '6']);
  expect(await idsOf(paginate(client, forward, Object.freeze({ after: '1' }), { connection }))).toEqual(['234', '56']);
});

test.each([
  ['before', { cursor: 'before' }],
  ['before', { direction: 'backward' }],
  ['until', { cursor: 'until', direction: 'backward' }],
])('goes backwards by $%s with %j', async (name, options) => {
  expect(await idsOf(paginate(client, backwardBy(name), {}, { connection, ...options }))).toEqual(['456', '123', '0']);
});

test('fetches only as the loop reads, with the options of a request', async () => {
  server.requests.length = 0;
  const pages = paginate(client, forward, {}, { connection, headers: { 'x-user': 'ann' } });
  for await (const page of pages) {
    expect(page.nodes[1]).toEqual({ id: 1, at: day(1) });
    break;
  }
  await client.request('{ user }');
  expect(server.requests.map(({ headers }) => headers['x-user'])).toEqual(['ann', undefined]);
});

test('an abort is an error, so that some pages never pass for all', async () => {
  const controller = new AbortController();
  const pages = paginate(client, forward, {}, { connection, signal: controller.signal });
  await pages.next();
  controller.abort();
  expect((await failure(pages.next())).kind).toBe('abort');
});

const page = (ids, endCursor, hasNextPage = true) => ({
  nodes: ids.map((id) => ({ id, at: day(id) })),
  pageInfo: { hasNextPage, endCursor },
});

function answering(archives, variables = {}) {
  const transport = mockTransport();
  for (const archive of archives) transport.once(forward, { data: { archive } });
  return paginate(createClient({ transport }), forward, variables, { connection });
}

test('goes on past an empty page, and has no pages of a null connection', async () => {
  expect(await idsOf(answering([page([1], ''), page([], 'b'), page([2], null, false)]))).toEqual(['1', '', '2']);
  expect(await idsOf(answering([null]))).toEqual([]);
});

test.each([
  ['repeated a cursor', [page([1], 'a'), page([2], 'b'), page([3], 'a')]],
  ['repeated a cursor', [page([1], 'a')], { after: 'a' }],
  ['hasNextPage is true and endCursor is null', [page([], null)]],
  ['the connection has become null', [page([1], 'a'), null]],
])('throws when %s, after the pages that it has', async (reason, archives, variables) => {
  const pages = answering(archives, variables);
  for (const archive of archives.filter(Boolean)) expect((await pages.next()).value).toEqual(archive);
  expect(await failure(pages.next())).toMatchObject({ kind: 'response', message: expect.stringContaining(reason) });
});

test('says what to select where tsc has not', async () => {
  const error = await failure(paginate(client, forward, {}, { connection, direction: 'backward' }).next());
  expect(error.message).toBe('Select pageInfo { hasPreviousPage startCursor } in the connection.');
});
