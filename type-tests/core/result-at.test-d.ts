import { $, createBuilder, type ResultAt, type ResultOf, scalar, type Selection, type WireResultOf } from 'shapeql';
import { expectType } from 'tsd';
import { flag, fragment, query, type Schema, schema, select } from './forum.js';

declare function value<Type>(): Type;

const page = query({
  'who: user': { $: { login: $('login') }, joined: true, posts: flag && { title: true, tags: true, grid: true } },
  search: { $: { text: '' }, '... on Post': { author: { login: true } }, '... on Bot': { model: true } },
  'many: post': { $each: [{ id: 1 }], state: true },
});

// A step passes through null, an optional key and lists of any depth, and keeps the nulls inside the last object.
expectType<{ title: string; tags: (string | null)[] | null; grid: (number[] | null)[] }>(
  value<ResultAt<typeof page, 'who', 'posts'>>(),
);
expectType<number>(value<ResultAt<typeof page, 'who', 'posts', 'grid'>>());
expectType<{ state: 'OPEN' | 'CLOSED' }>(value<ResultAt<typeof page, 'many'>>());

// In a union, it follows the members that have the key.
expectType<{ login: string }>(value<ResultAt<typeof page, 'search', 'author'>>());
expectType<'User' | 'Bot' | 'Post'>(value<ResultAt<typeof page, 'search', '__typename'>>());

// The source may be a fragment, or data.
const card = fragment('Card', 'Post', { author: { login: true } });
const part = select('Post', { author: { login: true } });
expectType<{ login: string }>(value<ResultAt<typeof card, 'author'>>());
expectType<{ login: string }>(value<ResultAt<ResultOf<typeof part>, 'author'>>());
expectType<Date>(value<ResultAt<ResultAt<typeof page, 'who'>, 'joined'>>());
expectType<string>(value<ResultAt<WireResultOf<typeof page>, 'who', 'joined'>>());

// A selection that is made at run time has paths without end, and so has a JSON type.
declare const open: Selection<Schema, 'User'>;
const anyUser = query({ viewer: open });
expectType<string>(
  value<ResultAt<typeof anyUser, 'viewer', 'friend', 'friend', 'friend', 'friend', 'friend', 'posts', 'title'>>(),
);
type Json = string | Json[];
const echo = createBuilder(schema, { scalars: { JSON: scalar<Json>() } }).query({ echo: true });
expectType<Json>(value<ResultAt<typeof echo, 'echo'>>());

// An untyped scalar stays unknown.
const untyped = query({ echo: true });
expectType<unknown>(value<ResultAt<typeof untyped, 'echo'>>());

// @ts-expect-error: the response key is the alias
export type ByName = ResultAt<typeof page, 'user'>;
// @ts-expect-error: the field is not selected
export type Unselected = ResultAt<typeof page, 'who', 'login'>;
