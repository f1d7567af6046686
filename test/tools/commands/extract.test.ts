import { buildSchema, parse, validate } from 'graphql';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { extract, generate } from '../../../src/tools/commands/index.js';
import { rejectionOf } from '../../support/project.js';
import { application, FORUM, IMPORTS } from '../analysis/support.js';

const FILES = {
  'src/card.ts': `${IMPORTS} export const card = fragment('Card', 'User', { login: true });`,
  'src/a.ts': `${IMPORTS} import { card } from './card';
export const me = query('Me', { viewer: { ...card } });
export const add = mutation('Add', { addPost: { $: { input: $('input') }, author: { '... on User': card } } });`,
};

/** Keeps a method quiet for one test. Gives a function that lists the first argument of each call so far. */
function silence(owner, method) {
  const spy = vi.spyOn(owner, method).mockImplementation(() => {});
  onTestFinished(() => spy.mockRestore());
  return () => spy.mock.calls.map(([message]) => message);
}

test('the documents are valid, in the order of their names, with each fragment once', async () => {
  const { cwd, read } = application(FILES);
  await extract({ cwd, sources: 'src', out: 'out/all.graphql' });
  const text = read('out/all.graphql');
  expect(validate(buildSchema(FORUM), parse(text))).toEqual([]);
  expect(text.match(/^# \.\..*\n\w+ \w+/gm)).toEqual([
    '# ../src/a.ts\nmutation Add',
    '# ../src/a.ts\nquery Me',
    '# ../src/card.ts\nfragment Card',
  ]);
});

test('the documents keep what only the client knows, unless they are for the server', async () => {
  const { cwd, read } = application({
    'src/a.ts': `${IMPORTS} const f = fragment('F', 'User', { id: true, bio: { '@client': true } });
      query('A', { viewer: { ...f, login: { '@client': true } } });`,
  });
  await generate({ cwd, schema: 'schema.graphql', out: 'src/schema.ts', clientDirectives: 'apollo' });
  await extract({ cwd, sources: 'src', out: 'client.graphql' });
  await extract({ cwd, sources: 'src', out: 'server.graphql', format: 'graphql-server' });
  expect(read('client.graphql').match(/\w+ @client/g)).toEqual(['login @client', 'bio @client']);
  expect(validate(buildSchema(FORUM), parse(read('server.graphql')))).toEqual([]);
});

describe('a manifest is whole', () => {
  const operation = (name, from) => `import { query } from '${from}'; query('${name}', { viewer: { id: true } });`;
  async function listNames(files, options) {
    const { cwd, read } = application({ 'package.json': '{}', 'src/a.ts': operation('A', './graphql'), ...files });
    await extract({ cwd, sources: 'src', out: 'a.json', ...options });
    return Object.values(JSON.parse(read('a.json')))
      .map((text) => /query (\w+)/.exec(text)[1])
      .join(' ');
  }
  const conditional = {
    'src/b.ts': "import '#ui';",
    'package.json': JSON.stringify({ imports: { '#ui': { development: './ui/dev.ts', default: './ui/built.ts' } } }),
    'ui/dev.ts': operation('Dev', '../src/graphql'),
    'ui/built.ts': operation('Built', '../src/graphql'),
  };

  test.each([
    ['a hidden folder', { 'src/routes/.well-known/b.ts': operation('B', '../../graphql') }, {}, 'A B'],
    [
      "but not a tool's",
      { '.next/b.js': operation('B', '../src/graphql'), '.other/c.js': operation('C', '../src/graphql') },
      { sources: '.' },
      'A',
    ],
    [
      'nor one that is excluded',
      { 'src/.server/b.ts': operation('B', '../graphql') },
      { sources: ['src', '!**/b.ts'] },
      'A',
    ],
    ['each file that a condition may lead to', conditional, {}, 'A Built Dev'],
    ['one of them, if the condition is given', conditional, { resolve: { conditions: ['production'] } }, 'A Built'],
    [
      "a bundler's aliases",
      { 'src/b.ts': "import '@shared/c';", 'shared/c.ts': operation('C', '~/graphql') },
      { resolve: { alias: { '@shared': './shared', '~': './src' } } },
      'A C',
    ],
    [
      'a worker',
      { 'src/b.ts': "import Job from '../job/c.ts?worker'; new Job();", 'job/c.ts': operation('C', '../src/graphql') },
      {},
      'A C',
    ],
    [
      'a glob',
      { 'src/b.ts': "use(import.meta.glob('../pages/*.ts'));", 'pages/c.ts': operation('C', '../src/graphql') },
      {},
      'A C',
    ],
    [
      'imports that cannot hold an operation',
      {
        'src/b.ts': `import 'virtual:pwa'; import '$app/stores'; import '@/main.css'; import 'node:fs'; import 'icons/star';
          import type { A } from 'types'; import { B } from 'more-types'; export type C = B; // from 'a comment'`,
      },
      { resolve: { alias: { icons: false } } },
      'A',
    ],
  ])('with %s', async (_, files, options, names) => {
    expect(await listNames(files, options)).toBe(names);
  });

  test('or is not written, if a query is imported automatically', async () => {
    const files = { 'src/Page.vue': "<script setup>query('B', { viewer: { id: true } });</script>" };
    expect(await rejectionOf(listNames(files))).toMatch(/Page.vue:1:15: error: .* `query` is not imported/);
  });
});

test('with check it writes nothing, and tells whether the file is stale', async () => {
  const { cwd, read, write } = application(FILES);
  const statusOf = async (check) => (await extract({ cwd, sources: 'src', out: 'a.json', check }))[0].status;
  expect([await statusOf(true), await statusOf(false), await statusOf(true)]).toEqual([
    'stale',
    'written',
    'unchanged',
  ]);
  const before = read('a.json');
  write('src/card.ts', FILES['src/card.ts'].replace('login', 'bio'));
  expect([await statusOf(true), read('a.json')]).toEqual(['stale', before]);
});

test.each([
  [
    'a flag',
    'export const f = (bio) => query({ viewer: { bio } });',
    {},
    /src\/b.ts:2:45: error: The query at src\/b.ts:2:27 cannot be read/,
  ],
  ['a wrong field', 'query({ viewr: true });', {}, /src\/b.ts:2:9: error: viewr/],
  ['a builder that is handed on', 'wrap(query);', {}, /src\/b.ts:2:6: error: A builder goes/],
  [
    'one name for two fragments',
    "fragment('Card', 'User', { id: true });",
    { format: 'graphql' },
    /fragment Card is also defined/,
  ],
  [
    'one name for two operations',
    "query('Me', { viewer: { id: true } });",
    { format: 'apollo' },
    /operation Me is also defined/,
  ],
  ['one id for two operations', "query('Me', { viewer: { id: true } });", { id: '{name}' }, /Me is also defined/],
  ['no name for the id', 'query({ viewer: { id: true } });', { id: '{name}-{hash}' }, /b.ts:2:1: The id needs a name/],
  [
    'an alias that is not known',
    "export * from '@shared/more';",
    {},
    /b.ts:2:15: error: Operations may be hidden behind "@shared\/more"/,
  ],
  ['a missing file', "import('./later');", {}, /b.ts:2:1: error: Operations may be hidden behind ".\/later"/],
  ['a nameless operation', 'query({ viewer: { id: true } });', { format: 'apollo' }, /Give this query a name/],
])('%s is an error, and the earlier output stays', async (_, code, options, message) => {
  const { cwd, read } = application({ ...FILES, 'src/b.ts': `${IMPORTS}\n${code}`, 'a.json': 'earlier' });
  expect(await rejectionOf(extract({ cwd, sources: 'src', out: 'a.json', ...options }))).toMatch(message);
  expect(read('a.json')).toBe('earlier');
});

test('a file that does not parse gets one message, however many operations need it', async () => {
  const { cwd } = application({ ...FILES, 'src/card.ts': `${FILES['src/card.ts']}\nconst = 1;` });
  const message = await rejectionOf(extract({ cwd, sources: 'src', out: 'a.json' }));
  expect(message.match(/.*error:.*/g)).toEqual([
    'src/card.ts:2:7: error: This file does not parse: Unexpected token. (syntax)',
  ]);
});

test('a manifest has the operations of imported files, unless they are excluded', async () => {
  const { cwd, read, write } = application({
    'src/a.ts': `${IMPORTS} import '../lib/b'; query('A', { viewer: { id: true } });`,
    'lib/b.ts': "import { query } from '../src/graphql'; query('B', { viewer: { bio: true } });",
  });
  const textsFor = async (sources) => {
    await extract({ cwd, sources, out: 'a.json' });
    return Object.values(JSON.parse(read('a.json')));
  };
  expect(await textsFor('src')).toEqual(['query A{viewer{id}}', 'query B{viewer{bio}}']);
  write('lib/b.ts', "import { query } from '../src/graphql'; query(given);");
  expect(await rejectionOf(textsFor('src'))).toMatch(/b.ts:1:47: error: The query at .* cannot be read/);
  expect(await textsFor(['src', '!lib'])).toEqual(['query A{viewer{id}}']);
});

test.each([
  ['schema.graphql', FORUM],
  ['schema.json', '{ "data": { "__schema": {} } }'],
  ['package.json', '{ "name": "shop", "scripts": {} }'],
])('%s is not written over', async (out, text) => {
  const { cwd, read } = application({ ...FILES, [out]: text });
  expect(await rejectionOf(extract({ cwd, sources: 'src', out }))).toMatch(/holds a schema or other data/);
  expect(read(out)).toBe(text);
});

test('with documents, an imported file with operations is named, unless it is excluded', async () => {
  const said = silence(process, 'emitWarning');
  const { cwd } = application({
    'src/a.ts': `${IMPORTS} import '../lib/b'; query({ viewer: { id: true } });`,
    'lib/b.ts': "import { query } from '../src/graphql'; query(given);",
  });
  await extract({ cwd, sources: ['src', '!lib'], out: 'a.graphql' });
  expect(said()).toEqual([]);
  await extract({ cwd, sources: 'src', out: 'a.graphql' });
  expect(said()).toEqual([expect.stringMatching(/b.ts:1:41: This file has operations and is imported/)]);
});

test.each([
  [{ out: 'a.txt' }, /a.txt: the output must end in/],
  [{ out: 'src/a.ts', format: 'map' }, /would be a source file/],
  [{ format: 'relay' }, /^format: it must be/],
  [{ id: 'shop' }, /^id: it must contain/],
  [{ id: '{app}~{hash}' }, /^id: it must contain/],
  [{ id: '{hash}', out: 'a.graphql' }, /^id: this has no effect/],
  [{ format: 'urql' }, /^format: urql is not installed/],
  [{ sources: 'src/missing.ts' }, /missing.ts: cannot be read/],
  [{ sources: '*.graphql' }, /no file of TypeScript/],
  [{ sources: 'src/card.ts' }, /no operation is defined/],
])('%j is refused', async (options, message) => {
  const { cwd } = application(FILES);
  expect(await rejectionOf(extract({ cwd, sources: 'src', out: 'a.json', ...options }))).toMatch(message);
});
