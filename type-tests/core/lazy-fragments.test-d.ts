import { $, createBuilder, type FragmentOf, type ResultOf, readFragment, type Selection } from 'shapeql';
import { expectAssignable, expectError, expectType } from 'tsd';
import { flag, type Schema, scalars, schema } from './forum.js';
import { resultOf, variablesOf } from './infer.js';

const { query, fragment, fields, select } = createBuilder(schema, { scalars });

// The two forms mix, and a lazy fragment may spread one that is defined later.
const card = fragment('Card', 'User', () => fields({ joined: true, ...about }), { variables: { size: 'Int' } });
const avatar = fragment('Avatar', 'Actor', () => fields({ avatar: { $: { size: $('size') } } }), {
  variables: { size: { type: 'Int' } },
});
const about = fragment('About', 'User', { bio: flag, friend: { ...avatar } });
const me = query({ viewer: { id: true, ...card } });
expectType<{ avatar: string | null }>({} as ResultOf<typeof avatar>);
expectType<Date>(resultOf(me).viewer.joined);
expectType<string | null | undefined>(resultOf(me).viewer.bio);
expectType<{ size?: number | null }>(variablesOf(me));

// A listed type counts as a use, so it may be stricter than the position, or give a type where there is none.
const required = fragment('Required', 'User', () => fields({ ...avatar }), { variables: { size: 'Int!' } });
expectType<{ size: number }>(variablesOf(query({ viewer: { ...required } })));
const echo = fragment('Echo', 'Query', () => fields({ echo: { $: { json: { text: $('text') } } } }), {
  variables: { text: 'String!' },
});
expectType<{ text: string }>(variablesOf(query({ ...echo })));

// A function with a block, and a part from `select`.
const block = fragment('Block', 'User', () => {
  const part = select('User', { login: true });
  return fields({ id: true, ...part });
});
expectType<{ id: string; login: string }>({} as ResultOf<typeof block>);

// An open selection may use a listed variable that tsc cannot see.
declare const open: Selection<Schema, 'User'>;
const hidden = fragment('Hidden', 'User', () => fields({ friend: open }), { variables: { size: 'Int' } });
expectType<{ size?: number | null }>(variablesOf(query({ viewer: { ...hidden } })));

// A generic function may make a lazy fragment.
const friendOf = <const S extends Selection<Schema, 'User'>>(friend: S) =>
  fragment('Friend', 'User', () => fields({ friend }));
const friend = friendOf({ login: true });
expectType<{ friend: { login: string } | null }>({} as ResultOf<typeof friend>);

// An argument is no variable of the operation, but a spread fragment's variable of the same name is.
const sized = fragment('Sized', 'User', { avatar: { $: { size: $('size') } } }, { args: { size: { default: 40 } } });
expectType<Record<string, never>>(variablesOf(query({ viewer: { ...sized } })));
const hiding = fragment(
  'Hiding',
  'User',
  { follows: { $: { login: $('size') } }, friend: { ...avatar } },
  { args: { size: { type: 'String!', default: 'ada' } } },
);
expectType<{ size?: number | null }>(variablesOf(query({ viewer: { ...hiding } })));

// `'Int!'` is short for `{ type: 'Int!' }` in an operation too.
expectType<{ size: number }>(variablesOf(query({ viewer: { ...avatar } }, { variables: { size: 'Int!' } })));

// With no schema, the list gives each variable its type.
const loose = createBuilder();
const named = loose.fragment('Named', 'User', () => loose.fields({ name: { $: { long: $('long') } } }), {
  variables: { long: 'Boolean!' },
});
expectType<{ long: boolean }>(variablesOf(loose.query({ viewer: { ...named } })));
expectError(loose.fragment('Named', 'User', () => loose.fields({ name: { $: { long: $('long') } } })));

// With masking.
const masking = createBuilder(schema, { scalars, masking: true });
const row = masking.fragment('Row', 'User', () => masking.fields({ joined: true }));
const { viewer } = resultOf(masking.query({ viewer: { id: true, ...row } }));
expectAssignable<FragmentOf<typeof row>>(viewer);
expectType<Date>(readFragment(row, viewer).joined);
expectError(viewer.joined);
