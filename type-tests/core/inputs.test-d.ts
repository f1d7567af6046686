import { $, createBuilder, dateTime, type EnumOf, enumValue, type InputOf, scalar, toRequest } from 'shapeql';
import { raw } from 'shapeql/dynamic';
import { expectAssignable, expectError, expectNotAssignable, expectType } from 'tsd';
import { enums, flag, fragment, mutation, query, type Schema, type scalars, schema } from './forum.js';
import { resultOf } from './infer.js';

// Unknown arguments and input fields.
query({ viewer: { posts: { $: { first: 1, filter: { all: [{ not: { states: ['OPEN'] } }] } }, id: true } } });
expectError(query({ viewer: { posts: { $: { first: 1, frist: 1 }, id: true } } }));
expectError(query({ viewer: { posts: { $: { filter: { all: [{ not: { states: [], stats: [] } }] } }, id: true } } }));
expectError(query({ viewer: { id: { $: { first: 1 } } } }));
expectError(query({ viewer: { '...': { $: { first: 1 }, id: true } } }));
expectError(query({ viewer: { avatar: { $: 40 } } }));
const held = { order: { field: 'title', directon: 'ASC' } } as const;
expectError(query({ viewer: { posts: { $: held, id: true } } }));

// Values.
query({ echo: { $: { number: 1.5, ids: [1, 'a', null], json: { any: ['thing', null] } } } });
query({ viewer: { posts: { $: { states: [enumValue('OPEN')], filter: raw('{ states: [OPEN] }') }, id: true } } });
query({ viewer: { posts: { $: { filter: { since: new Date() } }, id: true } } });
query({ viewer: { posts: flag && { $: { states: ['OPEN'], first: flag ? 1 : undefined }, id: true } } });
expectError(query({ viewer: { avatar: { $: { size: '40' } } } }));
expectError(query({ viewer: { avatar: { $: { size: 1.5 } } } }));
expectError(query({ viewer: { avatar: { $: { size: flag ? 40 : '40' } } } }));
expectError(query({ echo: { $: { ids: [true] } } }));
expectError(query({ echo: { $: { ids: [undefined] } } }));
expectError(query({ viewer: { posts: { $: { states: ['OPEN', 'SHUT'] }, id: true } } }));
expectError(query({ viewer: { posts: { $: { states: [enumValue('SHUT')] }, id: true } } }));
expectError(query({ viewer: { posts: { $: { states: 'OPEN' }, id: true } } }));
expectError(query({ viewer: { posts: { $: { filter: [] }, id: true } } }));
expectError(query({ viewer: { posts: { $: { filter: { since: '2020-01-01' } }, id: true } } }));

// Required inputs, and null.
query({ viewer: { posts: { $: { first: undefined, order: null }, id: true } } });
mutation({ addPost: { $: { input: { title: 'a', body: null } }, id: true } });
expectError(query({ user: { id: true } }));
expectError(query({ user: { $: {}, id: true } }));
expectError(query({ user: { $: undefined, id: true } }));
expectError(query({ user: { $: { login: undefined }, id: true } }));
expectError(query({ user: { $: { login: null }, id: true } }));
expectError(query({ viewer: { follows: true } }));
expectError(query({ viewer: { follows: { '@live': true } } }));
expectError(query({ viewer: { posts: { $: { first: null }, id: true } } }));
expectError(query({ viewer: { posts: { $: { states: [null] }, id: true } } }));
expectError(mutation({ addPost: { $: { input: { body: 'a' } }, id: true } }));

// `@oneOf`.
query({ find: { $: { by: { id: 1 } }, id: true } });
query({ find: { $: { by: flag ? { id: 1 } : { login: 'a' } }, id: true } });
expectError(query({ find: { $: { by: {} }, id: true } }));
expectError(query({ find: { $: { by: { id: 1, login: 'a' } }, id: true } }));
expectError(query({ find: { $: { by: { id: null } }, id: true } }));
expectError(query({ find: { $: { by: { id: flag ? 1 : undefined } }, id: true } }));
expectError(query({ find: { $: { by: { logn: 'a' } }, id: true } }));

// Directives.
query({ '@cached': { seconds: 1 }, '@live': true, viewer: { id: { '@tag': [{ name: 'a' }, { name: $('b') }] } } });
expectError(query({ viewer: { id: true, '@inclde': { if: true } } }));
expectError(query({ viewer: { id: true, '@include': { if: 'yes' } } }));
expectError(query({ viewer: { id: true, '@include': { if: true, unless: true } } }));
expectError(query({ viewer: { id: true, '@include': true } }));
expectError(query({ viewer: { id: true, '@cached': { seconds: 1 } } }));
expectError(query({ viewer: { id: true, '@live': [true, true] } }));
expectError(query({ viewer: { id: { '@tag': [{ name: 'a' }, {}] } } }));
expectError(query({ '@include': { if: true }, viewer: { id: true } }));
expectError(query({ viewer: { '...': { '@live': true, id: true } } }));
const card = fragment('Card', 'User', { '@tag': { name: 'a' }, id: true });
expectError(fragment('Card', 'User', { '@live': true, id: true }));
query({ viewer: { '...': { '@mask': true, ...card } } });
expectError(query({ viewer: { '...': { '@mask': true, ...card, id: true } } }));

// Instances of classes. Their methods and private members are no input fields.
class Draft {
  private saves = 0;
  constructor(readonly title: string) {}
  get body(): string {
    return this.title;
  }
  save(): number {
    return ++this.saves;
  }
}
class DirtyDraft extends Draft {
  isDirty = true;
}
class ByLogin {
  login = 'a';
  describe = () => this.login;
}
class Submission {
  input = new Draft('a');
  send(): void {}
}
mutation({ addPost: { $: { input: new Draft('a') }, id: true } });
mutation({ addPost: { $: new Submission(), id: true } });
query({ user: { $each: [new ByLogin()], id: true }, find: { $: { by: new ByLogin() }, id: true } });
toRequest(mutation({ addPost: { $: { input: $('input') }, id: true } }), new Submission());
expectError(mutation({ addPost: { $: { input: new DirtyDraft('a') }, id: true } }));
expectError(mutation({ addPost: { $: { input: new ByLogin() }, id: true } }));
expectError(mutation({ addPost: { $: { input: { title: 'a', save() {} } }, id: true } }));

// What a callback returns keeps its literals.
declare const sizes: number[];
query({ viewer: { posts: { $each: sizes.map((first) => ({ first, states: ['OPEN'] })), id: true } } });

// Types by name. A value of a recursive one may stand in a selection.
expectType<'OPEN' | 'CLOSED'>({} as EnumOf<Schema, 'State'>);
expectType<readonly ('OPEN' | 'CLOSED')[]>(enums.State);
expectAssignable<InputOf<Schema, 'NewPost'>>({ title: 'a' });
expectNotAssignable<InputOf<Schema, 'NewPost'>>({ body: 'a' });
expectNotAssignable<InputOf<Schema, 'UserKey'>>({ id: 1, login: 'a' });
declare const filter: InputOf<Schema, 'Filter', typeof scalars>;
declare const key: InputOf<Schema, 'UserKey'>;
declare const post: InputOf<Schema, 'NewPost'>;
declare const untypedFilter: InputOf<Schema, 'Filter'>;
query({ viewer: { posts: { $: { filter }, id: true } }, find: { $: { by: key }, id: true } });
mutation({ addPost: { $: { input: post }, id: true } });
expectError(query({ viewer: { posts: { $: { filter: untypedFilter }, id: true } } }));

// Scalars belong to the builder, and may override a built-in one.
type Json = string | number | null | Json[] | { [key: string]: Json };
const other = createBuilder(schema, { scalars: { ID: scalar<`id-${number}`>(), JSON: scalar<Json>() } });
expectType<{ viewer: { id: `id-${number}`; joined: unknown }; echo: Json }>(
  resultOf(other.query({ viewer: { id: true, joined: true }, echo: { $: { json: { a: [1] } } } })),
);
expectError(other.query({ post: { $: { id: 1 }, id: true } }));
expectError(createBuilder(schema, { scalars: { Datetime: dateTime } }));
declare const json: Json;
query({ echo: { $: { json } } });
