import { expect, test } from 'vitest';
import { FORUM, openEditor } from '../../support/language-service.js';

const editor = openEditor(`${FORUM}
import { createChain } from 'shapeql/dynamic';
const root = createChain(createBuilder(schema), { typed: true }).query();
const post = root.field('post');`);

const POST = ['__typename', 'author', 'grid', 'id', 'state', 'tags', 'title'];
const ACTOR = ['__typename', 'avatar', 'friend', 'login'];

test.each([
  ["post.field('¦')", POST],
  ["post.field('ti¦')", POST],
  ["post.select('¦')", POST],
  ["post.select('id', 't¦')", POST],
  ["post.select('author.l¦')", ACTOR.map((name) => `author.${name}`)],
  ["post.field('author').on('¦')", ['Actor', 'Bot', 'Found', 'Node', 'User']],
  ["root.field('search', { ¦ })", ['first', 'text']],
  ["root.field('search').addArgs({ text: '', ¦ })", ['first']],
  ["root.field('viewer').field('posts', { states: ['¦'] })", ['CLOSED', 'OPEN']],
])('%s completes', (code, names) => {
  const offered = editor.completions(code).map(({ name }) => name);
  expect(offered.sort()).toEqual(names);
});

test.each([
  ["post.field('titel')", "'titel'", 'Post has no field titel'],
  ["post.select('id', 'author.bio')", "'author.bio'", 'Actor has no field bio'],
  ['post.select({ author: { bio: true } })', 'author', 'Actor has no field bio'],
  ["post.on('User')", "'User'", 'Post can never be of type User'],
  ["root.fragment('A', 'Pots')", "'Pots'", 'The schema has no object, interface or union Pots'],
  ["root.field('search', { txet: '' })", 'txet', 'The field has no argument txet'],
])('%s has one error, which says why', (code, on, message) => {
  expect(editor.errors(code)).toEqual([{ on, line: 0, message: expect.stringContaining(message) }]);
});
