import { $, createBuilder, dateTime } from '../../src/index.js';
import { BOUGHT_AT } from './server.js';

/** An application's fragments and operations, on the generated module of one client. */
export function defineWorkshop(schema) {
  const builder = createBuilder(schema, { scalars: { DateTime: dateTime }, typename: true, masking: true });
  const { query, mutation, fragment } = builder;

  const flag = fragment('Flag', 'Brand', { country: true });
  const loan = fragment('Loan', 'Tool', { id: true, isLent: true });
  const card = fragment('Card', 'Tool', { id: true, name: true, boughtAt: true, brand: { id: true, ...flag } });
  const photo = fragment('Photo', 'Tool', { photo: { $: { size: $('size') } } });
  const slot = fragment('Slot', 'Item', {
    '... on Tool': { id: true, ...card },
    '... on Kit': { id: true, label: true, tools: { id: true, ...card } },
  });

  return {
    ...builder,
    flag,
    loan,
    card,
    photo,
    slot,
    toolPage: query('ToolPage', { tool: { $: { id: $('id') }, id: true, ...card, ...loan } }),
    shelfPage: query('ShelfPage', { shelf: { '... on Node': { id: true }, ...slot } }),
    lend: mutation('Lend', { lend: { $: { id: $('id') }, ...loan } }),
  };
}

export const ANVIL = { __typename: 'Tool', id: 'anvil' };
export const FORGE = { __typename: 'Brand', id: 'forge' };

/** All that `Card` selects of the anvil, as the server sends it. */
export const ANVIL_CARD = { ...ANVIL, name: 'Anvil', boughtAt: BOUGHT_AT, brand: { ...FORGE, country: 'SE' } };

export const SAW_CARD = { __typename: 'Tool', id: 'saw', name: 'Saw', boughtAt: BOUGHT_AT, brand: null };
