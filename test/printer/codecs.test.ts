import { describe, expect, test } from 'vitest';
import { $, createBuilder, dateTime, decode, encode, scalar, toRequest } from '../../src/index.js';
import { answer, checked, DAY, dated, refusal, run, schema, typed } from './support.js';

const { query, mutation, fragment } = dated;
const day = new Date(DAY);

describe('results', () => {
  test('are decoded through lists, nulls, aliases, fragments and branches, and encoded back', () => {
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
    expect(encode(operation, result)).toEqual(answer(operation));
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
