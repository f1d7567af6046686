// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these are the variables of other tools' files
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { generate, loadConfig } from '../../../src/tools/commands/index.js';
import { init } from '../../../src/tools/commands/init/init.js';
import { rejectionOf, project, serveSchema } from '../../support/project.js';

const SDL = 'scalar When scalar Money scalar Json type Query { id: ID at: When price: Money json: Json }';

/** Makes a project the working folder until the test ends. A file that is given as an object is saved as JSON. */
function enter(files, env = {}) {
  const texts = Object.entries({ 'package.json': {}, 'api/schema.graphql': SDL, ...files });
  const folder = project(
    Object.fromEntries(texts.map(([name, text]) => [name, typeof text === 'string' ? text : JSON.stringify(text)])),
  );
  const [cwd, before] = [process.cwd(), { ...process.env }];
  process.chdir(folder.cwd);
  Object.assign(process.env, env);
  onTestFinished(() => {
    process.chdir(cwd);
    for (const name of Object.keys(process.env)) if (!(name in before)) delete process.env[name];
  });
  return folder;
}

/** Runs `init`, and gives its result with the text of the files that it wrote. */
async function start(files, { env, ...options } = {}) {
  const folder = enter(files, env);
  const result = await init(options);
  const [config, builder] = result.files.map(({ path }) => readFileSync(path, 'utf8'));
  const getEndpoint = async () => (await loadConfig(options.config)).endpoints.get('api');
  const generateModule = async () => readFileSync((await generate(await getEndpoint()))[0].path, 'utf8');
  return {
    ...result,
    folder,
    config,
    builder,
    names: result.files.map(({ path }) => basename(path)),
    getEndpoint,
    generateModule,
  };
}

const SCHEMA = { schema: 'api/schema.graphql' };
const dependOn = (...names) => ({
  'package.json': { dependencies: Object.fromEntries(names.map((name) => [name, '*'])) },
});
const tsconfig = (compilerOptions, more) => ({ 'tsconfig.json': { compilerOptions, ...more } });
const codegen = (output, top) => ({
  'codegen.json': { ...SCHEMA, ...top, generates: { 'src/gql/types.ts': { plugins: ['typescript'], ...output } } },
});

describe('the project', () => {
  test.each([
    ['Next.js', { 'package.json': { type: 'module', dependencies: { next: '16' } } }, './api'],
    ['Node', { 'package.json': { type: 'module' }, ...tsconfig({ module: 'nodenext' }) }, './api.js'],
  ])("the builder's import is one that %s resolves", async (_, files, specifier) => {
    expect((await start(files, SCHEMA)).builder).toContain(`import { schema } from '${specifier}';`);
  });

  test.each([
    [
      'a folder',
      { 'src/api/index.ts': '', 'src/graphql/index.ts': '' },
      'src/shapeql-schema.ts',
      'src/shapeql-builder.ts',
    ],
    ['a file', { 'src/api.ts': 'mine', 'src/graphql.ts': 'mine' }, 'src/shapeql-schema.ts', 'src/shapeql-builder.ts'],
    [
      'another script',
      { 'src/graphql.tsx': '', 'src/shapeql-builder.js': '' },
      'src/api.ts',
      'src/shapeql-builder-2.ts',
    ],
    ['a package, under baseUrl', tsconfig({ baseUrl: 'src' }), 'src/api.ts', 'src/shapeql-builder.ts'],
    [
      'a package, under paths',
      { ...dependOn('api'), ...tsconfig({ paths: { '*': ['./src/*'] } }) },
      'src/shapeql-schema.ts',
      'src/shapeql-builder.ts',
    ],
    ['nothing, under another baseUrl', tsconfig({ baseUrl: '.' }), 'src/api.ts', 'src/graphql.ts'],
    [
      'an output that is not generated yet',
      { 'codegen.json': { ...SCHEMA, generates: { 'src/graphql/': {} } } },
      'src/api.ts',
      'src/shapeql-builder.ts',
    ],
  ])('its modules do not take the name of %s', async (_, files, out, builder) => {
    expect(await (await start(files)).getEndpoint()).toMatchObject({ out, builder });
  });

  test('a given name that would hide a package is refused', async () => {
    const folder = enter(tsconfig({ baseUrl: 'src' }));
    expect(await rejectionOf(init({ builder: 'src/graphql.ts' }))).toMatch(
      /^src\/graphql\.ts: .* hide the package graphql/,
    );
    expect(folder.list()).toEqual(['api', 'package.json', 'tsconfig.json']);
  });

  test("its files stay inside rootDir, or out of tsc's build", async () => {
    const { names, getEndpoint, notes } = await start(tsconfig({ rootDir: 'lib', outDir: 'dist' }), SCHEMA);
    expect([names[0], (await getEndpoint()).out, notes]).toEqual(['shapeql.config.mjs', 'lib/api.ts', []]);
  });

  test('a JavaScript project gets JavaScript', async () => {
    const { names, builder } = await start({ 'jsconfig.json': {} }, SCHEMA);
    expect(names).toEqual(['shapeql.config.mjs', 'graphql.js']);
    expect(builder).toContain('When: scalar(),');
  });

  test.each([
    [{}, ['src']],
    [
      { 'app/page.tsx': '', 'components/a/card.vue': '', 'App.tsx': '', 'next.config.ts': '' },
      ['app', 'components', '*.tsx', 'src'],
    ],
    [{ 'dist/a.js': '', '.next/a.js': '', 'cache/a.js': '', '.gitignore': '/cache/\r\n', 'docs/a.txt': '' }, ['src']],
  ])("sources covers the project's own code, wherever the modules go: %#", async (files, sources) => {
    const { getEndpoint } = await start(files, { ...SCHEMA, out: 'src/lib/api.ts' });
    expect([(await getEndpoint()).sources].flat()).toEqual(sources);
  });

  test.each([
    ['a cache', '@apollo/client', "import { InMemoryCache } from '@apollo/client';", 'apollo', true],
    ['hooks', '@apollo/client', "import { useQuery } from '@apollo/client/react';", 'apollo', true],
    ['gql alone', '@apollo/client', "import { gql } from '@apollo/client';", 'apollo', false],
    [
      'no __typename',
      '@apollo/client',
      "import { InMemoryCache } from '@apollo/client'; new InMemoryCache({ addTypename: false });",
      'apollo',
      false,
    ],
    ["urql's document cache", 'urql', "import { cacheExchange } from 'urql';", 'urql', false],
    ['Graphcache', 'urql', "import { cacheExchange } from '@urql/exchange-graphcache';", 'urql', true],
  ])('typename is on only for a normalised cache: %s', async (_, name, code, client, isOn) => {
    const { config, builder } = await start({ ...dependOn(name), 'src/client.ts': code }, SCHEMA);
    expect(config).toContain(`clientDirectives: '${client}'`);
    expect(builder.includes('typename: true')).toBe(isOn);
  });

  test("a builder's module that exists is kept, and paths start from the configuration", async () => {
    const files = { 'src/graphql.ts': 'createBuilder(mine)', '.graphqlrc': 'schema: ${SCHEMA:api/schema.graphql}' };
    const { folder, notes, config, generateModule } = await start(files, { config: 'config/shapeql.ts' });
    expect([folder.read('src/graphql.ts'), notes]).toEqual([
      'createBuilder(mine)',
      [expect.stringContaining('exists already')],
    ]);
    expect(config).toContain("out: '../src/api.ts'");
    expect(await generateModule()).toContain('Money');
  });
});

describe('a client', () => {
  const withVersions = (dependencies) => ({ 'package.json': { dependencies } });

  test.each([
    [{ '@apollo/client': '^4.3.0' }, 'apollo.ts', 'cacheOptions(builder)', ['typename', 'decodedDocuments']],
    [{ '@apollo/client': '^4.2.0' }, 'apollo.ts', 'cacheOptions(builder)', ['typename']],
    [{ '@urql/vue': '2' }, 'urql.ts', 'scalarsExchange(), cacheExchange, fetch', ['decodedDocuments']],
    [
      { urql: '5', '@urql/exchange-graphcache': '9' },
      'urql.ts',
      'possibleTypes(builder)',
      ['typename', 'decodedDocuments'],
    ],
    [{ urql: '4', '@urql/exchange-graphcache': '7' }, 'urql.ts', 'cacheExchange({})', ['typename', 'decodedDocuments']],
    [{ '@tanstack/react-query': '5' }, 'client.ts', "createClient({ url: '/graphql' })", []],
  ])('that is not in use yet gets a module: %j', async (dependencies, name, code, options) => {
    const { folder, builder, notes } = await start(withVersions(dependencies), SCHEMA);
    expect(folder.read(`src/${name}`)).toContain(code);
    expect(builder.match(/\w+(?=: true)/g)).toEqual(['strict', ...options]);
    expect(notes[0]).toBe(`src/${name} sends operations to /graphql. Change that to your URL.`);
  });

  test('that module hides no package', async () => {
    const { names } = await start({ ...dependOn('urql'), ...tsconfig({ baseUrl: 'src' }) }, SCHEMA);
    expect(names[2]).toBe('graphql-client.ts');
  });

  test.each([
    [
      { '@apollo/client': '4.3' },
      "import { InMemoryCache } from '@apollo/client'; new InMemoryCache();",
      /cacheOptions.*decodedDocuments/,
    ],
    [
      { '@apollo/client': '3' },
      "import { InMemoryCache } from '@apollo/client'; new InMemoryCache();",
      /possibleTypes\.$/,
    ],
    [{ urql: '5' }, "import { Client } from 'urql'; new Client({ exchanges });", /scalarsExchange/],
  ])('that the code creates is left as it is, with advice: %j', async (dependencies, code, advice) => {
    const { folder, names, builder, notes } = await start(
      { ...withVersions(dependencies), 'src/main.ts': code },
      SCHEMA,
    );
    expect([names.length, folder.read('src/main.ts'), builder.includes('decodedDocuments')]).toEqual([2, code, false]);
    expect(notes).toEqual([expect.stringMatching(advice)]);
    expect(notes[0]).toContain('src/main.ts');
  });
});

describe('environment variables', () => {
  test.each([
    ['schema: ${SCHEMA:api/schema.graphql}', {}],
    ['schema: ${SCHEMA:"api/schema.graphql"}', {}],
    ['schema: "${SCHEMA: \'api/schema.graphql\'}"', { SCHEMA: '' }],
    ['schema: [${SCHEMA:api/schema.graphql}]', {}],
  ])('%s has its default', async (text, env) => {
    const { config, builder } = await start({ 'codegen.yml': text }, { env });
    expect(config).toContain("schema: process.env.SCHEMA || 'api/schema.graphql',");
    expect(builder).toContain('Money');
  });

  const SCRIPT =
    'module.exports = { schema: { [process.env.API_URL]: { headers: { Authorization: `Bearer ${process.env.API_TOKEN}` } } } };';
  const NAMED =
    /schema: process\.env\.API_URL,\n.*\n *headers: \{ 'Authorization': `Bearer \$\{process\.env\.API_TOKEN\}` \},/;

  test.each([
    [
      'codegen.yml',
      '\uFEFFschema:\r\n  - ${API_URL}:\r\n      headers:\r\n        Authorization: Bearer ${API_TOKEN}\r\n',
    ],
    ['.graphqlrc', '{ "schema": { "${API_URL}": { "headers": { "Authorization": "Bearer ${API_TOKEN}" } } } }'],
    ['graphql.config.cjs', SCRIPT],
    ['codegen.cjs', `const { API_URL, API_TOKEN } = process.env;\n${SCRIPT.replaceAll('process.env.', '')}`],
  ])('those of %s are named, and their values are not copied', async (file, text) => {
    const API_URL = await serveSchema(SDL, (_, { headers }) =>
      headers.authorization === 'Bearer SECRET' ? undefined : { status: 401 },
    );
    const { config, builder, generateModule } = await start(
      { [file]: text },
      { env: { API_URL, API_TOKEN: 'SECRET' } },
    );
    expect(config).toMatch(NAMED);
    expect(builder).toContain('Money: scalar<unknown>(),');
    expect(await generateModule()).toContain('Money');
  });

  test('those that are not set are named too, also if the script then exits', async () => {
    const { config, unsetVariables } = await start({
      'codegen.cjs': `if (!process.env.API_URL) process.exit(1);\n${SCRIPT}`,
    });
    expect(config).toMatch(NAMED);
    expect([unsetVariables, process.env.API_URL]).toEqual([['API_URL', 'API_TOKEN'], undefined]);
  });

  test("a script's default stays a default, and a variable that is dropped is named", async () => {
    const script =
      "export default { schema: process.env.ON_CI ? 'ci.graphql' : (process.env.SCHEMA ?? 'api/schema.graphql') };";
    const { config, omissions } = await start({ 'codegen.ts': script });
    expect(config).toContain("schema: process.env.SCHEMA || 'api/schema.graphql',");
    expect(omissions).toEqual([expect.stringContaining('the variable ON_CI')]);
  });

  test('one that only the script loads has to be set', async () => {
    const files = {
      'load.cjs': "process.env.SCHEMA = 'api/schema.graphql';",
      'codegen.ts': "import './load.cjs';\nexport default { schema: process.env.SCHEMA };",
    };
    expect((await start(files)).unsetVariables).toEqual(['SCHEMA']);
  });

  test('a credential from anywhere else stays out of the files, with a variable for each server', async () => {
    const urls = [await serveSchema(SDL), await serveSchema('type Query { b: Int }')];
    const pointers = urls.map((url) => `{ '${url}': { headers: { Authorization: require('./token.cjs') } } }`);
    const files = {
      'token.cjs': "module.exports = 'SECRET';",
      'codegen.cjs': `module.exports = { schema: [${pointers}] };`,
    };
    const { config, unsetVariables } = await start(files);
    expect([config.includes('SECRET'), unsetVariables]).toEqual([false, ['API_AUTHORIZATION', 'API2_AUTHORIZATION']]);
  });

  test('so does one in a URL', async () => {
    const { config, builder } = await start({}, { schema: `${await serveSchema(SDL)}?key=SECRET` });
    expect(config).toContain('schema: process.env.API_URL,');
    expect(builder).toContain('Money');
  });
});

describe("graphql-codegen's schema and documents", () => {
  test('headers stay with their URL', async () => {
    const seen = [new Set(), new Set()];
    const serve = (index, sdl) => serveSchema(sdl, (_, { headers }) => void seen[index].add(headers.authorization));
    const [one, other] = [await serve(0, SDL), await serve(1, 'type Query { b: Int }')];
    const text = `schema:\n  - ${one}:\n      headers:\n        Authorization: Bearer \${TOKEN}\n  - ${other}\n`;
    await (await start({ 'codegen.yml': text }, { env: { TOKEN: 'first' } })).generateModule();
    expect(seen).toEqual([new Set(['Bearer first']), new Set([undefined])]);
  });

  test('a computed path stays a path, and a name from bundled CommonJS is found', async () => {
    const { config } = await start({
      'node_modules/paths/package.json': { main: 'index.js' },
      'node_modules/paths/index.js':
        "(() => { const all = {}; all.locate = require('path').resolve; module.exports = all; })();",
      'codegen.ts': "import { locate } from 'paths';\nexport default { schema: locate('api', 'schema.graphql') };",
    });
    expect(config).toContain("schema: 'api/schema.graphql',");
  });

  test("an output's schema adds to the one at the top, and an output for another API is named", async () => {
    const generates = {
      'a.ts': { schema: 'api/local.graphql' },
      'b.ts': { schema: 'admin.graphql', config: { scalars: { When: 'number' } } },
    };
    const files = { 'api/local.graphql': 'extend type Query { mine: Int }', 'codegen.json': { ...SCHEMA, generates } };
    const { generateModule, omissions, builder } = await start(files);
    expect(await generateModule()).toMatch(/\nQuery o id:ID at:When price:Money json:Json mine:Int/);
    expect(builder).toContain('When: scalar<unknown>()');
    expect(omissions).toEqual([expect.stringContaining('The output b.ts, and its schema (admin.graphql).')]);
  });

  test("another project's schema is named, without its credentials", async () => {
    const schema = [
      'admin/*.graphql',
      'http://me:secret@127.0.0.1:1/api?key=secret',
      '${ADMIN_URL:secret}',
      'type Secret',
    ];
    const { omissions } = await start({ 'graphql.config.json': { projects: { default: SCHEMA, admin: { schema } } } });
    expect(omissions).toEqual([
      'The project admin, and its schema (admin/*.graphql, http://127.0.0.1:1/api, one that depends on ADMIN_URL, ' +
        'one that is not a file or a URL). Add an endpoint for it if you need one.',
    ]);
  });

  test.each([[['api/schema.graphql', 'api/x-local.graphql']], ['api/*.graphql']])(
    'a file that retypes a field becomes the client schema: %s',
    async (schema) => {
      const files = { 'api/x-local.graphql': 'extend type Query { price: Int! }', 'codegen.json': { schema } };
      const { config, generateModule } = await start(files);
      expect(config).toContain("clientSchema: 'api/x-local.graphql',");
      expect(await generateModule()).toContain('price:Int!');
    },
  );

  test('documents are divided by their kind, with their exclusions', async () => {
    const documents = ['src/**/*.{ts,tsx,gql}', 'old/*.graphql', 'old/*.ts', '!src/gql/**'];
    const files = {
      'src/a.ts': '',
      'src/a.gql': '',
      '.graphqlrc.json': { ...SCHEMA, documents, exclude: '**/*.test.ts' },
    };
    expect(await (await start(files)).getEndpoint()).toMatchObject({
      sources: ['src/**/*.{ts,tsx}', '!src/gql/**', '!**/*.test.ts'],
      documents: ['src/**/*.gql', '!src/gql/**'],
    });
  });

  test('whatever else is left is named', async () => {
    const shop = {
      schema: [
        'server/schema.ts',
        'github:shop/api#main:schema.graphql',
        { 'api/schema.graphql': { assumeValid: true } },
      ],
      extensions: {
        codegen: { generates: { 'gql/': { preset: 'client', presetConfig: { persistedDocuments: true } } } },
      },
    };
    const { omissions, config } = await start({ 'package.json': { graphql: { projects: { shop, admin: {} } } } });
    expect(config).toContain("schema: 'api/schema.graphql',");
    const named = ['project admin', 'server/schema.ts', 'a loader', 'assumeValid', 'persistedDocuments'];
    expect(omissions).toEqual(named.map((part) => expect.stringContaining(part)));
  });

  test('of several files, the first that a script names is read, and the others are named', async () => {
    const { settingsFile, omissions } = await start({
      'package.json': {
        scripts: { main: 'graphql-codegen --config ./codegen-main.yml', shop: 'gen -c=codegen-shop.yml' },
      },
      'codegen-admin.yml': 'schema: admin.graphql',
      'codegen-main.yml': 'schema: api/schema.graphql',
      'codegen-shop.yml': 'schema: shop.graphql',
    });
    expect([settingsFile, omissions]).toEqual(['codegen-main.yml', [expect.stringContaining('codegen-shop.yml')]]);
  });

  test('a file that cannot be read is named, and nothing is written', async () => {
    const folder = enter({ 'codegen.yml': 'schema: [a\ntoken: SECRET' });
    const message = await rejectionOf(init({}));
    expect(message).toMatch(/^codegen\.yml: this is not YAML\. .*line \d/);
    expect([message.includes('SECRET'), folder.list()]).toEqual([false, ['api', 'codegen.yml', 'package.json']]);
  });
});

describe("graphql-codegen's types", () => {
  test.each([
    ['{ [name: string]: boolean }', '{ [name: string]: boolean }'],
    ["'a#b' | Record<string, number[]> // A comment", "'a#b' | Record<string, number[]>"],
    ['../money#Money', 'Money', "{ Money } from './money'"],
    ['./money.js#Amount as Price', 'Price', "{ Amount as Price } from './gql/money.js'"],
    ['decimal.js#default', 'Money', "Money from 'decimal.js'"],
    ['\\#types#Shop#Money', 'Shop.Money', "{ Shop } from '#types'"],
    ['@/brand#Brand<string>', 'Brand<string>', "{ Brand } from '@/brand'"],
    ["import('../money').Money[]", 'Money[]', "{ Money } from './money'"],
  ])('the scalar type %s is carried over', async (Money, type, clause) => {
    const { builder, omissions } = await start(codegen({ config: { scalars: { Money } } }));
    expect(builder).toContain(`Money: scalar<${type}>(),`);
    expect([/^import type (.*);$/m.exec(builder)?.[1], omissions]).toEqual([clause, []]);
  });

  test.each([
    ['Maybe<string>', 'unknown'],
    ['string>(), exit(), scalar<string', 'unknown'],
    ['string; exit()', 'unknown'],
    ['Record<string, any>', 'Record<string, unknown>'],
    [{ input: 'number', output: 'string' }, 'string'],
  ])('what is lost of the scalar type %j is named', async (Money, type) => {
    const { builder, omissions } = await start(codegen({ config: { scalars: { Money } } }));
    expect(builder).toContain(`Money: scalar<${type}>(),`);
    expect(omissions).toEqual([expect.stringContaining('the scalar Money')]);
  });

  test('an ID is a string', async () => {
    expect((await start(codegen({}))).builder).toContain('ID: scalar<string>(),');
  });

  test('the default type applies, and two imports of one name stay apart', async () => {
    const scalars = { Money: 'a#Value', Json: 'b#Value', ID: 'b#Id', Gone: 'string' };
    const { builder } = await start(codegen({ config: { scalars } }, { config: { defaultScalarType: 'string' } }));
    expect(builder).toContain("import type { Id, Value } from 'b';\nimport type { Value as Value2 } from 'a';");
    expect(builder.match(/\w+: scalar<.*>/g)).toEqual([
      'ID: scalar<Id>',
      'Json: scalar<Value>',
      'Money: scalar<Value2>',
      'When: scalar<string>',
    ]);
  });

  test.each([
    ['no client', {}, 'dateTime'],
    ['graphql-request', dependOn('graphql-request'), 'scalar<Date>()'],
    ['its own fetch', { 'src/send.ts': 'export const send = (body) => fetch(url, { body });' }, 'scalar<Date>()'],
  ])('a Date gets a codec only if it would run: %s', async (_, files, entry) => {
    const { builder, notes } = await start({ ...files, ...codegen({ config: { scalars: { When: 'Date' } } }) });
    expect(builder).toContain(`When: ${entry},`);
    expect(notes).toEqual(entry === 'dateTime' ? [] : [expect.stringContaining('no codec for When')]);
  });

  test.each([
    [{}, false],
    [{ preset: 'client' }, true],
    [{ preset: 'client', presetConfig: { fragmentMasking: false } }, false],
    [{ config: { inlineFragmentTypes: 'mask' } }, true],
  ])('masking follows the output %j', async (output, isOn) => {
    expect((await start(codegen(output))).builder.includes('masking: true')).toBe(isOn);
  });
});

describe('gql.tada', () => {
  const plugin = (options) => ({
    ...dependOn('gql.tada'),
    ...tsconfig({ plugins: [{ name: 'gql.tada/ts-plugin', ...options }] }),
  });
  const call = (members, head = '') =>
    `${head}\nexport const graphql = initGraphQLTada<{ introspection: Schema; ${members} }>();`;

  test('its schema, scalars and masking are carried over', async () => {
    const head = "import type { Price as Cost } from '../money';\nexport type Stamp = string;\ntype Hidden = 1;";
    const files = {
      ...plugin({ schema: './api/schema.graphql' }),
      'src/a/tada.ts': call("scalars: { Money: Cost[]; 'When': Stamp; Json: Hidden }", head),
    };
    const { config, builder, omissions } = await start(files);
    expect(config).toContain("schema: 'api/schema.graphql',");
    expect(builder).toContain("import type { Price as Cost } from './money';\nimport type { Stamp } from './a/tada';");
    expect(builder).toMatch(
      /masking: true.*ID: scalar<string>.*Json: scalar<unknown>.*Money: scalar<Cost\[\]>.*When: scalar<Stamp>/s,
    );
    expect(omissions).toEqual([expect.stringContaining('the scalar Json')]);
  });

  test('of several schemas the first is taken, with its headers and its own call', async () => {
    const url = await serveSchema(SDL);
    const schemas = [
      { name: 'shop', schema: { url, headers: { 'x-shop': 'a' } }, tadaOutputLocation: './src/shop-env.d.ts' },
      { name: 'admin', schema: './admin.graphql', tadaOutputLocation: './src/admin-env.d.ts' },
    ];
    const { getEndpoint, builder, omissions } = await start({
      ...plugin({ schemas }),
      'src/admin.ts': call('scalars: { When: number }', "import type { Schema } from './admin-env';"),
      'src/shop.ts': call(
        'disableMasking: true; scalars: { When: string }',
        "import type { Schema } from './shop-env.d.ts';",
      ),
    });
    expect(await getEndpoint()).toMatchObject({ schema: [url], headers: { 'x-shop': 'a' } });
    expect([builder.includes('When: scalar<string>'), builder.includes('masking')]).toEqual([true, false]);
    expect(omissions).toEqual([expect.stringContaining('The schema admin')]);
  });
});
