import { describe, expect, test } from 'vitest';
import { check } from '../../../src/tools/commands/index.js';
import { application, FORUM, IMPORTS } from '../analysis/support.js';

/** Each finding as its rule, its severity, its location and the text that its frame underlines. */
async function found(files, options) {
  const { cwd } = application(files);
  const { findings } = await check({ cwd, sources: 'src', schema: 'schema.graphql', ...options });
  return findings.map(({ rule, severity, file, line, frame }) => {
    const [, source, marks] = /^> (.*)\n {2}(.*)/m.exec(frame);
    const underlined = source.slice(marks.indexOf('^'), marks.length);
    return `${severity} ${rule} ${file.slice(cwd.length + 5)}:${line} ${underlined}`;
  });
}

const CARD = "export const card = fragment('Card', 'User', { login: true });";

describe('against another schema, each error is at its key', () => {
  const files = {
    'src/card.ts': `${IMPORTS}
export const card = fragment('Card', 'User', {
  'about: bio': true,
  '...': [{ '@include': { if: true }, joined: true }],
});`,
    'src/a.ts': `${IMPORTS} import { card } from './card';
const order = { field: 'a', direction: 'DESC' };
query('A', { viewer: { ...card, posts: { $: { order, first: $('n') }, '*': true } } });
query('B', { node: { $each: [{ id: 1 }], '... on Bot': { model: { '@live': true } } }, viewer: card });
mutation('C', { addPost: { $: { input: $('input') }, id: true } });`,
  };

  test.each([
    ['nothing', '', '', []],
    ['a field in a shared fragment', 'bio: String', '', ["card.ts:3 'about: bio'"]],
    ['a field in a group', 'joined: DateTime!', '', ['card.ts:4 joined']],
    ['a field that a star selects', 'tags: [String]', '', ["a.ts:3 '*'"]],
    ['an enum value in a constant', '  DESC', '', ['a.ts:2 direction']],
    ["a variable's type", 'first: Int! = 10', 'first: String', ['a.ts:3 first']],
    ['an argument of a batch', 'node(id: ID!)', 'node', ['a.ts:4 id']],
    ['a directive', 'directive @live on QUERY | FIELD', '', ["a.ts:4 '@live'"]],
    ['a type condition', 'Bot implements Node & Actor', 'Bot implements Actor', ["a.ts:4 '... on Bot'"]],
    ['a new required argument', 'viewer: User!', 'viewer(a: ID!): User!', ['a.ts:3 viewer', 'a.ts:4 viewer']],
    ['a root type', 'type Mutation', 'type Other', ['a.ts:5 mutation']],
  ])('%s', async (_, before, after, locations) => {
    const findings = await found(
      { ...files, 'next.graphql': FORUM.replace(before, after) },
      { schema: 'next.graphql' },
    );
    expect(findings).toEqual(locations.map((location) => `error invalid ${location}`));
  });

  test('deprecated fields, arguments, input fields and values are warnings', async () => {
    const next = ['bio: String', 'order: Order', 'direction: Direction! = ASC', '  DESC'].reduce(
      (sdl, part) => sdl.replace(part, `${part} @deprecated`),
      FORUM,
    );
    expect(await found({ ...files, 'next.graphql': next }, { schema: 'next.graphql' })).toEqual(
      ['a.ts:2 direction', 'a.ts:2 direction', 'a.ts:3 order', "card.ts:3 'about: bio'"].map(
        (location) => `warning deprecated ${location}`,
      ),
    );
  });
});

test.each([
  ['what the printer refuses', 'query({ viewer: { logn: true } });', ['error invalid a.ts:2 logn']],
  ['what is not static', 'const f = (bio) => query({ viewer: { bio } });', ['warning unreadable a.ts:2 bio']],
  ['an import that does not resolve', "import '~/more';", ["warning unreadable a.ts:2 '~/more'"]],
  ['what does not parse', 'query({ viewer: ; });', ['error syntax a.ts:2 ;']],
  [
    'one key with two types in disjoint branches',
    "query({ node: { $: { id: 1 }, '... on User': { 'a: bio': true }, '... on Bot': { 'a: model': true } } });",
    ["error conflict a.ts:2 'a: model'"],
  ],
  [
    'one name for several definitions',
    "query('A', { viewer: { id: true } });\nquery('A', { viewer: { id: true } });\nquery('A', { viewer: { bio: true } });",
    ['warning duplicate-name a.ts:3 query', 'error duplicate-name a.ts:4 query'],
  ],
  ['a fragment that nothing spreads', CARD, ['warning unused-fragment a.ts:2 fragment']],
  ['not one that a piece spreads', `${CARD} select('User', { ...card });`, []],
  [
    'nor one that only a dynamic selection spreads',
    `${CARD} query({ a: flag, viewer: card });`,
    ['warning unreadable a.ts:2 flag'],
  ],
])('it finds %s', async (_, code, findings) => {
  expect(await found({ 'src/a.ts': `${IMPORTS}\n${code}` })).toEqual(findings);
});

describe('against a schema that has grown', () => {
  const next = `${FORUM.replace('  CLOSED', '  CLOSED ARCHIVED')} type Team implements Node { id: ID! } extend union Found = Team`;
  const checkNext = (code) =>
    found({ 'src/a.ts': `${IMPORTS}\n${code}`, 'next.graphql': next }, { schema: 'next.graphql' });

  test.each([
    ['an enum value', "query({ post: { $: { id: 1 }, 'now: state': true } });", "'now: state'"],
    ['a member of a union', "query({ search: { $: { text: 'a' }, '... on Post': { id: true } } });", 'search'],
    ['a member of an interface', 'query({ node: { $: { id: 1 }, id: true } });', 'node'],
  ])('%s that an operation can receive is a warning', async (_, code, key) => {
    expect(await checkNext(code)).toEqual([`warning schema-addition a.ts:2 ${key}`]);
  });

  test('one that it can only send, or cannot reach, is not', async () => {
    const code = "query({ viewer: { posts: { $: { states: ['OPEN'] }, id: true }, friend: { id: true } } });";
    expect(await checkNext(code)).toEqual([]);
  });
});

test('rules can be ignored, and a misspelt one is refused', async () => {
  const files = { 'src/a.ts': `${IMPORTS} ${CARD}` };
  expect(await found(files, { ignore: ['unused-fragment'] })).toEqual([]);
  await expect(found(files, { ignore: ['unused-fragments'] })).rejects.toThrow('Did you mean "unused-fragment"?');
});

describe('spreads that would be undefined', () => {
  const page = (from = './card') =>
    `${IMPORTS} import { card } from '${from}';\nexport const me = query({ viewer: { id: true, ...card } });`;
  const circular = `${IMPORTS} import { me } from './page'; ${CARD} export const use = () => me;`;
  const typesOnly = `${IMPORTS} import { type Props } from './page'; ${CARD}`;
  const client = `'use client'; ${IMPORTS} ${CARD}`;
  const barrel = (...names) => names.map((name) => `export * from './${name}';`).join('');
  const inBarrel = {
    'src/card.ts': `${IMPORTS} ${CARD}`,
    'src/page.ts': page('./index'),
    'src/main.ts': "import './index';",
  };

  test.each([
    ['a cycle', { 'src/card.ts': circular }],
    ['a cycle that is entered at the fragment', { 'src/card.ts': circular, 'src/main.ts': "import './card';" }],
    ['a barrel that lists the fragment last', { ...inBarrel, 'src/index.ts': barrel('page', 'card') }],
    [
      'a cycle whose import of types stays under verbatimModuleSyntax',
      { 'src/card.ts': typesOnly, 'tsconfig.json': '{ "compilerOptions": { "verbatimModuleSyntax": true } }' },
    ],
    ['a cycle through require', { 'src/card.ts': `${IMPORTS} require('./page'); ${CARD}` }],
    ["a 'use client' file", { 'src/card.ts': client }],
    ["a 'use client' barrel", { ...inBarrel, 'src/main.ts': '', 'src/index.ts': `'use client'; ${barrel('card')}` }],
  ])('%s', async (_, files) => {
    expect(await found({ 'src/page.ts': page(), ...files })).toEqual(['error undefined-spread page.ts:2 card']);
  });

  test('a fragment that is not yet attached to its component', async () => {
    const files = {
      'src/card.ts': `${circular.replace('export const card', 'export function Card() {} Card.fragment')}`,
      'src/page.ts': page().replace('{ card }', '{ Card }').replace('...card', '...Card.fragment'),
    };
    expect(await found(files)).toEqual(['error undefined-spread page.ts:2 Card']);
  });

  test.each([
    ['a cycle that is entered at the operation', { 'src/card.ts': circular, 'src/main.ts': "import './page';" }],
    ['a cycle whose import of types is removed', { 'src/card.ts': typesOnly }],
    ['a cycle of types', { 'src/card.ts': circular.replace('const use = () => me', 'type Me = typeof me') }],
    [
      'a cycle with a dynamic import',
      { 'src/card.ts': `${IMPORTS} ${CARD} export const load = () => import('./page');` },
    ],
    [
      'a cycle whose operation is made later',
      { 'src/card.ts': circular, 'src/page.ts': page().replace('me = ', 'me = () => ') },
    ],
    ['a barrel that lists the fragment first', { ...inBarrel, 'src/index.ts': barrel('card', 'page') }],
    [
      'a file that only client files import',
      { 'src/card.ts': client, 'src/main.ts': "'use client'; import './page';" },
    ],
    ['a build with withShapeql', { 'src/card.ts': client, 'next.config.ts': 'export default withShapeql({});' }],
  ])('not %s', async (_, files) => {
    expect(await found({ 'src/page.ts': page(), ...files })).toEqual([]);
  });
});

test('it reports progress, and stops when it is told to', async () => {
  const controller = new AbortController();
  const onProgress = (message) => controller.abort(new Error(message));
  await expect(found({}, { onProgress, signal: controller.signal })).rejects.toThrow(
    'Searching file 1 of 2 and its imports',
  );
});
