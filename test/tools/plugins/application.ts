import { execFile, execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { buildSchema } from 'graphql';
import { onTestFinished } from 'vitest';
import { writeFiles } from '../../../bench/workload/files.js';
import { emitJavaScript } from '../../../src/tools/schema/emit/module.js';
import { installBuild, readScripts } from './bundlers.js';

export const library = buildSchema(`
  scalar Moment
  type Book { title: String printed: Moment pages: Int shelfMark: String blurb: String secretCode: String }
  type Query { books: [Book!]! }
`);

export const manifest = (rest = {}) => JSON.stringify({ type: 'module', main: 'index.js', ...rest });

export const FILES = {
  'package.json': manifest(),
  'schema.js': emitJavaScript(library).code,
  'builder.js': `import { createBuilder, dateTime } from 'shapeql';
    import { schema } from './schema.js';
    export const { query } = createBuilder(schema, { scalars: { Moment: dateTime } });`,
  'main.js': `import { decode } from 'shapeql';
    import { card } from 'cards';
    import { unrelated } from 'stranger';
    import { query } from './builder.js';
    const operation = query({ books: { title: true, printed: true, ...card } });
    export const sent = () => String(operation) + unrelated();
    export const year = () => decode(operation, { books: [{ printed: '1999-06-01' }] }).books[0].printed.getFullYear();
    export const later = async () => String(query((await import('./later.js')).selection));
    export const column = (name) => String(query({ books: { [name]: true } }));
    export function crash() {
      throw new Error('here');
    }`,
  'later.js': 'export const selection = { books: { pages: true } };',
  'unused.js': 'export const selection = { books: { secretCode: true } };',
  'node_modules/cards/package.json': manifest({ peerDependencies: { shapeql: '*' } }),
  'node_modules/cards/index.js': 'export const card = { shelfMark: true };',
  'node_modules/stranger/package.json': manifest(),
  'node_modules/stranger/index.js': "export const unrelated = () => globalThis.blurb ?? '';",
};

/** Writes files into a folder that lasts for one test, with the built package installed in it. */
export function writeProject(files, links = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'shapeql-bundler-')));
  onTestFinished(() => rmSync(root, { recursive: true }));
  writeFiles(root, files);
  installBuild(root);
  for (const [name, target] of Object.entries(links)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    symlinkSync(join(root, target), join(root, name), 'junction');
  }
  return root;
}

export const writeApplication = (changes = {}) => writeProject({ ...FILES, ...changes });

function writeNodeArguments(out, calls) {
  const entry = [...readScripts(out).keys()].find((name) => name.startsWith('main'));
  const script = `import * as main from './${entry}';
    const calls = [${calls.map((call) => `async () => main.${call}`)}];
    console.log(JSON.stringify(await Promise.all(calls.map((call) => call().catch((error) => error.stack)))));`;
  return ['--enable-source-maps', '--input-type=module', '--eval', script];
}

/** Calls exports of a build in Node, and gives the value of each call or the stack of its error. */
export const run = (out, ...calls) =>
  JSON.parse(execFileSync(process.execPath, writeNodeArguments(out, calls), { cwd: out, encoding: 'utf8' }));

/** Like `run`, for calls that reach a server in this process. */
export const runAsync = async (out, ...calls) =>
  JSON.parse((await promisify(execFile)(process.execPath, writeNodeArguments(out, calls), { cwd: out })).stdout);
