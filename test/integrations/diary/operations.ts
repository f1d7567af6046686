import { $, bigInt, createBuilder, dateTime } from '../../../src/index.js';
import { schema } from './schema.generated.js';

export const scalars = { DateTime: dateTime, BigInt: bigInt };

export const builder = createBuilder(schema, { scalars, typename: true, masking: true, decodedDocuments: true });
export const { query, mutation, subscription, fragment } = builder;

export const row = fragment('Row', 'Entry', { id: true, title: true, at: true });

export const entryPage = query('EntryPage', { entry: { $: { id: $('id') }, id: true, ...row } });
export const search = query('Search', {
  search: {
    $: { filter: $('filter'), minimum: $('minimum') },
    '... on Dated': { at: true },
    '... on Node': { id: true },
    '... on Entry': { reminders: true, views: true },
  },
});
export const entries = query('Entries', {
  entries: {
    $: { first: $('first'), after: $('after'), last: $('last'), before: $('before') },
    nodes: { id: true, ...row },
    pageInfo: { hasNextPage: true, endCursor: true, hasPreviousPage: true, startCursor: true },
  },
});
export const pair = query('Pair', { entry: { $each: [{ id: 0 }, { id: 1 }], id: true, at: true } });
export const move = mutation('Move', { move: { $: { id: $('id'), to: $('to') }, id: true, ...row } });
export const moved = subscription('Moved', { moved: { $: { since: $('since') }, id: true, ...row } });
