import { InMemoryCache } from '@apollo/client/cache';
import { expect, test, vi } from 'vitest';
import { createBuilder } from '../../src/index.js';
import { cacheOptions } from '../../src/integrations/apollo.js';
import { builder, scalars, search } from './diary/operations.js';
import { schema } from './diary/schema.generated.js';

vi.mock('@apollo/client/cache', () => import('@apollo/client-4.2/cache'));

test('Apollo Client 4.2 gets possibleTypes', () => {
  const cache = new InMemoryCache(cacheOptions(createBuilder(schema, { scalars })));
  const data = { search: [{ __typename: 'Holiday', at: '1970-01-01' }] };
  cache.writeQuery({ query: search, data });
  expect(cache.readQuery({ query: search })).toEqual(data);
});

test('it is refused codecs', () => {
  expect(() => cacheOptions(builder)).toThrow('Codecs need Apollo Client 4.3 or later');
});
