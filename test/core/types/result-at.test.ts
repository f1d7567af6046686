import { expect, test } from 'vitest';
import { FORUM, openEditor } from '../../support/language-service.js';

const editor = openEditor(`${FORUM}
import type { ResultAt } from 'shapeql';
const masking = createBuilder(schema, { masking: true });
const card = masking.fragment('Card', 'Post', { state: true });
const home = masking.query({ 'me: viewer': { login: true, posts: { title: true, ...card } }, post: { $: { id: 1 }, id: true } });`);

const complete = (keys) =>
  editor
    .completions(`type T = ResultAt<typeof home, ${keys}>;`)
    .map(({ name }) => name)
    .sort();

test('each key of the path is completed, and the keys of masks are not offered', () => {
  expect(complete("'¦'")).toEqual(['me', 'post']);
  expect(complete("'me', 'p¦'")).toEqual(['login', 'posts']);
  expect(complete("'me', 'posts', '¦'")).toEqual(['title']);
});

test('a wrong key is an error at that key, which lists the right ones', () => {
  expect(editor.errors("export type T = ResultAt<typeof home, 'me', 'bio'>;")).toEqual([
    { on: "'bio'", line: 0, message: expect.stringMatching(/constraint '"(login|posts)" \| "(login|posts)"'/) },
  ]);
});
