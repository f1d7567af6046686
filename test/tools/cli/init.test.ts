import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { moduleOfSdl, project, ROOT, SHOP } from '../../support/project.js';
import { failed, run, serveYoga, succeeded } from './support.js';

const SDL = 'scalar When scalar Money scalar Json scalar Id64 type Query { at: When price: Money j: Json id: Id64 }';

function compileErrors(folder, file) {
  symlinkSync(join(ROOT, 'node_modules'), folder.path('node_modules'));
  const paths = { shapeql: [join(ROOT, 'src/index.ts')] };
  const options = { strict: true, skipLibCheck: true, module: ts.ModuleKind.Preserve, target: 9, types: [], paths };
  const program = ts.createProgram([folder.path(file)], options);
  const source = program.getSourceFile(folder.path(file));
  return [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)].map((error) =>
    ts.flattenDiagnosticMessageText(error.messageText, '\n'),
  );
}

test('init writes a configuration that works, and never replaces one', async () => {
  const folder = project({ 'schema.graphql': SHOP });
  expect(await run(folder, ['init'])).toEqual(
    succeeded('Wrote shapeql.config.ts\nWrote src/graphql.ts\nNow run "npx shapeql generate".\n'),
  );
  expect(await run(folder, ['generate'])).toMatchObject({ status: 0, stderr: '' });
  expect(folder.read('src/api.ts')).toBe(await moduleOfSdl(SHOP));
  expect(await run(folder, ['init'])).toEqual(
    failed('shapeql.config.ts: the file exists already, and was left as it is.'),
  );
});

test('it starts from a codegen file, says what it left, and writes a builder that compiles', async () => {
  const folder = project({
    'api/schema.graphql': SDL,
    'src/at.gql': 'query At { at @connection(key: "a") }',
    'src/json.ts': 'export type Json = object;',
    'package.json': '{ "dependencies": { "@apollo/client": "4" } }',
    'codegen.ts': `import type { CodegenConfig } from '@graphql-codegen/cli';
      const scalars = { When: 'string', Money: { input: 'number', output: 'string' }, Json: '../json#Json' };
      export default {
        schema: 'api/schema.graphql',
        documents: 'src/**/*.{ts,tsx,gql}',
        generates: { 'src/gql/': { preset: 'client', config: { scalars } } },
      } satisfies CodegenConfig;`,
  });
  expect(await run(folder, ['init'])).toEqual(
    succeeded(`Wrote shapeql.config.ts
Wrote src/graphql.ts
The settings come from codegen.ts.
These were not carried over:
  - The input type of the scalar Money, which was number.
Now run "npx shapeql generate", and "npx shapeql migrate" to rewrite your operations.
`),
  );
  expect(await run(folder, ['generate'])).toEqual(succeeded('Wrote src/api.ts\nWrote src/api.operations.ts\n'));
  expect(folder.read('src/graphql.ts')).toContain('Json: scalar<Json>(),');
  expect(compileErrors(folder, 'src/graphql.ts')).toEqual([]);
});

test('it says why the schema could not be read, and which variable to set', async () => {
  const url = await serveYoga(SDL, { token: 'other' });
  const folder = project({
    'token.cjs': "module.exports = 'SECRET';",
    'codegen.cjs': `module.exports = { schema: { '${url}': { headers: { Authorization: require('./token.cjs') } } } };`,
  });
  const { stdout } = await run(folder, ['init'], { env: { API_AUTHORIZATION: '' } });
  expect(stdout).toMatch(/The schema could not be read.*\nSet API_AUTHORIZATION in \.env/);
  expect(stdout + folder.read('shapeql.config.ts')).not.toContain('SECRET');
});

test('a client schema may retype a field only when it is given as one', async () => {
  const folder = project({ 'schema.graphql': SDL, 'local.graphql': 'extend type Query { price: Int! mine: Boolean }' });
  const generate = (...flags) => run(folder, ['generate', '-o', 'api.ts', '-s', 'schema.graphql', ...flags]);
  expect((await generate('local.graphql')).stderr).toContain('--client-schema');
  expect(await generate('--client-schema', 'local.graphql')).toEqual(succeeded('Wrote api.ts\n'));
  expect(folder.read('api.ts')).toMatch(/\nQuery o at:When price:Int! j:Json id:Id64 mine:Boolean/);
});

test("a URL's own headers are sent to it, and --header overrides them", async () => {
  const url = await serveYoga(SDL, { token: 'right' });
  const withToken = (token) => {
    const api = { schema: [{ url, headers: { Authorization: `Bearer ${token}` } }], out: 'api.ts' };
    return project({ 'shapeql.config.mjs': `export default ${JSON.stringify({ endpoints: { api } })};` });
  };
  expect((await run(withToken('right'), ['introspect'])).stdout).toContain('scalar Money');
  const flags = ['-H', 'authorization: Bearer right'];
  expect(await run(withToken('wrong'), ['generate', ...flags])).toEqual(succeeded('Wrote api.ts\n'));
});
