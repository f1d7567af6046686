// tsc explains a mismatch between two types that hang on a type parameter by expanding both, which must come to an end.
import { expect, test } from 'vitest';
import { FORUM, openEditor } from '../../support/language-service.js';

const editor = openEditor(`${FORUM}
  import { type FragmentOf, readFragment } from 'shapeql';
  type User = Selection<Schema, 'User'>;`);

const inGenericFunction = (code) => `function helper<const S extends User, const R extends User>(one: S, other: R) {
  const card = fragment('Card', 'User', one);
  const row = fragment('Row', 'User', { id: true, '...': one });
  const spread = query({ viewer: card });
  const mixed = query({ user: { $: { login: $('login') }, id: true, friend: { id: true }, '...': other } });
  ${code}
}`;

test.each([
  ['(data: ResultOf<typeof mixed>): ResultOf<typeof spread> => data', /is not assignable/],
  [
    `(data: ResultOf<typeof spread>) => { const { viewer } = data; const own: ResultOf<typeof card> = viewer; }`,
    /is not assignable/,
  ],
  ['(data: FragmentOf<typeof row>) => readFragment(card, data)', /^No overload matches/],
])('%s gets one error, for little work', (code, message) => {
  const program = inGenericFunction(`return ${code};`);
  expect(editor.errors(program).map((error) => error.message)).toEqual([expect.stringMatching(message)]);
  expect(editor.instantiations(program)).toBeLessThan(100_000);
});
