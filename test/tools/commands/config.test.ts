import { expect, test } from 'vitest';
import { loadConfig } from '../../../src/tools/commands/index.js';
import { rejectionOf, project } from '../../support/project.js';

const endpoint = (keys) => `export default { endpoints: { api: { schema: 's', out: 'o.ts', ${keys} } } };`;

test.each([
  [endpoint("document: 'q'"), 'c.ts: unknown key "document" in endpoints.api. Did you mean "documents"?'],
  ['export default { endpoint: {} };', 'c.ts: unknown key "endpoint". Did you mean "endpoints"?'],
  [
    "export default { schema: 's' };",
    'c.ts: unknown key "schema". It belongs in an endpoint: { endpoints: { api: { … } } }.',
  ],
  [
    'export default { endpoints: {} };',
    'c.ts: "endpoints" must be an object with at least one endpoint under its name.',
  ],
  ["export default { endpoints: { api: { schema: 's' } } };", 'c.ts: endpoints.api needs the key "out".'],
  [endpoint("headers: 'a: SECRET'"), 'c.ts: endpoints.api.headers must be a plain object of strings.'],
  [endpoint('headers: new Headers()'), 'c.ts: endpoints.api.headers must be a plain object of strings.'],
  [
    endpoint("schema: [{ url: 'u', header: { a: 'SECRET' } }]"),
    'c.ts: endpoints.api.schema must be a string, or a list of strings and { url, headers } objects.',
  ],
  [endpoint("timeout: '5'"), 'c.ts: endpoints.api.timeout must be a number of seconds above 0.'],
  ['export const config = {};', 'c.ts: it needs "export default defineConfig({ endpoints: { … } })".'],
  ['', 'c.ts: it needs "export default defineConfig({ endpoints: { … } })".'],
  ["\nexport default { a: 'SECRET' b };", 'c.ts:2:30: ParseError: Unexpected token, expected ","'],
  ["const a = 1;\n\nthrow new Error('No token');", 'c.ts:3: No token'],
  ["import './gone.js';", "c.ts:1: Cannot find module './gone.js'"],
])('%s is refused', async (code, message) => {
  expect(await rejectionOf(loadConfig(project({ 'c.ts': code }).path('c.ts')))).toBe(message);
});

test.each([
  ['c.cjs', "module.exports = { endpoints: { api: { schema: 's', out: 'o.ts' } } };"],
  ['c.mts', `import { defineConfig } from 'shapeql/generator'; await null; ${endpoint('')}`],
])('%s loads', async (name, code) => {
  const { cwd, path } = project({ [name]: code });
  expect([...(await loadConfig(path(name))).endpoints]).toEqual([['api', { schema: ['s'], out: 'o.ts', cwd }]]);
});

test('the file and .env may be saved by PowerShell, and are read afresh', async () => {
  const save = (text) => Buffer.from(`\uFEFF${text}\r\n`, 'utf16le');
  const { path, write } = project({ 'c.ts': save(endpoint('headers: { key: process.env.SHAPEQL_TEST_KEY }')) });
  for (const [line, key] of [
    ['SHAPEQL_TEST_KEY=é', 'é'],
    ["  # New\r\n  \r\nexport SHAPEQL_TEST_KEY='b #c'", 'b #c'],
    ['', undefined],
  ]) {
    write('.env', save(line));
    expect((await loadConfig(path('c.ts'))).endpoints.get('api').headers).toEqual({ key });
  }
});
