import { $, bigInt, createBuilder, dateTime, type FragmentOf, readFragment } from 'shapeql';
import { schema } from '../../test/integrations/diary/schema.generated.js';

export const builder = createBuilder(schema, {
  scalars: { DateTime: dateTime, BigInt: bigInt },
  typename: true,
  masking: true,
  decodedDocuments: true,
});
export const { query, mutation, subscription, fragment } = builder;

export const row = fragment('Row', 'Entry', { id: true, at: true });

/** The one component that every client's data must fit. */
export const showRow = (entry: FragmentOf<typeof row>): Date => readFragment(row, entry).at;

export const now = query('Now', { now: true });
export const entryPage = query('EntryPage', { entry: { $: { id: $('id') }, id: true, ...row } });
export const pair = query('Pair', { entry: { $each: [{ id: 0 }, { id: 1 }], at: true } });
export const move = mutation('Move', { move: { $: { id: $('id'), to: $('to') }, id: true, ...row } });
export const moved = subscription('Moved', { moved: { $: { since: $('since') }, at: true } });
export const entries = query('Entries', {
  entries: {
    $: { first: $('first'), after: $('after'), last: $('last'), before: $('before') },
    nodes: { at: true },
    pageInfo: { hasNextPage: true, endCursor: true, hasPreviousPage: true, startCursor: true },
  },
});
