import { describe, expect, test, vi } from 'vitest';
import { $, createBuilder, print, toDocument, withArgs } from '../../../src/index.js';
import { checked, refusal, run, schema, schemaless, typed } from './support.js';

const { query, fragment, fields } = typed;
const lazy = (name, selection, options?) => fragment(name, 'User', () => fields(selection), options);
const message = (viewer, options?) => refusal(() => query({ viewer }, options)).message;

test('a lazy fragment prints as a plain one, and the two forms spread each other', () => {
  const build = (outer, inner) =>
    query({ viewer: outer('Outer', { id: true, friend: inner('Inner', { avatar: { $: { size: $('n') } } }) }) });
  const plain = (name, selection) => fragment(name, 'User', selection);
  const listed = (name, selection) => lazy(name, selection, { variables: { n: 'Int' } });
  const expected = checked(build(plain, plain));
  for (const [outer, inner] of [
    [listed, listed],
    [listed, plain],
    [plain, listed],
  ]) {
    expect(String(build(outer, inner))).toBe(expected);
  }
});

test('its function runs once, on first use, so it may spread a fragment that is defined later', () => {
  const body = vi.fn(() => fields({ friend: { ...later } }));
  const earlier = fragment('Earlier', 'User', body);
  const spread = withArgs(earlier, {});
  expect(body).not.toHaveBeenCalled();
  const later = lazy('Later', { login: true });

  expect(run(query({ viewer: spread }))).toEqual({ viewer: { friend: { login: 'ada' } } });
  toDocument(earlier);
  createBuilder(schema, { typename: true }).query({ viewer: earlier });
  expect(body).toHaveBeenCalledOnce();
});

test('a function that throws is run again at the next use', () => {
  const card = fragment('Card', 'User', () => fields({ ...later }));
  expect(() => print(card)).toThrow(ReferenceError);
  const later = lazy('Later', { id: true });
  expect(print(card)).toContain('...Later');
});

test.each([
  ['a function without fields', () => ({ id: true })],
  ['a function that returns nothing', () => {}],
  ['fields without a function', fields({ id: true })],
])('%s is refused', (_, selection) => {
  expect(message(fragment('Card', 'User', selection))).toBe(
    'viewer["...Card"]: A lazy fragment needs both a function and fields(). Write () => fields({ … }).',
  );
});

test('a cycle is named, also through withArgs, and leaves the builder usable', () => {
  const a = fragment('A', 'User', () => fields({ friend: { ...b } }));
  const b = fragment('B', 'User', () => fields({ ...withArgs(c, {}) }));
  const c = fragment('C', 'User', () => fields({ friend: { ...b } }));
  const expected = 'Fragments cannot form a cycle, and these do: B > C > B. Take out one of the spreads.';
  expect(message(a)).toBe(`viewer["...A"].friend["...B"]["...C"].friend["...B"]: ${expected}`);
  expect(refusal(() => toDocument(b)).message).toContain(expected);
  expect(checked(query({ viewer: lazy('B', { id: true }) }))).toContain('fragment B');
});

describe('variables', () => {
  const sized = { avatar: { $: { size: $('n') } } };

  test('must be listed, with those of the fragments below', () => {
    const advice = "This fragment does not list $n. Add n: 'Int' to its variables option, or to its args.";
    expect(message(lazy('Card', sized))).toBe(`viewer["...Card"].avatar.$.size: ${advice}`);
    expect(message(lazy('Card', fragment('Inner', 'User', sized)))).toBe(`viewer["...Card"]["...Inner"]: ${advice}`);
    expect(message(fragment('Card', 'User', sized, { variables: {} }))).toContain(advice);
  });

  test('must be listed with a type that fits each use', () => {
    const follows = { follows: { $: { login: $('who') } } };
    expect(message(lazy('Card', follows, { variables: { who: 'String' } }))).toContain(
      '$who is declared as String and used as String!.',
    );
    expect(message(lazy('Card', sized, { variables: { n: 'User' } }))).toContain('not declared as an input type');
    expect(message(lazy('Card', sized, { variables: { n: { type: 'Int', default: 1 } } }))).toBe(
      `viewer["...Card"].variables.n: A fragment's variable has no key "default".`,
    );
    expect(message(lazy('Card', sized, { variabels: {} }))).toContain('no key "variabels". Did you mean "variables"?');
  });

  test('get the listed type in the operation', () => {
    const card = lazy('Card', sized, { variables: { n: { type: 'Int!' } } });
    expect(checked(query({ viewer: card }))).toMatch(/^query\(\$n:Int!\)/);
    expect(message(card, { variables: { n: 'Int' } })).toContain('$n is declared as Int and used as Int!.');

    const loose = schemaless.fragment('Card', 'User', () => schemaless.fields(sized), { variables: { n: 'Int' } });
    expect(checked(schemaless.query({ viewer: loose }))).toMatch(/^query\(\$n:Int\)/);
  });

  test('may be unused, since a condition can turn their field off', () => {
    const card = lazy('Card', { id: true, avatar: false }, { variables: { n: 'Int' } });
    expect(checked(query({ viewer: card }))).toBe('query{viewer{...Card}}fragment Card on User{id}');
  });

  test('of an operation may be declared by their type alone', () => {
    expect(checked(query({ viewer: sized }, { variables: { n: 'Int!' } }))).toMatch(/^query\(\$n:Int!\)/);
  });
});
