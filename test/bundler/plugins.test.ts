import { join } from 'node:path';
import { promisify } from 'node:util';
import * as esbuild from 'esbuild';
import { buildSchema } from 'graphql';
import * as vite from 'vite';
import { describe, expect, onTestFinished, test } from 'vitest';
import webpack from 'webpack';
import { writeFiles } from '../../bench/workload/files.js';
import { prune } from '../../src/bundler/index.js';
import { emitJavaScript, emitModule } from '../../src/generator/emit/index.js';
import { FILES, library, run, writeApplication } from './application.js';
import { bundlers, runWebpack, scriptsIn, webpackConfig } from './bundlers.js';

const textOf = (out) => [...scriptsIn(out).values()].join('');

const WITH_BLURB = { 'later.js': 'export const selection = { books: { blurb: true } };' };

/** Changes that leave the application with no codec, and let data reach the features that no source names. */
const WITH_NO_FEATURES = {
  'builder.js': `import { createBuilder, scalar } from 'shapeql';
    import { schema } from './schema.js';
    export const { query } = createBuilder(schema, { scalars: { Moment: scalar() } });`,
  'main.js': `import { createBuilder, decode, toRequest, $ } from 'shapeql';
    import { query } from './builder.js';
    import { schema } from './schema.js';
    export const sent = () => toRequest(query({ '@skip': { if: $('a') }, books: { printed: true } }), { a: true, b: 1 });
    export const ask = (books, data) => decode(query({ books }), { books: [data] }).books[0];
    export function read(Moment) {
      const operation = createBuilder(schema, { scalars: { Moment } }).query({ books: { printed: true } });
      return decode(operation, { books: [{ printed: '1' }] }).books[0];
    }`,
};

const FEATURE_CALLS = [
  'ask({ printed: { $each: [{}] } }, { printed_0: "a" })',
  'read({ codec: { decode: Number } })',
  'ask({ "*": true }, { pages: 1 })',
];

describe.each(Object.entries(bundlers))('%s', (_, build) => {
  test('keeps what the build can select, and drops the rest', async () => {
    const root = writeApplication();
    const out = join(root, 'out');
    await build(root, out);
    const [sent, year, later, pruned, crash] = run(out, 'sent()', 'year()', 'later()', 'column("blurb")', 'crash()');
    expect([sent, year, later]).toEqual(['query{books{title printed shelfMark}}', 1999, 'query{books{pages}}']);
    // Only a package that does not use shapeql has this word, and only a file outside the build has the other.
    expect(pruned).toContain('add "blurb" to the keep option');
    expect(textOf(out)).not.toContain('secretCode');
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
    await build(root, out, { keep: ['Book.blurb', 'minutes'] });
    expect(run(out, 'column("blurb")', 'film("minutes")')).toEqual(['query{books{blurb}}', 'query{minutes}']);
    expect(textOf(out)).not.toMatch(/budget|secretCode/);
  });

  test('switches off the features that no source uses, and says how to keep each', async () => {
    const root = writeApplication(WITH_NO_FEATURES);
    const out = join(root, 'out');
    await build(root, out);
    const [sent, each, codec, star] = run(out, 'sent()', ...FEATURE_CALLS);
    expect(sent).toEqual({ query: 'query($a:Boolean!)@skip(if:$a){books{printed}}', variables: { a: true } });
    expect(each).toContain('books.printed: the code for $each was pruned: add "$each" to the keep option');
    expect(codec).toContain('the code for codecs was pruned: add "codecs" to the keep option');
    expect(star).toContain('add "Book.*" to the keep option');
  });

  test.each([
    ['$each', 0, { printed: ['a'] }],
    ['codecs', 1, { printed: 1 }],
    ['Book.*', 2, { pages: 1 }],
  ])('keeps the code for %s if the option names it', async (name, index, result) => {
    const root = writeApplication(WITH_NO_FEATURES);
    await build(root, join(root, 'out'), { keep: [name] });
    expect(run(join(root, 'out'), FEATURE_CALLS[index])).toEqual([result]);
  });

  test('fails the build on a typo in the option', async () => {
    const root = writeApplication();
    await expect(build(root, join(root, 'out'), { keep: ['blurp'] })).rejects.toThrow('did you mean "blurb"');
  });

  test('gives a file another name when only its map has changed', async () => {
    const root = writeApplication();
    await build(root, join(root, 'first'));
    await build(root, join(root, 'second'), { keep: ['blurb'] });
    const [first, second] = ['first', 'second'].map(
      (out) => [...scriptsIn(join(root, out))].find(([, text]) => text.includes('Query o'))[0],
    );
    expect(second).not.toBe(first);
  });
});

test.each(['vite', 'esbuild'])('%s prunes a module in TypeScript', async (name) => {
  const builder = FILES['builder.js'].replace('./schema.js', './library.ts');
  const root = writeApplication({ 'library.ts': emitModule(library), 'builder.js': builder });
  const out = join(root, 'out');
  await bundlers[name](root, out);
  expect(run(out, 'later()')).toEqual(['query{books{pages}}']);
  expect(textOf(out)).not.toContain('secretCode');
});

test("Vite's development server leaves the map whole", async () => {
  const options = { root: writeApplication(), configFile: false, plugins: [prune.vite()] };
  const namesFor = async (command) => (await vite.resolveConfig(options, command)).plugins.map(({ name }) => name);
  expect(await namesFor('build')).toContain('shapeql-prune');
  expect(await namesFor('serve')).not.toContain('shapeql-prune');
});

test("webpack's development mode leaves the map whole", async () => {
  const root = writeApplication();
  await runWebpack({ ...webpackConfig(root, join(root, 'out')), mode: 'development' });
  expect(textOf(join(root, 'out'))).toContain('secretCode');
});

test("webpack's cache does not bring back a map that lacks a new field", async () => {
  const root = writeApplication();
  for (const out of ['first', 'second']) {
    const cache = { type: 'filesystem', cacheDirectory: join(root, 'cache') };
    const compiler = webpack({ ...webpackConfig(root, join(root, out)), cache });
    await promisify(compiler.run.bind(compiler))();
    await promisify(compiler.close.bind(compiler))();
    writeFiles(root, WITH_BLURB);
  }
  expect(run(join(root, 'second'), 'later()')).toEqual(['query{books{blurb}}']);
  expect(textOf(join(root, 'second'))).not.toMatch(/pages|secretCode/);
});

test("webpack's cache does not bring back a build that lacks a feature", async () => {
  const root = writeApplication(WITH_NO_FEATURES);
  for (const out of ['first', 'second']) {
    const cache = { type: 'filesystem', cacheDirectory: join(root, 'cache') };
    const compiler = webpack({ ...webpackConfig(root, join(root, out)), cache });
    await promisify(compiler.run.bind(compiler))();
    await promisify(compiler.close.bind(compiler))();
    writeFiles(root, { 'builder.js': FILES['builder.js'] });
  }
  expect(run(join(root, 'first'), FEATURE_CALLS[1])[0]).toContain('was pruned');
  expect(run(join(root, 'second'), FEATURE_CALLS[1])).toEqual([{ printed: 1 }]);
});

test.each(['vite', 'esbuild'])('%s drops the code that is switched off', async (name) => {
  const root = writeApplication(WITH_NO_FEATURES);
  await bundlers[name](root, join(root, 'whole'), { keep: ['$each', 'codecs'] });
  await bundlers[name](root, join(root, 'pruned'));
  for (const message of ['its numbered keys clash', 'cannot ${']) {
    expect(textOf(join(root, 'whole'))).toContain(message);
    expect(textOf(join(root, 'pruned'))).not.toContain(message);
  }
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

  test('leaves every feature to a build that has no map', async () => {
    const root = writeApplication({
      'main.js': `import { createBuilder } from 'shapeql';
        export const text = (selection) => String(createBuilder().query(selection));`,
    });
    await esbuild.build(optionsFor(root));
    expect(run(join(root, 'out'), 'text({ a: { $each: [{}] } })')).toEqual(['query{a_0:a}']);
  });

  test('prunes afresh in a rebuild', async () => {
    const root = writeApplication();
    const context = await esbuild.context(optionsFor(root));
    onTestFinished(() => context.dispose());
    await context.rebuild();
    writeFiles(root, WITH_BLURB);
    await context.rebuild();
    expect(run(join(root, 'out'), 'later()')).toEqual(['query{books{blurb}}']);
    expect(textOf(join(root, 'out'))).not.toContain('pages');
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
    expect(textOf(join(root, 'out'))).not.toContain('secretCode');
    expect(ends).toBe(1);
  });

  test("reports an application's error once, in its place", async () => {
    const { errors } = await esbuild.build(optionsFor(writeApplication({ 'later.js': '{' }))).catch((error) => error);
    expect(errors.map(({ location }) => location.file)).toEqual(['later.js']);
  });
});
