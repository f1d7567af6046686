import { buildSchema } from 'graphql';
import { readFileSync } from 'node:fs';
import {
  $,
  type AnyOperation,
  createBuilder,
  decode,
  type EnumOf,
  encode,
  enumValue,
  type InputOf,
  type Operation,
  print,
  type ResultOf,
  type Selection,
  SelectionError,
  toRequest,
  type VariablesOf,
  type WireResultOf,
} from 'shapeql';
import { createClient, ResponseError, type Transport, withRetry } from 'shapeql/client';
import { createChain, merge, raw } from 'shapeql/dynamic';
import { logTransport, schemaTransport } from 'shapeql/testing';
import { enums, type Schema } from './api.js';
import { builder, fragment, mutation, query, type scalars, subscription } from './builder.js';
import * as lamps from './lamps.js';
import { byId, card, priced } from './library.js';
import { schema as pruned } from './pruned.js';

const DAY = '2024-02-29T00:00:00.000Z';
const lamp = { __typename: 'Lamp', id: '1', name: 'Arc', added: DAY, price: '950', colours: ['RED'], picture: 'arc.png' };
const rug = { __typename: 'Rug', id: '2', name: 'Jute', cleaned: [[DAY, null]] };
const rootValue = {
  lamp: ({ id }: { id: string }) => (id === 'lost' ? new Error('No such lamp') : lamp),
  items: [lamp, rug],
  search: [rug, lamp],
  addLamp: ({ input }: { input: object }) => ({ ...lamp, ...input }),
};

const server: Transport = schemaTransport(buildSchema(readFileSync('shop.graphql', 'utf8')), { rootValue });
const client = createClient({ transport: withRetry(server), onRequest: (request) => show(request) });

function show(value: unknown): void {
  const named = function (this: Record<string, unknown>, key: string, json: unknown) {
    if (this[key] instanceof Date) return `Date ${json}`;
    return typeof json === 'bigint' ? `bigint ${json}` : json;
  };
  console.log(JSON.stringify(value, named));
}

const send = <Source extends AnyOperation>(operation: Source, variables: VariablesOf<Source>) =>
  client.request(operation, variables);

const found = await send(byId, { id: 1 });
const price: bigint | null | undefined = found.lamp?.price;
const ofCard: ResultOf<typeof card> | null = found.lamp;
const wire: WireResultOf<typeof byId> = encode(byId, found);
show([price, ofCard?.added.getTime(), wire, decode(byId, wire), print(byId)]);

const colour: EnumOf<Schema, 'Colour'> = 'RED';
const filter: InputOf<Schema, 'Filter', typeof scalars> = { any: [{ since: new Date(DAY), colour }] };
show(await client.request(lamps.lampsQuery, { filter }));

const dated = fragment('Dated', 'Dated', { added: true });
const hits = await client.request(
  query({
    '@cached': { seconds: 5 },
    search: { $: { text: 'a "b"' }, ...dated, '... on Rug': { '*': true }, '... on Lamp': { '*': true, name: false } },
  }),
);
show(hits.search.map((hit) => (hit.__typename === 'Rug' ? hit.cleaned : hit.added)));

const batch = query({ 'some: lamp': { $each: [{ id: 1 }, { id: 2 }], '...': { '@unmask': true, ...card } } });
show(await client.request(batch, { width: 5 }));

const add = mutation('Add', { addLamp: { $: { input: $('input') }, ...priced } });
show(await client.request(add, { input: { name: 'Orb', price: 10n } }));

const open: Selection<Schema, 'Lamp', typeof scalars> = { colours: true };
const flagged = query(
  'Flagged',
  { lamp: { $: { id: $('id') }, name: { '@skip': { if: $('brief') } }, '...': [open, DAY === undefined && priced] } },
  { variables: { id: { default: 1 } } },
);
show(await client.execute(flagged, { brief: true }));

show(String(query({ items: merge({ id: true }, { $: { filter: raw('{colour: BLUE}') }, name: true }) })));
show(String(subscription('Sold', { sold: { '... on Dated': { added: true } } })));
const chained: Operation<Record<string, unknown>, Record<string, unknown>> = createChain(builder)
  .query('Chained')
  .field('lamp', { id: 1 })
  .select('id', 'added')
  .build();
show(await client.request(chained));
show(toRequest(createBuilder().query({ items: { $: { filter: { colour: enumValue('RED') } }, id: true } })));
show(String(createBuilder(pruned).query({ items: { name: true, '... on Rug': { '*': true } } })));
show(enums);

await client.request(byId, { id: 'lost' }).catch((error) => show([error instanceof ResponseError, error.errors]));
try {
  // @ts-expect-error: there is no such field
  query({ items: { nmae: true } });
} catch (error) {
  show(error instanceof SelectionError && error.path);
}

show(await logTransport('requests.jsonl').read());
