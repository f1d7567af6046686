import { $, createBuilder, dateTime } from '../../../src/index.js';
import { schema } from './schema.generated.js';

export const { query, mutation, subscription } = createBuilder(schema, { scalars: { DateTime: dateTime } });

export const deferred = query('Deferred', {
  post: { id: true, '...': { '@defer': true, at: true, author: { joined: true } } },
});
export const streamed = query('Streamed', {
  posts: { $: { count: $('count'), failAt: $('failAt') }, '@stream': { initialCount: 1 }, id: true, at: true },
});
export const stuck = query('Stuck', { post: { id: true, '...': { '@defer': true, stuck: true } } });
export const published = subscription('Published', {
  published: { $: { count: $('count'), hold: $('hold') }, id: true, at: true },
});
