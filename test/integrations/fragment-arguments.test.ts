import { ApolloClient, HttpLink, InMemoryCache } from '@apollo/client';
import { Client, fetchExchange } from '@urql/core';
import { cacheExchange } from '@urql/exchange-graphcache';
import { firstValueFrom } from 'rxjs';
import { describe, expect, test } from 'vitest';
import { $, createBuilder, toDocument, withArgs } from '../../src/index.js';
import { schema } from './apollo.generated.js';
import { startWorkshop } from './server.js';

const { query, mutation, fragment, fields } = createBuilder(schema, { typename: true, masking: true });

const photo = fragment('Photo', 'Tool', () => fields({ photo: { $: { size: $('size') } } }), {
  args: { size: { type: 'Int!', default: 40 } },
});
const tile = fragment('Tile', 'Tool', () => fields({ name: true, ...withArgs(photo, { size: $('width') }) }), {
  args: { width: 'Int!' },
});

// One object is in the cache with three sizes of its photo.
const anvil = (spread) => ({ $: { id: 'anvil' }, id: true, ...spread });
const page = query('Page', {
  'usual: tool': anvil(photo),
  'small: tool': anvil(withArgs(photo, { size: 16 })),
  'tiled: tool': anvil(withArgs(tile, { width: $('width') })),
});

/** Each read is a document, its variables, and the size of the photo that it must give. */
const READS = [
  [toDocument(photo), undefined, 40],
  [toDocument(withArgs(photo, { size: 16 })), undefined, 16],
  [toDocument(withArgs(photo, { size: $('size') })), { size: 99 }, 99],
];

describe.each([true, false])("Apollo's cache, with dataMasking: %s", (dataMasking) => {
  test('gives a component the data of the values that it was spread with', async () => {
    const { url, queries } = await startWorkshop();
    const client = new ApolloClient({ link: new HttpLink({ uri: url }), cache: new InMemoryCache(), dataMasking });
    const { data } = await client.query({ query: page, variables: { width: 99 } });
    const watch = (options) => firstValueFrom(client.watchFragment({ from: data.small, ...options }));

    for (const [document, variables, size] of READS) {
      expect((await watch({ fragment: document, variables })).data.photo).toBe(`anvil-${size}.png`);
    }
    const tiled = await watch({ fragment: toDocument(withArgs(tile, { width: 99 })), fragmentName: 'Tile' });
    expect(tiled.data).toEqual({ __typename: 'Tool', name: 'Anvil', ...(!dataMasking && { photo: 'anvil-99.png' }) });
    expect((await watch({ fragment: toDocument(withArgs(photo, { size: 1 })) })).complete).toBe(false);
    expect(queries).toHaveLength(1);
  });
});

test('Graphcache gives the data of the values that a fragment was spread with', async () => {
  const { url, answerMutation } = await startWorkshop();
  const read = [];
  // Graphcache hands out its cache only to an updater.
  function lend(_result, _args, cache) {
    for (const [document, variables] of READS) read.push(cache.readFragment(document, 'Tool:anvil', variables));
    read.push(cache.readFragment(toDocument(withArgs(tile, { width: 99 })), 'Tool:anvil', {}, 'Tile'));
  }
  const client = new Client({ url, exchanges: [cacheExchange({ updates: { Mutation: { lend } } }), fetchExchange] });
  await client.query(page, { width: 99 });
  answerMutation();
  await client.mutation(mutation({ lend: { $: { id: 'anvil' }, id: true } }), {});
  expect(read.map((data) => data.photo)).toEqual([40, 16, 99, 99].map((size) => `anvil-${size}.png`));
});
