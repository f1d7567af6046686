import { spawnSync } from 'node:child_process';
import { copyFileSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { globSync } from 'tinyglobby';
import { expect, test } from 'vitest';

const PAGES = ['README.md', ...globSync('docs/*.md')];

// Inside the repository, where `shapeql` is the built package.
const FOLDER = '.scratch/docs';

test('every TypeScript example compiles, as a module of its own', () => {
  rmSync(FOLDER, { recursive: true, force: true });
  mkdirSync(FOLDER, { recursive: true });
  copyFileSync('test/fixtures/github.generated.ts', join(FOLDER, 'github.ts'));
  const files = PAGES.flatMap((page) => {
    const text = readFileSync(page, 'utf8');
    return [...text.matchAll(/^```ts\n([\s\S]*?)^```/gm)].map(({ 1: code, index }) => {
      const file = `${basename(page, '.md')}-line-${text.slice(0, index).split('\n').length}.ts`;
      writeFileSync(join(FOLDER, file), `${code}\nexport {};`);
      return file;
    });
  });
  const compilerOptions = {
    strict: true,
    skipLibCheck: true,
    noEmit: true,
    target: 'es2022',
    module: 'nodenext',
    types: ['node'],
  };
  writeFileSync(join(FOLDER, 'tsconfig.json'), JSON.stringify({ compilerOptions, files }));

  const { stdout, status } = spawnSync(process.execPath, ['node_modules/typescript-7/bin/tsc', '-p', FOLDER], {
    encoding: 'utf8',
  });
  expect(files.length).toBeGreaterThan(PAGES.length);
  expect({ stdout, status }).toEqual({ stdout: '', status: 0 });
});

test.each(PAGES)('the links of %s lead somewhere', (page) => {
  const targets = [...readFileSync(page, 'utf8').matchAll(/\]\((?!https?:)([^)#\s]+)[^)]*\)/g)].map((link) => link[1]);
  expect(targets.filter((target) => !existsSync(join(dirname(page), target)))).toEqual([]);
});

test('the page on validation lists every rule of graphql-js', async () => {
  const { specifiedRules } = await import('graphql');
  const page = readFileSync('docs/validation.md', 'utf8');
  const missing = specifiedRules.map(({ name }) => name.replace(/Rule$/, '')).filter((name) => !page.includes(name));
  expect(missing).toEqual([]);
});
