import { createBuilder } from 'shapeql';
import { expectError, expectType } from 'tsd';
import { schema as corners } from '../../test/fixtures/corners/schema.generated.js';
import { flag, fragment, query, select, subscription } from './forum.js';
import { resultOf } from './infer.js';

// Nulls, lists, enums, scalars and aliases.
expectType<{
  me: { id: string; bio: string | null; joined: Date; picture: string };
  post: { state: 'OPEN' | 'CLOSED'; tags: (string | null)[] | null; grid: (number[] | null)[]; kind: 'Post' } | null;
  echo: unknown;
}>(
  resultOf(
    query({
      'me: viewer': { id: true, bio: true, joined: true, 'picture: avatar': { $: { size: 40 } } },
      post: { $: { id: 1 }, state: true, tags: true, grid: true, 'kind: __typename': true },
      echo: true,
    }),
  ),
);
expectType<{ __type: { name: string | null } | null }>(
  resultOf(query({ __type: { $: { name: 'User' }, name: true } })),
);
expectError(query({ viewer: { __schema: { description: true } } }));

// An unknown field, beside a known one, wherever it stands.
query({ viewer: { id: true, posts: { id: true, title: true } } });
expectError(query({ viewer: { id: true, posts: { id: true, titel: true } } }));
expectError(query({ 'me: viewer': { id: true, logn: true } }));
expectError(query({ viewer: { id: true, 'name: logn': true } }));
expectError(query({ viewer: { id: true, '...': { id: true, logn: true } } }));
expectError(query({ viewer: { '...': [{ id: true }, { id: true, logn: true }] } }));
expectError(query({ viewer: { '... on Actor': { login: true, bio: true } } }));
expectError(query({ viewer: flag && { id: true, logn: true } }));
expectError(query({ viewer: { id: true, logn: false } }));
expectError(fragment('Card', 'User', { id: true, logn: true }));
expectError(select('User', { id: true, logn: true }));
const right = { id: true, posts: { id: true, title: true } } as const;
const wrong = { id: true, posts: { id: true, titel: true } } as const;
query({ viewer: right });
expectError(query({ viewer: wrong }));
expectError(query({ viewer: { ...wrong } }));

// An object needs a selection, and a leaf takes none.
expectError(query({}));
expectError(query({ viewer: true }));
expectError(query({ viewer: {} }));
expectError(query({ viewer: { '@live': true } }));
expectError(query({ user: { $: { login: 'a' } } }));
expectError(query({ viewer: { id: true, '...': {} } }));
expectError(query({ viewer: ['id'] }));
expectError(query({ viewer: { id: { length: true } } }));
expectError(query({ viewer: { id: {} } }));
expectError(query({ viewer: { id: 1 } }));
expectError(query({ viewer: { id: null } }));

// A union has only `__typename`.
query({ search: { $: { text: 'a' }, __typename: true } });
expectError(query({ search: { $: { text: 'a' }, id: true } }));

// One response key is one field.
query({ viewer: { 'id: login': true, 'login: id': true } });
query({ viewer: { id: true, 'id: id': true } });
query({ viewer: { id: false, 'id: login': true } });
expectError(query({ viewer: { id: true, 'id: login': true } }));
expectError(query({ viewer: { 'a: id': true, 'a: login': true } }));

// Names.
expectError(query({ viewer: { 'my-id: id': true } }));
expectError(query('My Query', { viewer: { id: true } }));
expectError(query('NoSelection'));

// A subscription has one root field.
subscription({ posted: { id: true }, '...': { posted: { title: true } } });
expectError(subscription({ posted: { id: true }, joined: { id: true } }));
expectError(subscription({ posted: { id: true }, 'again: posted': { id: true } }));
expectError(subscription({ posted: { id: true }, ...fragment('More', 'Subscription', { joined: { id: true } }) }));
expectError(subscription({ __typename: true }));
expectError(subscription({ posted: false }));
expectError(subscription({ joined: { $each: [{}, {}], id: true } }));

// Roots have the schema's names, and a root that it lacks is an error.
expectType<{ remove: boolean }>(resultOf(createBuilder(corners).mutation({ remove: { $: { id: 1 } } })));
declare const readOnly: Omit<typeof corners, 'roots'> & { roots: { query: 'root' } };
createBuilder(readOnly).query({ book: { id: true } });
expectError(createBuilder(readOnly).mutation({ remove: { $: { id: 1 } } }));

// Fields with the names of `Object`'s members.
expectType<{ racer: { constructor: string | null; toString: number } }>(
  resultOf(createBuilder(corners).query({ racer: { constructor: true, toString: true } })),
);
expectError(query({ viewer: { id: true, toString: true } }));
expectError(query({ viewer: { id: true, constructor: { id: true } } }));
