import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createChain, merge, raw } from '../../src/dynamic/index.js';
import { $ } from '../../src/index.js';
import { checked, refusal, run, typed } from '../core/print/support.js';

test('keeps the fields that object spread drops, and changes no input', () => {
  const first = Object.freeze({ viewer: Object.freeze({ id: true, friend: { id: true } }) });
  expect(merge(first, false, { viewer: { friend: { name: true } } }, undefined, { calendar: true })).toEqual({
    viewer: { id: true, friend: { id: true, name: true } },
    calendar: true,
  });
  expect(merge()).toEqual({});
});

test('a flag that is off yields, in either order', () => {
  expect(merge({ a: true, b: false, c: false, d: { e: true } }, { a: false, b: true, c: undefined, d: false })).toEqual(
    {
      a: true,
      b: true,
      c: false,
      d: { e: true },
    },
  );
});

test('arguments add up, and may be repeated with an equal value', () => {
  const shared = () => ({ a: $('a'), b: [{ c: 1, d: undefined }], e: new Date(0), f: raw('1'), g: false });
  const { field } = merge(
    { field: true },
    { field: { $: { ...shared(), x: 1 } } },
    { field: { $: { ...shared(), x: undefined, y: null } } },
  );
  expect(Object.keys(field.$)).toEqual(['a', 'b', 'e', 'f', 'g', 'x', 'y']);
  expect(field.$).toMatchObject({ g: false, x: 1, y: null });
});

test.each([
  [{ $: { a: 1 } }, { $: { a: 2 } }, 'field.$.a'],
  [{ $: { a: false } }, { $: { a: true } }, 'field.$.a'],
  [{ $: { a: $('a') } }, { $: { a: $('b') } }, 'field.$.a'],
  [{ $: { a: $('a') } }, { $: { a: { name: 'a' } } }, 'field.$.a'],
  [{ $: { a: raw('1') } }, { $: { a: raw('2') } }, 'field.$.a'],
  [{ $: { a: { b: 1, c: 1 } } }, { $: { a: { b: 1 } } }, 'field.$.a'],
  [{ $each: [{}] }, { $each: [] }, 'field.$each'],
  [{ '@cached': { seconds: 1 } }, { '@cached': { seconds: 2 } }, 'field.@cached'],
])('two values for one input are refused: %j and %j', (first, second, path) => {
  expect(refusal(() => merge({ field: first }, { field: second })).path).toBe(path);
});

test('inline fragments are listed, and those with one type condition merged', () => {
  expect(
    merge({ '...': { a: true }, '... on A': { b: true } }, { '...': [{ c: true }], '... on A': { d: true } }),
  ).toEqual({
    '...': [{ a: true }, { c: true }],
    '... on A': { b: true, d: true },
  });
});

test('an occurrence with a condition is kept apart', () => {
  const conditional = { '@skip': { if: true }, id: true };
  expect(merge({ viewer: { login: true }, '...': { calendar: true } }, { viewer: conditional })).toEqual({
    viewer: { login: true },
    '...': [{ calendar: true }, { viewer: conditional }],
  });
});

test('a fragment is kept once, and two different ones of one name are still refused', () => {
  const card = typed.fragment('Card', 'User', { id: true });
  expect(checked(typed.query({ viewer: merge(card, card) }))).toBe('query{viewer{...Card}}fragment Card on User{id}');
  const viewer = merge(card, typed.fragment('Card', 'User', { name: true }));
  expect(refusal(() => typed.query({ viewer })).message).toContain('Two different fragments');
});

test('__proto__ harms nothing', () => {
  const merged = merge(JSON.parse('{ "__proto__": { "a": true } }'), JSON.parse('{ "__proto__": { "b": true } }'));
  expect(JSON.stringify(merged)).toBe('{"__proto__":{"a":true,"b":true}}');
  expect({}.a).toBeUndefined();
});

test('a cycle, and what is no selection, are refused', () => {
  const loop = {};
  loop.friend = loop;
  expect(refusal(() => merge(loop, loop)).message).toBe('friend: This object contains itself. Break the cycle.');
  expect(refusal(() => merge({ a: {} }, { a: 1 })).message).toBe('a: This is a number. Give a plain object instead.');
});

test('a merge, and a chain of the same parts, get the response that the parts get side by side', () => {
  const condition = fc.record({ if: fc.boolean() });
  const leaf = fc.oneof(fc.boolean(), fc.record({ '@skip': condition }));
  const { user } = fc.letrec((tie) => ({
    inner: fc.oneof({ maxDepth: 3, depthIdentifier: 'user' }, fc.constant(false), tie('user')),
    user: fc.record(
      {
        id: leaf,
        login: leaf,
        '@include': condition,
        friend: tie('inner'),
        '... on User': tie('inner'),
        '...': tie('inner'),
      },
      { requiredKeys: [] },
    ),
  }));
  // An emptied set selects `__typename`, which a merged one may not need.
  const answerOf = (operation) =>
    JSON.parse(JSON.stringify(run(operation), (key, value) => (key === '__typename' ? undefined : value)));
  fc.assert(
    fc.property(fc.array(fc.record({ viewer: user }), { minLength: 2, maxLength: 4 }), (parts) => {
      const expected = answerOf(typed.query({ '...': parts }));
      expect(answerOf(typed.query(merge(...parts)))).toEqual(expected);
      expect(
        answerOf(
          createChain(typed)
            .query()
            .select(...parts)
            .build(),
        ),
      ).toEqual(expected);
    }),
    { seed: 4, numRuns: 150 },
  );
});

test.each([
  ['a field', { issues: { $: { first: 1 }, id: true } }, { issues: { '@include': { if: true }, title: true } }],
  ['a leaf', { avatar: true }, { avatar: { $: { size: 1 }, '@skip': { if: false } } }],
  ['a batch', { issues: { $each: [{ first: 1 }], id: true } }, { issues: { '@include': { if: true }, title: true } }],
  [
    'a field below',
    { friend: { '... on User': { avatar: { $: { size: 1 } } } } },
    { friend: { '@include': { if: true }, '... on User': { avatar: true } } },
  ],
])('%s that a condition sets apart has the arguments of its other occurrence', (_, first, second) => {
  for (const viewer of [merge(first, second), merge(second, first)]) {
    expect(checked(typed.query({ viewer })).match(/\((first|size):1\)/g)).toHaveLength(2);
  }
});
