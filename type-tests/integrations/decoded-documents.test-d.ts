import { InMemoryCache } from '@apollo/client';
import * as apollo from '@apollo/client/react';
import { type Cache, cacheExchange } from '@urql/exchange-graphcache';
import { queryStore } from '@urql/svelte';
import * as vue from '@urql/vue';
import { toDocument, type WireResultOf } from 'shapeql';
import { cacheOptions } from 'shapeql/apollo';
import { hashableVariables, possibleTypes, scalarsExchange, toWireDocument } from 'shapeql/urql';
import { get } from 'svelte/store';
import { expectError, expectType } from 'tsd';
import * as urql from 'urql';
import { builder, entryPage, move, moved, now, pair, row, showRow } from './diary.js';

const to = new Date();

// Apollo Client
new InMemoryCache(cacheOptions(builder));
new InMemoryCache(
  cacheOptions(builder, { typePolicies: { Entry: { keyFields: ['id'] } }, isDecoded: { BigInt: Boolean } }),
);
expectError(cacheOptions(builder, { isDecoded: { Other: Boolean } }));

const { entry } = apollo.useSuspenseQuery(entryPage, { variables: { id: 1 } }).data;
if (entry) showRow(entry);
expectType<Date | undefined>(apollo.useSubscription(moved, { variables: { since: to } }).data?.moved.at);
expectType<Date>(apollo.useSuspenseFragment({ fragment: toDocument(row), from: 'Entry:1' }).data.at);
const [save] = apollo.useMutation(move);
save({ variables: { id: 1, to } });
expectError(save({ variables: { id: 1, to: 'today' } }));

// Neither client gathers `$each`, and the types say so.
expectType<Date | undefined>(apollo.useSuspenseQuery(pair).data.entry_0?.at);
expectError(apollo.useSuspenseQuery(pair).data.entry);

// urql
const client = new urql.Client({
  url: '/graphql',
  exchanges: [scalarsExchange(), cacheExchange({ possibleTypes: possibleTypes(builder) }), urql.fetchExchange],
});
const [{ data }] = urql.useQuery({ query: entryPage, variables: { id: 1 } });
if (data?.entry) showRow(data.entry);
urql.useMutation(move)[1](hashableVariables(move, { id: 1, to }));
expectError(urql.useMutation(move)[1]({ id: 1, to: 'today' }));

declare const graphcache: Cache;
expectType<string | undefined>(graphcache.readFragment(toWireDocument(row), 'Entry:1')?.at);
expectType<string>(({} as WireResultOf<typeof now>).now);

// Vue and Svelte
expectType<Date | undefined>(vue.useQuery({ query: now }).data.value?.now);
expectType<Date | undefined>(get(queryStore({ client, query: now })).data?.now);
