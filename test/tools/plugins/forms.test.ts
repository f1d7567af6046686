// The ways of writing a program that the compiler must rewrite with care. Which calls are static is up to the analysis.
import { mkdirSync, readFileSync, renameSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import * as esbuild from 'esbuild';
import { buildSchema } from 'graphql';
import { rollup } from 'rollup';
import * as vite from 'vite';
import { describe, expect, test } from 'vitest';
import webpack from 'webpack';
import { bundle as bundleEntry } from '../../../bench/measure/bundle.js';
import { compile } from '../../../dist/bundler.js';
import { emitJavaScript } from '../../../src/tools/schema/emit/module.js';
import { manifest, run } from './application.js';
import { load } from './behaviour.js';
import { BOOKSHOP, BUILDER, PRINTER, writeBookshop } from './bookshop.js';
import { bundlers, resolvePackages, runWebpack, readBundle, webpackConfig } from './bundlers.js';

/** Bundles the bookshop with some files changed, and gives the bundle's text, its exports and its warnings. */
async function bundle(files, options = {}, root = writeBookshop(files)) {
  const { outputFiles, warnings } = await esbuild.build({
    absWorkingDir: root,
    entryPoints: [Object.keys(files).find((name) => name.includes('main.'))],
    bundle: true,
    minify: true,
    nodePaths: [resolve('node_modules')],
    format: 'cjs',
    write: false,
    logLevel: 'silent',
    plugins: [compile.esbuild(options)],
  });
  const [{ text }] = outputFiles;
  return { text, exports: load(text), warnings: warnings.map((warning) => warning.text) };
}

const IMPORTS = "import { createBuilder, dateTime, decode } from 'shapeql'; import { schema } from './schema.js';";
const MAKE = 'createBuilder(schema, { scalars: { Moment: dateTime } })';
const SELECTION = '{ books: { printed: true } }';
const YEAR = "decode(operation, { books: [{ printed: '1999-06-01' }] }).books[0].printed.getFullYear()";

const mainWith = (code) => `${IMPORTS}\n${code}\nexport const year = () => ${YEAR}`;

describe('a builder with codecs', () => {
  test.each([
    [`export const builder = ${MAKE}`, "import { builder } from './api.js'", 'builder.query'],
    [`export default ${MAKE} satisfies object`, "import api from './api.js'; const { query: q } = api", 'q'],
    [`const b = ${MAKE}, q = b.query; export { q }`, "import * as api from './api.js'", 'api.q'],
    [`export const q = ${MAKE}.query as any`, "import { q } from './api.js'", 'q'],
    [
      'const scalars = { Moment: dateTime }, options = { scalars }, b = createBuilder(schema, options); export { b }',
      "import { b } from './api.js'",
      'b.query',
    ],
    [`const { query } = ${MAKE}; export default Object.freeze({ query })`, "import api from './api.js'", 'api.query'],
    ['', `const { query } = ${MAKE}`, 'query'],
    ['', '', `${MAKE}.query`],
  ])('is dropped, and its codecs run: %s %s %s', async (api, imports, callee) => {
    const main = mainWith(`${imports}\nconst operation = ${callee}(${SELECTION})`);
    const { text, exports } = await bundle({ 'main.ts': main, 'api.ts': `${IMPORTS}\n${api}` }, { leftOver: 'error' });
    expect(exports.year()).toBe(1999);
    expect(text).not.toMatch(PRINTER);
  });

  test('is dropped if a function takes it apart', async () => {
    const main = mainWith(`const builder = ${MAKE};
      function make() { const { query } = builder; return query(${SELECTION}); }
      const operation = make();`);
    const { text, exports } = await bundle({ 'main.js': main }, { leftOver: 'error' });
    expect(exports.year()).toBe(1999);
    expect(text).not.toMatch(PRINTER);
  });

  test('is left to run time inside a function, where its codecs may differ at each call', async () => {
    const main = mainWith(
      `function make() { const { query } = ${MAKE}; return query(${SELECTION}); } const operation = make();`,
    );
    const { exports, warnings } = await bundle({ 'main.js': main }, { leftOver: 'warn' });
    expect(exports.year()).toBe(1999);
    expect(warnings).toEqual([expect.stringContaining('its builder must be made in a plain top-level statement')]);
  });

  test('is left to run time in an installed package, unless the operation needs no codec', async () => {
    const { text, exports, warnings } = await bundle(
      {
        'node_modules/api/package.json': manifest({ name: 'api', dependencies: { shapeql: '*' } }),
        'node_modules/api/schema.js': BOOKSHOP['schema.js'],
        'node_modules/api/index.js': `${IMPORTS} export const { query } = ${MAKE};`,
        'main.js': mainWith(`import { query } from 'api';
          const operation = query(${SELECTION});
          export const titles = query('Titles', { books: { title: true } });`),
      },
      { leftOver: 'warn' },
    );
    expect(exports.year()).toBe(1999);
    expect(text).toContain('query Titles{');
    expect(warnings).toEqual([expect.stringContaining('in an installed package')]);
  });

  test.each([
    'export const { query } = MAKE',
    'export const zone = settings.zone, { query } = MAKE',
    'const apis = { main: MAKE }; export const { query } = apis.main',
  ])('has its options evaluated where they stand: %s', async (declaration) => {
    const make = 'createBuilder(schema, { scalars: { Moment: inZone(settings.zone) } })';
    const { text, exports } = await bundle(
      {
        'api.js': `${IMPORTS} import { scalar } from 'shapeql';
          export const settings = { zone: 'UTC', log: [] };
          const inZone = (zone) => settings.log.push(zone) && scalar({ decode: (time) => time + zone, encode: String });
          ${declaration.replace('MAKE', make)};
          settings.log.push('loaded');`,
        'main.js': `${IMPORTS} import { query, settings } from './api.js';
          settings.zone = 'JST';
          export const time = decode(query(${SELECTION}), { books: [{ printed: '10:00' }] }).books[0].printed;
          export const { log } = settings;`,
      },
      { leftOver: 'error' },
    );
    expect({ ...exports }).toEqual({ time: '10:00UTC', log: ['UTC', 'loaded'] });
    expect(text).not.toMatch(PRINTER);
  });

  test('does not collide with another behind an export *', async () => {
    const root = writeBookshop({
      'shop.js': `${IMPORTS} export const { query } = ${MAKE};`,
      'admin.js': `${IMPORTS} export const { query: adminQuery } = ${MAKE};`,
      'barrel.js': "export * from './shop.js'; export * from './admin.js';",
      'main.js': mainWith(`import { adminQuery, query } from './barrel.js';
        export const other = adminQuery(${SELECTION});
        const operation = query(${SELECTION});`),
    });
    const stats = await bundlers.webpack(root, join(root, 'out'), compile, { leftOver: 'error' });
    expect(stats.hasWarnings()).toBe(false);
    expect(run(join(root, 'out'), 'year()')).toEqual([1999]);
  });

  test('still serves a chain, which is reported', async () => {
    const main = mainWith(`import { createChain } from 'shapeql/dynamic';
      const builder = ${MAKE};
      const operation = createChain(builder).query().field('books').select('printed').build();`);
    const { exports, warnings } = await bundle({ 'main.js': main }, { leftOver: 'warn' });
    expect(exports.year()).toBe(1999);
    expect(warnings).toEqual([expect.stringContaining('A builder is used at run time')]);
  });
});

test('an import that TypeScript would now find unused keeps its effects', async () => {
  const { exports } = await bundle({
    'log.ts': 'export const log = [];',
    'loud.ts': `import { log } from './log.js'; log.push('loud'); export const piece = { title: true };`,
    'main.ts': `import { query } from './builder.js';
      import { piece } from './loud.js';
      export { log } from './log.js';
      export const operation = query({ books: piece });`,
  });
  expect(exports.log).toEqual(['loud']);
});

test('an invalid selection is a warning, and throws at run time as it would have', async () => {
  const main = "import { query } from './builder.js'; export const make = () => query({ books: { titel: true } });";
  const { exports, warnings } = await bundle({ 'main.js': main });
  expect(warnings).toEqual([expect.stringMatching(/main\.js:1:65 is invalid[\s\S]*titel/)]);
  expect(exports.make).toThrow('titel');
});

test('text stays text, and odd names stay names', async () => {
  const hostile = '</script>\u2028`$' + '{1}"\\ ...Card $fake:';
  const main = `import { $, createBuilder, toRequest } from 'shapeql';
    const { query } = createBuilder();
    const operation = query({ a: { $: { text: ${JSON.stringify(hostile)}, b: $('spread') } } }, { variables: { spread: { type: 'Int' } } });
    export const request = toRequest(operation, { spread: 1, fake: 2 });`;
  const { text, exports } = await bundle({ 'main.js': main }, { leftOver: 'error' });
  expect(exports.request.query).toBe(`query($spread:Int){a(text:${JSON.stringify(hostile)},b:$spread)}`);
  expect(exports.request.variables).toEqual({ spread: 1 });
  expect(text).not.toMatch(PRINTER);
});

test('two fragments of one name and text stay apart if they spread different ones', async () => {
  const writeNamesake = (field) => `import { fragment, query } from './builder.js';
    const outer = fragment('Outer', 'Book', { ...fragment('Inner', 'Book', { ${field}: true }) });
    export const ${field} = String(query({ books: { ...outer } }));`;
  const main = "export * from './one.js'; export * from './other.js';";
  const { exports } = await bundle({
    'main.js': main,
    'one.js': writeNamesake('title'),
    'other.js': writeNamesake('pages'),
  });
  expect(exports.title).toContain('fragment Inner on Book{title}');
  expect(exports.pages).toContain('fragment Inner on Book{pages}');
});

test('a package of a workspace needs no shapeql of its own', async () => {
  const files = {
    'api/package.json': manifest({ name: 'api', main: 'builder.js' }),
    'api/builder.js': BUILDER,
    'api/schema.js': BOOKSHOP['schema.js'],
    'web/main.js': `import { query } from 'api'; export const text = String(query(${SELECTION}));`,
  };
  const root = writeBookshop(files);
  renameSync(join(root, 'node_modules'), join(root, 'api/node_modules'));
  mkdirSync(join(root, 'web/node_modules'));
  symlinkSync(join(root, 'api'), join(root, 'web/node_modules/api'), 'junction');
  const { text, exports } = await bundle(files, { leftOver: 'error' }, root);
  expect(exports.text).toBe('query{books{printed}}');
  expect(text).not.toMatch(PRINTER);
});

test('the scripts of a component are compiled where they stand', async () => {
  const root = writeBookshop({
    'main.svelte': `<script module>import { query } from './builder.js'; export const first = String(query(${SELECTION}))</script>
      <p>{first}</p>
      <script>import { card } from './card.js'; export const second = String(query({ books: { ...card } })) // last</script>`,
  });
  const scripts = {
    name: 'components',
    transform: (code, id) => (id.endsWith('.svelte') ? code.replace(/<p>.*<\/p>|<\/?script.*?>/g, '\n') : null),
  };
  const plugins = [resolvePackages(root), scripts, compile.rollup({ leftOver: 'error' })];
  const { output } = await (await rollup({ input: join(root, 'main.svelte'), plugins })).generate({ format: 'cjs' });
  const exports = {};
  new Function('exports', output[0].code)(exports);
  expect(exports).toEqual({ first: 'query{books{printed}}', second: expect.stringContaining('fragment Card') });
  expect(output[0].code).not.toMatch(PRINTER);
});

test('a component that esbuild gives to another plugin is reported', async () => {
  const root = writeBookshop({
    'main.svelte': `<script>import { query } from './builder.js'; export const operation = query(${SELECTION})</script>`,
  });
  const components = {
    name: 'components',
    setup: (build) =>
      build.onLoad({ filter: /\.svelte$/ }, ({ path }) => ({
        contents: readFileSync(path, 'utf8').replace(/<\/?script>/g, ''),
      })),
  };
  const plugins = [compile.esbuild({ leftOver: 'warn' }), components];
  const options = { absWorkingDir: root, bundle: true, format: 'cjs', write: false, logLevel: 'silent', plugins };
  const { outputFiles, warnings } = await esbuild.build({ ...options, entryPoints: ['main.svelte'] });
  expect(String(load(outputFiles[0].text).operation)).toBe('query{books{printed}}');
  expect(warnings.map(({ text }) => text)).toEqual([expect.stringMatching(/main\.svelte:1:72: esbuild gives/)]);
});

test('in esbuild, a later plugin still loads the scripts that have nothing to compile', async () => {
  const root = writeBookshop({ 'main.js': "export { version } from './version.js';", 'version.js': '' });
  const version = {
    name: 'version',
    setup: (build) => build.onLoad({ filter: /version\.js$/ }, () => ({ contents: 'export const version = 7;' })),
  };
  const code = await bundleEntry(root, 'main.js', { format: 'cjs', plugins: [compile.esbuild(), version] });
  expect(load(code).version).toBe(7);
});

test('a selection may await an import', async () => {
  const root = writeBookshop({
    'piece.js': 'export const piece = { title: true };',
    'main.js': `import { query, select } from './builder.js';
      const spread = { ...(await import('./piece.js')).piece };
      const selected = select('Book', { ...(await import('./piece.js')).piece, pages: true });
      export const texts = () => [spread, selected].map((books) => String(query({ books })));`,
  });
  const out = join(root, 'out');
  await bundlers.esbuild(root, out, compile);
  expect(run(out, 'texts()')).toEqual([['query{books{title}}', 'query{books{title pages}}']]);
});

test('a CommonJS file stays as it is, and is reported', async () => {
  const root = writeBookshop({
    'old.cjs': `const { query } = require('./builder.js'); exports.operation = query(${SELECTION});`,
    'main.js': "import old from './old.cjs'; export const text = () => String(old.operation);",
  });
  const out = join(root, 'out');
  const stats = await runWebpack(webpack, webpackConfig(root, out, compile.webpack({ leftOver: 'warn' })));
  expect(run(out, 'text()')).toEqual(['query{books{printed}}']);
  expect(stats.toString('errors-warnings')).toMatch(/old\.cjs:1:64: This file is CommonJS/);
});

test('a file that a router imports with a query is compiled, and one that is imported as text is not', async () => {
  const page = `import { query } from './builder.js'; export const text = () => String(query(${SELECTION}));`;
  const root = writeBookshop({
    'page.js': page,
    'main.js': `export { text } from './page.js?split=component';
      import raw from './page.js?raw';
      export const source = () => raw;`,
  });
  const out = join(root, 'out');
  await bundlers.vite(root, out, compile);
  expect(run(out, 'text()', 'source()')).toEqual(['query{books{printed}}', page]);
  expect(readBundle(out)).not.toMatch(PRINTER);
});

describe("a bundler's alias is followed", () => {
  const files = {
    'main.js': `import { query } from '~/builder'; export const text = () => String(query(${SELECTION}));`,
  };
  const inVite = (root, alias) =>
    vite.build({
      root,
      configFile: false,
      logLevel: 'silent',
      resolve: { alias },
      plugins: [compile.vite()],
      build: { outDir: 'out', lib: { entry: 'main.js', formats: ['es'], fileName: 'main' } },
    });
  const builds = {
    vite: (root) => inVite(root, { '~': root }),
    'vite, from its root': (root) => inVite(root, { '~/builder': '/builder.js' }),
    webpack: (root) =>
      runWebpack(webpack, {
        ...webpackConfig(root, join(root, 'out'), compile.webpack()),
        resolve: { alias: { '~': root } },
        module: { rules: [{ test: /\.js$/, resolve: { fullySpecified: false } }] },
      }),
  };

  test.each(Object.entries(builds))('%s', async (_, build) => {
    const root = writeBookshop(files);
    await build(root);
    expect(run(join(root, 'out'), 'text()')).toEqual(['query{books{printed}}']);
    expect(readBundle(join(root, 'out'))).toContain('query{books{printed}}');
  });
});

test('ts-loader checks the types of the source as it was written, and the source map leads there', async () => {
  const compilerOptions = { strict: true, target: 'es2022', lib: ['es5'], types: [], sourceMap: true };
  const root = writeBookshop({
    'tsconfig.json': JSON.stringify({ compilerOptions, files: ['main.ts'] }),
    'builder.d.ts': 'export const query: (selection: object) => { kind: string };',
    'main.ts': `import { query } from './builder.js';
      interface Erased {
        kind: string;
      }
      const operation: Erased = query(${SELECTION});
      export const text = () => String(operation);
      export const crash = () => { throw new Error('here'); };`,
  });
  const out = join(root, 'out');
  await runWebpack(webpack, {
    ...webpackConfig(root, out, compile.webpack()),
    entry: './main.ts',
    module: { rules: [{ test: /\.ts$/, loader: resolve('node_modules/ts-loader/index.js') }] },
  });
  expect(run(out, 'text()', 'crash()')).toEqual(['query{books{printed}}', expect.stringMatching(/main\.ts:7:/)]);
  expect(readBundle(out)).toContain('query{books{printed}}');
});

test("'@catch' and '@required' are compiled, and only a bundle that uses them has their code", async () => {
  const main = (printed) => `${IMPORTS}
    const { query, fragment } = ${MAKE};
    const operation = query({ books: { ...fragment('Dated', 'Book', { printed: ${printed} }) } });
    export const read = (data, errors) => decode(operation, data, errors);`;
  const { text, exports } = await bundle(
    { 'main.ts': main("{ '@catch': true, '@required': true }") },
    { leftOver: 'error' },
  );
  const errors = [{ message: 'No', path: ['books', 1, 'printed'] }];
  const { books } = exports.read({ books: [{ printed: '1999-06-01' }, { printed: null }, { printed: null }] }, errors);
  expect(books[0].printed.value.getFullYear()).toBe(1999);
  expect(books.slice(1).map(({ printed }) => printed.errors[0].message)).toEqual([
    'No',
    'The required field books.2.printed is null.',
  ]);
  expect(text).not.toMatch(PRINTER);
  expect((await bundle({ 'main.ts': main('true') })).text).not.toContain('The required field');
});

test.each([
  ["{ 'Book.printed': dateTime }", 'object'],
  ["{ Moment: dateTime, 'Book.printed': scalar() }", 'string'],
])('the coordinates in %s are compiled', async (scalars, kind) => {
  const main = `${IMPORTS} import { scalar } from 'shapeql';
    const operation = createBuilder(schema, { scalars: ${scalars} }).query(${SELECTION});
    export const { printed } = decode(operation, { books: [{ printed: '1999-06-01' }] }).books[0];`;
  const { exports } = await bundle({ 'main.ts': main }, { leftOver: 'error' });
  expect(typeof exports.printed).toBe(kind);
});

test("with futureProof, a compiled enum's codec keeps a value that it does not know", async () => {
  const main = `import { createBuilder, decode, scalar } from 'shapeql';
    import { schema } from './moods.js';
    const Mood = scalar({ decode: (name) => ({ CALM: 0 })[name], encode: () => 'CALM' });
    const operation = createBuilder(schema, { futureProof: true, scalars: { Mood } }).query({ moods: true });
    export const { moods } = decode(operation, { moods: ['CALM', 'GIDDY'] });`;
  const moods = emitJavaScript(buildSchema('enum Mood { CALM } type Query { moods: [Mood] }')).code;
  const { text, exports } = await bundle({ 'main.ts': main, 'moods.js': moods }, { leftOver: 'error' });
  expect(exports.moods).toEqual([0, 'GIDDY']);
  expect(text).not.toMatch(PRINTER);
});
