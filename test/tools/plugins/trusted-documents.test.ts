// The options `manifest` and `documents: 'ids'`.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { usePersistedOperations } from '@graphql-yoga/plugin-persisted-operations';
import { rspack } from '@rspack/core';
import { buildSchema } from 'graphql';
import { createSchema, createYoga } from 'graphql-yoga';
import * as vite from 'vite';
import { describe, expect, onTestFinished, test } from 'vitest';
import webpack from 'webpack';
import { writeFiles } from '../../../bench/workload/files.js';
import { compile } from '../../../dist/bundler.js';
import { withShapeql } from '../../../dist/next.js';
import { emitJavaScript } from '../../../src/tools/schema/emit/module.js';
import { manifest, run, runAsync, writeProject } from './application.js';
import { BUILDER } from './bookshop.js';
import { bundlers, runWebpack, readBundle, webpackConfig } from './bundlers.js';

const typeDefs = `scalar Moment
    type Book { title: String printed: Moment blurb: String }
    type Query { books(since: Moment): [Book!]! }
    type Mutation { lend(title: String!): Book }`;

const schema = createSchema({
  typeDefs,
  resolvers: {
    Query: { books: (_, { since }) => [{ title: `Since ${since}`, printed: '1815' }] },
    Mutation: { lend: (_, { title }) => ({ title }) },
  },
});

const SHELF = 'query Shelf($since:Moment){books(since:$since){...Card}}fragment Card on Book{title printed}';
const LEND = 'mutation Lend($title:String!){lend(title:$title){title}}';

const FILES = {
  'package.json': manifest(),
  'schema.js': emitJavaScript(buildSchema(typeDefs)).code,
  'builder.js': BUILDER.replace('query,', 'query, mutation,'),
  'card.js': `import { fragment } from './builder.js';
    export const card = fragment('Card', 'Book', { title: true, printed: true });`,
  'shelf.js': `import { $ } from 'shapeql';
    import { query } from './builder.js';
    import { card } from './card.js';
    export const shelf = query('Shelf', { books: { $: { since: $('since') }, ...card } });`,
  'lend.js': `import { $ } from 'shapeql';
    import { mutation } from './builder.js';
    export const lend = mutation('Lend', { lend: { $: { title: $('title') }, title: true } });`,
  'unused.js': "import { query } from './builder.js'; export const admin = query('Admin', { books: { blurb: true } });",
  'main.js': `import { decode } from 'shapeql';
    import { createClient, httpGetTransport, withTrustedDocuments } from 'shapeql/client';
    import { Year } from './builder.js';
    import { card } from './card.js';
    import { shelf } from './shelf.js';
    export async function send(url) {
      const client = createClient({ transport: withTrustedDocuments(httpGetTransport({ url })) });
      const { books } = await client.request(shelf, { since: new Year('1800') });
      return [books, await client.request((await import('./lend.js')).lend, { title: 'Emma' })];
    }
    export const year = () => decode(card, { printed: '1999' }).printed;
    export const read = (key) => [shelf].map((operation) => operation[key]());`,
};

const writeShop = (changes = {}) => writeProject({ ...FILES, ...changes });

const withMain = (code) => ({ 'main.js': `${FILES['main.js']}\n${code}` });

const readManifest = (root) => JSON.parse(readFileSync(join(root, 'trusted.json'), 'utf8'));

const hash = (text) => createHash('sha256').update(text).digest('hex');

const IDS = { documents: 'ids', manifest: 'trusted.json' };

/** A server that runs only the documents of a manifest. It records the method of each request. */
async function serve(documents) {
  const methods = [];
  const plugins = [usePersistedOperations({ getPersistedOperation: (id) => documents[id] })];
  const server = createServer(createYoga({ schema, plugins, logging: false }));
  server.on('request', ({ method }) => methods.push(method));
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => void server.close());
  return { url: `http://127.0.0.1:${server.address().port}/graphql`, methods };
}

describe.each(Object.entries(bundlers))('%s', (_, build) => {
  test('a bundle with no text gets its data from a server that has the manifest', async () => {
    const root = writeShop();
    const out = join(root, 'out');
    await build(root, out, compile, IDS, { minimize: true });
    expect(readManifest(root)).toEqual({ [hash(SHELF)]: SHELF, [hash(LEND)]: LEND });
    expect(readBundle(out)).not.toMatch(/books\(|lend\(|on Book\{|\$since|\$title/);

    const { url, methods } = await serve(readManifest(root));
    const calls = [`send('${url}')`, 'year()', "read('toString')", "read('definitions')"];
    const [results, year, ...errors] = await runAsync(out, ...calls);
    expect(results).toEqual([[{ title: 'Since 1800', printed: { number: 1815 } }], { lend: { title: 'Emma' } }]);
    expect(methods).toEqual(['GET', 'POST']);
    expect(year).toEqual({ number: 1999 });
    for (const error of errors) expect(error).toContain('has no text and no AST');
  });

  test('a manifest that would lack an operation is not written', async () => {
    const root = writeShop({
      ...withMain("import { query } from './builder.js'; export const make = (blurb) => query({ books: { blurb } });"),
      'trusted.json': '{}',
    });
    await expect(build(root, join(root, 'out'), compile, { manifest: 'trusted.json' })).rejects.toThrow(
      /main\.js:13:\d+ is left to run time\. The manifest would be incomplete/,
    );
    expect(readManifest(root)).toEqual({});
  });

  test('nor is it if a package with operations is external', async () => {
    const root = writeShop({
      ...withMain("export { search } from 'ui';"),
      'node_modules/ui/package.json': manifest({ name: 'ui', dependencies: { shapeql: '*' } }),
      'node_modules/ui/index.js': 'export const search = 1;',
    });
    await expect(
      build(root, join(root, 'out'), compile, { manifest: 'trusted.json' }, { external: ['ui'] }),
    ).rejects.toThrow('"ui" uses shapeql and is external');
    expect(existsSync(join(root, 'trusted.json'))).toBe(false);
  });

  test('nor if a module that the plugin cannot read imports the builder', async () => {
    const root = writeShop({
      ...withMain("export * from './post.es6';"),
      'post.es6': FILES['unused.js'],
    });
    await expect(build(root, join(root, 'out'), compile, { manifest: 'trusted.json' })).rejects.toThrow(
      /post\.es6: This imports a builder from \S*builder\.js/,
    );
  });
});

describe("documents: 'ids' fails the build if", () => {
  test.each([
    ['export const text = String(shelf);', 'This needs the text'],
    ['export const key = `key:$' + '{shelf}`;', 'This needs the text'],
    ['export const { length } = shelf.definitions;', 'This needs the text'],
    [
      "import { toDocument as plain } from 'shapeql'; export const document = plain(card);",
      'toDocument needs the text',
    ],
    ["import * as api from 'shapeql'; export const request = api.toRequest(shelf);", 'toRequest needs the text'],
    ["import { useQuery } from '@apollo/client/react'; useQuery(shelf);", '@apollo/client/react needs the text'],
    [
      "import { fragment } from './builder.js'; export const make = (title) => fragment('F', 'Book', { title });",
      'every call must be compiled',
    ],
  ])('a file has %s', async (code, message) => {
    const root = writeShop(withMain(code));
    const building = bundlers.esbuild(root, join(root, 'out'), compile, IDS, { external: ['@apollo/client'] });
    await expect(building).rejects.toThrow(message);
    await expect(building).rejects.toThrow('main.js:13:');
  });

  test('no file uses withTrustedDocuments', async () => {
    const root = writeShop({ 'main.js': "export { shelf } from './shelf.js';" });
    await expect(bundlers.esbuild(root, join(root, 'out'), compile, IDS)).rejects.toThrow('only withTrustedDocuments');
  });
});

test('the format and the form of the ids are those of extract', async () => {
  const root = writeShop();
  await bundlers.esbuild(root, join(root, 'out'), compile, {
    manifest: { out: 'trusted.json', id: 'shop~{name}~{hash}' },
  });
  expect(Object.keys(readManifest(root))).toEqual([`shop~Lend~${hash(LEND)}`, `shop~Shelf~${hash(SHELF)}`]);
  await bundlers.esbuild(root, join(root, 'out'), compile, { manifest: { out: 'trusted.json', format: 'apollo' } });
  expect(readManifest(root).operations.map(({ name }) => name)).toEqual(['Lend', 'Shelf']);
});

test("a manifest lists the operations of Vite's workers and of its build for the server", async () => {
  const root = writeShop({
    'main.js':
      "export * from './shelf.js'; export const start = () => new Worker(new URL('./lend.js', import.meta.url));",
  });
  const createPlugins = () => [compile.vite({ manifest: 'trusted.json' })];
  const build = (more) =>
    vite.build({ root, configFile: false, logLevel: 'silent', plugins: createPlugins(), ...more });
  const forBrowser = { build: { lib: { entry: 'main.js', formats: ['es'], fileName: 'main' } } };
  await expect(build(forBrowser)).rejects.toThrow('Add the plugin, with the same options, to worker.plugins');
  await build({ ...forBrowser, worker: { plugins: createPlugins } });
  await build({ build: { ssr: 'unused.js' }, ssr: { noExternal: true } });
  expect(Object.values(readManifest(root))).toEqual([LEND, 'query Admin{books{blurb}}', SHELF]);
});

test.each([
  ['webpack', webpack, { type: 'filesystem' }],
  ['rspack', rspack, { type: 'persistent' }],
])("a manifest has the operations of modules that come from %s's cache", async (name, bundler, cache) => {
  const root = writeShop();
  for (const changes of [{}, { 'lend.js': FILES['lend.js'].replace("'Lend'", "'Borrow'") }]) {
    writeFiles(root, changes);
    const config = webpackConfig(root, join(root, 'out'), compile[name]({ manifest: 'trusted.json' }));
    const directory = name === 'webpack' && { cacheDirectory: join(root, '.cache') };
    const compiler = bundler({ ...config, cache: { ...cache, ...directory } });
    await new Promise((resolve) => compiler.run(() => compiler.close(resolve)));
  }
  expect(Object.values(readManifest(root))).toEqual([LEND.replace('Lend', 'Borrow'), SHELF]);
});

test('a development build keeps its texts, and writes no manifest', async () => {
  const root = writeShop(withMain('export const text = () => String(shelf);'));
  const out = join(root, 'out');
  await runWebpack(webpack, { ...webpackConfig(root, out, compile.webpack(IDS)), mode: 'development' });
  expect(run(out, 'text()')).toEqual([SHELF]);
  expect(existsSync(join(root, 'trusted.json'))).toBe(false);
});

test('a manifest has the query of refetchable, and is not written if `query` is imported automatically', async () => {
  const root = writeShop({
    'main.js': `import { refetchable } from 'shapeql';
      import { fragment } from './builder.js';
      export const again = refetchable(fragment('All', 'Query', { books: { title: true } }), 'Again');`,
  });
  const build = () => bundlers.vite(root, join(root, 'out'), compile, { manifest: 'trusted.json' });
  await build();
  expect(Object.values(readManifest(root))).toEqual(['query Again{...All}fragment All on Query{books{title}}']);
  writeFiles(root, { 'main.js': "export const titles = query('Titles', { books: { title: true } });" });
  await expect(build()).rejects.toThrow('`query` is not imported');
});

test('a manifest does not replace other data', async () => {
  const root = writeShop({ 'trusted.json': '{ "compilerOptions": {} }' });
  await expect(bundlers.esbuild(root, join(root, 'out'), compile, IDS)).rejects.toThrow('would be lost');
});

test('an option that is wrong is refused at once', () => {
  expect(() => compile.vite({ documents: 'id' })).toThrow('must be "text" or "ids"');
  expect(() => compile.vite({ manifest: true })).toThrow('must name a .json file');
  expect(() => compile.vite({ manifest: { out: 'a.json', formats: 'map' } })).toThrow('no option "manifest.formats"');
  expect(() => compile.vite({ manifest: { out: 'a.json', format: 'relay' } })).toThrow('must be one of');
  expect(() => compile.vite({ documents: 'ids', manifest: { out: 'a.json', format: 'urql' } })).toThrow(
    "shapeql's client",
  );
  expect(() => withShapeql({}, { manifest: 'a.json' })).toThrow('shapeql extract');
});
