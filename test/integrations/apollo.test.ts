import { ApolloClient, gql, HttpLink, InMemoryCache, resetCaches } from '@apollo/client';
import { createFragmentRegistry } from '@apollo/client/cache';
import { LocalState } from '@apollo/client/local-state';
import { ApolloProvider, useFragment, useQuery } from '@apollo/client/react';
import { createElement } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import { firstValueFrom } from 'rxjs';
import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { createClient } from '../../src/client/index.js';
import { $, decode, encode, maskFragment, print, readFragment, toDocument } from '../../src/index.js';
import { schema } from './apollo.generated.js';
import { BOUGHT_AT, startWorkshop } from './server.js';
import { ANVIL, ANVIL_CARD, defineWorkshop, FORGE, SAW_CARD } from './workshop.js';

const { query, fragment, flag, loan, card, photo, slot, toolPage, shelfPage, lend } = defineWorkshop(schema);

const POSSIBLE_TYPES = { Node: ['Tool', 'Kit', 'Brand'], Item: ['Tool', 'Kit'] };

/** `Card` spreads another fragment, so Apollo needs its name. */
const CARD = { fragment: toDocument(card), fragmentName: 'Card' };

// Apollo reports a missing field, or two fragments of one name, only on the console.
beforeEach(() => {
  resetCaches();
  for (const level of ['warn', 'error']) vi.spyOn(console, level);
});
afterEach(() => {
  const complaints = [...console.warn.mock.calls, ...console.error.mock.calls];
  vi.restoreAllMocks();
  expect(complaints).toEqual([]);
});

/** The `data` of each complete result that an observable gives. */
function watch(observable) {
  const seen = [];
  const subscription = observable.subscribe(({ data, dataState }) => dataState === 'complete' && seen.push(data));
  onTestFinished(() => subscription.unsubscribe());
  return seen;
}

describe.each([true, false])('with dataMasking: %s', (dataMasking) => {
  async function connect(cacheOptions = {}, options = {}) {
    const server = await startWorkshop();
    const cache = new InMemoryCache({ possibleTypes: POSSIBLE_TYPES, ...cacheOptions });
    const client = new ApolloClient({ link: new HttpLink({ uri: server.url }), cache, dataMasking, ...options });
    const run = async (query, variables) => (await client.query({ query, variables })).data;
    /** What `useFragment` gives, which is a hook around `watchFragment`. */
    const unmask = async (options, from) => (await firstValueFrom(client.watchFragment({ ...options, from }))).data;
    return { ...server, client, run, unmask };
  }

  test("a query holds a fragment's fields only if Apollo does not mask", async () => {
    const { run } = await connect();
    const { tool } = await run(toolPage, { id: 'anvil' });
    expect(tool).toEqual(dataMasking ? ANVIL : { ...ANVIL_CARD, isLent: false });
  });

  test('each component gets its own fields from the cache', async () => {
    const { run, unmask, queries } = await connect();
    const { tool } = await run(toolPage, { id: 'anvil' });
    const data = await unmask(CARD, tool);
    expect(data).toEqual(dataMasking ? { ...ANVIL_CARD, brand: FORGE } : ANVIL_CARD);
    expect(await unmask({ fragment: toDocument(flag) }, data.brand)).toEqual({ __typename: 'Brand', country: 'SE' });
    expect(queries).toHaveLength(1);
  });

  test("React's useQuery and useFragment hand the data down, a component at a time", async () => {
    const { client, run } = await connect();
    const variables = { id: 'anvil' };
    const Flag = ({ brand }) => useFragment({ fragment: toDocument(flag), from: brand }).data.country;
    function Card({ tool }) {
      const { name, brand } = useFragment({ ...CARD, from: tool }).data;
      return createElement('p', { lang: brand.country }, `${name} from `, createElement(Flag, { brand }));
    }
    const Page = () => createElement(Card, { tool: useQuery(toolPage, { variables }).data.tool });

    await run(toolPage, variables);
    const html = renderToStaticMarkup(createElement(ApolloProvider, { client }, createElement(Page)));
    // The card does not select the country, so it sees that only if Apollo does not mask.
    expect(html).toBe(dataMasking ? '<p>Anvil from SE</p>' : '<p lang="SE">Anvil from SE</p>');
  });

  test("maskFragment's data goes into the cache, and serves as a component's prop", async () => {
    const { client, unmask } = await connect();
    const story = maskFragment(card, ANVIL_CARD);
    client.writeFragment({ ...CARD, data: story });
    expect(await unmask(CARD, story)).toEqual(dataMasking ? { ...ANVIL_CARD, brand: FORGE } : ANVIL_CARD);
  });

  test('masks hold through a union and its lists', async () => {
    const { run, unmask } = await connect();
    const { shelf } = await run(shelfPage);
    const [anvil, box] = await unmask({ fragment: toDocument(slot), fragmentName: 'Slot' }, shelf);
    expect(anvil).toEqual(dataMasking ? ANVIL : ANVIL_CARD);
    expect(box).toMatchObject({ __typename: 'Kit', label: 'Box' });
    expect(await unmask(CARD, box.tools)).toEqual([SAW_CARD]);
  });

  test("shapeql's readFragment gives back the data that it is given", async () => {
    const { run } = await connect();
    const { tool } = await run(toolPage, { id: 'anvil' });
    expect(readFragment(card, tool)).toBe(tool);
  });

  test("'@unmask' shows a fragment's fields, and is not sent", async () => {
    const { run, queries } = await connect();
    const page = query('Page', {
      tool: { $: { id: 'anvil' }, id: true, ...card, '...': { '@unmask': true, ...loan } },
    });
    const { tool } = await run(page);
    expect(tool).toEqual({ ...(dataMasking ? ANVIL : ANVIL_CARD), isLent: false });
    expect(queries[0]).not.toContain('unmask');
  });

  test.each([true, false])('a spread under @include(if: %s) is in the cache only if it was asked for', async (full) => {
    const { client, run } = await connect();
    const page = query('Page', {
      tool: { $: { id: 'anvil' }, id: true, '...': { '@include': { if: $('full') }, ...loan } },
    });
    const { tool } = await run(page, { full });
    expect(tool).toEqual(full && !dataMasking ? { ...ANVIL, isLent: false } : ANVIL);
    const cached = client.readFragment({ fragment: toDocument(loan), id: 'Tool:anvil' });
    expect(cached).toEqual(full ? { ...ANVIL, isLent: false } : null);
  });

  test("Apollo's readFragment and writeFragment take whole data, which codecs convert", async () => {
    const { client, run } = await connect();
    await run(toolPage, { id: 'anvil' });
    const id = client.cache.identify(ANVIL);
    const decoded = decode(card, client.readFragment({ ...CARD, id }));
    expect(decoded).toEqual({ ...ANVIL_CARD, boughtAt: new Date(BOUGHT_AT) });

    client.writeFragment({ ...CARD, id, data: encode(card, { ...decoded, boughtAt: new Date(0) }) });
    const { tool } = client.readQuery({ query: toolPage, variables: { id: 'anvil' } });
    expect(tool).toEqual({ ...ANVIL_CARD, boughtAt: '1970-01-01T00:00:00.000Z', isLent: false });
  });

  test("a fragment's variables pick the field in the cache", async () => {
    const { client, run } = await connect();
    const page = query('Page', { tool: { $: { id: 'anvil' }, id: true, ...photo } });
    await run(page, { size: 40 });
    const read = (size) => client.readFragment({ fragment: toDocument(photo), id: 'Tool:anvil', variables: { size } });
    expect(read(40)).toEqual({ __typename: 'Tool', photo: 'anvil-40.png' });
    expect(read(80)).toBeNull();
  });

  test('an optimistic response shows at once, and stays when the server agrees', async () => {
    const { client, run, answerMutation } = await connect();
    const { tool } = await run(toolPage, { id: 'anvil' });
    const seen = watch(client.watchFragment({ fragment: toDocument(loan), from: tool }));
    const optimisticResponse = { lend: { ...ANVIL, isLent: true } };
    const saving = client.mutate({ mutation: lend, variables: { id: 'anvil' }, optimisticResponse });
    await expect.poll(() => seen.at(-1)?.isLent).toBe(true);
    expect(client.cache.extract()['Tool:anvil'].isLent).toBe(false);

    answerMutation();
    await saving;
    expect(client.cache.extract()['Tool:anvil'].isLent).toBe(true);
  });

  test('an optimistic response is taken back when the server refuses', async () => {
    const { client, run, answerMutation } = await connect();
    const { tool } = await run(toolPage, { id: 'saw' });
    const seen = watch(client.watchFragment({ fragment: toDocument(loan), from: tool }));
    const optimisticResponse = { lend: { __typename: 'Tool', id: 'saw', isLent: true } };
    const saving = client.mutate({ mutation: lend, variables: { id: 'saw' }, optimisticResponse });
    await expect.poll(() => seen.at(-1)?.isLent).toBe(true);

    answerMutation();
    await expect(saving).rejects.toThrow('The saw is blunt.');
    await expect.poll(() => seen.at(-1)?.isLent).toBe(false);
  });

  test('the fragment registry completes a query that is written as text', async () => {
    const { run, unmask } = await connect({ fragments: createFragmentRegistry(toDocument(card)) });
    const { tool } = await run(gql('query Registered { tool(id: "anvil") { id ...Card } }'));
    expect(await unmask(CARD, tool)).toMatchObject({ name: 'Anvil', brand: FORGE });
  });

  test('documents interpolate into a gql template, even two that hold the same fragment', async () => {
    const { run, unmask } = await connect();
    const { tool, shelf } = await run(gql`
      query Interpolated {
        tool(id: "anvil") {
          id
          ...Card
        }
        shelf {
          ...Slot
        }
      }
      ${toDocument(card)}
      ${toDocument(slot)}
    `);
    expect(shelf).toHaveLength(2);
    expect(await unmask(CARD, tool)).toMatchObject({ name: 'Anvil' });
  });

  test("print gives text that Apollo's gql reads", async () => {
    const { run, unmask } = await connect();
    const { tool } = await run(gql(print(toolPage)), { id: 'anvil' });
    expect(await unmask({ fragment: gql(print(loan)) }, tool)).toEqual({ ...ANVIL, isLent: false });
  });

  test('documents work after a trip through JSON, as from a server component', async () => {
    const { run, unmask } = await connect();
    const [page, fragment] = JSON.parse(JSON.stringify([toDocument(toolPage), toDocument(loan)]));
    const { tool } = await run(page, { id: 'anvil' });
    expect(await unmask({ fragment }, tool)).toEqual({ ...ANVIL, isLent: false });
  });

  test('a local field is read from its type policy', async () => {
    const isSelected = { read: (_, { readField }) => readField('id') === 'anvil' };
    const typePolicies = { Tool: { fields: { isSelected } } };
    const { run, unmask, queries } = await connect({ typePolicies }, { localState: new LocalState() });
    const tick = fragment('Tick', 'Tool', { name: true, isSelected: { '@client': true } });
    const { tool } = await run(query('Page', { tool: { $: { id: 'anvil' }, id: true, ...tick } }));
    const data = await unmask({ fragment: toDocument(tick) }, tool);
    expect(data).toEqual({ __typename: 'Tool', name: 'Anvil', isSelected: true });
    expect(queries[0]).not.toContain('isSelected');
  });

  test('@export fills a variable from a local field', async () => {
    const localState = new LocalState({ resolvers: { Query: { selectedId: () => 'saw' } } });
    const { run } = await connect({}, { localState });
    const page = query('Page', {
      selectedId: { '@client': true, '@export': { as: 'id' } },
      tool: { $: { id: $('id') }, name: true },
    });
    expect(await run(page)).toEqual({ selectedId: 'saw', tool: { __typename: 'Tool', name: 'Saw' } });
  });

  test('@connection names the field in the cache', async () => {
    const { client, run } = await connect();
    await run(
      query('Page', { shelf: { $: { first: 1 }, '@connection': { key: 'all' }, '... on Node': { id: true } } }),
    );
    expect(Object.keys(client.cache.extract().ROOT_QUERY)).toEqual(['__typename', 'shelf:all']);
  });

  test("@nonreactive keeps a field's changes from the query's watchers", async () => {
    const { client } = await connect();
    const page = query('Page', {
      tool: { $: { id: 'anvil' }, id: true, name: true, isLent: { '@nonreactive': true } },
    });
    const seen = watch(client.watchQuery({ query: page }));
    await expect.poll(() => seen.length).toBe(1);
    client.writeFragment({ fragment: toDocument(loan), data: { ...ANVIL, isLent: true } });
    await new Promise((resolve) => setTimeout(resolve, 20));
    client.cache.modify({ id: 'Tool:anvil', fields: { name: () => 'Old anvil' } });
    await expect.poll(() => seen.map(({ tool }) => tool.name)).toEqual(['Anvil', 'Old anvil']);
  });
});

test("shapeql's client sends neither Apollo's directives nor its local fields", async () => {
  const { url } = await startWorkshop();
  const page = query('Page', {
    tool: {
      $: { id: 'anvil' },
      name: { '@nonreactive': true },
      isSelected: { '@client': true },
      '...': { '@unmask': true, ...loan },
    },
  });
  expect(await createClient({ url }).request(page)).toEqual({ tool: { ...ANVIL, name: 'Anvil', isLent: false } });
});
