// Hooks and factories that give variables, on a schema whose filters refer to one another.
import {
  $,
  type AnyOperation,
  createBuilder,
  dateTime,
  type InputOf,
  type ResultOf,
  type Selection,
  toDocument,
  toRequest,
  type VariablesOf,
} from 'shapeql';
import { createClient } from 'shapeql/client';
import { type Schema, schema } from './ledger.js';

export type { Schema } from './ledger.js';

declare function useState<Value>(first: Value): [Value, (next: Value) => void];

declare function useQuery<Source extends AnyOperation>(
  operation: Source,
): { data?: ResultOf<Source>; variables: VariablesOf<Source>; refetch(changes: Partial<VariablesOf<Source>>): void };

const scalars = { DateTime: dateTime };

type Filter = InputOf<Schema, 'AccountFilter', typeof scalars>;

export const builder = createBuilder(schema, { scalars, strict: true, typename: true });

export const { request } = createClient({ url: '/graphql' });

export const accounts = builder.query('Accounts', { accounts: { $: { where: $('where') }, opened: true } });

export const document = toDocument(accounts);

export const body = toRequest(accounts);

export const useAccounts = () => useQuery(accounts);

export const useFilter = () => useState<Filter>({});

export const keyOf = (variables: VariablesOf<typeof accounts>) => ['accounts', variables.where?.entries] as const;

export const withoutId = ({ id: _id, ...others }: Filter) => others;

export const filtered = (where: Filter) => builder.query({ accounts: { $: { where: { not: where } }, name: true } });

export const argumentsOf = (root: Selection<Schema, 'Query'>) => (root.accounts ? root.accounts.$ : undefined);

export const listOf = <const Selected extends Selection<Schema, 'Account'>>(account: Selected, where: Filter) =>
  request(builder.query({ accounts: { $: { where: $('where') }, '...': account } }), { where });

export const execute = <Source extends AnyOperation>(operation: Source, variables: VariablesOf<Source>) =>
  createClient({ url: '/graphql' }).execute(operation, variables);
