import type { ApolloClient } from '@apollo/client';
import type { Client as UrqlClient } from '@urql/core';
import type { GraphQLClient } from 'graphql-request';
import { decode, encode, toRequest } from 'shapeql';
import { expectType } from 'tsd';
import { type Issue, issue, now, type WireIssue } from './operations.js';

const variables = { id: 1, since: '2024-01-01' };

declare const apollo: ApolloClient;
expectType<WireIssue | undefined>((await apollo.query({ query: issue, variables })).data);
expectType<{ now: string } | undefined>((await apollo.query({ query: now })).data);
// @ts-expect-error
apollo.query({ query: issue });
// @ts-expect-error
apollo.query({ query: issue, variables: { id: 1, since: new Date() } });

declare const urql: UrqlClient;
expectType<WireIssue | undefined>((await urql.query(issue, variables)).data);
expectType<{ now: string } | undefined>((await urql.query(now, {})).data);
// @ts-expect-error
urql.query(issue, {});
// @ts-expect-error
urql.query(issue, { id: 1, since: new Date() });

declare const plain: GraphQLClient;
expectType<WireIssue>(await plain.request(issue, variables));
expectType<{ now: string }>(await plain.request(now));
// @ts-expect-error
plain.request(issue);
// @ts-expect-error
plain.request(issue, { id: 1, since: new Date() });

// Codecs by hand
const wire = await plain.request(issue, toRequest(issue, { id: 1, since: new Date() }).variables);
expectType<Issue>(decode(issue, wire));
expectType<WireIssue>(encode(issue, decode(issue, wire)));
