import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path/posix';
import { build } from 'esbuild';
import { globSync } from 'tinyglobby';
import ts from 'typescript';
import { expect, test } from 'vitest';

/** The folders of `src`. Each imports only from those before it. */
const FOLDERS = [
  ...['schema', 'selection', 'result', 'operation', 'compiled', 'printer', 'builder'],
  ...['client', 'dynamic', 'testing'],
  ...['generator', 'sources', 'migration', 'commands', 'bundler', 'next', 'cli'],
];

const rankOf = (file) => FOLDERS.indexOf(file.split('/')[1]);
const files = globSync('src/*/**/*.ts');

const importsOf = (file) =>
  ts
    .preProcessFile(readFileSync(file, 'utf8'))
    .importedFiles.filter(({ fileName }) => /^\..*\.js$/.test(fileName))
    .map(({ fileName }) => join(dirname(file), fileName));

test('every folder has its place in the order', () => {
  expect(files.filter((file) => rankOf(file) < 0)).toEqual([]);
});

test('imports go one way, types included', () => {
  const imports = files.flatMap((file) => importsOf(file).map((target) => ({ file, target })));
  expect(imports.length).toBeGreaterThan(files.length);
  expect(imports.filter(({ file, target }) => rankOf(target) < 0 || rankOf(target) > rankOf(file))).toEqual([]);
});

test('all of shapeql/client takes in neither the printer nor the reader of the runtime map', async () => {
  const options = { bundle: true, write: false, metafile: true, packages: 'external' };
  const inputs = Object.keys((await build({ entryPoints: ['src/client/index.ts'], ...options })).metafile.inputs);
  expect(inputs).toContain('src/operation/request.ts');
  expect(inputs.filter((file) => /^src\/(printer|builder|schema\/runtime-map)/.test(file))).toEqual([]);
});

/** The types and the printer each have the first two, with one meaning. Two entry points have released the third. */
const NAMESAKES = ['Condition', 'Position', 'RequestOptions'];

test('no two types have one name', () => {
  const declared = /^(?:export )?(?:interface|type|class) (\w+)/gm;
  const names = files.flatMap((file) => [...readFileSync(file, 'utf8').matchAll(declared)].map(([, name]) => name));
  expect(names.filter((name, index) => names.indexOf(name) < index).sort()).toEqual(NAMESAKES);
});
