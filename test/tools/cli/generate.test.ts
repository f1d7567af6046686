import { spawnSync } from 'node:child_process';
import { statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { moduleOfSdl, project, ROOT, SHOP } from '../../support/project.js';
import { failed, run, succeeded } from './support.js';

const GENERATE = ['generate', '--schema', 'shop.graphql', '--out', 'src/shop.ts'];

test('generate writes once, and --check tells whether it needs to again', async () => {
  const folder = project({ 'shop.graphql': SHOP });
  const stale = failed(`${join('src', 'shop.ts')} is stale: run "shapeql generate".`);
  const current = succeeded(`${join('src', 'shop.ts')} is up to date\n`);
  expect(await run(folder, [...GENERATE, '--check'])).toEqual(stale);
  expect(folder.list()).toEqual(['shop.graphql']);

  expect(await run(folder, GENERATE)).toEqual(succeeded(`Wrote ${join('src', 'shop.ts')}\n`));
  const { ino, mtimeMs } = statSync(folder.path('src/shop.ts'));
  expect(await run(folder, GENERATE)).toEqual(current);
  expect(await run(folder, [...GENERATE, '--check'])).toEqual(current);

  folder.write('shop.graphql', `${SHOP} scalar New`);
  expect(await run(folder, [...GENERATE, '--check'])).toEqual(stale);
  expect(statSync(folder.path('src/shop.ts'))).toMatchObject({ ino, mtimeMs });
  expect(folder.read('src/shop.ts')).toBe(await moduleOfSdl(SHOP));
});

test('a missing or broken schema gives one line, and the earlier output stays', async () => {
  const folder = project({ 'src/shop.ts': 'earlier' });
  expect(await run(folder, GENERATE)).toEqual(failed('shop.graphql: cannot be read: there is no such file or folder.'));
  folder.write('shop.graphql', 'type Query {\n  a: Int');
  expect(await run(folder, GENERATE)).toEqual(failed('shop.graphql:2:9: Syntax Error: Expected Name, found <EOF>.'));
  expect(folder.read('src/shop.ts')).toBe('earlier');
});

test('a code page is not guessed in silence', async () => {
  const folder = project({ s: Buffer.from('"Thé" type Query { a: Int }', 'latin1') });
  expect(await run(folder, ['generate', '-s', 's', '-o', 'a.ts'])).toEqual({
    status: 0,
    stdout: 'Wrote a.ts\n',
    stderr: expect.stringMatching(/^Warning: s:1:4: this is not UTF-8, so the file is read as Windows-1252\. .*\n$/),
  });
});

test("GitHub's schema loads as SDL and as introspection", async () => {
  const folder = project();
  for (const format of ['graphql', 'json']) {
    const schema = join(ROOT, `node_modules/@octokit/graphql-schema/schema.${format}`);
    expect(await run(folder, ['generate', '-s', schema, '-o', 'github.ts'])).toMatchObject({ status: 0, stderr: '' });
    expect(folder.read('github.ts')).toContain('\nPullRequestReviewState e\n');
    folder.write('github.ts', '');
  }
});

test('JavaScript output runs in Node, with its operations, and has declarations', async () => {
  const folder = project({
    'package.json': '{ "type": "module" }',
    'a.graphql': 'type Query { a: Int }',
    'b.graphql': 'extend type Query { b: Int }',
    'q.gql': 'query Both { a b }',
    'main.js': "import { bothQuery } from './api.operations.js'; console.log(String(bothQuery));",
    'node_modules/.keep': '',
  });
  symlinkSync(ROOT, folder.path('node_modules/shapeql'), 'junction');
  const args = ['generate', '--schema', 'a.graphql', 'b.graphql', '--out', 'api.js', '--documents', '*.gql'];
  expect(await run(folder, args)).toEqual(succeeded('Wrote api.js\nWrote api.d.ts\nWrote api.operations.js\n'));
  expect(spawnSync(process.execPath, ['main.js'], { cwd: folder.cwd, encoding: 'utf8' }).stdout).toBe(
    'query Both{a b}\n',
  );
  expect(folder.read('api.d.ts')).toContain('export declare const schema: Schema;');
});

test('--used-by and --keep may be repeated, and cut the runtime map alone', async () => {
  const folder = project({ 'shop.graphql': SHOP, 'src/a.ts': '({ tea: { name: true } })', 'lib/b.vue': 'harvested' });
  const pruning = ['--used-by', 'src/**/*.ts', '--used-by', 'lib', '--keep', 'note', '--keep', 'Tea.id'];
  expect(await run(folder, [...GENERATE, ...pruning])).toMatchObject({ status: 0, stderr: '' });
  expect(folder.read('src/shop.ts')).toContain('\nTea o id:ID! name:String! note~ harvested:Day\n');
  expect(folder.read('src/shop.ts')).toContain("litres: 'Float';");
});

test('convert prints or writes code, and replaces none without --force', async () => {
  const folder = project({
    'shop.graphql': SHOP,
    'q.graphql': 'query Item { item(id: 1) { id } }',
    'src/q.ts': 'mine',
  });
  const args = ['convert', 'q.graphql', '--schema', 'shop.graphql', '--types', 'src/shop.ts'];
  expect((await run(folder, args)).stdout).toContain("import { schema } from './src/shop.js';");
  expect(await run(folder, [...args, '--out', 'src/q.ts'])).toEqual(
    failed('src/q.ts: the file exists and holds other code. Add --force to replace it.'),
  );
  expect(await run(folder, [...args, '--out', 'src/q.ts', '--force'])).toMatchObject({ status: 0 });
  expect(folder.read('src/q.ts')).toContain("import { schema } from './shop.js';");
});

test.each(['generate', 'init', 'introspect', 'convert'])('%s --help has an example', async (command) => {
  expect(await run(project(), [command, '--help'])).toEqual(
    succeeded(expect.stringContaining(`Examples:\n  shapeql ${command}`)),
  );
});
