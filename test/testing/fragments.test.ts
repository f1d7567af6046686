import { readFileSync } from 'node:fs';
import { buildSchema } from 'graphql';
import { expect, test } from 'vitest';
import { createClient } from '../../src/client/index.js';
import { $, hasFragment, refetchable, withArgs } from '../../src/index.js';
import { fakeResult, mockTransport } from '../../src/testing/index.js';
import { builder } from '../integrations/diary/operations.js';

const server = buildSchema(readFileSync('test/integrations/diary/schema.graphql', 'utf8'));
const { query, fragment, fields } = builder;

const related = fragment(
  'Related',
  'Entry',
  () =>
    fields({
      related: { $: { first: $('first') }, nodes: { at: true } },
      '...': { '@include': { if: $('full') }, title: true },
    }),
  { args: { first: { type: 'Int!', default: 2 }, full: { type: 'Boolean!', default: false } } },
);
const page = query('Page', { entry: { $: { id: 1 }, ...withArgs(related, { first: $('count'), full: true }) } });

const describeFake = ({ related, title }) => [related.nodes.length, typeof title, related.nodes[0].at instanceof Date];

test("fake data follows a lazy fragment's defaults, its values and the variables that reach it", () => {
  expect(describeFake(fakeResult(server, related))).toEqual([2, 'undefined', true]);
  expect(describeFake(fakeResult(server, withArgs(related, { first: 1, full: true })))).toEqual([1, 'string', true]);
  expect(describeFake(fakeResult(server, page, { variables: { count: 1 } }).entry)).toEqual([1, 'string', true]);
});

test('the query of refetchable gets an object that has the fragment', async () => {
  const more = refetchable(related, 'More');
  const { node } = await createClient({ transport: mockTransport({ schema: server }) }).request(more, {
    id: '7',
    first: 1,
  });
  expect([hasFragment(related, node), node.id, ...describeFake(node)]).toEqual([true, '7', 1, 'undefined', true]);
});

test("a mock's whole data passes through the codecs of a masked fragment", async () => {
  const data = { entry: { title: 'A', related: { nodes: [{ at: new Date(0) }] } } };
  const seen = [];
  const client = createClient({
    transport: mockTransport().on(page, { data }),
    onResponse: (each) => seen.push(each.data),
  });
  expect(await client.request(page, { count: 1 })).toEqual(data);
  expect(seen[0].entry.related.nodes).toEqual([{ at: '1970-01-01T00:00:00.000Z' }]);
});
