import { $, createBuilder, dateTime, type InputOf, type Selection, scalar } from 'shapeql';
import { expectError, expectType } from 'tsd';
import { type Schema, schema } from './forum.js';
import { variablesOf } from './infer.js';

enum State {
  Open,
  Closed,
}
type PostId = `post-${number}`;

const scalars = {
  State: scalar({
    decode: (name: 'OPEN' | 'CLOSED') => (name === 'OPEN' ? State.Open : State.Closed),
    encode: (state: State) => (state === State.Open ? 'OPEN' : 'CLOSED'),
  }),
  'Filter.since': dateTime,
  'UserKey.id': scalar<`user-${number}`>(),
  'Query.post(id:)': scalar<PostId>(),
  'Query.nodes(ids:)': scalar<PostId>(),
};
const { query, fragment, fields } = createBuilder(schema, { scalars });

// An enum takes the program's own values, and no longer its names.
query({ viewer: { posts: { $: { states: [State.Open] }, id: true } } });
expectError(query({ viewer: { posts: { $: { states: ['OPEN'] }, id: true } } }));
expectType<{ states?: readonly State[] | null }>(
  variablesOf(query({ viewer: { posts: { $: { states: $('states') }, id: true } } })),
);

// An argument's coordinate applies to that argument alone, and to each item of a list.
query({ post: { $: { id: 'post-1' }, id: true }, node: { $: { id: 'any' }, id: true } });
expectError(query({ post: { $: { id: 'user-1' }, id: true } }));
expectError(query({ nodes: { $: { ids: ['post-1', 'user-1'] }, id: true } }));
expectType<{ id: PostId }>(variablesOf(query({ post: { $: { id: $('id') }, id: true } })));
expectType<{ ids: readonly PostId[] }>(variablesOf(query({ nodes: { $: { ids: $('ids') }, id: true } })));
expectError(query({ post: { $: { id: $('id') }, id: true } }, { variables: { id: { default: 'user-1' } } }));
expectError<Selection<Schema, 'Query', typeof scalars>>({ post: { $: { id: 'user-1' }, id: true } });

// A variable with a declared or listed type takes that type's own scalar.
expectType<{ id: string | number }>(
  variablesOf(query({ post: { $: { id: $('id') }, id: true } }, { variables: { id: 'ID!' } })),
);
const post = fragment('Post', 'Query', () => fields({ post: { $: { id: $('id') }, id: true } }), {
  variables: { id: 'ID!' },
});
expectType<{ id: string | number }>(variablesOf(query({ ...post })));

// An input field's coordinate applies in a literal, in a variable, and in a `@oneOf` input.
query({ viewer: { posts: { $: { filter: { not: { since: new Date() } } }, id: true } } });
expectError(query({ viewer: { posts: { $: { filter: { since: '2020' } }, id: true } } }));
expectType<Date | null | undefined>(({} as InputOf<Schema, 'Filter', typeof scalars>).since);
expectType<{ day?: Date | null }>(
  variablesOf(query({ viewer: { posts: { $: { filter: { since: $('day') } }, id: true } } })),
);
expectError(query({ find: { $: { by: { id: 'post-1' } }, id: true } }));
expectType<`user-${number}` | undefined>(({} as InputOf<Schema, 'UserKey', typeof scalars>).id);
