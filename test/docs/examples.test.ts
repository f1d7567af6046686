import { spawnSync } from 'node:child_process';
import { copyFileSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { globSync } from 'tinyglobby';
import { expect, test } from 'vitest';

const PAGES = ['README.md', ...globSync('docs/*.md')];

// The files of this page import one another, and getting-started.ts follows it as a whole.
const EXAMPLE_PAGES = PAGES.filter((page) => page !== 'docs/getting-started.md');

// Inside the repository, where `shapeql` is the built package.
const FOLDER = '.scratch/docs';

const blocksOf = (page, language) => {
  const text = readFileSync(page, 'utf8');
  return [...text.matchAll(new RegExp(`^\`\`\`${language}\\n([\\s\\S]*?)^\`\`\``, 'gm'))].map(({ 1: code, index }) => ({
    file: `${basename(page, '.md')}-line-${text.slice(0, index).split('\n').length}.ts`,
    code,
  }));
};

/** Compiles each block as a module of its own, beside GitHub's schema. */
function compile(blocks) {
  rmSync(FOLDER, { recursive: true, force: true });
  mkdirSync(FOLDER, { recursive: true });
  copyFileSync('test/fixtures/github.generated.ts', join(FOLDER, 'github.ts'));
  for (const { file, code } of blocks) writeFileSync(join(FOLDER, file), `${code}\nexport {};`);
  const compilerOptions = {
    strict: true,
    skipLibCheck: true,
    noEmit: true,
    target: 'es2022',
    module: 'nodenext',
    types: ['node'],
  };
  const files = blocks.map(({ file }) => file);
  writeFileSync(join(FOLDER, 'tsconfig.json'), JSON.stringify({ compilerOptions, files }));
  const { stdout, status } = spawnSync(process.execPath, ['node_modules/typescript-7/bin/tsc', '-p', FOLDER], {
    encoding: 'utf8',
  });
  return { stdout, status };
}

test('every TypeScript example compiles', () => {
  const blocks = EXAMPLE_PAGES.flatMap((page) => blocksOf(page, 'ts'));
  expect(blocks.length).toBeGreaterThan(PAGES.length);
  expect(compile(blocks)).toEqual({ stdout: '', status: 0 });
});

test('the error in the README is the one that tsc gives', () => {
  const [{ file, code }] = blocksOf('README.md', 'ts');
  const [{ code: error }] = blocksOf('README.md', 'text');
  const { stdout } = compile([{ file, code: code.replace('title: true', 'titel: true') }]);
  expect(stdout).toContain(error.trim().replaceAll('\n', ' '));
});

/** The anchors that GitHub gives the headings of a page. */
const anchorsOf = (page) =>
  [...readFileSync(page, 'utf8').matchAll(/^#+ (.+)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

test.each(PAGES)('the links of %s lead somewhere', (page) => {
  const links = [...readFileSync(page, 'utf8').matchAll(/\]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)/g)];
  const broken = links.filter(([, path, anchor]) => {
    const target = path ? join(dirname(page), path) : page;
    return !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

test('the README lists every page', () => {
  const readme = readFileSync('README.md', 'utf8');
  expect(globSync('docs/*.md').filter((page) => !readme.includes(`](${page})`))).toEqual([]);
});

test('the page on validation lists every rule of graphql-js', async () => {
  const { specifiedRules } = await import('graphql');
  const page = readFileSync('docs/validation.md', 'utf8');
  const missing = specifiedRules.map(({ name }) => name.replace(/Rule$/, '')).filter((name) => !page.includes(name));
  expect(missing).toEqual([]);
});
