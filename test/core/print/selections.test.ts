import { describe, expect, test } from 'vitest';
import { $, createBuilder, enumValue } from '../../../src/index.js';
import { checked, run, schema, schemaless, typed } from './support.js';

const { query, mutation, subscription, fragment, select } = typed;

describe('fields', () => {
  test('nest, and take aliases and arguments', () => {
    const operation = query('Me', { 'me: viewer': { login: true, 'small: avatar': { $: { size: 40 } } } });
    expect(checked(operation)).toBe('query Me{me:viewer{login small:avatar(size:40)}}');
    expect(run(operation)).toEqual({ me: { login: 'ada', small: '40.png' } });
  });

  test('stand in operations of each kind, with or without a name', () => {
    expect(checked(query({ viewer: { id: true } }))).toBe('query{viewer{id}}');
    expect(checked(subscription({ opened: { id: true } }))).toBe('subscription{opened{id}}');
    expect(checked(mutation('Open', { open: { $: { input: { title: 'a' } }, id: true } }))).toBe(
      'mutation Open{open(input:{title:"a"}){id}}',
    );
  });

  test('include those of introspection', () => {
    const operation = query({
      'kind: __typename': true,
      __type: { $: { name: 'Bot' }, kind: true },
      __schema: { queryType: { name: true } },
    });
    expect(run(operation)).toEqual({
      kind: 'Query',
      __type: { kind: 'OBJECT' },
      __schema: { queryType: { name: 'Query' } },
    });
  });

  test('may be named like members of Object', () => {
    expect(checked(query({ viewer: { constructor: true, 'toString: id': true } }))).toBe(
      'query{viewer{constructor toString:id}}',
    );
  });

  test('come from select as they are', () => {
    const piece = { login: true };
    expect(select('User', piece)).toBe(piece);
  });

  test('get a line for each argument where graphql-js gives them one', () => {
    for (let length = 55; length < 70; length++) {
      expect(checked(query({ echo: { $: { text: 'x'.repeat(length), int: 1 } } }))).toContain('int:1');
    }
  });
});

describe('flags', () => {
  test('leave out fields, inline fragments, spreads and directives', () => {
    const off = { name: false, friend: undefined, '...': [false], '...Card': false, '@skip': false, '*': false };
    expect(checked(query({ viewer: { id: true, ...off } }))).toBe('query{viewer{id}}');
  });

  test('that empty a set leave __typename', () => {
    const empty = fragment('Empty', 'User', { id: false });
    expect(checked(query({ viewer: { id: false }, 'a: viewer': { '...': {}, ...empty } }))).toBe(
      'query{viewer{__typename} a:viewer{...{__typename} ...Empty}}fragment Empty on User{__typename}',
    );
    expect(checked(query({ viewer: false }))).toBe('query{__typename}');
  });
});

describe("'*'", () => {
  test('selects the leaves that are not deprecated and need no argument', () => {
    expect(checked(query({ viewer: { '*': true } }))).toBe('query{viewer{id login name joined avatar constructor}}');
  });

  test('skips a leaf whose name is the response key of a sibling', () => {
    const viewer = { '*': true, name: false, joined: undefined, avatar: { $: { size: 1 } }, 'id: login': true };
    expect(checked(query({ viewer }))).toBe('query{viewer{login constructor avatar(size:1) id:login}}');
  });

  test('works on interfaces and unions', () => {
    expect(checked(query({ actor: { '*': true }, search: { $: { text: '' }, '*': true } }))).toBe(
      'query{actor{login} search(text:""){__typename}}',
    );
  });
});

describe('__typename', () => {
  const actor = (selection) => checked(query({ actor: selection }));

  test('is added once where a condition narrows', () => {
    const expected = 'query{actor{__typename ...on Bot{id}}}';
    expect(actor({ '... on Bot': { id: true } })).toBe(expected);
    expect(actor({ __typename: true, '... on Bot': { id: true } })).toBe(expected);
    expect(actor({ __typename: false, '... on Bot': { id: true } })).toBe(expected);
  });

  test('is added although the inline fragment is off', () => {
    expect(actor({ login: true, '... on Bot': false })).toBe('query{actor{__typename login}}');
  });

  test('is added for a type condition in an inline fragment, and in a fragment at each spread', () => {
    expect(actor({ '...': { '... on Bot': { id: true } } })).toBe('query{actor{__typename ...{...on Bot{id}}}}');
    const parts = fragment('Parts', 'Actor', { '... on Bot': { id: true } });
    expect(checked(query({ actor: parts, 'b: actor': parts }))).toContain(
      'actor{__typename ...Parts} b:actor{__typename ...Parts}',
    );
  });

  test('is added although the selected one is conditional', () => {
    const operation = query({ actor: { __typename: { '@skip': { if: true } }, '... on Bot': { id: true } } });
    expect(run(operation)).toEqual({ actor: { __typename: 'Bot', id: 'b' } });
  });

  test('is not added where a condition covers every object', () => {
    expect(actor({ '... on Actor': { login: true }, '... on Node': { id: true } })).not.toContain('__typename');
    expect(checked(query({ viewer: { '... on Actor': { login: true } } }))).not.toContain('__typename');
  });

  test('is added only to the set that is narrowed', () => {
    expect(checked(query({ viewer: { issues: { author: { '... on Bot': { id: true } } } } }))).toBe(
      'query{viewer{issues{author{__typename ...on Bot{id}}}}}',
    );
  });
});

describe('fragments', () => {
  const name = fragment('Name', 'Actor', { login: true });

  test('are defined once, and merge with their siblings', () => {
    const card = fragment('Card', 'User', { ...name, friend: { id: true } });
    const operation = query({ viewer: { ...card, friend: name } });
    expect(checked(operation).match(/fragment \w+/g)).toEqual(['fragment Name', 'fragment Card']);
    expect(run(operation)).toEqual({ viewer: { login: 'ada', friend: { id: 'u', login: 'ada' } } });
  });

  test('may share a name if they print the same', () => {
    expect(checked(query({ viewer: name, actor: fragment('Name', 'Actor', { login: true }) }))).toBe(
      'query{viewer{...Name} actor{...Name}}fragment Name on Actor{login}',
    );
  });

  test('are each walked once, however many ways lead to them', () => {
    let reads = 0;
    let top = fragment('F0', 'User', Object.defineProperty({}, 'id', { enumerable: true, get: () => ++reads > 0 }));
    for (let level = 1; level < 20; level++) top = fragment(`F${level}`, 'User', { friend: top, 'b: friend': top });
    query({ viewer: top });
    expect(reads).toBe(1);
  });
});

describe('directives', () => {
  test('stand on operations, fields, and inline and named fragments', () => {
    const card = fragment('Card', 'User', { '@cached': { seconds: 1 }, id: true });
    const operation = query('Q', {
      '@live': true,
      '@cached': { seconds: 5, scope: 'OPEN' },
      viewer: {
        login: { '@tag': [{ name: 'a' }, false, true] },
        '...': [{ '@skip': { if: $('brief') }, ...card }],
        '... on Node': { '@include': { if: false }, id: true },
      },
    });
    expect(checked(operation)).toBe(
      'query Q($brief:Boolean!)@live@cached(seconds:5,scope:OPEN){viewer{login@tag(name:"a")@tag ' +
        '...@skip(if:$brief){...Card} ...on Node@include(if:false){id}}}fragment Card on User@cached(seconds:1){id}',
    );
  });

  test('that are for spreads alone go on the one spread of their inline fragment', () => {
    const inline = { '@unmask': { mode: 'x' }, '@skip': { if: false }, ...fragment('Card', 'User', { id: true }) };
    expect(checked(query({ viewer: { '...': inline } }))).toContain('{...Card@unmask(mode:"x")@skip(if:false)}');
  });
});

describe('with no schema', () => {
  test('values print as what they are, and variables as they are declared', () => {
    const operation = schemaless.query(
      {
        viewer: { issues: { $: { states: [enumValue('OPEN')], filter: { text: 'OPEN' }, first: $('n') }, id: true } },
        echo: { $: { int: 1 } },
      },
      { variables: { n: { type: 'Int', default: 3 } } },
    );
    expect(checked(operation)).toBe(
      'query($n:Int=3){viewer{issues(states:[OPEN],filter:{text:"OPEN"},first:$n){id}} echo(int:1)}',
    );
  });

  test('every condition narrows, except at the root', () => {
    expect(checked(schemaless.query({ viewer: { '... on User': { id: true } } }))).toBe(
      'query{viewer{__typename ...on User{id}}}',
    );
    const feed = schemaless.fragment('Feed', 'Subscription', { opened: { id: true } });
    expect(checked(schemaless.subscription(feed))).toContain('subscription{...Feed}');
  });
});

describe('a pruned map', () => {
  const pruned = (runtime) => createBuilder({ ...schema, runtime: `-\nString s\nQuery o viewer:User\n${runtime}\n` });

  test('names what to keep', () => {
    const { query } = pruned('User o login');
    expect(() => query({ viewer: { name: true } })).toThrow('If it was pruned, add "name" to the keep option');
    expect(() => query({ viewer: { '*': true } })).toThrow('If it was pruned, add "User.*" to the keep option');
  });

  test("serves '*' where it says that no leaf is missing", () => {
    expect(checked(pruned('User o login *').query({ viewer: { '*': true } }))).toBe('query{viewer{login}}');
  });
});
