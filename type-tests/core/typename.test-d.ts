import { createBuilder, type ResultOf, type Selection, type WireResultOf } from 'shapeql';
import { expectType } from 'tsd';
import { flag, type Schema, scalars, schema } from './forum.js';
import { resultOf } from './infer.js';

const { query, fragment, select } = createBuilder(schema, { scalars, typename: true });

// Every object below the root has it, however it is selected.
const joined = query({ viewer: { joined: true, 'all: posts': { id: true } } });
expectType<{ viewer: { __typename: 'User'; joined: Date; all: { __typename: 'Post'; id: string }[] } }>(
  resultOf(joined),
);
expectType<'User'>(({} as WireResultOf<typeof joined>).viewer.__typename);
expectType<{ __typename: 'User'; id?: string }>(resultOf(query({ viewer: { id: flag, __typename: false } })).viewer);
expectType<{ __typename: 'User' | 'Bot' | 'Post'; id: string }[]>(
  resultOf(query({ search: { $: { text: 'a' }, '... on Node': { id: true } } })).search,
);
expectType<{ __typename: 'User'; id: string; login?: string }>(
  resultOf(query({ viewer: { id: true }, '...': flag && { viewer: { login: true } } })).viewer,
);
declare const open: Selection<Schema, 'User'>;
expectType<'Post' | undefined>(resultOf(query({ viewer: open })).viewer.posts?.[0]?.__typename);
expectType<'User'>(resultOf(query({ viewer: open })).viewer.__typename);

// So has a fragment or a piece, unless it is on a root type.
const name = fragment('Name', 'Actor', { login: true });
const piece = select('User', { id: true });
const page = fragment('Page', 'Query', { viewer: { id: true } });
expectType<{ __typename: 'User' | 'Bot'; login: string }>({} as ResultOf<typeof name>);
expectType<{ __typename: 'User'; id: string }>({} as ResultOf<typeof piece>);
expectType<{ viewer: { __typename: 'User'; id: string } }>({} as ResultOf<typeof page>);
expectType<ResultOf<typeof page>>(resultOf(query(page)));
