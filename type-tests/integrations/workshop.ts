import { $, createBuilder, dateTime } from 'shapeql';
import { schema } from '../../test/integrations/apollo.generated.js';

export const { query, mutation, fragment } = createBuilder(schema, {
  scalars: { DateTime: dateTime },
  typename: true,
  masking: true,
});

export const flag = fragment('Flag', 'Brand', { country: true });
export const loan = fragment('Loan', 'Tool', { id: true, isLent: true });
export const card = fragment('Card', 'Tool', { id: true, name: true, boughtAt: true, brand: { id: true, ...flag } });
export const photo = fragment('Photo', 'Tool', { photo: { $: { size: $('size') } } });
export const slot = fragment('Slot', 'Item', {
  '... on Tool': { id: true, ...card },
  '... on Kit': { id: true, label: true, tools: { id: true, ...card } },
});

export const toolPage = query('ToolPage', { tool: { $: { id: $('id') }, id: true, ...card, ...loan } });
export const shelfPage = query('ShelfPage', { shelf: { '... on Node': { id: true }, ...slot } });
export const lend = mutation('Lend', { lend: { $: { id: $('id') }, ...loan } });

export type WholeBrand = { __typename: 'Brand'; id: string; country: string };

/** All that `Card` selects, as the server sends it. */
export type WholeCard = { __typename: 'Tool'; id: string; name: string; boughtAt: string; brand: WholeBrand | null };
