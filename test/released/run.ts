// Checks that what users wrote and stored with each release works unchanged with the built package.
//
// Each folder here is named after a released commit, and nothing in it may be edited. `api.ts`, `pruned.*`, `lamps.ts`
// and the manifests are what that commit generated, `library.*` what tsc emitted against it,
// `requests.jsonl` its log, and `output.txt` what `program.ts` printed with it.
import assert from 'node:assert/strict';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { COMPILERS, compile } from '../e2e/package/compile.js';
import { run } from '../e2e/package/install.js';

const root = mkdtempSync(join(tmpdir(), 'shapeql-released-'));
const read = (folder, name) => readFileSync(join(folder, name), 'utf8');
const shapeql = (folder, ...args) => run(folder, 'node', '../node_modules/shapeql/dist/cli.js', ...args);

function install() {
  const { version, devDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
  writeFileSync(join(root, 'package.json'), '{ "private": true, "type": "module" }');
  run('.', 'npm', 'pack', '--ignore-scripts', '--pack-destination', root);
  const others = ['graphql', '@types/node', 'esbuild'].map((name) => `${name}@${devDependencies[name]}`);
  run(root, 'npm', 'install', '--no-audit', '--no-fund', `./shapeql-${version}.tgz`, ...others);
}

function copyRelease(commit) {
  cpSync(join('test/released', commit), join(root, commit), { recursive: true });
  return join(root, commit);
}

function checkProgram(folder, what, versions, files = []) {
  for (const version of versions) {
    const errors = compile(folder, version, ['program.ts', ...files], { skipLibCheck: true });
    assert.deepEqual(errors, [], `TypeScript ${version}, ${what}`);
  }
  mkdirSync(join(folder, 'out'), { recursive: true });
  for (const script of ['pruned.js', 'library.js']) {
    if (existsSync(join(folder, script))) cpSync(join(folder, script), join(folder, 'out', script));
  }
  assert.equal(run(folder, 'node', 'out/program.js'), read(folder, 'output.txt'), what);
  console.log(`ok: ${what}`);
}

const BUNDLE = `import { build } from 'esbuild';
import { prune } from 'shapeql/bundler';
const plugins = [prune.esbuild({ keep: ['$each', 'codecs'] })];
const options = { bundle: true, platform: 'node', format: 'esm', external: ['graphql'] };
await build({ entryPoints: ['program.ts'], outfile: 'bundle.mjs', plugins, ...options });`;

function checkFormat1(folder) {
  checkProgram(folder, 'a program with format-1 modules, declarations and a log', Object.keys(COMPILERS));

  run(folder, 'node', '--input-type=module', '--eval', BUNDLE);
  assert.doesNotMatch(read(folder, 'bundle.mjs'), /__EnumValue o/, 'the map is pruned');
  assert.equal(run(folder, 'node', 'bundle.mjs'), read(folder, 'output.txt'));
  console.log('ok: the same, bundled and pruned');

  shapeql(folder, 'generate');
  assert.doesNotMatch(read(folder, 'api.ts'), /format: 1/);
  checkProgram(folder, 'the same, generated again from its configuration', ['5.9', '7']);
}

function checkFormat2(folder) {
  checkProgram(folder, 'a program with a format-2 module and masks', Object.keys(COMPILERS), ['operations.ts']);

  // With --check, the command fails if it would write anything else.
  shapeql(folder, 'extract', '--check', '--out', 'map.json');
  shapeql(folder, 'extract', '--check', '--out', 'apollo.json', '--format', 'apollo');
  console.log('ok: its manifests keep their ids and texts');

  shapeql(folder, 'generate');
  checkProgram(folder, 'the same, generated again from its configuration', ['5.9', '7']);
}

try {
  install();
  checkFormat1(copyRelease('520567a'));
  checkFormat2(copyRelease('71c6482'));
} finally {
  rmSync(root, { recursive: true });
}
