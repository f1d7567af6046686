import { createHash } from 'node:crypto';
import { ApolloClient, ApolloLink, InMemoryCache } from '@apollo/client';
import { PersistedQueryLink } from '@apollo/client/link/persisted-queries';
import { LocalState } from '@apollo/client/local-state';
import { usePersistedOperations } from '@graphql-yoga/plugin-persisted-operations';
import { buildSchema, parse, validate } from 'graphql';
import { createSchema, createYoga } from 'graphql-yoga';
import { of } from 'rxjs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { createClient, httpTransport, withTrustedDocuments } from '../../../src/client/index.js';
import { extract, generate } from '../../../src/tools/commands/index.js';
import * as shapeql from '../../../src/index.js';
import { faultOf, serve } from '../../support/project.js';
import { application, FORUM, IMPORTS, runModule } from '../analysis/support.js';

const sha256 = (text) => createHash('sha256').update(text).digest('hex');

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

test('a server that allows only the flat map answers the client', async () => {
  const { cwd, path, read } = application(FILES);
  await extract({ cwd, sources: 'src', out: 'trusted.json' });
  const manifest = JSON.parse(read('trusted.json'));
  const { me, add } = runModule(path('src/a.ts'));
  expect(manifest).toEqual({ [sha256(String(me))]: String(me), [sha256(String(add))]: String(add) });

  const schema = createSchema({ typeDefs: FORUM, resolvers: { Query: { viewer: () => ({ login: 'a' }) } } });
  const plugins = [usePersistedOperations({ getPersistedOperation: (id) => manifest[id] ?? null })];
  const url = await serve(createYoga({ schema, plugins, logging: false }));
  const client = createClient({ transport: withTrustedDocuments(httpTransport({ url })) });
  expect(await client.request(me)).toEqual({ viewer: { login: 'a' } });
  await expect(client.request(shapeql.createBuilder().query({ __typename: true }))).rejects.toThrow(
    /PersistedQueryNotFound/,
  );
});

test("Apollo's manifest has the ids that Apollo Client sends", async () => {
  const { cwd, path, read } = application({
    ...FILES,
    'src/b.ts': `${IMPORTS} import { card } from './card'; export * from './a';
const local = fragment('Local', 'User', { avatar: { $: { size: $('size') }, '@client': true }, friend: { '@client': true, ...card } });
const root = fragment('Root', 'Query', { viewer: { id: true } });
export const onRoot = query('OnRoot', { ...root, '...': { '@include': { if: true }, echo: { $: { json: { a: [1, 'é'] } } } } });
export const withLocal = query('WithLocal', { viewer: { ...local, posts: { '@connection': { key: 'k' }, id: true } } });
export const unmasked = query('Unmasked', { viewer: { __typename: true, '...': { '@unmask': true, ...card } } });
export const allLocal = query('AllLocal', { viewer: { '@client': true, id: true } });`,
  });
  await generate({ cwd, schema: 'schema.graphql', out: 'src/schema.ts', clientDirectives: 'apollo' });
  await extract({ cwd, sources: 'src', out: 'manifest.json', format: 'apollo' });

  // Apollo Client logs that the answers lack data.
  for (const method of ['warn', 'error']) silence(console, method);
  const sent = [];
  const record = new ApolloLink(({ operationName, operationType, extensions }) => {
    sent.push({ id: extensions.persistedQuery.sha256Hash, name: operationName, type: operationType });
    return of({ errors: [{ message: 'Only the request matters.' }] });
  });
  const link = new PersistedQueryLink({ sha256 }).concat(record);
  const client = new ApolloClient({ link, cache: new InMemoryCache(), localState: new LocalState() });
  const { add, allLocal, me, onRoot, unmasked, withLocal } = runModule(path('src/b.ts'));
  await client.mutate({ mutation: add, errorPolicy: 'ignore' });
  for (const query of [allLocal, me, onRoot, unmasked, withLocal]) {
    await client.query({ query, fetchPolicy: 'network-only', errorPolicy: 'ignore' });
  }

  const { operations, ...head } = JSON.parse(read('manifest.json'));
  expect(head).toEqual({ format: 'apollo-persisted-query-manifest', version: 1 });
  expect(operations.map(({ body, ...entry }) => entry)).toEqual(sent);
  expect(operations.map(({ body }) => sha256(body))).toEqual(sent.map(({ id }) => id));
  expect(sent).toHaveLength(5);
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
  ['a nameless operation', 'query({ viewer: { id: true } });', { format: 'apollo' }, /Give this query a name/],
])('%s is an error, and the earlier output stays', async (_, code, options, message) => {
  const { cwd, read } = application({ ...FILES, 'src/b.ts': `${IMPORTS}\n${code}`, 'a.json': 'earlier' });
  expect(await faultOf(extract({ cwd, sources: 'src', out: 'a.json', ...options }))).toMatch(message);
  expect(read('a.json')).toBe('earlier');
});

test('a file that does not parse gets one message, however many operations need it', async () => {
  const { cwd } = application({ ...FILES, 'src/card.ts': `${FILES['src/card.ts']}\nconst = 1;` });
  const message = await faultOf(extract({ cwd, sources: 'src', out: 'a.json' }));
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
  expect(await faultOf(textsFor('src'))).toMatch(/b.ts:1:47: error: The query at .* cannot be read/);
  expect(await textsFor(['src', '!lib'])).toEqual(['query A{viewer{id}}']);
});

test.each([
  ['schema.graphql', FORUM],
  ['schema.json', '{ "data": { "__schema": {} } }'],
  ['package.json', '{ "name": "shop", "scripts": {} }'],
])('%s is not written over', async (out, text) => {
  const { cwd, read } = application({ ...FILES, [out]: text });
  expect(await faultOf(extract({ cwd, sources: 'src', out }))).toMatch(/holds a schema or other data/);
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
  [{ sources: 'src/missing.ts' }, /missing.ts: cannot be read/],
  [{ sources: '*.graphql' }, /no file of TypeScript/],
  [{ sources: 'src/card.ts' }, /no operation is defined/],
])('%j is refused', async (options, message) => {
  const { cwd } = application(FILES);
  expect(await faultOf(extract({ cwd, sources: 'src', out: 'a.json', ...options }))).toMatch(message);
});
