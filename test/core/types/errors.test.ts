import { describe, expect, test } from 'vitest';
import { FORUM, openEditor } from '../../support/language-service.js';

const editor = openEditor(FORUM);

const unknownKey = (key, target, guess) =>
  `Object literal may only specify known properties, but '${key}' does not exist in type '${target}'. Did you mean to write '${guess}'?`;

describe('the commonest errors', () => {
  test.each([
    [
      `query({ viewer: { id: true, logn: true } })`,
      'logn',
      unknownKey('logn', 'FieldsOf<"User has no field logn", Schema, "User">', 'login'),
    ],
    [
      `query({ user: { $: { logn: 'a' }, id: true } })`,
      'logn',
      unknownKey('logn', 'InputsOf<"user has no argument logn", "login">', 'login'),
    ],
    [
      `query({ viewer: { posts: { $: { states: ['OPEN', 'CLOSD'] }, id: true } } })`,
      `'CLOSD'`,
      `Type '"CLOSD"' is not assignable to type 'ValuesOf<"states takes a value of type State!", Schema, "State">'. Did you mean '"CLOSED"'?`,
    ],
    [
      `query({ viewer: { avatar: { $: { size: '40' } } } })`,
      'size',
      `Type '"40"' is not assignable to type '"size takes a value of type Int"'.`,
    ],
    [
      `query({ user: { $: {}, id: true } })`,
      '$',
      `Property 'login' is missing in type '{}' but required in type 'Missing<"user needs the argument login of type String!", "login">'.`,
    ],
    [
      `query({ user: { id: true } })`,
      'user',
      `Property '$' is missing in type '{ id: true; }' but required in type 'Missing<"user needs the argument login of type String!", "$">'.`,
    ],
    [
      `query({ viewer: true })`,
      'viewer',
      `Type 'true' is not assignable to type '"viewer of type User! needs a selection of fields"'.`,
    ],
  ])('%s', (code, on, message) => {
    expect(editor.errors(code)).toEqual([{ on, line: 0, message }]);
  });
});

const LOGIN = `{ user: { $: { login: $('a') }, id: true } }`;
const TWO_TYPES = `{ user: { $: { login: $('a') }, id: true }, echo: { $: { number: $('a') } } }`;
const LONG = `{ ${Array.from({ length: 30 }, (_, n) => `'alias${n}: id': true`).join(', ')} }`;

describe('one mistake gives one short error, on its key', () => {
  const cases = [
    [`query({ 'me: viewer': { 'name: logn': true } })`, `'name: logn'`, 'User has no field logn'],
    [`query({ viewer: { '...': [{ id: true }, { logn: true }] } })`, 'logn', 'User has no field logn'],
    [`query({ viewer: { '... on Actor': { bio: true } } })`, 'bio', 'Actor has no field bio'],
    [`select('User', { posts: { titel: true } })`, 'titel', 'Post has no field titel'],
    [`query({ viewer: { ...fragment('A', 'User', { logn: true }) } })`, 'logn', 'User has no field logn'],
    [`const held = { logn: true } as const; query({ viewer: held })`, 'viewer', 'User has no field logn'],
    [`query({ viewer: select('User', { logn: true }) })`, 'logn', 'User has no field logn'],
    [`query({ viewer: { ...select('User', { logn: true }), id: true } })`, 'logn', 'User has no field logn'],
    [`query({ viewer: { ...fragment('A', 'Usr', { id: true }) } })`, `'Usr'`, 'interface or union Usr'],
    [`query(select('Query', ${TWO_TYPES}))`, /number|login/, '$a is used as'],
    [`query(fragment('A', 'Query', ${TWO_TYPES}))`, /number|login/, '$a is used as'],
    [`query({ viewer: { '... on Bot': ${LONG} } })`, `'... on Bot'`, 'User can never be of type Bot'],
    [`query({ 'me: viewr': ${LONG} })`, `'me: viewr'`, 'Query has no field viewr'],
    [`query({ viewer: { ...${LONG}, ...fragment('A', 'Bot', { id: true }) } })`, 'viewer', 'never be of type Bot'],
    [`subscription({ posted: false })`, '{ posted: false }', 'exactly one root field'],
    [`query({ search: { $: { text: 'a' }, id: true } })`, 'id', 'Found is a union'],
    [`query({ viewer: {} })`, 'viewer', 'viewer of type User! needs a selection of fields'],
    [`query({ viewer: { id: { a: true, b: true } } })`, 'id', 'id of type ID! takes no selection'],
    [`query({ viewer: { id: { $: { a: 1 } } } })`, '$', 'id takes no arguments'],
    [`query({ viewer: { posts: { $: { order: { feld: 'a' } }, id: true } } })`, 'feld', 'Order has no field feld'],
    [`query({ user: { $: { login: null }, id: true } })`, 'login', 'login takes a value of type String!'],
    [`query({ user: { $each: [{ login: 'a' }, { login: 1 }], id: true } })`, 'login', 'login takes a value of type'],
    [`query({ find: { $: { by: {} }, id: true } })`, 'by', 'UserKey takes exactly one field'],
    [`query({ viewer: { '... on Bot': { id: true } } })`, `'... on Bot'`, 'User can never be of type Bot'],
    [`query({ viewer: { '... on Usr': { id: true } } })`, `'... on Usr'`, 'no object, interface or union Usr'],
    [`fragment('A', 'Usr', { id: true })`, `'Usr'`, 'no object, interface or union Usr'],
    [`query({ viewer: { id: true, '@inclde': true } })`, `'@inclde'`, 'The schema has no directive @inclde'],
    [`query({ viewer: { id: true, '@mask': true } })`, `'@mask'`, '@mask is not allowed on a field'],
    [`query({ viewer: { 'id: login': true, id: true } })`, `'id: login'`, 'have the response key id'],
    [`query({ viewer: { 'a: id': true, 'a: login': true } })`, /^'a: /, 'have the response key a'],
    [`subscription({ posted: { id: true }, joined: { id: true } })`, /posted|joined/, 'exactly one root field'],
    [`query(${TWO_TYPES})`, /number|login/, /\$a is used as (Float|String!) here/],
    [`query('A', ${LOGIN}, { variables: { a: { type: 'Int!' } } })`, 'type', 'Int!, which does not fit String!'],
    [`query('A', ${LOGIN}, { variables: { a: { default: 1 } } })`, 'default', 'takes a value of type String!'],
    [`query('A', ${LOGIN}, { variables: { b: { type: 'Int' } } })`, 'b', '$b is declared but not used'],
    [`query(${LOGIN}, { variables: { a: { default: 1 } } })`, 'default', 'takes a value of type String!'],

    // An item of a list whose length is not known.
    [`query({ user: { $each: numbers.map((login) => ({ login })), id: true } })`, '$each', 'login takes a value of'],
    [`query({ user: { $each: numbers.map((logn) => ({ logn })), id: true } })`, '$each', 'user has no argument logn'],
    [
      `query({ viewer: { posts: { $: { filter: { all: numbers.map((not) => ({ not })) } }, id: true } } })`,
      'all',
      'not takes',
    ],
    [`query({ viewer: { '...': numbers.map(() => ({ logn: true })) } })`, `'...'`, 'User has no field logn'],
    [
      `query({ viewer: { id: { '@tag': numbers.map((name) => ({ name })) } } })`,
      `'@tag'`,
      'name takes a value of type',
    ],

    // Arguments in the wrong place.
    [
      `query({ viewer: { id: { '@skip': $('a') } } })`,
      `'@skip'`,
      '@skip takes an object of arguments, such as { if: … }',
    ],
    [`query({ user: { $: $('a'), id: true } })`, '$', 'user takes an object of arguments, such as { login: … }'],
    [`query({ user: { $each: [$('a')], id: true } })`, `$('a')`, 'user takes an object of arguments'],
    [
      `query({ viewer: { posts: { first: 1, id: true } } })`,
      'first',
      'first is an argument of posts: write $: { first: … }',
    ],
    [`query({ viewer: { avatar: { size: $('a') } } })`, 'size', 'size is an argument of avatar'],
    [`query({ user: { login: $('a'), id: true } })`, 'login', 'An argument goes under $'],
    [`query({ viewer: { posts: { __args: { first: 1 }, id: true } } })`, '__args', 'under the key $ of their field'],
    [`query({ viewer: { 'posts(first: 1)': { id: true } } })`, `'posts(first: 1)'`, 'under the key $ of their field'],
    [`query({ post: { id: 1, title: true } })`, 'id', 'An argument goes under $'],

    // What is no flag.
    [
      `query({ viewer: { id: true, friend: flag ? { id: true } : null } })`,
      'friend',
      'write false or undefined, not null',
    ],
    [`query({ viewer: { id: true, friend: numbers.length && { id: true } } })`, 'friend', 'false or undefined, not 0'],
    [`query({ viewer: { id: true, '...': String(flag) && { bio: true } } })`, `'...'`, 'not an empty string'],

    // Keys that are nearly right.
    [`query({ 'me:viewer': { id: true } })`, `'me:viewer'`, `write 'me: viewer'`],
    [`query({ 'me : viewer': { id: true } })`, `'me : viewer'`, `write 'me: viewer'`],
    [`query({ 'me:  viewer': { id: true } })`, `'me:  viewer'`, `write 'me: viewer'`],
    [`query({ node: { $: { id: 1 }, Post: { id: true } } })`, 'Post', `Post is a type: write '... on Post'`],
    [`query({ viewer: { id: true, card } })`, 'card', 'card holds a fragment, which is spread: write ...card'],
    [`query({ viewer: { '...Card': card } })`, 'viewer', `A fragment needs no key: spread it in place of '...Card'`],
    [`fragment('B', 'User', { card })`, 'card', 'write ...card'],
    [`const avatar = card; query({ viewer: { id: true, avatar } })`, 'avatar', 'write ...avatar'],
    [
      `query({ viewer: { posts: { id: true, ...card } } })`,
      'posts',
      '...Card cannot apply: Post can never be of type User',
    ],

    // Keys that every function has too.
    [`query({ viewer: { id: true, name: true } })`, 'name', 'User has no field name'],
    [`query({ viewer: { posts: { length: true } } })`, 'length', 'Post has no field length'],
    [`query({ user: { $: { name: 'a' }, id: true } })`, 'name', 'user has no argument name'],
    [
      `fragment('B', 'User', { '@live': true, '@tag': { name: 'a' }, id: true })`,
      `'@live'`,
      'not allowed on a fragment',
    ],

    // The directives that the client applies.
    [`query({ viewer: { bio: { '@catch': { to: 'NULL' } } } })`, `'@catch'`, '@catch takes true, false or undefined'],
    [
      `query({ viewer: { '...': { '@required': true, id: true } } })`,
      `'@required'`,
      '@required is not allowed on an inline fragment',
    ],
    [`query({ '@catch': true, viewer: { id: true } })`, `'@catch'`, '@catch is not allowed on a query'],

    // The builder's options.
    [
      `createBuilder(schema, { scalars: { 'User.joind': dateTime } })`,
      `'User.joind'`,
      'no field or argument User.joind',
    ],
    [`createBuilder(schema, { scalars: { 'Query.echo(jsn:)': dateTime } })`, /jsn/, 'or argument Query.echo(jsn:)'],
    [
      `createBuilder(schema, { scalars: { 'User.friend': dateTime } })`,
      /friend/,
      'User.friend is not of a scalar or enum type',
    ],
    [
      `createBuilder(schema, { scalars: { 'Filter.not': dateTime } })`,
      /Filter/,
      'Filter.not is not of a scalar or enum type',
    ],
    [`createBuilder(schema, { scalars: { 'Filter.since': 'Date' } })`, /Filter/, 'Filter.since takes scalar<Type>()'],
    [
      `createBuilder(schema, { scalars: { JSON: { decode: String, encode: String } } })`,
      'JSON',
      'or scalar({ decode, encode })',
    ],
    [`createBuilder(schema, { scalars: { JSON: 'string' } })`, 'JSON', 'JSON takes scalar<Type>()'],
    [`createBuilder(schema, { scalars: { Datetime: dateTime } })`, 'Datetime', 'The schema has no scalar Datetime'],
  ];
  const shared = `declare const numbers: number[]; const card = fragment('Card', 'User', { login: true });`;
  const errors = editor.errors(shared + cases.map(([code]) => `{ ${code} }`).join('\n'));

  test.each(cases.map((row, line) => [...row, line]))('%s', (_code, on, sentence, line) => {
    const [error, ...others] = errors.filter((one) => one.line === line);
    expect(others).toEqual([]);
    expect(error.on).toEqual(typeof on === 'string' ? on : expect.stringMatching(on));
    expect(error.message.slice(0, 200)).toMatch(sentence);
  });
});

test('a project without strictNullChecks gets one error, which says so', () => {
  const errors = openEditor(FORUM, {}, { strictNullChecks: false }).errors(`
    const card = fragment('Card', 'User', { login: true, avatar: { $: { size: $('size') } } });
    const operation = query({ user: { $: { login: $('login') }, ...card, bio: flag, posts: { '*': true } } });
    const variables: VariablesOf<typeof operation> = { login: 'a' };
    const title = (data: ResultOf<typeof operation>): string => data.user.posts[0].title;`);
  expect(errors.map(({ message }) => message)).toEqual([expect.stringContaining('shapeql needs strictNullChecks')]);
});

test('several mistakes give an error each', () => {
  const errors = editor.errors(
    `query({ viewer: { logn: true, boi: true, posts: { titel: true } }, post: { id: true } })`,
  );
  expect(errors.map(({ on }) => on)).toEqual(['logn', 'boi', 'titel', 'post']);
});

test('a mistake leaves the rest of the result as it is', () => {
  const code = `const operation = query({ viewer: { id: true, logn: true, friend: true }, user: { $: { login: $('a'), b: 1 }, bio: true } });
    type Data¦ = [ResultOf<typeof operation>['viewer']['id' | 'friend'], ResultOf<typeof operation>['viewer']['id'], ResultOf<typeof operation>['user'], VariablesOf<typeof operation>];`;
  expect(editor.hover(code).text).toBe('type Data = [unknown, string, { bio: string | null; } | null, { a: string; }]');
});

test('a mistake beside a type parameter is still an error', () => {
  const wrapper = (field) => `<On extends boolean>(on: On) => query({ viewer: { bio: on, ${field}: true } })`;
  expect(editor.errors(wrapper('id'))).toEqual([]);
  expect(editor.errors(wrapper('idd'))).toHaveLength(1);
});

test('an operation may be written inside a generic call', () => {
  const code = `declare function run<Source extends import('shapeql').AnyOperation>(operation: Source): ResultOf<Source>;
    const data¦ = run(query({ viewer: { id: true } }));`;
  expect(editor.errors(code)).toEqual([]);
  expect(editor.hover(code).text).toBe('const data: { viewer: { id: string; }; }');
});

describe('a mistake costs at most twice the instantiations of the right query', () => {
  const posts = (args, leaf) =>
    `query('A', { user: { $: { login: $('login') }, id: true, posts: { $: { ${args} }, author: { '... on User': { ${leaf} } } } } })`;

  test.each([
    ['the smallest query', `query({ viewer: { id: true } })`, `query({ viewer: { idd: true } })`],
    ['a deep field', posts('first: 1', 'bio: true'), posts('first: 1', 'boi: true')],
    ['an argument', posts('first: 1', 'bio: true'), posts('frist: 1', 'bio: true')],
    ['a value', posts(`states: ['OPEN']`, 'bio: true'), posts(`states: ['SHUT']`, 'bio: true')],
    ['a variable', posts(`first: $('n')`, 'bio: true'), posts(`first: $('login')`, 'bio: true')],
  ])('%s', (_name, right, wrong) => {
    const before = editor.instantiations('');
    const cost = (code) => editor.instantiations(code) - before;
    expect(cost(wrong)).toBeLessThanOrEqual(2 * cost(right));
  });
});

describe('paginate names the cause', () => {
  const paging = openEditor(`import { $, createBuilder } from 'shapeql';
    import { createClient, paginate } from 'shapeql/client';
    import { schema } from '../client/feed/schema.generated.js';
    const { query } = createBuilder(schema);`);

  test.each([
    [`pageInfo: { hasNextPage: true, endCursor: true }`, 'The operation has no variable $after.'],
    [`$: { after: $('after') }, nodes: { id: true }`, 'Select pageInfo { hasNextPage endCursor } in the connection.'],
  ])('%s', (selection, sentence) => {
    const call = `paginate(createClient({ url: '/' }), query({ archive: { ${selection} } }), {}, { connection: (data) => data.archive })`;
    expect(paging.errors(call)[0].message).toContain(sentence);
  });
});
