import { mkdirSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildSchema, graphqlSync } from 'graphql';
import { onTestFinished } from 'vitest';
import { GeneratorError, generate } from '../../src/tools/commands/index.js';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** A schema that uses all that introspection gained after 2018, and text that is awkward in code. */
export const SHOP = readFileSync(new URL('shop.graphql', import.meta.url), 'utf8');

/** A folder with these files, which is removed after the test. */
export function project(files = {}) {
  const cwd = realpathSync(mkdtempSync(join(tmpdir(), 'shapeql-')));
  onTestFinished(() => rmSync(cwd, { recursive: true, force: true }));
  const path = (name) => join(cwd, name);
  const write = (name, content) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
  };
  for (const [name, content] of Object.entries(files)) write(name, content);
  return { cwd, path, write, read: (name) => readFileSync(path(name), 'utf8'), list: () => readdirSync(cwd).sort() };
}

/** The module that `generate` writes for these files, or for the `schema` among the options. */
export async function moduleOf(files, options = {}) {
  const { cwd, read } = project(files);
  await generate({ cwd, schema: Object.keys(files), out: 'out.ts', ...options });
  return read('out.ts');
}

export const moduleOfSdl = (sdl) => moduleOf({ 'schema.graphql': sdl });

/** The message of the `GeneratorError` that a promise must reject with, without the folders of projects. */
export async function rejectionOf(promise) {
  const error = await promise.then(
    () => new Error('It succeeded'),
    (reason) => reason,
  );
  if (!(error instanceof GeneratorError)) throw error;
  return error.message.replace(/\S*shapeql-\w{6}[\\/]/g, '');
}

/** Serves a request listener on loopback until the test ends, and gives its URL. */
export async function serve(listener) {
  const server = createServer(listener);
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  return `http://127.0.0.1:${server.address().port}/graphql`;
}

/** A server for `sdl`. Where `intercept` gives `{ status, headers, body }`, that is the reply. */
export function serveSchema(sdl, intercept = () => undefined) {
  const schema = buildSchema(sdl);
  return serve(async (request, response) => {
    let text = '';
    for await (const chunk of request) text += chunk;
    const query = text && JSON.parse(text).query;
    const reply = intercept(query, request) ?? { body: graphqlSync({ schema, source: query }) };
    const { status = 200, headers, body = '' } = reply;
    response.writeHead(status, headers).end(typeof body === 'string' ? body : JSON.stringify(body));
  });
}
