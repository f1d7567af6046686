import { $, toRequest, type WireVariablesOf } from 'shapeql';
import { expectError, expectType } from 'tsd';
import { fragment, mutation, query, subscription } from './forum.js';
import { variablesOf } from './infer.js';

// A variable has the type of its position. A default there makes it optional, but not nullable.
expectType<{ login: string; size?: number | null; first?: number; state: 'OPEN' | 'CLOSED'; on: boolean }>(
  variablesOf(
    query({
      user: {
        $: { login: $('login') },
        avatar: { $: { size: $('size') }, '@include': { if: $('on') } },
        posts: { $: { first: $('first'), filter: { all: [{ states: [$('state')] }] } }, id: true },
      },
    }),
  ),
);
expectType<Record<string, never>>(variablesOf(query({ viewer: { id: true } })));
expectType<{ id: string | number }>(variablesOf(query({ find: { $: { by: { id: $('id') } }, id: true } })));

// Of several positions it takes the strictest, through fragments too.
const byIds = fragment('ByIds', 'Query', { nodes: { $: { ids: $('ids') }, id: true } });
expectType<{ ids: readonly (string | number)[] }>(variablesOf(query({ echo: { $: { ids: $('ids') } }, ...byIds })));
expectError(query({ user: { $: { login: $('a') }, id: true }, post: { $: { id: $('a') }, id: true } }));
expectError(query({ post: { $: { id: $('ids') }, id: true }, ...byIds }));
expectError(fragment('Both', 'User', { avatar: { $: { size: $('a') } }, follows: { $: { login: $('a') } } }));
expectError(query({ user: { $: { login: $('my-login') }, id: true } }));

// Codecs apply to variables, and not to what travels.
const joined = subscription({ joined: { $: { since: $('since') }, id: true } });
expectType<{ since?: Date | null }>(variablesOf(joined));
expectType<{ since?: string | null }>({} as WireVariablesOf<typeof joined>);

// Declarations.
const sized = { viewer: { avatar: { $: { size: $('size') } } } } as const;
const named = { user: { $: { login: $('login') }, id: true } } as const;
expectType<{ size: number }>(variablesOf(query('A', sized, { variables: { size: { type: 'Int!' } } })));
expectType<{ login?: string }>(variablesOf(query('A', named, { variables: { login: { default: 'a' } } })));
expectType<{ login?: string }>(
  variablesOf(query('A', named, { variables: { login: { type: 'String', default: 'a' } } })),
);
query('A', sized, { variables: { size: { default: null, '@tag': { name: 'a' } } } });
query('A', sized, {});
expectError(query('A', named, { variables: { login: { type: 'String' } } }));
expectError(query('A', named, { variables: { login: { type: 'String', default: null } } }));
expectError(query('A', named, { variables: { login: { type: 'ID!' } } }));
expectError(query('A', named, { variables: { login: { type: '[String!]!' } } }));
expectError(query('A', named, { variables: { login: { type: 'Strng!' } } }));
expectError(query('A', named, { variables: { login: { type: 'String!!' } } }));
expectError(query('A', named, { variables: { login: { default: 1 } } }));
expectError(query('A', named, { variables: { login: { default: null } } }));
expectError(query('A', named, { variables: { login: { default: $('other') } } }));
expectError(query('A', named, { variables: { login: { defaults: 'a' } } }));
expectError(query('A', named, { variables: { login: { '@live': true } } }));
expectError(query('A', named, { variables: { unused: { type: 'Int' } } }));
expectError(query('A', named, { variable: {} }));

// Inside a custom scalar nothing says what a variable is.
const inJson = { echo: { $: { json: { deep: [$('a')] } } } } as const;
expectType<{ a: number }>(variablesOf(query('A', inJson, { variables: { a: { type: 'Int!' } } })));
fragment('Later', 'Query', inJson);
expectError(query('A', inJson));
expectError(query('A', inJson, { variables: { a: { type: 'User' } } }));

// Passing them.
const add = mutation({ addPost: { $: { input: $('input') }, id: true } });
toRequest(add, { input: { title: 'a' } });
toRequest(joined);
expectError(toRequest(add));
expectError(toRequest(add, { input: { body: 'a' } }));
expectError(toRequest(add, { input: { title: 'a' }, other: 1 }));
