import { readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, join } from 'node:path/posix';
import { build } from 'esbuild';
import { globSync } from 'tinyglobby';
import ts from 'typescript';
import { expect, test } from 'vitest';

const CORE = ['schema', 'validate', 'infer', 'operation', 'print', 'builder'].map((name) => `core/${name}`);
const TOOLS = ['shared', 'schema', 'analysis', 'commands', 'plugins', 'cli'].map((name) => `tools/${name}`);

/** The folders of `src`. Each imports only from those before it, so the library never imports the tools. */
const FOLDERS = [...CORE, 'compiled', 'client', 'dynamic', 'testing', 'integrations', ...TOOLS];

const rankOf = (file) => FOLDERS.findIndex((folder) => file.startsWith(`src/${folder}/`));
const files = globSync('src/*/**/*.ts');
const libraryFiles = ['src/index.ts', ...files.filter((file) => !file.startsWith('src/tools/'))];

const specifiersIn = (file) =>
  ts.preProcessFile(readFileSync(file, 'utf8')).importedFiles.map(({ fileName }) => fileName);

const importsOf = (file) =>
  specifiersIn(file)
    .filter((specifier) => /^\..*\.js$/.test(specifier))
    .map((specifier) => join(dirname(file), specifier));

test('every folder has its place in the order', () => {
  expect(files.filter((file) => rankOf(file) < 0)).toEqual([]);
});

test('imports go one way, types included', () => {
  const imports = files.flatMap((file) => importsOf(file).map((target) => ({ file, target })));
  expect(imports.length).toBeGreaterThan(files.length);
  expect(imports.filter(({ file, target }) => rankOf(target) < 0 || rankOf(target) > rankOf(file))).toEqual([]);
});

test('the main entry exports the core alone', () => {
  expect(importsOf('src/index.ts').filter((target) => !target.startsWith('src/core/'))).toEqual([]);
});

test('nothing that a browser loads imports Node', () => {
  const importers = libraryFiles.filter((file) => specifiersIn(file).some(isBuiltin));
  expect(importers).toEqual(['src/testing/node.ts']);
});

test('only its own entry imports another client, and nothing imports a UI framework', () => {
  const isClient = (specifier) => /^(@apollo|@urql|@tanstack|urql|wonka|react|vue|svelte)\b/.test(specifier);
  const imports = libraryFiles.map((file) => [file, specifiersIn(file).filter(isClient)]);
  expect(Object.fromEntries(imports.filter(([, specifiers]) => specifiers.length > 0))).toEqual({
    'src/integrations/apollo.ts': ['@apollo/client/cache'],
    'src/integrations/tanstack.ts': ['@tanstack/query-core'],
    'src/integrations/urql.ts': ['@urql/core', 'wonka'],
  });
  const { dependencies, peerDependenciesMeta } = JSON.parse(readFileSync('package.json', 'utf8'));
  expect(Object.keys(dependencies).filter(isClient)).toEqual([]);
  for (const name of ['@apollo/client', '@tanstack/query-core', '@urql/core', 'wonka']) {
    expect(peerDependenciesMeta[name]).toEqual({ optional: true });
  }
});

test('all of shapeql/client takes in neither the printer nor the reader of the runtime map', async () => {
  const options = { bundle: true, write: false, metafile: true, packages: 'external' };
  const inputsOf = async (entry) => Object.keys((await build({ entryPoints: [entry], ...options })).metafile.inputs);
  const isForPrinting = (file) => /^src\/core\/(print\/|builder\/|schema\/runtime-map)/.test(file);
  expect((await inputsOf('src/index.ts')).filter(isForPrinting)).toContain('src/core/schema/runtime-map.ts');
  expect((await inputsOf('src/client/index.ts')).filter(isForPrinting)).toEqual([]);
});

/** The types and the printer each have the first two, with one meaning. Two entry points have released the third. */
const NAMESAKES = ['Condition', 'Position', 'RequestOptions'];

test('no two types have one name', () => {
  const declared = /^(?:export )?(?:interface|type|class) (\w+)/gm;
  const names = files.flatMap((file) => [...readFileSync(file, 'utf8').matchAll(declared)].map(([, name]) => name));
  const repeated = names.filter((name, index) => names.indexOf(name) < index);
  expect(repeated.filter((name) => !NAMESAKES.includes(name))).toEqual([]);
});
