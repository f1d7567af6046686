import { $, createBuilder, enumValue, type Selection, type WireResultOf } from 'shapeql';
import { expectAssignable, expectError, expectType } from 'tsd';
import type { Schema as Corners } from '../../test/fixtures/corners/schema.generated.js';
import { flag, query, type Schema } from './forum.js';
import { resultOf, variablesOf } from './infer.js';

// Flags.
expectType<{ id: string; login?: string; posts?: { id: string }[] }>(
  resultOf(query({ viewer: { id: true, bio: false, nick: undefined, login: flag, posts: flag && { id: true } } }))
    .viewer,
);
expectType<{ __typename: 'Post'; title?: string } | { __typename: 'User' | 'Bot' } | null>(
  resultOf(query({ node: { $: { id: 1 }, '... on Post': flag && { title: true } } })).node,
);
expectType<{ id?: string; login?: string }>(
  resultOf(query({ viewer: { '...': flag ? { id: true } : { login: true } } })).viewer,
);
expectType<{ id: string } | { login: string }>(
  resultOf(query({ viewer: flag ? { id: true } : { login: true } })).viewer,
);

// `'*'` leaves out what is deprecated, needs an argument, or has a key of its own.
expectType<{ id: string; avatar: string; joined: Date; login?: string }>(
  resultOf(query({ viewer: { '*': true, bio: false, login: flag } })).viewer,
);
expectError(query({ viewer: { '*': { id: true } } }));

// `$each`.
declare const logins: string[];
const batch = query({ 'users: user': { $each: logins.map((login) => ({ login })), joined: true } });
expectType<{ users: ({ joined: Date } | null)[] }>(resultOf(batch));
expectType<{ [key: `users_${number}`]: { joined: string } | null }>({} as WireResultOf<typeof batch>);
expectType<{ viewer: { avatar: string[] } }>(resultOf(query({ viewer: { avatar: { $each: [{ size: 1 }, {}] } } })));
expectType<{ text: string; n?: number | null }>(
  variablesOf(query({ search: { $: { text: $('text') }, $each: [{ first: $('n') }], __typename: true } })),
);
query({ viewer: { posts: { $each: [1, 2].map((first) => ({ first, states: ['OPEN'] })), id: true } } });
expectError(query({ user: { $each: [{ login: 'a' }, {}], id: true } }));
expectError(query({ user: { $each: logins.map((logn) => ({ logn })), id: true } }));
expectError(query({ user: { $each: { login: 'a' }, id: true } }));
expectError(query({ viewer: { $each: [{}], id: true } }));

// An open selection promises no field.
declare const open: Selection<Schema, 'User'>;
const opened = resultOf(query({ user: { ...open, $: { login: 'a' }, id: true } })).user;
expectType<string | undefined>(opened?.login);
expectType<string>(opened ? opened.id : '');
expectType<string | undefined>(opened?.posts?.[0]?.title);
expectAssignable<Selection<Schema, 'User'>>({ id: flag, 'all: posts': { $: { first: 1 }, title: true } });
expectAssignable<Selection<Corners, 'Racer'>>({ id: true });
expectError<Selection<Schema, 'User'>>({ logn: true });
expectError<Selection<Schema, 'User'>>({ posts: true });
expectError(query({ post: { ...open, $: { id: 1 } } }));
expectError(query({ user: open }));
expectError(query({ viewer: { ...open, logn: true } }));

const listed = query({ post: { $: { id: 1 }, '...': Object.fromEntries(logins.map((name) => [name, true])) } });
expectType<string | undefined>(resultOf(listed).post?.title);
declare const columns: Partial<Record<'id' | 'bio', true>>;
expectType<{ id?: string; bio?: string | null }>(resultOf(query({ viewer: columns })).viewer);
const parsed = resultOf(query({ viewer: { id: true, bio: JSON.parse('true'), posts: JSON.parse('{}') } })).viewer;
expectType<string>(parsed.id);
expectType<unknown>(parsed.bio);
expectType<unknown>(parsed.posts);

// A generic function may pass on a selection or a value.
const viewerWith = <const Selected extends Selection<Schema, 'User'>>(viewer: Selected) => query({ viewer });
expectType<{ viewer: { id: string } }>(resultOf(viewerWith({ id: true })));

// With no schema.
const bare = createBuilder().query(
  'Bare',
  { user: { $: { id: $('id'), as: enumValue('GUEST') }, name: true, url: { $: { size: 1 } }, 'a: age': flag } },
  { variables: { id: { type: 'ID!' } } },
);
expectType<{ user: { name: unknown; url: unknown; a?: unknown } }>(resultOf(bare));
expectType<{ id: string | number }>(variablesOf(bare));
expectError(createBuilder().query({ user: { $: { id: $('id') }, name: true } }));
expectError(
  createBuilder().query('A', { a: { $: { b: $('b') } } }, { variables: { b: { type: 'Int', default: 'x' } } }),
);
