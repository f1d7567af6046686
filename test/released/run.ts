// Holds the built package to its promises: what users wrote and stored with commit 520567a works unchanged.
//
// Everything in `project` is as that commit wrote or took it, so none of it may be edited. `api.ts`, `pruned.*` and
// `lamps.ts` are what it generated, `library.*` what tsc emitted against it, `requests.jsonl` its log, and `output.txt`
// what `program.ts` printed with it.
import assert from 'node:assert/strict';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { COMPILERS, compile } from '../e2e/package/compile.js';
import { run } from '../e2e/package/install.js';

const folder = mkdtempSync(join(tmpdir(), 'shapeql-released-'));
const read = (name) => readFileSync(join(folder, name), 'utf8');

function install() {
  const { version, devDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
  cpSync('test/released/project', folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
  run('.', 'npm', 'pack', '--ignore-scripts', '--pack-destination', folder);
  const others = ['graphql', '@types/node', 'esbuild'].map((name) => `${name}@${devDependencies[name]}`);
  run(folder, 'npm', 'install', '--no-audit', '--no-fund', `./shapeql-${version}.tgz`, ...others);
}

function checkProgram(what, versions) {
  for (const version of versions) {
    const errors = compile(folder, version, ['program.ts'], { skipLibCheck: true });
    assert.deepEqual(errors, [], `TypeScript ${version}, ${what}`);
  }
  mkdirSync(join(folder, 'out'), { recursive: true });
  for (const script of ['pruned.js', 'library.js']) cpSync(join(folder, script), join(folder, 'out', script));
  assert.equal(run(folder, 'node', 'out/program.js'), read('output.txt'), what);
  console.log(`ok: ${what}`);
}

const BUNDLE = `import { build } from 'esbuild';
import { prune } from 'shapeql/bundler';
const plugins = [prune.esbuild({ keep: ['$each', 'codecs'] })];
const options = { bundle: true, platform: 'node', format: 'esm', external: ['graphql'] };
await build({ entryPoints: ['program.ts'], outfile: 'bundle.mjs', plugins, ...options });`;

try {
  install();
  checkProgram('a released program, with its format-1 modules, declarations and log', Object.keys(COMPILERS));

  run(folder, 'node', '--input-type=module', '--eval', BUNDLE);
  assert.doesNotMatch(read('bundle.mjs'), /__EnumValue o/, 'the map is pruned');
  assert.equal(run(folder, 'node', 'bundle.mjs'), read('output.txt'));
  console.log('ok: the same, bundled and pruned');

  run(folder, 'npx', '--no', 'shapeql', 'generate');
  assert.doesNotMatch(read('api.ts'), /format: 1/);
  checkProgram('the same, generated again from its configuration', ['5.9', '7']);
} finally {
  rmSync(folder, { recursive: true });
}
