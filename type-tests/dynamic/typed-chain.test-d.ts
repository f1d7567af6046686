import { $, createBuilder, dateTime, type InputOf, type Selection } from 'shapeql';
import { type Chain, createChain, type FieldChain, raw } from 'shapeql/dynamic';
import { expectAssignable, expectType } from 'tsd';
import { flag, fragment, mutation, query, type Schema, type scalars, schema, subscription } from '../core/forum.js';

declare const text: string;
declare const index: number;

const chains = createChain(createBuilder(schema, { scalars: { DateTime: dateTime } }), { typed: true });
const root = chains.query('Page');
const viewer = root.field('viewer');

// Names are those of the position, through aliases, paths, type conditions and plain selections.
viewer.select('id', 'who: login', 'friend.posts.*', '__typename', flag && 'bio', undefined);
viewer.select({ posts: { $: { first: 1 }, author: { '... on Bot': { model: true } } }, '...': [{ id: true }] });
viewer.select(fragment('Card', 'User', { id: true }), {} as Selection<Schema, 'User'>);
root.field('found: search').on('Post').field('author').on('Bot').select('model').parent().select('login');
viewer
  .group()
  .select('bio')
  .root()
  .fragment('Row', 'Post')
  .select('title')
  .parent()
  .field('viewer')
  .clone()
  .field('post');
chains.mutation().field('addPost', { input: { title: $('title') } });
createChain({ query, mutation, subscription, fragment }, { typed: true })
  .subscription()
  .field('posted')
  .select('title');

// @ts-expect-error: it is a field of another type
viewer.select('id', 'title');
// @ts-expect-error: so it is at the end of a path
viewer.select('friend.title');
// @ts-expect-error: and in a plain selection
viewer.select({ friend: { '... on User': { title: true } } });
// @ts-expect-error: a leaf has no fields
viewer.field('login').select('id');
// @ts-expect-error: the alias is not the field
viewer.field('login: who');
// @ts-expect-error: one of the two is wrong
viewer.field(flag ? 'login' : 'title');
// @ts-expect-error: a User is never a Post
viewer.on('Post');
// @ts-expect-error: there is no such type
root.fragment('Row', 'Pots');
// @ts-expect-error: the parent is the root
viewer.parent().select('login');
// @ts-expect-error: only a field has arguments
viewer.on('User').setArgs({});

// Arguments may be given in several steps.
const posts = viewer.field('posts', { states: ['OPEN', $('state')], filter: { since: new Date() } });
posts
  .addArgs({ first: undefined, order: raw('{ field: "a" }') })
  .setArgs({})
  .alias('all')
  .select('title');
root.field('post').each([1, 2].map((id) => ({ id })));
posts.addArgs({ filter: {} as InputOf<Schema, 'Filter', typeof scalars> });

// @ts-expect-error: there is no such argument
viewer.field('posts', { frist: 1 });
// @ts-expect-error: nor here
viewer.field('login', { first: 1 });
// @ts-expect-error: there is no such value
posts.addArgs({ states: ['DRAFT'] });
// @ts-expect-error: there is no such input field
posts.setArgs({ filter: { until: 1 } });
// @ts-expect-error: it is an Int
posts.each([{ first: true }]);

// Whatever is known only at run time passes, and the chain then has no position.
viewer.select(text, ...[text], `friend.${text}`, `a${index}: login`, { [text]: true }, {} as object);
posts.addArgs({ states: [text], filter: { not: { states: [text] } }, first: text as unknown });
posts.addArgs({} as Record<string, unknown>).addArgs({} as object);
viewer.field(`a${index}: posts`).select('title');
expectType<FieldChain>(viewer.field(text, { anything: 1 }));
expectType<FieldChain>(viewer.field(flag ? 'posts' : 'friend'));
expectType<Chain>(viewer.on(text));
expectType<FieldChain>(root.get('viewer.all'));

// A typed chain is a chain, so one variable can walk through the operation.
expectAssignable<FieldChain>(posts);
let position: Chain = root;
for (const key of text.split('.')) position = position.field(key);
position.select('id');

// Without the option, the chain has no position, so this needs no annotation.
let plain = createChain(createBuilder(schema)).query();
for (const key of text.split('.')) plain = plain.field(key);
plain.select('id');
