import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ESLint } from 'eslint';
import typescriptEslint from 'typescript-eslint';
import { expect, test } from 'vitest';
import { generate } from '../../../src/tools/commands/index.js';
import { project, ROOT } from '../../support/project.js';

const corner = (name) => readFileSync(join(ROOT, 'test/fixtures/corners', name), 'utf8');

async function generated() {
  const folder = project({ 'schema.graphql': corner('schema.graphql'), 'all.graphql': corner('operations.graphql') });
  const options = { cwd: folder.cwd, schema: 'schema.graphql', documents: 'all.graphql' };
  const written = [];
  for (const out of ['out/typed.ts', 'out/plain.js']) written.push(...(await generate({ ...options, out })));
  // A linter that reads nothing finds nothing either.
  folder.write('out/control.ts', 'export const wrong: any = 1;\n');
  return { ...folder, files: written.map(({ path }) => path) };
}

test("the generated files pass typescript-eslint's recommended rules", async () => {
  const { cwd, files, path } = await generated();
  const eslint = new ESLint({ cwd, overrideConfigFile: true, overrideConfig: typescriptEslint.configs.recommended });
  const results = await eslint.lintFiles([...files, path('out/control.ts')]);
  const problems = results.flatMap(({ filePath, messages }) =>
    messages.map(({ message }) => `${filePath}: ${message}`),
  );
  expect(problems).toEqual([expect.stringContaining('control.ts: Unexpected any')]);
});

test("the generated files pass Biome's default rules", async () => {
  const { cwd } = await generated();
  const biome = join(ROOT, 'node_modules/@biomejs/biome/bin/biome');
  const { stdout } = spawnSync(process.execPath, [biome, 'check', '--reporter=github', 'out'], {
    cwd,
    encoding: 'utf8',
  });
  expect(stdout.split('\n').filter((line) => line && !line.includes('control.ts'))).toEqual([]);
  expect(stdout).toContain('noExplicitAny');
});
