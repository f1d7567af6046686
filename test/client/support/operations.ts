import { $, bigInt, createBuilder, dateTime, scalar } from '../../../src/index.js';
import { schema } from './schema.generated.js';

export const { query, mutation, subscription, fragment } = createBuilder(schema, {
  scalars: { DateTime: dateTime, BigInt: bigInt, Upload: scalar<Blob>() },
});

export const hello = query('Hello', { hello: { $: { name: $('name') } } });
export const header = query('Header', { header: { $: { name: $('name') } } });
export const partial = query('Partial', { hello: true, broken: { $: { reason: $('reason') } } });
export const received = query('Received', {
  received: { $: { at: $('at'), filter: $('filter'), json: $('json'), count: $('count') } },
});
export const later = query('Later', { later: { $: { at: $('at'), days: 1 } } });
export const add = mutation('Add', { add: { $: { amount: $('amount') } } });
export const upload = mutation('Upload', { upload: { $: { file: $('file') } } });
export const ticks = subscription('Ticks', { ticks: { $: { to: $('to'), hold: $('hold') }, count: true, at: true } });
export const oddTicks = subscription('OddTicks', { ticks: { $: { to: 3, hold: $('hold') }, count: true, odd: true } });
