import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import * as esbuild from 'esbuild';
import { buildSchema } from 'graphql';
import * as vite from 'vite';
import { describe, expect, onTestFinished, test } from 'vitest';
import webpack from 'webpack';
import { writeFiles } from '../../../bench/workload/files.js';
import { prune } from '../../../dist/bundler.js';
import { emitJavaScript, emitModule } from '../../../src/tools/schema/emit/module.js';
import { FILES, library, manifest, run, writeApplication } from './application.js';
import { bundlers, runWebpack, readScripts, readBundle, webpackConfig } from './bundlers.js';

const WITH_BLURB = { 'later.js': 'export const selection = { books: { blurb: true } };' };

describe.each(Object.entries(bundlers))('%s', (_, build) => {
  test('keeps what the build can select, and drops the rest', async () => {
    const root = writeApplication();
    const out = join(root, 'out');
    await build(root, out, prune);
    const [sent, year, later, pruned, crash] = run(out, 'sent()', 'year()', 'later()', 'column("blurb")', 'crash()');
    expect([sent, year, later]).toEqual(['query{books{title printed shelfMark}}', 1999, 'query{books{pages}}']);
    // Only a package that does not use shapeql has this word, and only a file outside the build has the other.
    expect(pruned).toContain('add "blurb" to the keep option');
    expect(readBundle(out)).not.toContain('secretCode');
    expect(crash).toMatch(/main\.js:11:/);
  });

  test('keeps what the option names, in each of two schemas', async () => {
    const root = writeApplication({
      'films.js': emitJavaScript(buildSchema('type Query { minutes: Int budget: Int }')).code,
      'main.js': `${FILES['main.js']}
        import { createBuilder } from 'shapeql';
        import { schema } from './films.js';
        export const film = (name) => String(createBuilder(schema).query({ [name]: true }));`,
    });
    const out = join(root, 'out');
    await build(root, out, prune, { keep: ['Book.blurb', 'minutes'] });
    expect(run(out, 'column("blurb")', 'film("minutes")')).toEqual(['query{books{blurb}}', 'query{minutes}']);
    expect(readBundle(out)).not.toMatch(/budget|secretCode/);
  });

  test('still takes the names of features in the option, and has the features without them', async () => {
    const root = writeApplication({
      'main.js': `${FILES['main.js']}
        export const ask = (books, data) => decode(query({ books }), { books: [data] }).books[0];`,
    });
    for (const keep of [[], ['$each', 'codecs']]) {
      const out = join(root, `out${keep.length}`);
      await build(root, out, prune, { keep });
      expect(run(out, 'ask({ title: { $each: [{}] } }, { title_0: "a" })')).toEqual([{ title: ['a'] }]);
    }
  });

  test('prunes a map that lies among the imports of a package with no side effects', async () => {
    const root = writeApplication({
      'builder.js': "export { query } from 'api';",
      'node_modules/api/package.json': manifest({ sideEffects: false, dependencies: { shapeql: '*' } }),
      'node_modules/api/index.js': `${FILES['schema.js']}\n${FILES['builder.js'].replace(/import . schema.*/, '')}`,
    });
    const out = join(root, 'out');
    await build(root, out, prune);
    expect(run(out, 'year()')).toEqual([1999]);
    expect(readBundle(out)).not.toContain('secretCode');
  });

  test('keeps what external packages select, and what they take from others', async () => {
    const root = writeApplication({
      'main.js': `import { card } from 'umbrella/cards.js';
        import { query } from './builder.js';
        export const sent = async () => String(query({ books: { ...card, ...(await import('linked')).more } }));`,
      'node_modules/umbrella/package.json': manifest({ dependencies: { cards: '*', stranger: '*' } }),
      'node_modules/umbrella/cards.js': "export * from 'cards';",
      'packages/linked/package.json': manifest(),
      'packages/linked/index.js': 'export const more = { pages: true };',
    });
    symlinkSync(join(root, 'packages/linked'), join(root, 'node_modules/linked'), 'junction');
    const out = join(root, 'out');
    await build(root, out, prune, {}, { external: ['umbrella/cards.js', 'linked'] });
    expect(run(out, 'sent()')).toEqual(['query{books{shelfMark pages}}']);
    expect(readBundle(out)).not.toMatch(/secretCode|blurb|shelfMark: ?(true|!0)/);
  });

  test('fails the build on a typo in the option', async () => {
    const root = writeApplication();
    await expect(build(root, join(root, 'out'), prune, { keep: ['blurp'] })).rejects.toThrow('did you mean "blurb"');
  });

  test('gives a file another name when only its map has changed', async () => {
    const root = writeApplication();
    await build(root, join(root, 'first'), prune);
    await build(root, join(root, 'second'), prune, { keep: ['blurb'] });
    const [first, second] = ['first', 'second'].map(
      (out) => [...readScripts(join(root, out))].find(([, text]) => text.includes('Query o'))[0],
    );
    expect(second).not.toBe(first);
  });
});

test.each(['vite', 'esbuild'])('%s prunes a module in TypeScript', async (name) => {
  const builder = FILES['builder.js'].replace('./schema.js', './library.ts');
  const root = writeApplication({ 'library.ts': emitModule(library), 'builder.js': builder });
  const out = join(root, 'out');
  await bundlers[name](root, out, prune);
  expect(run(out, 'later()')).toEqual(['query{books{pages}}']);
  expect(readBundle(out)).not.toContain('secretCode');
});

test("Vite's development server leaves the map whole", async () => {
  const options = { root: writeApplication(), configFile: false, plugins: [prune.vite()] };
  const namesFor = async (command) => (await vite.resolveConfig(options, command)).plugins.map(({ name }) => name);
  expect(await namesFor('build')).toContain('shapeql-prune');
  expect(await namesFor('serve')).not.toContain('shapeql-prune');
});

test("webpack's development mode leaves the map whole", async () => {
  const root = writeApplication();
  await runWebpack(webpack, { ...webpackConfig(root, join(root, 'out'), prune.webpack()), mode: 'development' });
  expect(readBundle(join(root, 'out'))).toContain('secretCode');
});

test("webpack's cache does not bring back a map that lacks a new field", async () => {
  const root = writeApplication();
  for (const out of ['first', 'second']) {
    const cache = { type: 'filesystem', cacheDirectory: join(root, 'cache') };
    const compiler = webpack({ ...webpackConfig(root, join(root, out), prune.webpack()), cache });
    await promisify(compiler.run.bind(compiler))();
    await promisify(compiler.close.bind(compiler))();
    writeFiles(root, WITH_BLURB);
  }
  expect(run(join(root, 'second'), 'later()')).toEqual(['query{books{blurb}}']);
  expect(readBundle(join(root, 'second'))).not.toMatch(/pages|secretCode/);
});

test("Vite's build for a server keeps what the packages that it leaves out select", async () => {
  const root = writeApplication();
  const build = { ssr: 'main.js', outDir: 'out' };
  await vite.build({ root, configFile: false, logLevel: 'silent', plugins: [prune.vite()], build });
  expect(readBundle(join(root, 'out'))).toMatch(/from ["']cards["']/);
  expect(run(join(root, 'out'), 'sent()')).toEqual(['query{books{title printed shelfMark}}']);
  expect(readBundle(join(root, 'out'))).not.toContain('secretCode');
});

test('an external file keeps what it and its imports select', async () => {
  const root = writeApplication({
    'later.js': "export * from './deeper.js';",
    'deeper.js': WITH_BLURB['later.js'],
    'out/later.js': "export * from '../deeper.js';",
  });
  await bundlers.esbuild(root, join(root, 'out'), prune, {}, { external: ['./later.js'] });
  expect(run(join(root, 'out'), 'later()')).toEqual(['query{books{blurb}}']);
  expect(readBundle(join(root, 'out'))).not.toContain('secretCode');
});

describe('esbuild', () => {
  const optionsFor = (root, ...plugins) => ({
    absWorkingDir: root,
    entryPoints: ['main.js'],
    outdir: 'out',
    bundle: true,
    format: 'esm' as const,
    logLevel: 'silent' as const,
    plugins: [prune.esbuild(), ...plugins],
  });

  test('prunes afresh in a rebuild', async () => {
    const root = writeApplication();
    const context = await esbuild.context(optionsFor(root));
    onTestFinished(() => context.dispose());
    await context.rebuild();
    writeFiles(root, WITH_BLURB);
    await context.rebuild();
    expect(run(join(root, 'out'), 'later()')).toEqual(['query{books{blurb}}']);
    expect(readBundle(join(root, 'out'))).not.toContain('pages');
  });

  test('reads the modules that other plugins make, and ends their build once', async () => {
    const root = writeApplication();
    let ends = 0;
    const virtual = {
      name: 'virtual',
      setup(build) {
        build.onResolve({ filter: /later/ }, () => ({ path: 'made', namespace: 'virtual' }));
        build.onLoad({ filter: /./, namespace: 'virtual' }, () => ({ contents: WITH_BLURB['later.js'] }));
        build.onEnd(() => void ends++);
      },
    };
    await esbuild.build(optionsFor(root, virtual));
    expect(run(join(root, 'out'), 'later()')).toEqual(['query{books{blurb}}']);
    expect(readBundle(join(root, 'out'))).not.toContain('secretCode');
    expect(ends).toBe(1);
  });

  test("reports an application's error once, with its location", async () => {
    const { errors } = await esbuild.build(optionsFor(writeApplication({ 'later.js': '{' }))).catch((error) => error);
    expect(errors.map(({ location }) => location.file)).toEqual(['later.js']);
  });
});
