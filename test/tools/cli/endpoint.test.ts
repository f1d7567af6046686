import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import { moduleOfSdl, project, SHOP, serve, serveSchema } from '../../support/project.js';
import { failed, preload, run, serveYoga, succeeded } from './support.js';

const SDL = 'input Key @oneOf { id: ID name: String } type Query { a(key: Key!, old: Int @deprecated): [Int!] }';

test('generate and introspect read a graphql-yoga server that wants a token', async () => {
  const url = await serveYoga(SDL, { token: 'SECRET:1' });
  const folder = project();
  const headers = ['--header', 'X-Other: 1', '--header', 'Authorization: Bearer SECRET:1'];
  expect(await run(folder, ['generate', '--schema', url, ...headers, '--out', 'a.ts'])).toEqual(
    succeeded('Wrote a.ts\n'),
  );
  expect(await run(folder, ['introspect', url, ...headers, '--out', 's.graphql'])).toEqual(
    succeeded('Wrote s.graphql\n'),
  );
  expect(folder.read('a.ts')).toBe(await moduleOfSdl(SDL));
  expect(folder.read('a.ts')).toBe(await moduleOfSdl(folder.read('s.graphql')));

  expect(
    await run(folder, ['generate', '--schema', url, '-H', 'Authorization: Bearer SECRET:2', '--out', 'a.ts']),
  ).toEqual(
    failed(`${url}: the server refused the token (headers sent: authorization) (HTTP 401). It said: Bad token: …`),
  );
  expect(folder.read('a.ts')).toBe(await moduleOfSdl(SDL));
});

test('a graphql-yoga server with introspection off is told apart', async () => {
  // The server runs on the CommonJS copy of graphql, so its rule must too.
  const { NoSchemaIntrospectionCustomRule } = createRequire(import.meta.url)('graphql');
  const plugins = [{ onValidate: ({ addValidationRule }) => addValidationRule(NoSchemaIntrospectionCustomRule) }];
  expect(await run(project(), ['introspect', await serveYoga(SDL, { plugins })])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^\S+ introspection is turned off on this server.*\n$/),
  });
});

test('a server that rejects every modern field still gives its schema', async () => {
  const modern = /isOneOf|specifiedByURL|(args|inputFields)\(|isRepeatable|__schema { description/;
  const url = await serveSchema(SHOP, (query) => (modern.test(query) ? { status: 400 } : undefined));
  expect(await run(project(), ['introspect', url])).toEqual(succeeded(expect.stringContaining('\ninput Key {\n')));
});

test('a terminal shows progress, which the message of a timeout replaces', async () => {
  const url = await serve(() => {});
  const options = { node: preload('process.stderr.isTTY = true'), env: { TERM: 'xterm' } };
  const { status, stderr } = await run(project(), ['introspect', `${url}?key=SECRET`, '--timeout', '0.3'], options);
  const lines = stderr.split('\r\x1b[K');
  expect(status).toBe(1);
  expect(lines[1]).toBe(`| Asking ${url} for its schema`);
  expect(lines.at(-1)).toBe(
    `${url}: timed out: there was no full reply within 0.3 s. The timeout option allows more.\n`,
  );
});

test.each([
  [['--header', 'Bearer SECRET'], "--header: it must be 'Name: value'"],
  [['--header', 'Authorization:Bearer', 'SECRET'], 'If a value has spaces in it, put it in quotes.'],
  [['--headers=Authorization: SECRET'], "unknown option '--headers…'"],
])('the mistake %j does not show the token', async (flags, message) => {
  const url = await serveSchema(SHOP);
  const { status, stderr } = await run(project(), ['generate', '--schema', url, '--out', 'a.ts', ...flags]);
  expect(status).toBe(1);
  expect(stderr).toContain(message);
  expect(stderr).not.toContain('SECRET');
});
