import { renameSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { project, serveSchema } from '../../support/project.js';
import { start } from './support.js';

const eventually = (read, text) => vi.waitFor(() => expect(read()).toContain(text), { timeout: 30_000, interval: 25 });

test('--watch survives a broken save, a save by renaming, and a new file', async () => {
  const folder = project({ 'graph/a.graphql': 'type Query {' });
  const { output } = start(folder, ['generate', '--schema', 'graph/**/*.graphql', '--out', 'a.ts', '--watch']);
  await eventually(() => output.stderr, 'a.graphql:1:13: Syntax Error');

  folder.write('graph/a.graphql', 'type Query { first: Int }');
  await eventually(() => folder.read('a.ts'), 'first:Int');

  folder.write('graph/a.graphql', 'type Query { second: Nowhere }');
  await eventually(() => output.stderr, 'unknown type "Nowhere"');
  expect(folder.read('a.ts')).toContain('first:Int');

  folder.write('draft', 'type Query { third: Int }');
  renameSync(folder.path('draft'), folder.path('graph/a.graphql'));
  await eventually(() => folder.read('a.ts'), 'third:Int');

  folder.write('graph/new/b.graphql', 'extend type Query { fourth: Int }');
  await eventually(() => folder.read('a.ts'), 'third:Int fourth:Int');
});

test('--watch follows the documents and the configuration, and outlives a broken one', async () => {
  const config = (out) =>
    `export default { endpoints: { api: { schema: 's.graphql', out: '${out}', documents: 'q.gql' } } };`;
  const folder = project({
    'shapeql.config.ts': config('a.ts'),
    's.graphql': 'type Query { a: Int }',
    'q.gql': 'query One { a }',
  });
  const { output } = start(folder, ['generate', '--watch']);
  await eventually(() => folder.read('a.operations.ts'), 'oneQuery');

  folder.write('shapeql.config.ts', 'export default {');
  await eventually(() => output.stderr, 'shapeql.config.ts:1:17');
  folder.write('q.gql', 'query Two { a }');
  await eventually(() => folder.read('a.operations.ts'), 'twoQuery');

  folder.write('shapeql.config.ts', config('b.ts'));
  await eventually(() => folder.read('b.operations.ts'), 'twoQuery');
});

test('--watch asks a server again, and says only once that it is down', async () => {
  let requests = 0;
  const url = await serveSchema('type Query { up: Int }', () => (++requests <= 3 ? { status: 429 } : undefined));
  const folder = project();
  const { output } = start(folder, ['generate', '--schema', url, '--out', 'a.ts', '--watch', '--poll', '0.05']);
  await eventually(() => output.stdout, 'Wrote a.ts');
  expect(output.stderr).toBe(`${url}: the server rejected the introspection query (HTTP 429).\n`);
});
