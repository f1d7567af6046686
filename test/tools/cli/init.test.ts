// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these are the variables of other tools' files
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { moduleOfSdl, project, ROOT, SHOP } from '../../support/project.js';
import { failed, run, serveYoga, succeeded } from './support.js';

const SDL = 'scalar When scalar Money scalar Json scalar Id64 type Query { at: When price: Money j: Json id: Id64 }';
const ENV = { API_URL: '', API_TOKEN: '', API_AUTHORIZATION: '' };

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

test("it starts from a codegen file and the client, and writes a builder with the schema's scalars", async () => {
  const folder = project({
    'api/schema.graphql': SDL,
    'src/at.gql': 'query At { at @connection(key: "a") }',
    'package.json': '{ "dependencies": { "@apollo/client": "4" } }',
    'codegen.ts': `import type { CodegenConfig } from '@graphql-codegen/cli';
      const scalars = { When: 'Date', Money: { input: 'number', output: 'string' }, Json: './json#Json', Gone: 'any' };
      export default {
        schema: 'api/schema.graphql',
        documents: ['src/**/*.{ts,tsx,gql}', 'old/*.graphql', '!src/gql/**'],
        generates: { 'src/gql/': { preset: 'client', config: { scalars } } },
      } satisfies CodegenConfig;`,
  });
  const { stdout } = await run(folder, ['init']);
  expect(stdout).toContain(
    'The settings come from codegen.ts.\nNow run "npx shapeql generate", and "npx shapeql migrate"',
  );
  expect(
    folder
      .read('shapeql.config.ts')
      .match(/^ {6}\w.*/gm)
      .map((line) => line.trim()),
  ).toEqual([
    "schema: 'api/schema.graphql',",
    "clientDirectives: 'apollo',",
    "out: 'src/api.ts',",
    "builder: 'src/graphql.ts',",
    "sources: ['src/**/*.{ts,tsx}', '!src/gql/**'],",
    "documents: ['src/**/*.gql', '!src/gql/**'],",
  ]);
  expect(
    folder
      .read('src/graphql.ts')
      .match(/^ +\w.*/gm)
      .map((line) => line.trim()),
  ).toEqual([
    'strict: true,',
    'typename: true,',
    'scalars: {',
    'Id64: scalar<unknown>(),',
    'Json: scalar<unknown>(), // It was ./json#Json.',
    'Money: scalar<string>(),',
    'When: dateTime,',
  ]);
  expect(await run(folder, ['generate'])).toEqual(succeeded('Wrote src/api.ts\nWrote src/api.operations.ts\n'));
  expect(compileErrors(folder, 'src/graphql.ts')).toEqual([]);
});

test.each([
  [
    'codegen.yml',
    '\uFEFFschema:\r\n  - ${API_URL}:\r\n      headers:\r\n        Authorization: Bearer ${API_TOKEN}\r\n',
  ],
  ['.graphqlrc', '{ "schema": { "${API_URL}": { "headers": { "Authorization": "Bearer ${API_TOKEN}" } } } }'],
  [
    'graphql.config.cjs',
    'module.exports = { schema: { [process.env.API_URL]: { headers: { Authorization: `Bearer ${process.env.API_TOKEN}` } } } };',
  ],
])('what %s takes from the environment is named, and not copied', async (file, text) => {
  const folder = project({ [file]: text });
  const env = { API_URL: await serveYoga(SDL, { token: 'SECRET' }), API_TOKEN: 'SECRET' };
  expect(await run(folder, ['init'], { env })).toMatchObject({ status: 0, stderr: '' });
  expect(folder.read('shapeql.config.ts')).toContain('schema: process.env.API_URL,');
  expect(folder.read('shapeql.config.ts')).toContain(
    "headers: { 'Authorization': `Bearer ${process.env.API_TOKEN}` },",
  );
  expect(folder.read('src/graphql.ts')).toContain('Money: scalar<unknown>(),');
  expect(await run(folder, ['generate'], { env })).toEqual(succeeded('Wrote src/api.ts\n'));
});

test('a credential from anywhere else stays out of the files too', async () => {
  const url = await serveYoga(SDL, { token: 'other' });
  const folder = project({
    'token.cjs': "module.exports = 'SECRET';",
    'codegen.cjs': `module.exports = { schema: { '${url}': { headers: { Authorization: require('./token.cjs') } } } };`,
  });
  const { stdout } = await run(folder, ['init'], { env: ENV });
  expect(stdout).toMatch(/The schema could not be read.*\nSet API_AUTHORIZATION in \.env/);
  expect(stdout + folder.read('shapeql.config.ts')).not.toContain('SECRET');

  const other = project();
  const output = await run(other, ['init', '--schema', `${await serveYoga(SDL)}?key=SECRET`], { env: ENV });
  expect(other.read('shapeql.config.ts')).toContain('schema: process.env.API_URL,');
  expect(other.read('src/graphql.ts')).toContain('Money');
  expect(output.stdout + other.read('shapeql.config.ts')).not.toContain('SECRET');
});

test("it takes graphql-config's first project, and keeps a module that exists", async () => {
  const projects = { shop: { schema: 'shop.graphql' }, admin: { schema: 'admin.graphql' } };
  const manifest = { graphql: { projects }, dependencies: { '@urql/core': '6' } };
  const folder = project({
    'package.json': JSON.stringify(manifest),
    'shop.graphql': SDL,
    'src/graphql.ts': 'createBuilder(mine)',
  });
  const { stdout } = await run(folder, ['init', '-c', 'config/shapeql.ts']);
  expect(stdout).toMatch(/other projects: admin\.\nsrc\/graphql\.ts exists already/);
  expect(folder.read('config/shapeql.ts')).toMatch(/schema: '\.\.\/shop\.graphql'.*clientDirectives: 'urql'/s);
  expect(folder.read('src/graphql.ts')).toBe('createBuilder(mine)');
});

test.each([
  ['folders', { 'src/api/index.ts': '', 'src/graphql/index.ts': '' }, ''],
  ['files', { 'src/api.ts': 'mine', 'src/graphql.ts': 'mine' }, ''],
  ['other scripts', { 'src/api.js': '', 'src/graphql.tsx': '', 'src/shapeql-builder.js': '' }, '-2'],
])("its modules take no name from the project's %s", async (_, files, number) => {
  const folder = project({ 'schema.graphql': SDL, ...files });
  expect((await run(folder, ['init'])).stdout).toContain(`Wrote src/shapeql-builder${number}.ts\n`);
  expect(await run(folder, ['generate'])).toEqual(succeeded('Wrote src/shapeql-schema.ts\n'));
  expect(Object.keys(files).map(folder.read)).toEqual(Object.values(files));
});

test('of several codegen files, it takes the first that a script names', async () => {
  const folder = project({
    'package.json': JSON.stringify({ scripts: { generate: 'graphql-codegen --config ./codegen-main.yml' } }),
    'codegen-admin.yml': 'schema: admin.graphql',
    'codegen-main.yml': 'schema: main.graphql',
    'main.graphql': SDL,
  });
  expect((await run(folder, ['init'])).stdout).toContain('The settings come from codegen-main.yml.');
  expect(folder.read('shapeql.config.ts')).toContain("schema: 'main.graphql',");
});

test('a file that cannot be read is named, and nothing is written', async () => {
  const folder = project({ 'codegen.yml': 'schema: [a\ntoken: SECRET' });
  const { status, stderr } = await run(folder, ['init']);
  expect([status, folder.list()]).toEqual([1, ['codegen.yml']]);
  expect(stderr).toMatch(/^codegen\.yml: this is not YAML\. .*line \d/);
  expect(stderr).not.toContain('SECRET');
});

test('a client schema may retype a field only when it is given as one', async () => {
  const folder = project({ 'schema.graphql': SDL, 'local.graphql': 'extend type Query { price: Int! mine: Boolean }' });
  const generate = (...flags) => run(folder, ['generate', '-o', 'api.ts', '-s', 'schema.graphql', ...flags]);
  expect((await generate('local.graphql')).stderr).toContain('--client-schema');
  expect(await generate('--client-schema', 'local.graphql')).toEqual(succeeded('Wrote api.ts\n'));
  expect(folder.read('api.ts')).toMatch(/\nQuery o at:When price:Int! j:Json id:Id64 mine:Boolean/);
});
