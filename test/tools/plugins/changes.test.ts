// Each test builds, changes files that the operation's own file only imports, and builds again.
import { join } from 'node:path';
import { promisify } from 'node:util';
import { rspack } from '@rspack/core';
import * as esbuild from 'esbuild';
import { buildSchema } from 'graphql';
import * as rollup from 'rollup';
import * as vite from 'vite';
import { expect, onTestFinished, test } from 'vitest';
import webpack from 'webpack';
import { writeFiles } from '../../../bench/workload/files.js';
import { compile } from '../../../dist/bundler.js';
import { emitJavaScript } from '../../../src/tools/schema/emit/module.js';
import { manifest, writeProject } from './application.js';
import { resolvePackages, readBundle, webpackConfig } from './bundlers.js';

const schemaWith = (type) =>
  emitJavaScript(buildSchema(`type Query { book(id: ${type}): Book } type Book { title: String pages: Int }`)).code;

const cardWith = (field) =>
  `import { fragment } from './builder.js'; export const card = fragment('Card', 'Book', { ${field}: true });`;

const FILES = {
  'package.json': manifest(),
  'schema.js': schemaWith('Int'),
  'builder.js': `import { createBuilder } from 'shapeql';
    import { schema } from './schema.js';
    export const { query, fragment } = createBuilder(schema);`,
  'card.js': cardWith('title'),
  'barrel.js': "export * from './card.js';",
  'main.js': `import { $ } from 'shapeql';
    import { card } from './barrel.js';
    import { query } from './builder.js';
    export const book = query({ book: { $: { id: $('id') }, ...card } });`,
};

const STEPS = [
  [{}, 'query($id:Int)'],
  [{ 'card.js': cardWith('pages') }, 'fragment Card on Book{pages}'],
  [{ 'schema.js': schemaWith('ID!') }, 'query($id:ID!)'],
];

const inWebpack = (root, plugin, settings?) => {
  const config = webpackConfig(root, join(root, 'out'), plugin, settings);
  return { ...config, output: { ...config.output, filename: 'main.js' } };
};

const inRollup = (root) => ({
  input: join(root, 'main.js'),
  output: { dir: join(root, 'out') },
  plugins: [resolvePackages(root), compile.rollup()],
});

const inEsbuild = (root) => ({
  absWorkingDir: root,
  entryPoints: ['main.js'],
  outdir: 'out',
  bundle: true,
  plugins: [compile.esbuild()],
});

function watchWith(compiler) {
  const watching = compiler.watch({ aggregateTimeout: 5 }, () => {});
  return { close: promisify(watching.close.bind(watching)) };
}

const watchers = {
  vite: (root) =>
    vite.build({
      root,
      configFile: false,
      logLevel: 'silent',
      plugins: [compile.vite()],
      build: {
        outDir: 'out',
        emptyOutDir: false,
        watch: {},
        lib: { entry: 'main.js', formats: ['es'], fileName: 'main' },
      },
    }),
  rollup: (root) => rollup.watch(inRollup(root)),
  async esbuild(root) {
    const context = await esbuild.context(inEsbuild(root));
    await context.watch();
    return { close: () => context.dispose() };
  },
  webpack: (root) => watchWith(webpack({ ...inWebpack(root, compile.webpack()), cache: true })),
  rspack: (root) => watchWith(rspack({ ...inWebpack(root, compile.rspack()), cache: true })),
};

test.each(Object.entries(watchers))("%s's watch mode sees a fragment and the schema change", async (_, watch) => {
  const root = writeProject(FILES);
  const watcher = await watch(root);
  onTestFinished(() => watcher.close());
  for (const [changes, expected] of STEPS) {
    // A watcher may begin to listen only after it has written its output, so the change is made until it shows.
    const textAfterChange = () => {
      const text = readBundle(join(root, 'out'));
      if (!text.includes(expected)) writeFiles(root, changes);
      return text;
    };
    await expect.poll(textAfterChange, { timeout: 60_000, interval: 400 }).toContain(expected);
  }
});

test.each(Object.keys(watchers))("%s's watch mode sees one of many users start to mutate an object", async (name) => {
  const user = (index) => `import { query } from '../builder.js';
    import { common } from '../common.js';
    export const q${index} = query('Q${index}', { book: { ...common } });`;
  const indexes = Array.from({ length: 40 }, (_, index) => index);
  const root = writeProject({
    ...FILES,
    ...Object.fromEntries(indexes.map((index) => [`pages/q${index}.js`, user(index)])),
    'common.js': 'export const common = { title: true };',
    'main.js': indexes.map((index) => `export * from './pages/q${index}.js';`).join('\n'),
  });
  const watcher = await watchers[name](root);
  onTestFinished(() => watcher.close());
  const countCompiled = () => readBundle(join(root, 'out')).match(/query Q\d+\{/g)?.length ?? 0;
  await expect.poll(countCompiled, { timeout: 60_000 }).toBe(40);
  const countAfterChange = () => {
    const count = countCompiled();
    if (count === 40) writeFiles(root, { 'pages/q7.js': `${user(7)} common.pages = true;` });
    return readBundle(join(root, 'out')) ? count : undefined;
  };
  await expect.poll(countAfterChange, { timeout: 60_000, interval: 400 }).toBe(0);
});

async function runAndClose(compiler) {
  await promisify(compiler.run.bind(compiler))();
  await promisify(compiler.close.bind(compiler))();
}

/** Each builds with a new plugin, and with what the last build gave. */
const cachingBuilds = {
  async rollup(root, cache) {
    const options = inRollup(root);
    const build = await rollup.rollup({ ...options, cache });
    await build.write(options.output);
    return build.cache;
  },
  webpack: (root) =>
    runAndClose(
      webpack({
        ...inWebpack(root, compile.webpack()),
        cache: { type: 'filesystem', cacheDirectory: join(root, '.cache') },
      }),
    ),
  rspack: (root) => runAndClose(rspack({ ...inWebpack(root, compile.rspack()), cache: { type: 'persistent' } })),
};

test.each(['webpack', 'rspack'])("%s's cache sees a new file take the place of an imported one", async (name) => {
  const root = writeProject({ ...FILES, 'barrel.js': "export * from './card';" });
  const { bundler, cache } = {
    webpack: { bundler: webpack, cache: { type: 'filesystem', cacheDirectory: join(root, '.cache') } },
    rspack: { bundler: rspack, cache: { type: 'persistent' } },
  }[name];
  const resolve = { conditions: [], extensions: ['.web.js', '.js'] };
  for (const [changes, expected] of [
    [{}, 'fragment Card on Book{title}'],
    [{ 'card.web.js': cardWith('pages') }, 'fragment Card on Book{pages}'],
  ]) {
    writeFiles(root, changes);
    await runAndClose(bundler({ ...inWebpack(root, compile.webpack(), { resolve }), cache }));
    expect(readBundle(join(root, 'out')).match(/fragment Card on Book\{\w+\}/g)).toEqual([expected]);
  }
});

test.each(Object.entries(cachingBuilds))("%s's cache sees a fragment and the schema change", async (_, build) => {
  const root = writeProject(FILES);
  let cache: unknown;
  for (const [changes, expected] of STEPS) {
    writeFiles(root, changes);
    cache = await build(root, cache);
    expect(readBundle(join(root, 'out'))).toContain(expected);
  }
});
