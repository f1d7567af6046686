import { ApolloClient, HttpLink, InMemoryCache } from '@apollo/client';
import type { GraphQLCodegenDataMasking } from '@apollo/client/masking';
import { relayStylePagination } from '@apollo/client/utilities';
import { cacheOptions } from 'shapeql/apollo';
import { builder } from './graphql.ts';

// shapeql's masks have the form that this names. With it, Apollo asks for whole data where it writes to the cache.
declare module '@apollo/client' {
  interface TypeOverrides extends GraphQLCodegenDataMasking.TypeOverrides {}
}

export const client = new ApolloClient({
  link: new HttpLink({ uri: '/graphql' }),
  dataMasking: true,
  // This adds possibleTypes and the policies for DateTime to the ones written here.
  cache: new InMemoryCache(
    cacheOptions(builder, {
      typePolicies: {
        Catalogue: { fields: { objects: relayStylePagination() } },
        // There is only one, so it needs no id.
        Logbook: { keyFields: [] },
      },
    }),
  ),
});
