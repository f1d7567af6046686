import { existsSync, readFileSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { writeFiles } from '../../../bench/workload/files.js';
import { BuildAnalysis } from '../../../src/tools/plugins/compile/build-analysis.js';
import { writeBookshop } from './bookshop.js';

const TITLE = 'query{books{title}}';

function start() {
  const root = writeBookshop({
    'page.js': "import { query } from './builder.js'; import { fields } from './barrel.js'; query({ books: fields });",
    'barrel.js': "export * from './fields.js';",
    'fields.js': 'export const fields = { title: true };',
  });
  const analysis = new BuildAnalysis(root);
  const asked = [];
  async function resolve({ specifier, importer }) {
    asked.push(specifier);
    const file = join(dirname(importer), specifier);
    return existsSync(file) ? file : undefined;
  }
  const analyze = (name = 'page.js', code = readFileSync(join(root, name), 'utf8')) =>
    analysis.analyze(join(root, name), code, resolve);
  async function readCall(code?) {
    const [{ definition, leftOver }] = (await analyze('page.js', code)).calls;
    return definition ? String(definition.value) : leftOver.reason;
  }
  return { root, analysis, asked, analyze, readCall };
}

test('it names each file that a result depends on', async () => {
  const { root, analyze } = start();
  const expected = ['barrel', 'builder', 'fields', 'schema'].map((name) => join(root, `${name}.js`));
  expect((await analyze()).dependencies.toSorted()).toEqual(expected);
});

test('it notices a changed or deleted dependency, and neither parses nor resolves the rest again', async () => {
  const { root, asked, analyze, readCall } = start();
  const { scripts } = await analyze();
  asked.length = 0;
  writeFiles(root, { 'fields.js': 'export const fields = { pages: true };' });
  expect(await readCall()).toBe('query{books{pages}}');
  expect((await analyze()).scripts).toBe(scripts);
  expect(asked).toEqual([]);
  rmSync(join(root, 'fields.js'));
  expect(await readCall()).toContain('"./fields.js"');
});

test.each(['refresh', 'analyze'])('it notices a new file that mutates an object, on %s', async (method) => {
  const { root, analysis, analyze, readCall } = start();
  expect(await readCall()).toBe(TITLE);
  writeFiles(root, { 'new.js': "import { fields } from './fields.js'; fields.pages = true;" });
  await (method === 'refresh' ? analysis.refresh() : analyze('new.js'));
  expect(await readCall()).toMatch(/^This changes/);
});

test('it does not ask about the imports that a bundler may complain of', async () => {
  const { root, asked, analyze } = start();
  const specifiers = ['node:fs', 'path', 'server-only', 'next/root-params', 'next-auth'];
  writeFiles(root, { 'script.js': specifiers.map((specifier) => `import '${specifier}';`).join('\n') });
  await analyze();
  expect(asked.filter((specifier) => specifiers.includes(specifier))).toEqual(['next-auth']);
});

test('it reads the text that it is given in place of the file', async () => {
  const { readCall } = start();
  expect(await readCall("import { query } from './builder.js'; query({ books: { pages: true } });")).toBe(
    'query{books{pages}}',
  );
  expect(await readCall()).toBe(TITLE);
});
