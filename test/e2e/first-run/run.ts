// Does what a new user does, in each kind of project: installs the packed package, runs `init` and `generate`, and sends
// one typed query to a server on loopback. Nothing that shapeql wrote is edited. It needs the build and the registry.
//
//     tsx test/e2e/first-run/run.ts [node] [jest] [vite] [next-16.1] [next-latest] [sveltekit]
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { createSchema, createYoga } from 'graphql-yoga';
import { EXPECTED_TEXT, PROJECTS, type Project } from './projects.js';

const ROOT = fileURLToPath(new URL('../../..', import.meta.url));
const COMMAND_TIMEOUT = 15 * 60_000;

const BOOKS = {
  1: { title: 'Emma', author: { name: 'Austen' } },
  2: { title: 'Orlando', author: { name: 'Woolf' } },
};

async function startServer() {
  const schema = createSchema({
    typeDefs: `scalar Date
      type Author { name: String! }
      type Book { title: String! pages: Int printed: Date author: Author! }
      type Query { book(id: ID!): Book! }`,
    resolvers: { Query: { book: (_, { id }) => BOOKS[id] } },
  });
  const server = createServer(createYoga({ schema, logging: false })).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return server;
}

/** Runs a command as an npm script would, and returns its output. It is asynchronous because the server is in this process. */
async function run(cwd: string, command: string, ...args: string[]) {
  const PATH = join(cwd, 'node_modules/.bin') + delimiter + process.env.PATH;
  // NODE_ENV=production would leave out devDependencies, and Next.js refuses any other value in a build.
  const env = { ...process.env, PATH, NODE_ENV: undefined, NEXT_TELEMETRY_DISABLED: '1', NO_COLOR: '1' };
  try {
    const { stdout, stderr } = await promisify(execFile)(command, args, { cwd, env, timeout: COMMAND_TIMEOUT });
    return stdout + stderr;
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`);
  }
}

function writeFiles(folder: string, files: Project['files']) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), typeof content === 'string' ? content : JSON.stringify(content, null, 2));
  }
}

async function checkProject(
  folder: string,
  { files, initFlags = [], code, steps }: Project,
  tarball: string,
  url: string,
) {
  writeFiles(folder, files);
  await run(folder, 'npm', 'install', '--no-audit', '--no-fund', '--ignore-scripts', tarball, 'graphql@16');
  await run(folder, 'shapeql', 'init', '--schema', url, ...initFlags);
  await run(folder, 'shapeql', 'generate');
  writeFiles(folder, code(url));

  for (const { command, shownIn } of steps) {
    const output = await run(folder, ...command.split(' '));
    if (!shownIn) continue;
    const shown = shownIn === true ? output : readFileSync(join(folder, shownIn), 'utf8');
    assert.ok(shown.includes(EXPECTED_TEXT), `After "${command}", the response is not in:\n${shown}`);
    // The next step must not pass on this one's file.
    if (shownIn !== true) rmSync(join(folder, shownIn));
  }
  assert.equal(await run(folder, 'shapeql', 'check'), 'Checked 1 operation and 1 fragment: 0 errors, 0 warnings.\n');
}

const kinds = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PROJECTS);
for (const kind of kinds) assert.ok(kind in PROJECTS, `The kinds of project are: ${Object.keys(PROJECTS).join(', ')}`);

const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'shapeql-first-run-')));
const server = await startServer();
try {
  const url = `http://127.0.0.1:${server.address().port}/graphql`;
  await run(ROOT, 'npm', 'pack', '--ignore-scripts', '--pack-destination', scratch);
  const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  for (const kind of kinds) {
    const folder = join(scratch, kind);
    await checkProject(folder, PROJECTS[kind], join(scratch, `shapeql-${version}.tgz`), url);
    rmSync(folder, { recursive: true });
    console.log(`ok: the first run in ${kind}`);
  }
} finally {
  server.closeAllConnections();
  server.close();
  rmSync(scratch, { recursive: true, force: true });
}
