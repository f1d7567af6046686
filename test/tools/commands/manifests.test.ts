// Each manifest is given to a server that runs nothing else, and is tried with the client that it is for.
import { createHash } from 'node:crypto';
import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { ApolloClient, ApolloLink, HttpLink, InMemoryCache } from '@apollo/client';
import { PersistedQueryLink } from '@apollo/client/link/persisted-queries';
import { LocalState } from '@apollo/client/local-state';
import {
  createPersistedQueryManifestVerificationLink,
  generatePersistedQueryIdsAtRuntime,
} from '@apollo/persisted-query-lists';
import { usePersistedOperations } from '@graphql-yoga/plugin-persisted-operations';
import { Client, cacheExchange, fetchExchange } from '@urql/core';
import { cacheExchange as graphcache } from '@urql/exchange-graphcache';
import { persistedExchange } from '@urql/exchange-persisted';
import { createSchema, createYoga } from 'graphql-yoga';
import { of } from 'rxjs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { createClient, httpTransport, withTrustedDocuments } from '../../../src/client/index.js';
import { createBuilder } from '../../../src/index.js';
import { extract, generate } from '../../../src/tools/commands/index.js';
import { ROOT, serve } from '../../support/project.js';
import { application, FORUM, IMPORTS, runModule } from '../analysis/support.js';

const sha256 = (text) => createHash('sha256').update(text).digest('hex');

// `Me` defines its fragments out of alphabetical order. Printers differ on an input object, an escape and a long line.
const FILES = {
  'src/card.ts': `${IMPORTS} const name = fragment('Name', 'User', { login: true });
export const card = fragment('Card', 'User', { id: true, ...name });`,
  'src/a.ts': `${IMPORTS} import { card } from './card';
export const me = query('Me', { viewer: { ...card }, echo: { $: { json: { a: ['#é\\u0007', '${'x'.repeat(80)}'] } } } });
export const add = mutation('Add', { addPost: { $: { input: $('input') }, id: true, author: { '... on User': card } } });`,
};

/** Extracts a manifest, and starts a server that allows only its documents. */
async function start(options, plugin) {
  const { cwd, path, read } = application(FILES);
  mkdirSync(path('node_modules'));
  symlinkSync(join(ROOT, 'node_modules/@urql'), path('node_modules/@urql'), 'junction');
  await extract({ cwd, sources: 'src', out: 'manifest.json', ...options });
  const manifest = JSON.parse(read('manifest.json'));
  const texts = new Map(manifest.operations?.map(({ id, body }) => [id, body]) ?? Object.entries(manifest));

  const user = { __typename: 'User', id: '1', login: 'a' };
  const resolvers = { Query: { viewer: () => user }, Mutation: { addPost: () => ({ id: '2', author: user }) } };
  const yoga = createYoga({
    schema: createSchema({ typeDefs: FORUM, resolvers }),
    plugins: [usePersistedOperations({ getPersistedOperation: (id) => texts.get(id) ?? null, ...plugin })],
    extraParamNames: ['documentId'],
    logging: false,
  });
  return { url: await serve(yoga), manifest, ...runModule(path('src/a.ts')) };
}

const VARIABLES = { input: { title: 'a', constructor: null } };
const BY_DOCUMENT_ID = { extractPersistedOperationId: ({ documentId }) => documentId };

test.each([
  [{}, {}, undefined, (hash) => hash],
  [{ format: 'document-id' }, { format: 'documentId' }, BY_DOCUMENT_ID, (hash) => `sha256:${hash}`],
  [{ id: '{name}.{hash}' }, { id: '{name}.{hash}' }, undefined, (hash, name) => `${name}.${hash}`],
  [
    { id: 'shop~1.0~{hash}' },
    { format: 'documentId', id: 'shop~1.0~{hash}' },
    BY_DOCUMENT_ID,
    (hash) => `shop~1.0~${hash}`,
  ],
])("%j serves shapeql's client with %j", async (options, clientOptions, plugin, toId) => {
  const { url, manifest, me, add } = await start(options, plugin);
  expect(manifest).toEqual({ [toId(sha256(`${me}`), 'Me')]: `${me}`, [toId(sha256(`${add}`), 'Add')]: `${add}` });

  const client = createClient({ transport: withTrustedDocuments(httpTransport({ url }), clientOptions) });
  expect(await client.request(me)).toMatchObject({ viewer: { login: 'a' } });
  expect(await client.request(add, VARIABLES)).toMatchObject({ addPost: { id: '2' } });
  await expect(client.request(createBuilder().query({ __typename: true }))).rejects.toThrow(/PersistedQueryNotFound/);
});

test.each([
  ['document cache', () => cacheExchange],
  ['Graphcache', () => graphcache({})],
])("urql's manifest serves its persistedExchange behind its %s", async (_, createCache) => {
  const { url, me, add } = await start({ format: 'urql' });
  const persisted = persistedExchange({ enforcePersistedQueries: true, enableForMutation: true });
  const client = new Client({ url, exchanges: [createCache(), persisted, fetchExchange] });
  expect(await client.query(me, {})).toMatchObject({ error: undefined, data: { viewer: { login: 'a' } } });
  expect(await client.mutation(add, VARIABLES)).toMatchObject({ error: undefined, data: { addPost: { id: '2' } } });
});

test.each([
  ['apollo', () => ({ sha256 }), ['Me']],
  ['apollo-sorted', () => generatePersistedQueryIdsAtRuntime({ sha256 }), []],
])('%s serves Apollo Client', async (format, createLinkOptions, unverified) => {
  const { url, manifest, me } = await start({ format });
  const failed = [];
  const link = ApolloLink.from([
    createPersistedQueryManifestVerificationLink({
      loadManifest: () => manifest,
      onVerificationFailed: ({ operation }) => failed.push(operation.operationName),
    }),
    new PersistedQueryLink(createLinkOptions()),
    new HttpLink({ uri: url }),
  ]);
  const { data } = await new ApolloClient({ link, cache: new InMemoryCache() }).query({ query: me });
  expect(data).toMatchObject({ viewer: { login: 'a' } });
  expect(failed).toEqual(unverified);
});

test("Apollo's manifest has the ids that Apollo Client sends for local fields and its own directives", async () => {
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

  // Apollo Client logs that the responses lack data.
  for (const method of ['warn', 'error']) vi.spyOn(console, method).mockImplementation(() => {});
  onTestFinished(() => vi.restoreAllMocks());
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
