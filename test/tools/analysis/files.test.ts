import { mkdirSync, symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { codeFrame } from '../../../src/tools/shared/locations.js';
import { Project, listSourceFiles } from '../../../src/tools/analysis/modules/project.js';
import { ProjectAnalysis } from '../../../src/tools/analysis/selections/project-analysis.js';
import { analyzeProject, application, IMPORTS, outcomesOf, read } from './support.js';

const ID = 'query{viewer{id}}';
const CALL = 'query({ viewer: { id: true } })';
const PIECE = 'export const piece = { id: true };';
const usingPieceFrom = (specifier) => `${IMPORTS} import { piece } from '${specifier}'; query({ viewer: piece });`;

describe('languages', () => {
  test.each([
    ['a.tsx', `${IMPORTS} const f = <T,>(a: T) => <p title="query({})">{use(${CALL})}</p>;`],
    ['a.js', `${IMPORTS} export default <p>it's {use(${CALL})}</p>;`],
    [
      'a.ts',
      `import type { A } from './b'; ${IMPORTS} @part class A { constructor(@inject() private a = ${CALL}) {} }`,
    ],
    ['a.cjs', `const { query } = require('./graphql.js'); module.exports = ${CALL};`],
    ['a.mts', `\uFEFF#!/usr/bin/env node\r\nconst { query } = await import('./graphql.js');\r\n${CALL};`],
    [
      'a.vue',
      `<!-- <script>(</script> --><script lang="ts">${IMPORTS}</script><script setup lang="ts" generic="T extends A<B>">${IMPORTS} ${CALL}</script><template><A :query="a">A query.</A></template>`,
    ],
    [
      'a.svelte',
      `<script module>${PIECE}</script><script>${IMPORTS} $: data = use(query({ viewer: piece }));</script><script type="application/json">{"a":1}</script>`,
    ],
    ['a.astro', `---\n${IMPORTS}\nconst me = ${CALL};\n---\n<p>{me}</p>`],
  ])('%s', (name, code) => {
    expect(read({ [`src/${name}`]: code })).toEqual([ID]);
  });

  test('UTF-16', () => {
    expect(read({ 'src/a.ts': Buffer.from(`\uFEFF${IMPORTS} ${CALL}`, 'utf16le') })).toEqual([ID]);
  });

  test.each([
    ['const piece = { id: true };', '<a @click="piece.bio = true" />', /^src\/a.vue:2:12 The markup may change/],
    ['let piece = { id: true };', '', /`piece` may be given another value/],
  ])('markup can reach %s', (declaration, markup, reason) => {
    const code = `<script setup>${IMPORTS} ${declaration} query({ viewer: piece });</script>\n${markup}`;
    expect(read({ 'src/a.vue': code })).toEqual([expect.stringMatching(reason)]);
  });

  test('a call in markup is not missed', () => {
    const code = `<script>${IMPORTS}</script>\n{#await run(${CALL})}{/await}`;
    expect(read({ 'src/a.svelte': code })).toEqual([expect.stringMatching(/^src\/a.svelte:2:13 A builder goes/)]);
  });

  test('a file that does not parse throws, with its location', () => {
    const code = `<p />\n<script>\n${IMPORTS}\nquery({ a: });\n</script>`;
    expect(() => read({ 'src/a.vue': code })).toThrow(/a.vue:4:12: This file does not parse: Unexpected token\.$/);
  });
});

describe('imports', () => {
  const json = JSON.stringify;
  const paths = { compilerOptions: { paths: { '@/*': ['./lib/*'] } } };

  test.each([
    ['a folder', '../lib', {}],
    ['paths', '@/index.js', { 'tsconfig.json': `// A comment\n${json(paths)}` }],
    [
      'paths that are inherited',
      '@/index',
      { 'tsconfig.json': json({ extends: './base.json' }), 'base.json': json(paths) },
    ],
    [
      'paths in a reference',
      '@/index',
      { 'tsconfig.json': json({ files: [], references: [{ path: './app.json' }] }), 'app.json': json(paths) },
    ],
    ['baseUrl', 'lib', { 'jsconfig.json': json({ compilerOptions: { baseUrl: '.' } }) }],
    ['imports', '#lib/index', { 'package.json': json({ imports: { '#lib/*': './lib/*.js' } }) }],
    [
      "the package's own name",
      'app/lib',
      { 'package.json': json({ name: 'app', exports: { './lib': './lib/index.ts' } }) },
    ],
  ])('%s', (_, specifier, settings) => {
    expect(read({ 'src/a.ts': usingPieceFrom(specifier), 'lib/index.ts': PIECE, ...settings })).toEqual([ID]);
  });

  test.each([
    [{ main: 'src/index.ts' }, ID],
    [{ exports: { '.': { types: './src/index.ts', default: './dist/unbuilt.js' } } }, ID],
    [
      { exports: { browser: './src/index.ts', default: './src/other.ts' }, dependencies: { shapeql: '*' } },
      expect.stringMatching(/src\/other.ts or .*src\/index.ts, depending on the build/),
    ],
  ])('a workspace package with %j', (manifest, outcome) => {
    const folder = application({
      'src/a.ts': usingPieceFrom('@team/ui'),
      'packages/ui/package.json': json({ name: '@team/ui', ...manifest }),
      'packages/ui/src/index.ts': PIECE,
      'packages/ui/src/other.ts': PIECE,
    });
    mkdirSync(folder.path('node_modules/@team'), { recursive: true });
    symlinkSync(folder.path('packages/ui'), folder.path('node_modules/@team/ui'), 'junction');
    expect(outcomesOf(analyzeProject(folder)(folder.path('src/a.ts')), folder)).toEqual([outcome]);
  });

  test.each([
    [{ peerDependencies: { shapeql: '*' } }, ID],
    [{}, expect.stringMatching(/neither your own source nor a package that depends on shapeql/)],
  ])('an installed package with %j', (manifest, outcome) => {
    const files = {
      'node_modules/ui/package.json': json({ name: 'ui', ...manifest }),
      'node_modules/ui/index.js': PIECE,
    };
    expect(read({ 'src/a.ts': usingPieceFrom('ui'), ...files })).toEqual([outcome]);
  });

  test('an alias that only the bundler knows is reported, or resolved by the option', () => {
    const files = { 'src/a.ts': `import { query } from '~/graphql'; ${CALL};` };
    expect(read(files)).toEqual([expect.stringMatching(/"~\/graphql", which is not found/)]);
    expect(read(files, { resolve: { alias: { '~': './src' } } })).toEqual([ID]);
  });

  test.each([
    [CALL, 'query'],
    ['ask(selection)', 'ask'],
    ['api.mutation(selection)', 'api'],
  ])('%s with no import is reported', (call, name) => {
    const exports = "import * as all from './graphql'; export const ask = all.query, api = all;";
    expect(read({ 'src/a.ts': `use(${call});`, 'src/auto.ts': exports })).toEqual([
      expect.stringContaining(`src/a.ts:1:5 \`${name}\` is not imported`),
    ]);
  });

  test("a function that is only declared may be a builder's, but not one that a framework supplies", () => {
    const files = { 'src/auto.d.ts': "export { query } from './graphql';" };
    expect(read({ 'src/a.ts': `import { query } from './auto'; ${CALL};`, ...files })).toHaveLength(1);
    expect(read({ 'src/a.ts': `import { query } from '$app/server'; ${CALL};` })).toEqual([]);
  });

  test('a builder is found under any name, through barrels that export each other', () => {
    const files = {
      'src/a.ts': "import { api } from './one'; api.ask({ viewer: { id: true } });",
      'src/one.ts': "export * from './two'; export * as self from './one';",
      'src/two.ts': "export * from './one'; import { query as ask } from './graphql'; export const api = { ask };",
    };
    expect(read(files)).toEqual([ID]);
  });
});

test('an analysis names the files that its values come from, and shares the importers that were searched', () => {
  const folder = application({
    'src/a.ts': usingPieceFrom('./barrel'),
    'src/b.ts': usingPieceFrom('./piece'),
    'src/barrel.ts': "export * from './piece';",
    'src/piece.ts': PIECE,
    'src/unrelated.ts': `${IMPORTS} ${CALL};`,
  });
  const paths = (...names) => names.map((name) => folder.path(`src/${name}.ts`));
  const [a, b] = paths('a', 'b').map(analyzeProject(folder));
  expect(a.dependencies.toSorted()).toEqual(paths('barrel', 'graphql', 'piece', 'schema'));
  expect(a.searchedImporters.flatMap((set) => [...set]).sort()).toEqual(paths('a', 'b', 'barrel'));
  expect(a.searchedImporters[0]).toBe(b.searchedImporters[0]);
});

test('files that cannot hold a selection are not parsed', () => {
  const plain = Array.from({ length: 50 }, (_, index) => [
    `src/plain${index}.ts`,
    `import { print } from 'shapeql'; import { me } from './a'; export const query${index} = db.query({ me }); (`,
  ]);
  const folder = application({
    ...Object.fromEntries(plain),
    'src/a.ts': `${IMPORTS} import { piece } from './barrel'; export const me = query({ viewer: piece });`,
    'src/barrel.ts': [...plain.map((_, index) => `./plain${index}`), './piece']
      .map((path) => `export * from '${path}';`)
      .join('\n'),
    'src/piece.ts': PIECE,
  });
  const analysis = new ProjectAnalysis(new Project(), listSourceFiles(folder.cwd));
  const { modules } = analysis.project;
  expect(modules.flatMap((module) => outcomesOf(analysis.analyze(module), folder))).toEqual([ID]);
  const parsed = modules.filter(({ isParsed }) => isParsed).map(({ path }) => path);
  expect(parsed.sort()).toEqual(
    ['a', 'barrel', 'graphql', 'piece', 'schema'].map((name) => folder.path(`src/${name}.ts`)),
  );
});

test('a frame shows a window of a long line, and no control character', () => {
  const text = `\t\x1b[2Jone\r\n${'x'.repeat(500)}fault${'y'.repeat(500)}`;
  const start = text.indexOf('fault');
  expect(codeFrame(text, { start: 5, end: 8 }).split('\n').slice(0, 2)).toEqual(['> 1 |   [2Jone', '    |      ^^^']);
  expect(
    codeFrame(text, { start, end: start + 5 })
      .split('\n')
      .slice(1),
  ).toEqual([`> 2 | ${'x'.repeat(60)}fault${'y'.repeat(55)}`, `    | ${' '.repeat(60)}^^^^^`]);
});
