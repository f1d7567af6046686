// A module that exports all that the library gives, for `declaration: true`.
import {
  $,
  type AnyOperation,
  createBuilder,
  dateTime,
  type ResultOf,
  type Selection,
  scalar,
  type VariablesOf,
} from 'shapeql';
import { createClient } from 'shapeql/client';
import { createChain, merge, raw } from 'shapeql/dynamic';
import { type Schema, schema } from './github.js';

export type { Schema } from './github.js';

export * as bundler from 'shapeql/bundler';
export * as generator from 'shapeql/generator';
export * as testing from 'shapeql/testing';

export const builder = createBuilder(schema, { scalars: { URI: scalar<string>(), DateTime: dateTime } });

export const { query, mutation, subscription, fragment, select } = builder;

export const client = createClient({ url: 'http://127.0.0.1/graphql' });

export const author = fragment('Author', 'Actor', { login: true, avatarUrl: { $: { size: $('size') } } });

export const counts = select('Repository', {
  stargazerCount: true,
  issues: { $: { states: raw('[OPEN]') }, totalCount: true },
});

export const merged = merge(counts, { name: true });

export const chain = createChain(builder);
export const typedChain = createChain(builder, { typed: true }).query().field('viewer').field('issues', { first: 1 });

export const issues = query('Issues', {
  repository: {
    $: { owner: $('owner'), name: $('name') },
    'open: issues': {
      $: { first: 20, filterBy: $('filter') },
      nodes: { title: true, createdAt: true, author: { ...author, '... on User': { bio: true } } },
    },
  },
});

export const create = mutation({ createRepositoryRuleset: { $: { input: $('input') }, ruleset: { id: true } } });

export const load = () => client.request(issues, { owner: 'a', name: 'b' });

export function send<Source extends AnyOperation>(
  operation: Source,
  variables: VariablesOf<Source>,
): Promise<ResultOf<Source>> {
  return client.request(operation, variables);
}

export const sendInferred = <Source extends AnyOperation>(operation: Source, variables: VariablesOf<Source>) =>
  client.request(operation, variables);

export const viewerWith = <const Selected extends Selection<Schema, 'User'>>(viewer: Selected) => query({ viewer });

export const withBio = <On extends boolean>(on: On) => select('User', { login: true, bio: on });

export const built = createChain().query().select('id').build();
