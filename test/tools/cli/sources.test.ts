import { expect, test } from 'vitest';
import { serveSchema } from '../../support/project.js';
import { application, builderModule, FORUM, IMPORTS } from '../analysis/support.js';
import { failed, run, succeeded } from './support.js';

const ME = `${IMPORTS}\nquery('Me', { viewer: { nick: true } });\n`;

const configOf = (endpoints) => `export default ${JSON.stringify({ endpoints })};`;

const FORUM_ENDPOINT = { schema: 'schema.graphql', out: 'src/schema.ts', sources: 'src' };

test('extract writes, and --check tells when the file is stale', async () => {
  const folder = application({ 'src/a.ts': ME });
  const args = ['extract', 'src/**/*.{ts,tsx}', '--out', 'trusted.json'];
  const stale = failed('trusted.json: this file is stale. Run "shapeql extract" without --check.');
  expect(await run(folder, [...args, '--check'])).toEqual(stale);
  expect(await run(folder, args)).toEqual(succeeded('Wrote trusted.json\n'));
  expect(Object.values(JSON.parse(folder.read('trusted.json')))).toEqual(['query Me{viewer{nick}}']);
});

test('check shows frames, and exits with 0, 1 or 2', async () => {
  const folder = application({ 'src/a.ts': ME.replace(IMPORTS, "import { query } from './graphql';") });
  const args = ['check', 'src', '--schema', 'schema.graphql'];
  expect(await run(folder, args)).toEqual(
    succeeded(`src/a.ts:2:25: warning: The field User.nick is deprecated. Use login. (deprecated)
  1 | import { query } from './graphql';
> 2 | query('Me', { viewer: { nick: true } });
    |                         ^^^^
  3 |

Checked 1 operation and 0 fragments: 0 errors, 1 warning.
`),
  );
  expect((await run(folder, [...args, '--max-warnings', '0'])).status).toBe(1);
  const missing = await run(folder, ['check', 'src', '--schema', 'missing.graphql']);
  expect(missing).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(/^missing.graphql: cannot be read/),
  });
});

test("another schema gets the endpoint's sources, and not its headers", async () => {
  const seen = [];
  const url = await serveSchema(
    FORUM.replace('nick: String', 'other: String'),
    (_, { headers }) => void seen.push(headers.authorization),
  );
  const endpoints = { forum: { ...FORUM_ENDPOINT, headers: { Authorization: 'secret' } } };
  const folder = application({ 'src/a.ts': ME, 'shapeql.config.mjs': configOf(endpoints) });
  const { status, stdout } = await run(folder, ['check', '--schema', url, '--json']);
  const finding = { rule: 'invalid', severity: 'error', file: 'src/a.ts', line: 2, column: 25 };
  expect(JSON.parse(stdout)).toMatchObject({ findings: [finding], errors: 1, warnings: 0, operations: 1 });
  expect([status, ...new Set(seen)]).toEqual([1, undefined]);
});

test('each operation belongs to the endpoint that its schema module was generated for', async () => {
  const folder = application({
    'src/a.ts': ME,
    'src/b.ts': "import { query } from './shop-builder'; query('Price', { price: true });",
    'src/shop-builder.ts': builderModule().replace('./schema.js', './shop.js'),
    'shop.graphql': 'type Query { price: Int }',
    'shapeql.config.mjs': configOf({
      forum: FORUM_ENDPOINT,
      shop: { schema: 'shop.graphql', out: 'src/shop.ts', sources: 'src' },
    }),
  });
  await run(folder, ['generate', 'shop']);
  const inner = { cwd: folder.path('src') };
  expect(await run(inner, ['check', '--ignore', 'deprecated'])).toEqual(
    succeeded('Checked 2 operations and 0 fragments: 0 errors, 0 warnings.\n'),
  );
  expect((await run(inner, ['extract', '--out', 'a.json'])).stderr).toMatch(/name one endpoint of: forum, shop/);
  await run(inner, ['extract', '*.ts', '--out', 'a.json', '--endpoint', 'shop']);
  expect(Object.values(JSON.parse(folder.read('src/a.json')))).toEqual(['query Price{price}']);
});

test('check fails if its sources hold nothing to check, but only says so for a list of files', async () => {
  const folder = application({
    'src/a.ts': ME,
    'src/lib/plain.ts': 'export {};',
    'shapeql.config.mjs': configOf({ forum: { ...FORUM_ENDPOINT, sources: 'src/lib' } }),
  });
  const stderr = expect.stringMatching(/^src\/lib\S*: these files hold no operation or fragment/);
  expect(await run(folder, ['check'])).toMatchObject({ status: 2, stderr });
  expect(await run(folder, ['check', 'src/lib/plain.ts'])).toMatchObject({ status: 0, stderr });
});

test.each(['src', 'src/a.ts', 'src/*.ts'])('%s after --schema is not taken for a part of the schema', async (files) => {
  const { status, stderr } = await run(application({ 'src/a.ts': ME }), ['check', '-s', 'schema.graphql', files]);
  expect([status, stderr]).toEqual([2, expect.stringContaining(`--schema took "${files}" as a part of the schema`)]);
});

test("extract takes the endpoint's aliases, and the form of the ids", async () => {
  const folder = application({ 'src/a.ts': ME.replace('./graphql.js', '~/graphql') });
  const extractWith = (resolve) => {
    folder.write('shapeql.config.mjs', configOf({ forum: { ...FORUM_ENDPOINT, resolve } }));
    return run(folder, ['extract', '--out', 'trusted.json', '--id', 'v1~{name}']);
  };
  expect((await extractWith({ aliases: {} })).stderr).toMatch(/"aliases" in endpoints.forum.resolve. .*alias/);
  expect((await extractWith({ alias: { '~': true } })).stderr).toMatch(/endpoints.forum.resolve.alias must be/);
  expect(await extractWith({ alias: { '~': './src' } })).toEqual(succeeded('Wrote trusted.json\n'));
  expect(JSON.parse(folder.read('trusted.json'))).toEqual({ 'v1~Me': 'query Me{viewer{nick}}' });
});

test('make-lazy says what it wrote and what it left', async () => {
  const folder = application({
    'src/a.ts': `${IMPORTS}\nfragment('A', 'User', { id: true });\nfragment('B', 'User', { id: flag });`,
  });
  expect((await run(folder, ['make-lazy', 'src', '--dry-run'])).stdout).toMatch(/^\+fragment.*Would make 1 fragment/ms);
  const { stdout } = await run(folder, ['make-lazy', 'src']);
  expect(stdout).toMatch(
    /^Wrote src\/a.ts\nsrc\/a.ts:3:1: This fragment stays .*`flag`.*\nMade 1 fragment lazy. Left: 1.\n$/,
  );
});
