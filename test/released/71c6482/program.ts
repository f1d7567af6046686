import { readFileSync } from 'node:fs';
import { buildSchema } from 'graphql';
import { $, type FragmentOf, maskFragment, print, readFragment, toDocument } from 'shapeql';
import { createClient, withTrustedDocuments } from 'shapeql/client';
import { fakeResult, schemaTransport } from 'shapeql/testing';
import { query } from './builder.js';
import { add, card, price, readCard, search } from './library.js';

const lamp = { __typename: 'Lamp', id: '1', name: 'Arc', added: '2024-02-29T00:00:00.000Z', price: '950', picture: 'a' };
const rootValue = { lamp, search: [lamp], addLamp: lamp };
const server = schemaTransport(buildSchema(readFileSync('shop.graphql', 'utf8')), { rootValue });
const manifest: Record<string, string> = JSON.parse(readFileSync('map.json', 'utf8'));

const show = (value: unknown): void =>
  console.log(JSON.stringify(value, (_, json) => (typeof json === 'bigint' ? `bigint ${json}` : json)));

function describe(data: FragmentOf<typeof card>): [number, bigint | null] {
  const read = readCard(data);
  // @ts-expect-error: the price is behind its mask
  read.price;
  return [read.added.getTime(), readFragment(price, read).price];
}

const client = createClient({ transport: server });
const { search: hits } = await client.request(search, { text: 'a' });
show(hits.map((hit) => (hit.__typename === 'Lamp' ? describe(hit) : hit.cleaned)));

const one = query('One', { lamp: { $: { id: $('id') }, ...card } });
const found = await client.request(one, { id: 1, width: 5 });
show([found.lamp && describe(found.lamp), readFragment(card, found.lamp)?.name, print(one)]);

const whole = { __typename: 'Lamp', name: 'Orb', added: new Date(0), picture: null, price: 1n } as const;
show(describe(maskFragment(card, whole)));
show(toDocument(card).definitions.length);
show(Object.keys(fakeResult(buildSchema(readFileSync('shop.graphql', 'utf8')), one, { scalars: { Cents: () => '1' } })));

const trusted = createClient({
  transport: withTrustedDocuments((request, options) => {
    const id = (request.extensions?.persistedQuery as { sha256Hash: string }).sha256Hash;
    show(manifest[id]);
    return server({ ...request, query: manifest[id] as string }, options);
  }),
});
show(await trusted.request(add, { input: { name: 'Orb', price: 10n } }));
