import { expect, test } from 'vitest';
import { createFragment, getPrinted } from '../../../src/core/operation/content.js';
import { $, decode, encode } from '../../../src/index.js';
import { respond, checked, DAY, dated, refusal, run, schemaless, typed } from './support.js';

const { query } = typed;
const named = (...names) => names.map((name) => ({ owner: 'o', name }));

test('$each prints the field for each entry, and the values are gathered in order', () => {
  const operation = query({ 'repos: repository': { $each: named('a', 'gone'), name: true } });
  expect(checked(operation)).toBe(
    'query{repos_0:repository(owner:"o",name:"a"){name} repos_1:repository(owner:"o",name:"gone"){name}}',
  );
  expect(run(operation)).toEqual({ repos: [{ name: 'o/a' }, null] });
});

test('the order is that of the entries, not of the keys', () => {
  const sizes = Array.from({ length: 12 }, (_, size) => size);
  const operation = query({ viewer: { avatar: { $each: sizes.map((size) => ({ size })) } } });
  const reversed = Object.fromEntries(Object.entries(respond(operation).viewer).reverse());
  expect(decode(operation, { viewer: reversed })).toEqual({ viewer: { avatar: sizes.map((size) => `${size}.png`) } });
});

test('$ is merged under each entry', () => {
  const $each = [{ name: 'a' }, { name: 'b', owner: 'other' }];
  const operation = query({ repository: { $: { owner: $('owner') }, $each, name: true } });
  expect(run(operation, { owner: 'me' })).toEqual({ repository: [{ name: 'me/a' }, { name: 'other/b' }] });
});

test('an empty batch gives an empty list, and leaves no variable or fragment behind', () => {
  const card = typed.fragment('Card', 'Repository', { name: true });
  const operation = query({ viewer: { id: true }, repository: { $: { owner: $('owner') }, $each: [], ...card } });
  expect(checked(operation)).toBe('query{viewer{id}}');
  expect(run(operation)).toEqual({ viewer: { id: 'u' }, repository: [] });
  expect(run(query({ repository: { $each: [], name: true } })).repository).toEqual([]);
});

test('a batch that a directive skips is absent', () => {
  const operation = query({ repository: { $each: named('a'), '@skip': { if: $('skip') }, name: true } });
  expect(run(operation, { skip: true })).toEqual({});
  expect(run(operation, { skip: false })).toEqual({ repository: [{ name: 'o/a' }] });
});

test('batches nest, run codecs, and are undone by encode', () => {
  const operation = dated.query({
    viewer: { issues: { $each: [{ first: 1 }, { first: 2 }], opened: true } },
    repository: {
      $each: named('a'),
      owner: { '... on User': { avatar: { $each: [{ size: 1 }] }, follows: { $each: [] } } },
    },
  });
  const issues = [{ opened: new Date(DAY) }];
  expect(run(operation)).toEqual({
    viewer: { issues: [issues, issues] },
    repository: [{ owner: { __typename: 'User', avatar: ['1.png'], follows: [] } }],
  });
  expect(encode(operation, run(operation))).toEqual(respond(operation));
});

test('occurrences of one batch merge', () => {
  const operation = dated.query({
    repository: { $each: named('a', 'b'), name: true },
    '...': { repository: { $each: named('a', 'b'), pushed: true } },
  });
  expect(run(operation).repository).toEqual(['o/a', 'o/b'].map((name) => ({ name, pushed: new Date(DAY) })));
  expect(encode(operation, run(operation))).toEqual(respond(operation));
});

test.each([
  ['shorter', named('a')],
  ['longer', named('a', 'b', 'c')],
  ['empty', []],
])('a second list that is %s is refused, since some objects would lack fields', (_, $each) => {
  const first = { repository: { $each: named('a', 'b'), name: true } };
  const second = { repository: { $each, id: true } };
  const message = 'The key "repository" stands for $each lists of two lengths. Give one of them an alias.';
  expect(refusal(() => query({ ...first, '...': second })).message).toBe(message);
  expect(refusal(() => query({ ...typed.fragment('More', 'Query', second), ...first })).message).toBe(message);
  const compiled = createFragment(getPrinted(typed.fragment('First', 'Query', first)));
  expect(refusal(() => query({ ...compiled, ...second })).message).toBe(message);
  expect(checked(query({ ...compiled, ...first }))).toContain('...First');
  expect(refusal(() => schemaless.query({ ...first, '...': second })).message).toBe(message);
});

test('for a leaf, the longest list decides the length', () => {
  const sized = (...sizes) => ({ avatar: { $each: sizes.map((size) => ({ size })) } });
  expect(run(query({ viewer: { ...sized(1), '...': [sized(1, 2), sized()] } })).viewer.avatar).toEqual([
    '1.png',
    '2.png',
  ]);
});

test('a key may be a batch for one type and a plain field for another', () => {
  const inlines = { '... on User': { 'x: avatar': { $each: [{ size: 1 }] } }, '... on Issue': { 'x: opened': true } };
  const operation = dated.query({ search: { $: { text: '' }, ...inlines } });
  expect(run(operation).search).toEqual([
    { __typename: 'User', x: ['1.png'] },
    { __typename: 'Issue', x: new Date(DAY) },
  ]);
  expect(encode(operation, run(operation))).toEqual(respond(operation));
});

test('a batch works with no schema, inside lists', () => {
  const operation = schemaless.query({
    search: { $: { text: '' }, '... on User': { avatar: { $each: [{ size: 2 }] } } },
  });
  expect(run(operation).search).toEqual([{ __typename: 'User', avatar: ['2.png'] }, { __typename: 'Issue' }]);
});

test('a batch called __proto__ is an own property', () => {
  const operation = query({ '__proto__: repository': { $each: named('a'), name: true } });
  expect(JSON.stringify(run(operation))).toBe('{"__proto__":[{"name":"o/a"}]}');
});
