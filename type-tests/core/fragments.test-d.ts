import { $, createBuilder, type ResultOf } from 'shapeql';
import { expectError, expectType } from 'tsd';
import { schema as corners } from '../../test/fixtures/corners/schema.generated.js';
import { flag, fragment, query, select } from './forum.js';
import { resultOf } from './infer.js';

const titles = fragment('Titles', 'User', { posts: { title: true } });
const who = fragment('Who', 'Actor', { login: true, '... on Bot': { model: true } });

// Fragments and groups merge deeply with their siblings.
expectType<{ posts: { title: string }[] }>({} as ResultOf<typeof titles>);
expectType<{ viewer: { posts: { title: string }[] } }>(resultOf(query({ viewer: titles })));
expectType<{
  viewer: { __typename: 'User'; login: string; posts: { id: string; title: string; state: 'OPEN' | 'CLOSED' }[] };
}>(resultOf(query({ viewer: { ...titles, ...who, posts: { id: true }, '...': [{ posts: { state: true } }] } })));
expectType<{ readonly id: true }>(select('User', { id: true }));

// Each object type that a condition reaches has a branch, and the rest share one.
expectType<{ __typename: 'Bot'; login: string; model: string } | { __typename: 'User'; login: string }>(
  {} as ResultOf<typeof who>,
);
expectType<({ __typename: 'Post'; title: string } | { __typename: 'User' | 'Bot' })[]>(
  resultOf(query({ search: { $: { text: 'a' }, '... on Post': { title: true } } })).search,
);
expectType<
  ({ __typename: 'Bot'; avatar: string | null } | { __typename: 'User'; avatar: string } | { __typename: 'Post' })[]
>(resultOf(query({ search: { $: { text: 'a' }, '... on Actor': { avatar: true } } })).search);
expectType<{ id: string }[]>(resultOf(query({ search: { $: { text: 'a' }, '... on Node': { id: true } } })).search);

// A key is required if any occurrence is unconditional.
const maybe = { if: $('on') };
expectType<{ id: string; login?: string; bio?: string | null; posts?: { title: string }[] }>(
  resultOf(
    query({
      viewer: {
        id: true,
        login: { '@skip': maybe },
        '...': [
          { '@include': maybe, id: true, bio: true },
          { '@defer': true, ...titles },
        ],
      },
    }),
  ).viewer,
);
expectType<{ posts: { id: string; title?: string }[] }>(
  resultOf(query({ viewer: { posts: { id: true }, '...': { '@include': maybe, ...titles } } })).viewer,
);
expectType<{ id: string; posts?: { title: string }[] }>(
  resultOf(query({ viewer: { id: true, ...(flag && titles) } })).viewer,
);

// What can never apply.
expectError(query({ viewer: { id: true, '... on Bot': { id: true } } }));
expectError(query({ viewer: { id: true, '... on Usr': { id: true } } }));
expectError(query({ viewer: { id: true, '... on State': { id: true } } }));
expectError(query({ post: { $: { id: 1 }, ...who } }));
expectError(query({ post: { $: { id: 1 }, '...': [{ id: true }, { ...titles }] } }));
expectError(query({ viewer: { '...Titles': { id: true } } }));
expectError(fragment('Card', 'Usr', { id: true }));
expectError(fragment('My Card', 'User', { id: true }));
expectError(select('Usr', { id: true }));

// A fragment of another builder is checked against this schema.
query({ viewer: { ...createBuilder().fragment('Loose', 'User', { id: true }) } });
expectError(query({ viewer: { ...createBuilder().fragment('Loose', 'User', { logn: true }) } }));
expectError(query({ viewer: { ...createBuilder(corners).fragment('Book', 'Book', { id: true }) } }));
