// The plugins follow an import where the bundler does. random-layout.test.ts has the options that all bundlers share.
import { join } from 'node:path';
import { rspack } from '@rspack/core';
import * as esbuild from 'esbuild';
import { rollup } from 'rollup';
import * as vite from 'vite';
import { describe, expect, test } from 'vitest';
import webpack from 'webpack';
import { compile } from '../../../dist/bundler.js';
import { manifest, run, writeProject } from './application.js';
import { load } from './behaviour.js';
import { BOOKSHOP, BUILDER, writeBookshop } from './bookshop.js';
import { bundlers, resolvePackages, runWebpack, readBundle, webpackConfig } from './bundlers.js';

const writeFields = (field) => `export const fields = { ${field}: true };`;

const writeMain = (specifier) => `import { query } from './builder.js';
  import { fields } from '${specifier}';
  export const text = () => String(query({ books: { ...fields } }));`;

const EDITIONS = { 'free.js': writeFields('title'), 'pro.js': writeFields('pages') };

const PRO = 'query{books{pages}}';

const LIBRARY_BUILD = { outDir: 'out', lib: { entry: 'main.js', formats: ['es'], fileName: 'main' } };

describe.each(Object.entries(bundlers))('%s', (_, build) => {
  test('leaves what comes from an external package to run time, so that the package is loaded once', async () => {
    const root = writeProject(
      {
        'package.json': manifest(),
        'api/package.json': manifest({ name: 'api', dependencies: { shapeql: '*' } }),
        'api/index.js': BUILDER,
        'api/schema.js': BOOKSHOP['schema.js'],
        'main.js': `import { query, Year } from 'api';
          import { decode } from 'shapeql';
          const operation = query({ books: { printed: true } });
          export const isYear = () => decode(operation, { books: [{ printed: '1999' }] }).books[0].printed instanceof Year;`,
      },
      { 'node_modules/api': 'api' },
    );
    const out = join(root, 'out');
    await build(root, out, compile, {}, { external: ['api'] });
    expect(run(out, 'isYear()')).toEqual([true]);
    await expect(build(root, out, compile, { leftOver: 'error' }, { external: ['api'] })).rejects.toThrow(
      /main\.js:3:\d+ is left to run time/,
    );
  });

  test('sees a mutation that is made through an alias', async () => {
    const root = writeBookshop({
      ...EDITIONS,
      'setup.js': "import { fields } from '@app/fields'; fields.title = true;",
      'main.js': `import './setup.js'; ${writeMain('./pro.js')}`,
    });
    const resolve = { alias: { '@app/fields': join(root, 'pro.js') }, conditions: [], extensions: ['.js'] };
    await build(root, join(root, 'out'), compile, {}, { resolve });
    expect(run(join(root, 'out'), 'text()')).toEqual(['query{books{pages title}}']);
  });
});

describe("another plugin's resolver is asked", () => {
  const files = { ...EDITIONS, 'main.js': writeMain('./free.js') };
  const redirect = (root) => ({
    name: 'redirect',
    enforce: 'pre',
    resolveId: (specifier, importer) =>
      specifier === './free.js' && importer.endsWith('main.js') ? join(root, 'pro.js') : null,
  });

  test('in Vite', async () => {
    const root = writeBookshop(files);
    const plugins = [compile.vite({ leftOver: 'error' }), redirect(root)];
    await vite.build({ root, configFile: false, logLevel: 'silent', plugins, build: LIBRARY_BUILD });
    expect(run(join(root, 'out'), 'text()')).toEqual([PRO]);
  });

  test('in esbuild', async () => {
    const root = writeBookshop(files);
    const setup = (build) => build.onResolve({ filter: /free\.js$/ }, () => ({ path: join(root, 'pro.js') }));
    const plugins = [compile.esbuild({ leftOver: 'error' }), { name: 'redirect', setup }];
    const options = { absWorkingDir: root, entryPoints: ['main.js'], bundle: true, format: 'cjs', write: false };
    expect(load((await esbuild.build({ ...options, plugins })).outputFiles[0].text).text()).toBe(PRO);
  });
});

test("each of Vite's environments has its own conditions", async () => {
  const root = writeBookshop({
    ...EDITIONS,
    'package.json': manifest({ imports: { '#fields': { node: './pro.js', default: './free.js' } } }),
    'main.js': writeMain('#fields'),
  });
  const builder = await vite.createBuilder({
    root,
    configFile: false,
    logLevel: 'silent',
    plugins: [compile.vite({ leftOver: 'error' })],
    builder: { sharedPlugins: true },
    environments: { client: { build: LIBRARY_BUILD }, ssr: { build: { ssr: 'main.js', outDir: 'dist' } } },
  });
  await builder.buildApp();
  expect([...run(join(root, 'out'), 'text()'), ...run(join(root, 'dist'), 'text()')]).toEqual([
    'query{books{title}}',
    PRO,
  ]);
});

test('files outside the build cause no warning and no error', async () => {
  const root = writeBookshop({
    'scripts/deploy.js':
      "import 'node:fs'; import 'path'; import 'missing'; import 'shut/inner.js'; import './gone.js';",
    'node_modules/shut/package.json': manifest({ exports: {} }),
  });
  const warnings = [];
  const customLogger = { ...vite.createLogger('silent'), warn: (text) => warnings.push(text) };
  await vite.build({
    root,
    configFile: false,
    logLevel: 'warn',
    customLogger,
    plugins: [compile.vite()],
    build: LIBRARY_BUILD,
  });
  expect(warnings).toEqual([]);
  for (const name of ['webpack', 'rspack']) {
    expect((await bundlers[name](root, join(root, 'out'), compile)).hasWarnings()).toBe(false);
  }
  expect((await bundlers.esbuild(root, join(root, 'out'), compile)).warnings).toEqual([]);
});

describe.each([
  ['webpack', webpack],
  ['rspack', rspack],
])('%s', (name, bundler) => {
  const build = (root, more, options = { leftOver: 'error' }) => {
    const config = webpackConfig(root, join(root, 'out'), compile[name](options));
    return runWebpack(bundler, { ...config, ...more, plugins: [...config.plugins, ...(more.plugins ?? [])] });
  };

  test('takes the first of a list of aliases that exists', async () => {
    const root = writeBookshop({ ...EDITIONS, 'main.js': writeMain('fields') });
    await build(root, { resolve: { alias: { fields: [join(root, 'missing.js'), join(root, 'pro.js')] } } });
    expect(run(join(root, 'out'), 'text()')).toEqual([PRO]);
  });

  test.each([
    ['an object', { ui: 'ui' }],
    ['a pattern', /^ui$/],
    ['a callback', ({ request }, callback) => callback(null, request === 'ui' ? 'ui' : undefined)],
    ['a promise', [{ other: 'other' }, async ({ request }) => (request === 'ui' ? 'ui' : undefined)]],
  ])('does not read a package that %s makes external', async (_, externals) => {
    const exports = { browser: './free.js', default: './pro.js' };
    const root = writeBookshop({
      'node_modules/ui/package.json': manifest({ name: 'ui', exports, dependencies: { shapeql: '*' } }),
      'node_modules/ui/free.js': EDITIONS['free.js'],
      'node_modules/ui/pro.js': EDITIONS['pro.js'],
      'main.js': writeMain('ui'),
    });
    await build(root, { externals }, {});
    expect(run(join(root, 'out'), 'text()')).toEqual([PRO]);
  });

  test('fails the build if a plugin replaces a module that a selection was compiled from', async () => {
    const root = writeBookshop({ ...EDITIONS, 'main.js': writeMain('./free.js') });
    const plugins = [new bundler.NormalModuleReplacementPlugin(/free\.js$/, './pro.js')];
    await expect(build(root, { plugins })).rejects.toThrow(
      /compiled with "\.\/free\.js" as \S*free\.js, but .*pro\.js/,
    );
  });
});

test('the users of a shared object do not each depend on all the others', async () => {
  const names = Array.from({ length: 100 }, (_, index) => `pages/q${index}.js`);
  const root = writeBookshop({
    ...EDITIONS,
    ...Object.fromEntries(names.map((name) => [name, writeMain('./pro.js').replaceAll("'./", "'../")])),
    'main.js': names.map((name, index) => `export { text as text${index} } from './${name}';`).join('\n'),
  });
  const plugin = compile.rollup({ leftOver: 'error' });
  const { handler } = plugin.transform;
  const watched = [];
  plugin.transform.handler = function (...args) {
    return handler.apply({ ...this, addWatchFile: (file) => watched.push(file) }, args);
  };
  await rollup({ input: join(root, 'main.js'), plugins: [resolvePackages(root), plugin] });
  expect(watched.length).toBeLessThan(5 * names.length);

  const { compilation } = await bundlers.webpack(root, join(root, 'out'), compile);
  const page = [...compilation.modules]
    .flatMap((module) => module.modules ?? module)
    .find(({ resource }) => resource?.endsWith('q50.js'));
  const [files, folders] = [new Set(), new Set()];
  const into = (set) => ({ add: (item) => set.add(item), addAll: (items) => [...items].map((item) => set.add(item)) });
  page.addCacheDependencies(into(files), into(folders), into(new Set()), into(new Set()));
  expect([...files].filter((file) => /q\d+\.js$/.test(file))).toEqual([page.resource]);
  expect([...folders]).toEqual([join(root, 'pages')]);
  expect(readBundle(join(root, 'out'))).toContain(PRO);
});
