import {
  type QueryClient,
  useInfiniteQuery,
  useMutation,
  useQueries,
  useQuery,
  useSuspenseInfiniteQuery,
  useSuspenseQuery,
} from '@tanstack/react-query';
import { createInfiniteQuery, createMutation, createQuery } from '@tanstack/svelte-query';
import * as vue from '@tanstack/vue-query';
import { $, hasFragment, readFragment, refetchable } from 'shapeql';
import { type Client, createClient, type ResponseError, type TransportError } from 'shapeql/client';
import { infiniteQueryOptions, mutationOptions, operationKey, queryOptions } from 'shapeql/tanstack';
import { expectAssignable, expectError, expectType } from 'tsd';
import { entries, entryPage, fragment, move, now, pair, query, showRow } from './diary.js';

declare const queryClient: QueryClient;
const client = createClient({ url: '/graphql' });

// A hook's data is decoded, and the cache's is JSON.
expectType<Date | undefined>(useQuery(queryOptions(client, now)).data?.now);
expectType<Date>(useSuspenseQuery({ ...queryOptions(client, now), retry: 2, staleTime: 1 }).data.now);
expectType<Date | undefined>(useQueries({ queries: [queryOptions(client, now)] })[0].data?.now);
expectType<Date | undefined>(useQuery(queryOptions(client, pair)).data?.entry[1]?.at);
expectType<string>((await queryClient.fetchQuery(queryOptions(client, now))).now);
expectType<string | undefined>(queryClient.getQueryData(queryOptions(client, now).queryKey)?.now);
const { entry } = useSuspenseQuery(queryOptions(client, entryPage, { id: 1 })).data;
if (entry) showRow(entry);

// Variables are checked.
expectError(queryOptions(client, entryPage));
expectError(queryOptions(client, entryPage, { id: 1, other: 1 }));
expectError(operationKey(entryPage, { other: 1 }));
queryClient.invalidateQueries({ queryKey: operationKey(entryPage) });

// Errors are those of the client.
class SignedOut extends Error {
  readonly login = '/login';
}
const mapping = createClient({ url: '/', mapError: ({ status }) => (status === 401 ? new SignedOut() : undefined) });
expectType<ResponseError | TransportError | null>(useQuery(queryOptions(client, now)).error);
expectType<ResponseError | TransportError | SignedOut | null>(useQuery(queryOptions(mapping, now)).error);
expectType<ResponseError | TransportError | null>(useMutation(mutationOptions(client, move)).error);
expectAssignable<Client>(mapping);
expectAssignable<typeof client>(mapping as Client);

// Mutations
const moving = useMutation(mutationOptions(client, move));
showRow((await moving.mutateAsync({ id: 1, to: new Date() })).move);
expectError(moving.mutate({ id: 1, to: 'today' }));
useMutation(mutationOptions(client, now)).mutate();

// Pages
const both = infiniteQueryOptions(
  client,
  entries,
  { first: 2 },
  { connection: (data) => data.entries, direction: 'both' },
);
expectType<Date | undefined>(useInfiniteQuery(both).data?.pages[0]?.entries.nodes[0]?.at);
expectType<Date | undefined>(useSuspenseInfiniteQuery(both).data.pages[0]?.entries.nodes[0]?.at);
expectType<ResponseError | TransportError | null>(useInfiniteQuery(both).error);
await queryClient.prefetchInfiniteQuery(both);

const forward = query({ entries: { $: { after: $('after') }, pageInfo: { hasNextPage: true, endCursor: true } } });
infiniteQueryOptions(client, forward, {}, { connection: (data) => data.entries });
expectError(infiniteQueryOptions(client, forward, {}, { connection: (data) => data.entries, direction: 'both' }));
expectError(infiniteQueryOptions(client, forward, {}, { connection: (data) => data.entries, cursor: 'other' }));
expectError(infiniteQueryOptions(client, forward, {}, { connection: (data) => data.entries.pageInfo }));

const pageInfo = { hasNextPage: true, endCursor: true } as const;
const related = fragment(
  'Related',
  'Entry',
  { related: { $: { after: $('after') }, pageInfo } },
  { args: { after: 'String' } },
);
infiniteQueryOptions(
  client,
  refetchable(related, 'More'),
  { id: 1 },
  {
    connection: ({ node }) => (hasFragment(related, node) ? readFragment(related, node).related : null),
  },
);

// Vue
expectType<Date | undefined>(vue.useQuery(queryOptions(client, now)).data.value?.now);
expectType<Date | undefined>(vue.useInfiniteQuery(both).data.value?.pages[0]?.entries.nodes[0]?.at);
showRow((await vue.useMutation(mutationOptions(client, move)).mutateAsync({ id: 1, to: new Date() })).move);

// Svelte
expectType<Date | undefined>(createQuery(() => queryOptions(client, now)).data?.now);
expectType<Date | undefined>(createInfiniteQuery(() => both).data?.pages[0]?.entries.nodes[0]?.at);
showRow((await createMutation(() => mutationOptions(client, move)).mutateAsync({ id: 1, to: new Date() })).move);
