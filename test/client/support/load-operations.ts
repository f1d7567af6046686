import { createHash } from 'node:crypto';
import { $ } from '../../../src/index.js';
import { mutation, published, query, stuck } from '../feed/operations.js';

export const whoAmI = query('WhoAmI', { user: true });
export const inParts = query('InParts', {
  posts: { $: { count: $('count') }, '@stream': true, id: true },
  '...': { '@defer': true, user: true },
});
export const archive = query('Archive', {
  user: true,
  archive: {
    $: { first: 4, after: $('after') },
    nodes: { id: true },
    pageInfo: { hasNextPage: true, endCursor: true },
  },
});
export const publish = mutation('Publish', { publish: { $: { id: $('id') }, id: true } });

export const MANIFEST = Object.fromEntries(
  [whoAmI, inParts, archive, publish, published, stuck]
    .map(String)
    .map((text) => [createHash('sha256').update(text).digest('hex'), text]),
);
