import { Client, fetchExchange, gql } from '@urql/core';
import { cacheExchange } from '@urql/exchange-graphcache';
import { buildSchema, introspectionFromSchema } from 'graphql';
import { afterEach, beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { createClient } from '../../src/client/index.js';
import { decode, encode, maskFragment, print, readFragment, toDocument } from '../../src/index.js';
import { BOUGHT_AT, startWorkshop, typeDefs } from './server.js';
import { schema } from './urql.generated.js';
import { ANVIL, ANVIL_CARD, defineWorkshop, SAW_CARD } from './workshop.js';

const { query, flag, loan, card, photo, slot, toolPage, shelfPage, lend } = defineWorkshop(schema);

const introspection = introspectionFromSchema(buildSchema(typeDefs));

// urql reports a missing field, or two fragments of one name, only on the console.
beforeEach(() => {
  vi.spyOn(console, 'warn');
});
afterEach(() => {
  const complaints = console.warn.mock.calls;
  vi.restoreAllMocks();
  expect(complaints).toEqual([]);
});

async function connect(cacheOptions = {}) {
  const server = await startWorkshop();
  let update = () => {};
  const updates = { Mutation: { lend: (_result, _args, cache) => update(cache) } };
  const exchanges = [cacheExchange({ schema: introspection, updates, ...cacheOptions }), fetchExchange];
  const client = new Client({ url: server.url, exchanges });

  async function run(document, variables, context) {
    const { data, error } = await client.query(document, variables, context);
    if (error) throw error;
    return data;
  }

  /** Graphcache hands out its cache only to an updater, so this runs a mutation. */
  async function withCache(action) {
    const answers = [];
    update = (cache) => answers.push(action(cache));
    server.answerMutation();
    await client.mutation(lend, { id: 'anvil' });
    return answers[0];
  }

  function watch(document, variables) {
    const seen = [];
    onTestFinished(client.query(document, variables).subscribe(({ data }) => seen.push(data)).unsubscribe);
    return seen;
  }

  return { ...server, client, run, withCache, watch };
}

test('readFragment opens each mask of a result, with no copy', async () => {
  const { run } = await connect();
  const { tool } = await run(toolPage, { id: 'anvil' });
  expect(readFragment(card, tool)).toBe(tool);
  expect(readFragment(flag, readFragment(card, tool).brand).country).toBe('SE');
  expect(readFragment(card, (await run(toolPage, { id: 'none' })).tool)).toBeNull();
});

test('a union and its lists come back from the cache whole', async () => {
  const { run, queries } = await connect();
  await run(shelfPage, {});
  const { shelf } = await run(shelfPage, {}, { requestPolicy: 'cache-only' });
  expect(readFragment(slot, shelf)).toEqual([
    ANVIL_CARD,
    { __typename: 'Kit', id: 'box', label: 'Box', tools: [SAW_CARD] },
  ]);
  expect(queries).toHaveLength(1);
});

test("Graphcache's readFragment and writeFragment take a document, and codecs convert its data", async () => {
  const { run, withCache } = await connect();
  await run(toolPage, { id: 'anvil' });
  const decoded = await withCache((cache) => decode(card, cache.readFragment(toDocument(card), { id: 'anvil' })));
  expect(decoded).toEqual({ ...ANVIL_CARD, boughtAt: new Date(BOUGHT_AT) });

  await withCache((cache) =>
    cache.writeFragment(toDocument(card), encode(card, { ...decoded, boughtAt: new Date(0) })),
  );
  const { tool } = await run(toolPage, { id: 'anvil' }, { requestPolicy: 'cache-only' });
  expect(tool).toEqual({ ...ANVIL_CARD, boughtAt: '1970-01-01T00:00:00.000Z', isLent: true });
});

test("maskFragment's data goes into the cache", async () => {
  const { withCache } = await connect();
  await withCache((cache) => cache.writeFragment(toDocument(card), maskFragment(card, SAW_CARD)));
  expect(await withCache((cache) => cache.readFragment(toDocument(card), 'Tool:saw'))).toEqual(SAW_CARD);
});

test("a fragment's variables pick the field in the cache", async () => {
  const { run, withCache } = await connect();
  await run(query('Page', { tool: { $: { id: 'anvil' }, id: true, ...photo } }), { size: 40 });
  const read = (size) => withCache((cache) => cache.readFragment(toDocument(photo), ANVIL, { size }));
  expect(await read(40)).toEqual({ __typename: 'Tool', photo: 'anvil-40.png' });
  expect(await read(80)).toBeNull();
});

test("Graphcache's updateQuery takes an operation", async () => {
  const { run, withCache } = await connect();
  await run(shelfPage, {});
  await withCache((cache) => cache.updateQuery({ query: shelfPage }, ({ shelf }) => ({ shelf: shelf.slice(0, 1) })));
  expect(await run(shelfPage, {}, { requestPolicy: 'cache-only' })).toEqual({ shelf: [ANVIL_CARD] });
});

test('an optimistic result shows at once, and is taken back when the server refuses', async () => {
  const optimistic = { lend: ({ id }) => ({ __typename: 'Tool', id, isLent: true }) };
  const { client, watch, answerMutation } = await connect({ optimistic });
  const seen = watch(toolPage, { id: 'saw' });
  await expect.poll(() => seen.at(-1)?.tool.isLent).toBe(false);
  const saving = client.mutation(lend, { id: 'saw' }).toPromise();
  await expect.poll(() => seen.at(-1).tool.isLent).toBe(true);

  answerMutation();
  expect((await saving).error.message).toContain('The saw is blunt.');
  await expect.poll(() => seen.at(-1).tool.isLent).toBe(false);
});

test('documents interpolate into a gql template, even two that hold the same fragment', async () => {
  const { run } = await connect();
  const page = gql`
    query Interpolated {
      tool(id: "anvil") {
        ...Card
      }
      shelf {
        ...Slot
      }
    }
    ${toDocument(card)}
    ${toDocument(slot)}
  `;
  expect(await run(page, {})).toMatchObject({ tool: ANVIL_CARD, shelf: [ANVIL_CARD, { label: 'Box' }] });
});

test('an operation runs as printed text, and as a document that has been through JSON', async () => {
  for (const document of [print(toolPage), JSON.parse(JSON.stringify(toDocument(toolPage)))]) {
    const { run } = await connect();
    expect(await run(document, { id: 'anvil' })).toEqual({ tool: { ...ANVIL_CARD, isLent: false } });
  }
});

test('a document is still plain data after urql has used it', async () => {
  const { run } = await connect();
  const document = toDocument(shelfPage);
  await run(document, {});
  expect(JSON.parse(JSON.stringify(document))).toStrictEqual(document);
});

test("'@_unmask' is not sent", async () => {
  const { run, queries } = await connect();
  const page = query('Page', { tool: { $: { id: 'anvil' }, '...': { '@_unmask': true, ...loan } } });
  expect(await run(page, {})).toEqual({ tool: { ...ANVIL, isLent: false } });
  expect(queries[0]).not.toContain('unmask');
});

test('@_optional lets the cache answer without a field, and @_required does not', async () => {
  const { run } = await connect();
  await run(query('Name', { tool: { $: { id: 'anvil' }, id: true, name: true } }), {});
  const withBrand = (directive) =>
    query('Page', { tool: { $: { id: 'anvil' }, id: true, name: true, brand: { [directive]: true, id: true } } });
  const cached = (page) => run(page, {}, { requestPolicy: 'cache-only' });
  expect(await cached(withBrand('@_optional'))).toEqual({ tool: { ...ANVIL, name: 'Anvil', brand: null } });
  expect(await cached(withBrand('@_required'))).toBeNull();
  expect((await run(withBrand('@_required'), {})).tool.brand.id).toBe('forge');
});

test("shapeql's client does not send urql's directives", async () => {
  const { url } = await startWorkshop();
  const page = query('Page', {
    tool: { $: { id: 'anvil' }, name: { '@_optional': true }, '...': { '@_unmask': true, ...loan } },
  });
  expect(await createClient({ url }).request(page)).toEqual({ tool: { ...ANVIL, name: 'Anvil', isLent: false } });
});
