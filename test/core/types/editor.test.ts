import { describe, expect, test } from 'vitest';
import { FORUM, openEditor } from '../../support/language-service.js';

const editor = openEditor(FORUM);

const offered = (code) => editor.completions(code).map(({ name }) => name);

const fields = (code) => offered(code).filter((name) => /^[a-z]/i.test(name));

const USER = ['avatar', 'bio', 'follows', 'friend', 'id', 'joined', 'login', 'nick', 'posts'];
const POST = ['author', 'grid', 'id', 'state', 'tags', 'title'];

describe('completion', () => {
  test.each([
    [`query({ viewer: { ¦ } })`, USER],
    [`query('A', { viewer: { ¦ } })`, USER],
    [`query({ user: { ¦ } })`, USER],
    [`query({ viewer: { lo¦ } })`, USER],
    [`query({ viewer: { id: true, ¦ } })`, USER.filter((name) => name !== 'id')],
    [`query({ 'me: viewer': { 'all: posts': { ¦ } } })`, POST],
    [`query({ viewer: { logn: true, posts: { ¦ } } })`, POST],
    [`query({ viewer: { posts: flag && { ¦ } } })`, POST],
    [`query({ search: { '... on Post': { ¦ } } })`, POST],
    [`query({ viewer: { ...(flag && { posts: { ¦ } }) } })`, POST],
    [`query({ viewer: { posts: { ¦ } } }, { variables: {} })`, POST],
    [`select('Post', { '...': [{ id: true }, { ¦ }] })`, POST],
    [`fragment('A', 'Post', { ¦ })`, POST],
    [`query({ viewer: { posts: { $: { ¦ } } } })`, ['filter', 'first', 'order', 'states']],
    [`query({ viewer: { posts: { $: { first: 1, or¦ }, id: true } } })`, ['filter', 'order', 'states']],
    [`query({ viewer: { posts: { $: { order: { ¦ } } } } })`, ['direction', 'field']],
    [`query({ find: { $: { by: { ¦ } } } })`, ['id', 'login']],
    [`query({ user: { $each: [{ ¦ }] } })`, ['login']],
    [`query({ viewer: { id: true, '@include': { ¦ } } })`, ['if']],
    [`query({ viewer: { posts: { $: { states: ['¦'] }, id: true } } })`, ['CLOSED', 'OPEN']],
    [`query('A', { user: { $: { login: $('who') }, id: true } }, { variables: { ¦ } })`, ['who']],
    [`query({ user: { $: { login: $('who') }, id: true } }, { variables: { ¦ } })`, ['who']],
    [
      `createBuilder(schema, { scalars: { DateTime: dateTime, ¦ } })`,
      ['Boolean', 'Direction', 'Float', 'ID', 'Int', 'JSON', 'State', 'String'],
    ],
    [`fragment('A', '¦')`, ['Actor', 'Bot', 'Found', 'Mutation', 'Node', 'Post', 'Query', 'Subscription', 'User']],
  ])('%s', (code, names) => {
    expect(fields(code).sort()).toEqual(names);
  });

  test('offers the conditions that can apply', () => {
    const conditions = offered(`query({ post: { author: { '¦' } } })`).filter((name) => name.startsWith('... on'));
    expect(conditions.sort()).toEqual(['Actor', 'Bot', 'Found', 'Node', 'User'].map((name) => `... on ${name}`));
  });

  test.each([
    [`query({ viewer: { id: true }, ¦ })`, ['@cached', '@live']],
    [`query({ viewer: { id: true, ¦ } })`, ['@catch', '@include', '@live', '@required', '@skip', '@tag']],
    [`query({ viewer: { '...': { id: true, ¦ } } })`, ['@_unmask', '@defer', '@include', '@skip', '@unmask']],
    [`fragment('A', 'User', { ¦ })`, ['@tag']],
  ])('offers the directives of the place in %s', (code, names) => {
    expect(
      offered(code)
        .filter((name) => name[0] === '@')
        .sort(),
    ).toEqual(names);
  });

  test('offers $ only where there are arguments', () => {
    expect(offered(`query({ user: { ¦ } })`)).toContain('$');
    expect(offered(`query({ viewer: { id: true, ¦ } })`)).not.toContain('$');
  });

  test('marks what is deprecated', () => {
    const marked = editor.completions(`query({ viewer: { ¦ } })`).filter(({ deprecated }) => deprecated);
    expect(marked.map(({ name }) => name)).toEqual(['nick']);
  });
});

describe('hover', () => {
  test.each([
    [`query({ viewer: { lo¦gin: true } })`, 'The name to sign in with.'],
    [`query('A', { 'me: viewer': { po¦sts: { id: true } } })`, 'What the user wrote.'],
    [`query({ viewer: { ava¦tar: { $: { size: 1 } } } })`, 'A picture of the user.'],
    [`query({ viewer: { 'a: avatar': { $: { si¦ze: 1 } } } })`, 'The width in pixels.'],
    [`query({ viewer: { posts: { $: { order: { fi¦eld: 'a' } }, id: true } } })`, 'What to sort by.'],
    [`select('Found', { '...': [{ '... on Post': { ti¦tle: true } }] })`, 'The headline.'],
    [`query({ '@cac¦hed': { seconds: 1 }, viewer: { id: true } })`, 'Caches the answer.'],
  ])('on a key of %s', (code, description) => {
    expect(editor.hover(code).description).toBe(description);
  });

  test.each([
    ['plain', '{ login: true }'],
    ['merged', `{ id: true, '...': { login: true } }`],
    ['conditional', '{ login: flag }'],
  ])('on a field of a %s result', (_kind, selection) => {
    const code = `const user = fragment('A', 'User', ${selection}); declare const data: ResultOf<typeof user>; data.lo¦gin`;
    expect(editor.hover(code).description).toBe('The name to sign in with.');
  });

  test('shows a result as a plain object', () => {
    const { text } = editor.hover(`
      const operation = query({ viewer: { 'all: posts': { author: { '... on Bot': { model: true } } } } });
      type Data¦ = ResultOf<typeof operation>;`);
    expect(text).toMatch(/^type Data = { viewer: { all: { author: {.*model: string;.*} \| null; }\[]; }; }$/);
    expect(text).not.toContain('<');
  });

  test('shows variables as a plain object, and an input object by its name', () => {
    const { text } = editor.hover(`
      const operation = query({ viewer: { posts: { $: { order: $('order') }, id: true } } });
      type Variables¦ = VariablesOf<typeof operation>;`);
    expect(text).toBe(
      'type Variables = { order?: InputObject<Schema, "Order", { DateTime: Scalar<Date, string, Date>; }, "value", never> | null | undefined; }',
    );
  });
});

describe.each([
  ['nested', (entry) => `query({ viewer: { ${entry} } })`],
  ['at the top of a fragment', (entry) => `fragment('A', 'User', { ${entry} })`],
  ['at the top of a piece', (entry) => `select('User', { ${entry} })`],
  ['behind a flag', (entry) => `query('A', { viewer: { id: true, friend: flag && { ${entry} } } })`],
])('a key that is %s', (_place, write) => {
  test.each([
    [`id: true, lo¦gin: true`, 'The name to sign in with.', `login: 'String!';`],
    [`'name: lo¦gin': true`, 'The name to sign in with.', `login: 'String!';`],
    [`id: true, po¦sts: { id: true }`, 'What the user wrote.', `posts: { type: '[Post!]!'`],
    [`'all: po¦sts': { id: true }`, 'What the user wrote.', `posts: { type: '[Post!]!'`],
  ])('has the description and the definition of %s', (entry, description, definition) => {
    expect(editor.hover(write(entry)).description).toBe(description);
    expect(editor.definitions(write(entry))).toEqual([expect.stringContaining(definition)]);
  });

  test.each([`ni¦ck: true`, `'old: ni¦ck': true`])('is marked as deprecated in %s', (entry) => {
    expect(editor.hover(write(entry)).tags).toEqual(['deprecated']);
  });
});

describe('a hover starts with the types', () => {
  const selection = `{ avatar: { $: { size: $('size') } } }`;
  const TYPES = '{ result: { avatar: string; }; variables: { size?: number | null | undefined; }; }';

  test.each([
    ['a fragment', `fragment('A', 'User', ${selection})`],
    ['a lazy fragment', `fragment('A', 'User', () => fields(${selection}), { variables: { size: 'Int' } })`],
  ])('of %s', (_kind, call) => {
    expect(editor.hover(`const { fields } = createBuilder(schema); const a¦ = ${call}`).text).toContain(
      `const a: FragmentDefinition<${TYPES}`,
    );
  });

  test('of an operation', () => {
    expect(editor.hover(`const a¦ = query('A', { user: { $: { login: $('who') }, bio: true } })`).text).toContain(
      'const a: TypedOperation<Inferred<{ result: { user: { bio: string | null; } | null; }; variables: { who: string; }; }>',
    );
  });
});

describe.each([
  ['in a valid selection', (entry) => `query({ viewer: { ${entry} } })`],
  ['at the top of a fragment', (entry) => `fragment('A', 'User', { ${entry} })`],
  [
    'beside a mistake in another object',
    (entry) => `query({ viewer: { ${entry} }, post: { $: { id: 1 }, titel: true } })`,
  ],
  ['far from a mistake', (entry) => `query({ viewer: { friend: { ${entry} } }, post: true })`],
  ['beside an unknown key', (entry) => `query({ viewer: { ${entry}, logn: true } })`],
  ['beside a wrong key', (entry) => `query({ viewer: { ${entry}, '... on Bot': { id: true } } })`],
  ['beside a wrong value', (entry) => `fragment('A', 'User', { ${entry}, friend: true })`],
])('a hover on a key %s', (_place, write) => {
  test.each([
    [`lo¦gin: true`, 'String!', 'The name to sign in with.'],
    [`po¦sts: { id: true }`, '[Post!]!', 'What the user wrote.'],
    [`posts: { ti¦tle: true }`, 'String!', 'The headline.'],
    [`avatar: { $: { si¦ze: 1 } }`, 'Int', 'The width in pixels.'],
  ])('shows the GraphQL type and the description of %s', (entry, type, description) => {
    const hover = editor.hover(write(entry));
    expect(/"(.*?)"/.exec(hover.text)?.[1], hover.text).toBe(type);
    expect(hover.description).toBe(description);
  });
});

test('a key that leads to a mistake, and an aliased key beside one, keep their descriptions', () => {
  expect(editor.hover(`query({ viewer: { po¦sts: { titel: true } } })`).description).toBe('What the user wrote.');
  expect(editor.hover(`query({ viewer: { 'name: lo¦gin': true }, post: true })`).description).toBe(
    'The name to sign in with.',
  );
});

test('renaming a variable leaves other operations alone', () => {
  const lines = editor.renamed(`import { toRequest } from 'shapeql';
    const [first, second] = [query({ post: { $: { id: $('id') }, id: true } }), query({ post: { $: { id: $('id') }, title: true } })];
    toRequest(first, { i¦d: 'a' });
    toRequest(first, { id: 'b' });
    toRequest(second, { id: 'c' });`);
  expect(lines).toEqual([2, 3]);
});

describe("a builder's function that is destructured in another file", () => {
  const importer = openEditor(
    `import { query, mutation, subscription, fragment, fields, select } from './builder.js';`,
    {
      'builder.ts': `import { createBuilder } from 'shapeql';
      import { schema } from './forum/schema.generated.js';
      export const { query, mutation, subscription, fragment, fields, select } = createBuilder(schema);`,
    },
  );

  test.each([
    `qu¦ery({ viewer: { id: true } })`,
    `mu¦tation({})`,
    `sub¦scription({ posted: { id: true } })`,
    `fr¦agment('A', 'User', { id: true })`,
    `fragment('A', 'User', () => fi¦elds({ id: true }))`,
    `se¦lect('User', { id: true })`,
  ])('has a description and an example in %s', (code) => {
    expect(importer.hover(code)).toMatchObject({
      description: expect.stringMatching(/^(Makes|Checks) /),
      tags: expect.arrayContaining(['example']),
    });
  });
});
