// The rule for merging fields, as tsc applies it with `strict`. agreement.test.ts compares its results with graphql-js.
import { buildSchema } from 'graphql';
import { describe, expect, test } from 'vitest';
import { emitModule } from '../../../src/tools/schema/emit/module.js';
import { openEditor } from '../../support/language-service.js';

const range = (count) => Array.from({ length: count }, (_, index) => index);
const KINDS = range(80).map((index) => `Kind${index}`);

const SCHEMA = `
  scalar Date
  enum Status { OPEN CLOSED }
  enum Quality { DRAFT FINE }
  input Filter { status: Status, since: Date, text: String, not: Filter, all: [Filter!] }
  interface Named { name: String, label: String! }
  type User implements Named {
    name: String!, label: String!, email: String, avatar(size: Int): String!, friend: User
    posts(first: Int, filter: Filter): [Post!]!
  }
  type Post { title: String!, text: String!, status: Status!, owner: User! }
  type Photo { title: String, url: String!, status: Quality!, owner: User!, sizes(above: Int): Int }
  union Hit = Post | Photo
  ${KINDS.map((name) => `type ${name} { id: ID!, owner: User, related: Any }`).join('\n')}
  union Any = ${KINDS.join(' | ')}
  type Query { me: User!, hits: [Hit!]!, any: Any }
  type Subscription { joined: User! }`;

const header = (options) => `
  import { $, createBuilder, dateTime, enumValue, type InputOf, type Selection } from 'shapeql';
  import { merge, raw } from 'shapeql/dynamic';
  import { type Schema, schema } from './merging.js';
  const { query, subscription, fragment, select } = createBuilder(schema, { scalars: { Date: dateTime }, ${options} });
  const lenient = createBuilder(schema);
  const small = fragment('Small', 'User', { avatar: { $: { size: 16 } } });
  const large = fragment('Large', 'User', { avatar: { $: { size: 200 } } });
  declare const flag: boolean, size: number, text: string, maybe: number | undefined, anything: any;
  declare const open: Selection<Schema, 'User'>, filter: InputOf<Schema, 'Filter', { Date: typeof dateTime }>;
  enum State { Open = 'OPEN' }`;

const files = { 'merging.ts': emitModule(buildSchema(SCHEMA)) };
const editor = openEditor(header('strict: true'), files);

const sentenceOf = ({ message }) => /The key .*?: give one an alias/.exec(message)?.[0] ?? message;

/** A test for each row of `[code, ...rest]`, which `check` holds against its errors. tsc reads all rows at once. */
function testEach(title, rows, check, checker = editor) {
  let errors = null;
  describe(title, () => {
    test.each(rows.map(([code, ...rest], line) => [code, line, rest]))('%s', (_, line, rest) => {
      errors ??= checker.errors(rows.map(([code]) => `{ ${code} }`).join('\n'));
      expect(errors.filter((error) => error.line < 0)).toEqual([]);
      check(
        errors.filter((error) => error.line === line),
        ...rest,
      );
    });
  });
}

const isRefused = (errors, key) => expect(errors.map(sentenceOf)).toEqual([expect.stringMatching(`^The key ${key} `)]);

/** Each row is some code, and the response key that its one error names. */
const refuses = (title, rows, checker) => testEach(`it refuses ${title}`, rows, isRefused, checker);

const accepts = (title, codes, checker) =>
  testEach(
    `it accepts ${title}`,
    codes.map((code) => [code]),
    (errors) => expect(errors).toEqual([]),
    checker,
  );

const onUser = (entries) => `query({ me: { ${entries} } })`;

testEach(
  'a conflict is one error, which names the key and asks for an alias',
  [
    [
      `query({ hits: { '... on Post': { status: true }, '... on Photo': { status: true } } })`,
      /^status$/,
      /^The key status is (Status! on Post but Quality! on Photo|Quality! on Photo but Status! on Post):/,
    ],
    [
      onUser(`name: true, ...fragment('N', 'Named', { name: true })`),
      /^name$/,
      /^The key name is String! on User but String on Named in N:/,
    ],
    [
      onUser(`'name: label': true, ...fragment('Card', 'User', { name: true })`),
      /^'name: label'$/,
      /^The key name stands for both label and name in Card:/,
    ],
    [onUser(`avatar: true, ...small`), /^avatar$/, /^The key avatar has different arguments here and in Small:/],
    [onUser(`'*': true, ...small`), /^'\*'$/, /^The key avatar has different arguments here and in Small:/],
    [
      onUser(`'...': [{ avatar: true }, { avatar: { $: { size: 1 } } }]`),
      /^avatar$/,
      /^The key avatar is selected twice with different arguments:/,
    ],
    [
      onUser(`'...': [{ email: true }, { friend: { avatar: true } }], friend: { ...large }`),
      /^avatar$/,
      /^The key avatar has different arguments here and in Large:/,
    ],
    [
      onUser(`friend: { email: true, ...small, ...large }`),
      /^friend$/,
      /^The key avatar has different arguments in (Small and in Large|Large and in Small):/,
    ],
  ],
  (errors, on, sentence) => {
    expect(errors.map(sentenceOf)).toEqual([expect.stringMatching(sentence)]);
    expect(errors[0].on).toMatch(on);
  },
);

refuses('a conflict wherever it lies', [
  [`fragment('Both', 'User', { ...small, ...large })`, 'avatar'],
  [`select('User', { ...small, ...large })`, 'avatar'],
  [`subscription({ joined: { ...small, ...large } })`, 'avatar'],
  [`query('Named', { 'x: me': { name: true }, '...': { 'x: any': { __typename: true } } })`, 'x'],
  [onUser(`'avatar: avatar': { $: { size: 1 } }, avatar: true`), 'avatar'],
  [onUser(`'pal: friend': { friend: { ...small, ...large } }`), 'avatar'],
  [onUser(`avatar: flag, ...(flag && small)`), 'avatar'],
  [onUser(`...small, '...': flag ? { email: true } : { ...large }`), 'avatar'],
  [onUser(`...small, '...': [1, 2].map(() => ({ ...large }))`), 'avatar'],
  [onUser(`...open, ...small, ...large`), 'avatar'],
  [onUser(`'x: name': true, '... on Named': { 'x: label': true }`), 'x'],
  [
    `query({ hits: { '... on Post': { owner: { 'x: name': true } }, '... on Photo': { owner: { 'x: email': true } } } })`,
    'x',
  ],
  [`query({ hits: { '... on Post': { 'x: owner': { name: true } }, '... on Photo': { 'x: url': true } } })`, 'x'],
  [`query(merge({ me: small }, { me: large }))`, 'avatar'],
]);

accepts('what merges, is never printed together, or is for the printer to see', [
  onUser(`...small, avatar: false`),
  onUser(`...small, 'big: avatar': { $: { size: 200 } }`),
  onUser(`...small, '*': true, avatar: false`),
  onUser(`...(flag ? small : large)`),
  onUser(`email: true, '...': flag ? { ...small } : { '...': { ...large } }`),
  onUser(`friend: { email: true }, '...': { friend: flag ? { ...small } : { ...large } }`),
  onUser(`...small, '...': [1, 2].map((size) => ({ avatar: { $: { size } } }))`),
  onUser(`...small, '...': open, friend: open, '... on User': { friend: { ...large } }`),
  onUser(`...small, avatar: anything, '...': anything, '... on User': anything`),
  onUser(`...small, '...': Object.fromEntries([[text, true]])`),
  `query({ hits: { '... on Post': { 'x: title': true }, '... on Photo': { 'x: url': true } } })`,
  `query({ hits: { '... on Post': { owner: { ...small } }, '... on Photo': { owner: { ...large } } } })`,
  `query({ hits: { '... on Post': { 'x: __typename': true }, '... on Photo': { 'x: status': true } } })`,
  `query({ hits: { '... on Post': { 'x: text': true }, '... on Photo': { 'x: sizes': { $each: [{ above: 1 }] } } } })`,
]);

describe('two sets of arguments', () => {
  const twice = ([first, second]) =>
    onUser(`posts: { ${first}, title: true }, '...': { posts: { ${second}, text: true } }`);

  const different = [
    [`$: { first: 1 }`, `$: { first: 2 }`],
    [`$: { first: 1 }`, `$: { first: 1, filter: {} }`],
    [`$: { first: size }`, `$: {}`],
    [`$: { first: null }`, `$: { first: undefined }`],
    [`$: { first: flag ? 1 : 2 }`, `$: { first: 3 }`],
    [`$: { first: $('a') }`, `$: { first: $('b') }`],
    [`$: { first: $('a') }`, `$: { first: size }`],
    [`$: { filter: { not: { status: 'OPEN' } } }`, `$: { filter: { not: { status: 'CLOSED' } } }`],
    [`$: { filter: { all: [{}] } }`, `$: { filter: { all: [{}, {}] } }`],
    [`$: { filter: { all: [{ text: 'a' }] } }`, `$: { filter: { all: [{ text: 'b' }] } }`],
    [`$each: [{ first: 1 }]`, `$: { first: 1 }`],
    [`$each: [{ first: 1 }]`, `$each: [{ first: 2 }]`],
  ];
  const same = [
    [
      `$: { first: 1, filter: { text: 'a', status: 'OPEN' } }`,
      `$: { filter: { status: 'OPEN', text: 'a' }, first: 1 }`,
    ],
    [`$: { first: $('a') }`, `$: { first: $('a') }`],
    [`$: { first: undefined }`, `owner: { name: true }`],
    [`$: { filter: { status: enumValue('OPEN') } }`, `$: { filter: { status: 'OPEN' } }`],
    [`$: { filter: { status: State.Open } }`, `$: { filter: { status: 'OPEN' } }`],
    [`$: { first: 1 }, $each: [{}]`, `$each: [{ first: 1 }, { first: 2 }]`],
  ];
  const unknown = [
    [`$: { first: size }`, `$: { first: 1 }`],
    [`$: { first: maybe }`, `$: {}`],
    [`$: { first: flag ? 1 : 2 }`, `$: { first: 2 }`],
    [`$: { first: anything }`, `$: { first: 1 }`],
    [`$: { first: raw('1') }`, `$: { first: 2 }`],
    [`$: { filter }`, `$: { filter: { not: { text: 'a' } } }`],
    [`$: { filter }`, `$: { filter: { ...filter, text } }`],
    [`$: { filter: { since: new Date(1) } }`, `$: { filter: { since: new Date(2) } }`],
    [`$each: [1, 2].map((first) => ({ first }))`, `$each: [{ first: 3 }]`],
  ];

  refuses(
    'those that differ',
    different.map((pair) => [twice(pair), 'posts']),
  );
  accepts('those that are the same', same.map(twice));
  accepts('those that only the printer can compare', unknown.map(twice));
});

describe('fragments and pieces', () => {
  const both = `const both = fragment('Both', 'User', { ...small, ...large });`;
  const outer = `const outer = fragment('Outer', 'User', { friend: both });`;
  refuses('their conflicts once, and not again at a spread', [
    [`${both} ${onUser('...both')}`, 'avatar'],
    [`${both} ${onUser('name: true, ...both')}`, 'avatar'],
    [`${both} ${outer} ${onUser('...outer, friend: { name: true }')}`, 'avatar'],
    [`const both = select('User', { ...small, ...large }); ${onUser('...both, name: true')}`, 'avatar'],
  ]);

  const inner = `const inner = lenient.fragment('Inner', 'User', { friend: { ...small, ...large } });`;
  accepts('a conflict in a builder that is not strict', [inner, `lenient.${onUser('...small, ...large')}`]);
  refuses("a strict builder's spread of such a fragment", [
    [`${inner} ${onUser('...inner')}`, 'avatar'],
    [`${inner} ${onUser(`name: true, ...lenient.fragment('Outer', 'User', { friend: inner })`)}`, 'avatar'],
  ]);

  test('another mistake in one gives no conflict', () => {
    const code = `const wrong = fragment('Wrong', 'User', { 'name: nam': true }); ${onUser('name: true, ...wrong')}`;
    expect(editor.errors(code).map(sentenceOf)).toEqual([expect.stringContaining('has no field nam')]);
  });
});

describe('with masking and typename', () => {
  const masked = openEditor(header('strict: true, masking: true, typename: true'), files);
  const outer = `const outer = fragment('Outer', 'User', { friend: { ...large } });`;
  refuses('a conflict behind masks', [[`${outer} ${onUser('...outer, friend: { ...small }')}`, 'avatar']], masked);
  accepts('fragments that merge', [`${outer} ${onUser('...outer, ...small')}`], masked);
});

accepts('generic code', [
  `<const S extends Selection<Schema, 'User'>>(me: S) => query({ me })`,
  `<const S extends Selection<Schema, 'User'>>(friend: S) => query({ me: { ...small, friend, '...': { friend } } })`,
  `<const S extends Selection<Schema, 'User'>>(more: S) => fragment('F', 'User', { ...small, '...': more })`,
  `<N extends number>(size: N) => query({ me: { ...small, avatar: { $: { size } } } })`,
  `<V extends string>(name: V) => select('User', { ...small, posts: { $: { first: $(name) }, title: true } })`,
]);

describe('size', () => {
  const nested = (depth, inner) => `${'friend: { '.repeat(depth)}${inner}${' }'.repeat(depth)}`;

  const deep = (name, inner) => `...fragment('${name}', 'User', { ${nested(25, inner)} })`;

  refuses('a conflict 25 levels down, and one where 25 levels merge', [
    [onUser(nested(25, '...small, ...large')), 'avatar'],
    [onUser(`${deep('A', '...small')}, ${deep('B', '...large')}`), 'avatar'],
  ]);

  const branches = (selection) => KINDS.map((name) => `'... on ${name}': { ${selection} }`);
  refuses('one of 80 branches that differs from the others', [
    [
      `query({ any: { ${branches(`'x: id': true`)}, '...': { '... on Kind0': { 'x: owner': { name: true } } } } })`,
      'x',
    ],
  ]);

  /** How the instantiations of some code grow when its size doubles. */
  function growth(codeOf, size) {
    const [once, twice] = [size, size * 2].map((each) => editor.instantiations(codeOf(each)));
    expect(editor.errors(codeOf(size * 2))).toEqual([]);
    const none = editor.instantiations(codeOf(1));
    return (twice - none) / (once - none);
  }

  test('branches that select the same fields cost in proportion to their number', () => {
    const all = branches('id: true, owner: { name: true, ...small, friend: { email: true } }');
    expect(growth((count) => `query({ any: { ${all.slice(0, count)} } })`, 40)).toBeLessThan(2.5);
  });

  test('fragments that each spread the one before several times do not cost exponentially', () => {
    const level = (index) =>
      `const f${index + 1} = fragment('F${index + 1}', 'User', { ...f${index}, friend: { ...f${index}, name: true }, '...': { friend: f${index} } });`;
    expect(growth((count) => `const f0 = small; ${range(count).map(level).join(' ')}`, 5)).toBeLessThan(8);
  });
});
