import { describe, expect, test } from 'vitest';
import { createHasFragment, listPossibleTypes } from '../../../src/core/builder/has-fragment.js';
import { createFragment, getPrinted } from '../../../src/core/operation/content.js';
import { $, hasFragment, withArgs } from '../../../src/index.js';
import { respond, refusal, run, schemaless, typed } from './support.js';

const { query, fragment } = typed;
const compile = (source) => createFragment(getPrinted(source));

describe.each([
  ['from source', hasFragment],
  ['compiled', (source, data) => createHasFragment(listPossibleTypes(source))(compile(source), data)],
])('%s', (_, has) => {
  const name = fragment('Name', 'Actor', { login: true });
  const card = fragment('Card', 'User', { id: true, friend: { ...name }, issues: { title: true } });

  test('it is false for what is no object', () => {
    for (const value of [null, undefined, 1, 'a', []])
      expect(has(fragment('Any', 'User', { '...': [] }), value)).toBe(false);
  });

  test('it follows @include', () => {
    const operation = query({ viewer: { id: true, '...': { '@include': { if: $('on') }, ...card } } });
    expect([true, false].map((on) => has(card, run(operation, { on }).viewer))).toEqual([true, false]);
  });

  test('it needs the data at every depth, in every item, and of the fragments below', () => {
    const whole = { id: 'u', friend: { login: 'a' }, issues: [{ title: 'a' }, null] };
    expect(has(card, whole)).toBe(true);
    expect(has(card, { ...whole, friend: null, issues: [] })).toBe(true);
    expect(has(card, { ...whole, friend: { id: 'f' } })).toBe(false);
    expect(has(card, { ...whole, issues: [{ title: 'a' }, {}] })).toBe(false);
    expect(has(card, { ...whole, id: undefined })).toBe(false);
    expect(has(fragment('Odd', 'User', { constructor: true }), {})).toBe(false);
  });

  test('it does not need what the fragment itself makes optional', () => {
    const partial = fragment('Partial', 'User', {
      id: true,
      name: { '@skip': { if: $('a') } },
      '...': { '@include': { if: $('b') }, ...card },
    });
    expect(has(partial, { id: 'u' })).toBe(true);
  });

  test('it tells the members of a union apart, even where the fields are there', () => {
    const id = fragment('Id', 'User', { id: true });
    const found = run(query({ search: { $: { text: '' }, ...id, ...name, '... on Issue': { id: true } } })).search;
    expect(found.map((item) => has(id, item))).toEqual([true, false]);
    expect(found.map((item) => has(name, { login: 'a', ...item }))).toEqual([true, false]);
  });

  test('it needs only the type conditions that the object meets', () => {
    const hit = fragment('Hit', 'Found', { ...name, '... on Issue': { title: true } });
    expect(has(hit, { __typename: 'User', login: 'a' })).toBe(true);
    expect(has(hit, { __typename: 'Issue', title: 'a' })).toBe(true);
    expect(has(hit, { __typename: 'User' })).toBe(false);
    expect(has(hit, { __typename: 'Issue' })).toBe(false);
  });

  test('it is false for a type that the schema does not have', () => {
    expect(has(name, { __typename: 'Android', login: 'a' })).toBe(false);
  });

  test('it reads $each before and after decoding, and takes a fragment with arguments', () => {
    const sizes = fragment(
      'Sizes',
      'User',
      { avatar: { $each: [{ size: $('n') }, { size: 2 }] } },
      { args: { n: 'Int!' } },
    );
    const operation = query({ viewer: withArgs(sizes, { n: 1 }) });
    expect(has(sizes, respond(operation).viewer)).toBe(true);
    expect(has(withArgs(sizes, { n: 1 }), run(operation).viewer)).toBe(true);
    expect(has(sizes, { avatar: ['1.png'] })).toBe(false);
  });
});

test('a compiled build holds only the abstract types that the fragment names', () => {
  const hit = fragment('Hit', 'Found', { '... on Issue': { author: fragment('Name', 'Actor', { login: true }) } });
  expect(listPossibleTypes(hit)).toEqual({ Found: ['Issue', 'User'], Actor: ['Bot', 'User'] });
});

test('without a schema it throws, but only where a type condition decides', () => {
  const id = schemaless.fragment('Id', 'User', { id: true });
  expect(listPossibleTypes(id)).toBeUndefined();
  for (const source of [id, compile(id)]) {
    expect([{ __typename: 'User', id: 1 }, { __typename: 'Bot' }].map((data) => hasFragment(source, data))).toEqual([
      true,
      false,
    ]);
    expect(refusal(() => hasFragment(source, { __typename: 'Bot', id: 1 })).message).toContain(
      'hasFragment cannot tell whether Bot meets the type condition User.',
    );
  }
});
