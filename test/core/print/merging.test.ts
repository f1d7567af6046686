import * as graphql from 'graphql';
import { describe, expect, test } from 'vitest';
import { $, createBuilder } from '../../../src/index.js';
import { createFragment, getPrinted } from '../../../src/core/operation/content.js';
import { createChain, merge } from '../../../src/dynamic/index.js';
import { checked, refusal, schema, schemaless, server, typed } from './support.js';

const strict = createBuilder(schema, { strict: true });
const { query, fragment } = typed;
const sized = (name, size, builder = typed) => builder.fragment(name, 'User', { avatar: { $: { size } } });
const search = (selection) => ({ search: { $: { text: '' }, ...selection } });

describe.each([
  ['by default', typed],
  ['with strict', strict],
])('%s, one object is never asked for', (_, builder) => {
  const message = (selection) => refusal(() => builder.query(selection)).message;

  test('two sets of arguments under one key', () => {
    expect(message({ viewer: { ...sized('A', 16), ...sized('B', 200) } })).toBe(
      'viewer: The key "avatar" stands for avatar with two different sets of arguments. Give one of them an alias.',
    );
  });

  test.each([
    ['in one object', { viewer: { 'name: login': true, name: true } }, 'name'],
    ['in an inline fragment', { viewer: { 'name: login': true, '...': { name: true } } }, 'name'],
    ['at the root', { 'x: viewer': { id: true }, '...': { 'x: actor': { login: true } } }, 'x'],
    ['under a type condition', { actor: { 'x: login': true, '... on User': { 'x: name': true } } }, 'x'],
    [
      'under type conditions that overlap',
      search({ '... on Actor': { 'x: login': true }, '... on Node': { 'x: id': true } }),
      'x',
    ],
    ['beside the added __typename', { actor: { '__typename: login': true, '... on Bot': {} } }, '__typename'],
    [
      'below merged fields',
      { viewer: { friend: { 'x: id': true }, '...': { friend: { 'x: login': true } } } },
      'friend.x',
    ],
  ])('two fields under one key %s', (_, selection, key) => {
    expect(message(selection)).toContain(`The key "${key}" stands for the fields`);
  });

  test('a batch and a plain field, or two batches that differ', () => {
    const batch = (...sizes) => ({ avatar: { $each: sizes.map((size) => ({ size })) } });
    expect(message({ viewer: { ...batch(1), '...': { avatar: true } } })).toContain('a batch and a plain field');
    expect(message({ viewer: { ...batch(1), '...': [batch(1, 2), batch(1, 3)] } })).toContain('sets of arguments');
    expect(message({ viewer: { ...batch(1, 2), '...': { 'avatar_1: name': true } } })).toContain('"avatar_1"');
  });

  test('what conflicts with a compiled fragment', () => {
    const inner = builder.fragment('Outer', 'Actor', { '... on User': { friend: sized('Inner', 16, builder) } });
    const compiled = createFragment(getPrinted(inner));
    expect(message({ viewer: { ...compiled, friend: sized('B', 200) } })).toContain('"friend.avatar"');
    expect(checked(builder.query({ viewer: { ...compiled, friend: sized('B', 16) } }))).toContain('fragment Inner');
  });

  test('but arguments may come in any order', () => {
    const issues = (args) => ({ issues: { $: args, id: true } });
    const first = issues({ first: $('n'), filter: { text: 'a', states: ['OPEN'] } });
    const second = issues({ filter: { states: ['OPEN'], text: 'a' }, first: $('n') });
    expect(checked(builder.query({ viewer: { ...first, '...': second } }))).toContain('states:[OPEN],text');
  });

  test('and a field for another object type conflicts with nothing', () => {
    const badge = builder.fragment('Badge', 'Actor', { '... on Bot': { 'x: built': true } });
    expect(checked(builder.query({ viewer: { 'x: joined': true, ...badge } }))).toContain('x:built');
  });
});

test.each([
  [
    'two leaf types',
    { '... on User': { 'x: login': true }, '... on Issue': { 'x: state': true } },
    'String! and State!',
  ],
  [
    'two nullabilities',
    { '... on User': { 'x: joined': true }, '... on Issue': { 'x: opened': true } },
    'Date and Date!',
  ],
  [
    'two types further down',
    { '... on User': { 'x: friend': { 'y: name': true } }, '... on Issue': { 'x: author': { 'y: login': true } } },
    'String and String!',
  ],
])('only strict refuses %s under disjoint type conditions, as graphql-js does', (_, inlines, types) => {
  const errors = graphql.validate(server, graphql.parse(String(query(search(inlines)))));
  expect(errors.map(String).join()).toContain('conflicting types');
  expect(refusal(() => strict.query(search(inlines))).message).toContain(`stands for the types ${types}`);
});

test('only strict refuses two fields where an interface and an object type share no object', () => {
  const selection = search({ '... on Actor': { 'x: login': true }, '... on Issue': { 'x: title': true } });
  expect(graphql.validate(server, graphql.parse(String(query(selection))))).toHaveLength(1);
  expect(refusal(() => strict.query(selection)).message).toContain('the fields login and title');
});

test('with no schema, fields conflict under the same condition', () => {
  const viewer = { ...sized('A', 16, schemaless), ...sized('B', 200, schemaless) };
  expect(refusal(() => schemaless.query({ viewer })).message).toContain('"avatar"');
  const inlines = { '... on User': { 'x: login': true }, '... on Issue': { 'x: title': true } };
  expect(checked(schemaless.query(search(inlines)))).toContain('x:title');
});

test('a fragment is checked by itself too', () => {
  const card = fragment('Card', 'User', { ...sized('A', 16), ...sized('B', 200) });
  expect(refusal(() => query({ viewer: card })).path).toBe('viewer["...Card"]');
});

test('strict needs the current format', () => {
  expect(refusal(() => createBuilder({ ...schema, format: 1 }, { strict: true })).message).toContain(
    'shapeql generate',
  );
});

describe('two fragments of one name, spread in one object', () => {
  const card = (selection) => fragment('Card', 'User', selection);
  const compiled = (selection) => createFragment(getPrinted(card(selection)));
  const both = { ...card({ id: true }), ...card({ name: true }) };
  const outer = (selection) => fragment('Outer', 'User', card(selection));

  test.each([
    ['directly', () => query({ viewer: both })],
    ['in an inline fragment', () => query({ viewer: { '...': [{ id: true }, both] } })],
    ['in a fragment', () => query({ viewer: fragment('Outer', 'User', both) })],
    ['through a piece', () => query({ viewer: { ...typed.select('User', card({ id: true })), ...card({}) } })],
    ['when compiled', () => query({ viewer: { ...compiled({ id: true }), ...compiled({ name: true }) } })],
    ['when only what they spread differs', () => query({ viewer: { ...outer({ id: true }), ...outer({}) } })],
    ['after merge', () => query(merge({ viewer: both }, { viewer: { login: true } }))],
    ['in a chain', () => createChain(typed).query().field('viewer').select(both).build()],
  ])('are refused %s', (_, build) => {
    expect(refusal(build).message).toContain('Two different fragments are named "Card"');
  });

  test('are accepted if they print the same, or if the spread is turned off', () => {
    const twice = { ...card({ id: true }), ...card({ id: true }) };
    expect(checked(query({ viewer: twice }))).toBe('query{viewer{...Card}}fragment Card on User{id}');
    expect(checked(query({ viewer: { ...both, ...sized('A', 1), '...Card': false } }))).not.toContain('Card');
  });
});
