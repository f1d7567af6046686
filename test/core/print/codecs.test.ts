import { describe, expect, test } from 'vitest';
import { $, createBuilder, dateTime, decode, encode, scalar, toRequest } from '../../../src/index.js';
import { respond, checked, DAY, dated, refusal, run, schema, typed } from './support.js';

const { query, mutation, fragment } = dated;
const day = new Date(DAY);

describe('results', () => {
  test('are decoded through lists, nulls, aliases, and inline and named fragments, and encoded back', () => {
    const operation = query({
      calendar: true,
      search: {
        $: { text: '' },
        ...fragment('Since', 'User', { 'since: joined': true }),
        '... on Issue': { author: { '... on Bot': { '*': true } } },
      },
    });
    const result = run(operation);
    expect(result).toEqual({
      calendar: [[day, null], null],
      search: [
        { __typename: 'User', since: day },
        { __typename: 'Issue', author: { __typename: 'Bot', id: 'b', login: 'robot', built: day } },
      ],
    });
    expect(encode(operation, result)).toEqual(respond(operation));
  });

  test('are decoded once where occurrences merge, and a fragment gains nothing from its siblings', () => {
    const builder = createBuilder(schema, {
      scalars: { Date: scalar({ decode: (text) => `<${text}>`, encode: String }) },
    });
    const card = builder.fragment('Card', 'User', { friend: { joined: true } });
    const operation = builder.query({
      viewer: { ...card, friend: { joined: true, 'x: joined': true } },
      'b: viewer': { ...card, friend: { 'x: login': true } },
    });
    expect(run(operation)).toEqual({
      viewer: { friend: { joined: `<${DAY}>`, x: `<${DAY}>` } },
      b: { friend: { joined: `<${DAY}>`, x: 'ada' } },
    });
  });

  test("tell a list from a scalar's own array", () => {
    const Pair = scalar({ decode: ([x, y]) => ({ x, y }), encode: ({ x, y }) => [x, y] });
    expect(run(createBuilder(schema, { scalars: { Pair } }).query({ pairs: true }))).toEqual({
      pairs: [{ x: 1, y: 2 }, null],
    });
  });

  test('keep __typename from a codec for String', () => {
    const shouting = createBuilder(schema, {
      scalars: { String: scalar({ decode: (s) => s.toUpperCase(), encode: String }) },
    });
    expect(run(shouting.query({ viewer: { __typename: true, login: true } }))).toEqual({
      viewer: { __typename: 'User', login: 'ADA' },
    });
  });

  test('are not walked where there is no codec, and the data is not changed', () => {
    const data = Object.freeze({ viewer: Object.freeze({ joined: DAY }), actor: { login: 'a' } });
    expect(decode(typed.query({ viewer: { joined: true } }), data)).toBe(data);
    expect(decode(query({ viewer: { joined: true }, actor: { login: true } }), data).actor).toBe(data.actor);
  });

  test('may be partial', () => {
    const operation = query({ viewer: { joined: true }, calendar: true });
    expect(decode(operation, null)).toBeNull();
    expect(decode(operation, { viewer: null })).toStrictEqual({ viewer: null });
  });
});

describe('inputs', () => {
  test('are encoded as literals and defaults', () => {
    const variables = { date: { default: day } };
    expect(checked(query({ echo: { $: { date: day } }, 'b: echo': { $: { date: $('date') } } }, { variables }))).toBe(
      `query($date:Date="${DAY}"){echo(date:"${DAY}") b:echo(date:$date)}`,
    );
  });

  test('are encoded in variables at any depth', () => {
    const operation = query({ viewer: { issues: { $: { filter: $('filter') }, id: true } } });
    const filter = (since) => ({ not: { any: [{ since }, { since: null, text: 'a' }] } });
    expect(toRequest(operation, { filter: filter(day) }).variables).toStrictEqual({ filter: filter(DAY) });
  });

  test('are not walked where their type reaches no codec', () => {
    const input = { nested: {} };
    expect(toRequest(query({ echo: { $: { input: $('input') } } }), { input }).variables.input).toBe(input);
  });

  test('that do not fit their type are left for the server to report', () => {
    const operation = mutation({ open: { $: { input: $('input') }, id: true } });
    for (const input of ['text', [1], { stray: { a: 1 } }])
      expect(toRequest(operation, { input }).variables).toEqual({ input });
  });

  test('are encoded with no schema by their declared type', () => {
    const { query } = createBuilder(undefined, { scalars: { Date: dateTime } });
    const variables = { a: { type: '[Date]' }, b: { type: 'Other' } };
    const operation = query({ f: { $: { a: $('a'), b: $('b') } } }, { variables });
    expect(toRequest(operation, { a: [day], b: { c: 1 } }).variables).toEqual({ a: [DAY], b: { c: 1 } });
  });
});

test('a codec that throws is reported with its path and cause', () => {
  const decoding = refusal(() => decode(query({ calendar: true }), { calendar: [[DAY, 'soon']] }));
  expect(decoding.message).toBe("calendar[0][1]: The codec for Date cannot decode this value. See the error's cause.");
  expect(decoding.cause).toBeInstanceOf(RangeError);

  expect(refusal(() => query({ echo: { $: { date: 1 } } })).message).toBe(
    "echo.$.date: The codec for Date cannot encode this value. See the error's cause.",
  );
  const operation = mutation({ openAll: { $: { inputs: $('inputs') }, id: true } });
  expect(refusal(() => toRequest(operation, { inputs: [{ due: 1 }] })).path).toBe('$inputs[0].due');
});

describe('one key under disjoint type conditions', () => {
  const shouting = scalar({ decode: (text) => text.toUpperCase(), encode: (text) => text.toLowerCase() });
  const both = createBuilder(schema, { scalars: { Date: dateTime, String: shouting } });
  const search = (builder, inlines) => builder.query({ search: { $: { text: $('text') }, ...inlines } });
  const data = (user, issue) => ({
    search: [
      { __typename: 'User', x: user },
      { __typename: 'Issue', x: issue },
    ],
  });
  const issue = { '... on Issue': { 'x: opened': true } };

  test.each([
    ['an object type', { '... on User': { 'x: login': true }, ...issue }],
    ['an interface', { '... on Actor': { 'x: login': true }, ...issue }],
    ['a fragment', { ...both.fragment('Name', 'Actor', { 'x: login': true }), ...issue }],
  ])('gets the codec of its own type, on %s', (_, inlines) => {
    expect(decode(search(dated, inlines), data('ada', DAY))).toEqual(data('ada', day));
    expect(decode(search(both, inlines), data('ada', DAY))).toEqual(data('ADA', day));
    expect(encode(search(both, inlines), data('ADA', day))).toEqual(data('ada', DAY));
  });

  test('does so further down', () => {
    const inlines = {
      '... on User': { 'x: friend': { 'y: joined': true } },
      '... on Issue': { 'x: author': { 'y: login': true } },
    };
    expect(decode(search(dated, inlines), data({ y: DAY }, { y: 'ada' }))).toEqual(data({ y: day }, { y: 'ada' }));
  });

  test("gives an interface's codec to an object type that the server has gained since", () => {
    const operation = search(both, { '... on Actor': { login: true } });
    expect(decode(operation, { search: [{ __typename: 'Team', login: 'a' }] }).search[0].login).toBe('A');
  });
});

// At a cost that doubled with each level, these would not end.
test('two branching chains of fragments, 45 deep, are merged and decoded once', () => {
  function chain(letter) {
    let top = fragment(`${letter}0`, 'User', { joined: true });
    for (let level = 1; level <= 45; level++)
      top = fragment(letter + level, 'User', { 'a: friend': top, 'b: friend': top });
    return top;
  }
  const nest = (joined) => Array.from({ length: 45 }).reduce((a) => ({ a, b: null }), { joined });
  const operation = query({ viewer: { ...chain('F'), ...chain('G') } });
  expect(decode(operation, { viewer: nest(DAY) })).toEqual({ viewer: nest(day) });
});

test('60,000 inline fragments under one key are merged and decoded once', () => {
  const inlines = Array.from({ length: 60_000 }, (_, index) => ({ friend: { [`d${index}: joined`]: true } }));
  const decoded = decode(query({ viewer: { '...': inlines } }), { viewer: { friend: { d0: DAY, d59999: DAY } } });
  expect(decoded).toEqual({ viewer: { friend: { d0: day, d59999: day } } });
});
