import { expect, test } from 'vitest';
import { project, SHOP } from '../../support/project.js';
import { run, serveYoga, succeeded } from './support.js';

const SDL = 'type Query { a: Int }';

test('named endpoints take values from the environment and .env, and one that fails stops no other', async () => {
  const folder = project({
    'shop.graphql': SHOP,
    'q.graphql': 'query Q { a }',
    'config/.env': `TOKEN="from file"\nURL=${await serveYoga(SDL, { token: 'from file' })}`,
    'config/graph.ts': `import { defineConfig } from 'shapeql/generator';
      const headers: Record<string, string> = { authorization: 'Bearer ' + process.env.TOKEN };
      export default defineConfig({ endpoints: {
        remote: { schema: process.env.URL, headers, out: '../remote.ts', documents: '../q.graphql' },
        shop: { schema: '../shop.graphql', out: '../shop.ts' },
      } });`,
  });
  const config = ['-c', 'config/graph.ts'];
  expect(await run(folder, ['generate', ...config], { env: { TOKEN: 'from the environment' } })).toEqual({
    status: 1,
    stdout: 'Wrote shop.ts\n',
    stderr: expect.stringMatching(/^\[remote\] \S+ the server refused the token .*\n$/),
  });
  expect(await run(folder, ['generate', 'remote', ...config])).toEqual(
    succeeded('Wrote remote.ts\nWrote remote.operations.ts\n'),
  );
  expect((await run(folder, ['introspect', 'remote', ...config])).stdout).toContain('type Query {\n  a: Int\n}');
  expect((await run(folder, ['convert', 'q.graphql', '-e', 'remote', ...config])).stdout).toContain(
    "from './remote.js'",
  );
  expect((await run(folder, ['generate', 'shops', ...config])).stderr).toContain(
    'no endpoint is named "shops". Did you mean "shop"?',
  );
});

test('the configuration is found from a folder below it, where the paths of flags start', async () => {
  const folder = project({
    'shapeql.config.mjs': "export default { endpoints: { api: { schema: 's.graphql', out: 'src/api.ts' } } };",
    's.graphql': 'type Query { used: Int spare: Int }',
    'src/main.ts': 'used',
  });
  expect(await run({ cwd: folder.path('src') }, ['generate', '--used-by', '*.ts'])).toEqual(
    succeeded('Wrote api.ts\n'),
  );
  expect(folder.read('src/api.ts')).toContain('\nQuery o used:Int\n');
});
