// Migrates a small application from each of four set-ups, with the real generators, and then removes what the summary
// lists. Each must compile and print the same before and after. It needs the build and the registry.
//
//     tsx test/e2e/migrate/run.ts [hooks] [client-preset] [graphql-files] [gql.tada]
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { APPLICATIONS, type Application, COMMON_FILES, EXPECTED_OUTPUT } from './applications.js';

const ROOT = fileURLToPath(new URL('../../..', import.meta.url));
const NPM_FLAGS = ['--no-audit', '--no-fund', '--ignore-scripts', '--include=dev'];
const COMPILER_OPTIONS = { strict: true, skipLibCheck: true, noEmit: true, noUnusedLocals: true, types: [] };

function run(cwd: string, command: string, ...args: string[]): string {
  const env = { ...process.env, PATH: join(cwd, 'node_modules/.bin') + delimiter + process.env.PATH };
  const { status, stdout, stderr } = spawnSync(command, args, { cwd, env, encoding: 'utf8', timeout: 15 * 60_000 });
  assert.equal(status, 0, `${[command, ...args].join(' ')} failed in ${cwd}:\n${stdout}${stderr}`);
  return stdout;
}

function compileAndRun(folder: string): void {
  run(folder, 'node', join(ROOT, 'node_modules/typescript-7/bin/tsc'));
  const outfile = join(folder, 'dist/main.cjs');
  buildSync({ entryPoints: [join(folder, 'src/main.ts')], bundle: true, platform: 'node', outfile, logLevel: 'error' });
  assert.equal(run(folder, 'node', outfile), EXPECTED_OUTPUT);
}

function checkApplication(folder: string, application: Application, tarball: string): void {
  const { dependencies, generator, obsoleteFiles, compilerOptions } = application;
  const modules = { target: 'es2022', module: 'esnext', moduleResolution: 'bundler' };
  const files = {
    'package.json': {
      dependencies: { ...dependencies, graphql: '16' },
      devDependencies: { ...generator, typescript: '5.9' },
    },
    'tsconfig.json': { compilerOptions: { ...COMPILER_OPTIONS, ...modules, ...compilerOptions }, include: ['src'] },
    ...COMMON_FILES,
    ...application.files,
  };
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), typeof content === 'string' ? content : JSON.stringify(content, null, 2));
  }
  run(folder, 'npm', 'install', ...NPM_FLAGS, tarball);
  run(folder, ...(application.generate.split(' ') as [string]));
  compileAndRun(folder);

  run(folder, 'shapeql', 'init');
  run(folder, 'shapeql', 'generate');
  const summary = run(folder, 'shapeql', 'migrate');
  assert.doesNotMatch(summary, /stay as they are|still needed/);
  const [, removable = ''] = summary.split('You can now remove:');
  for (const name of [...Object.keys(generator), ...obsoleteFiles])
    assert.ok(removable.includes(name), `${name} is not in:\n${summary}`);

  for (const name of obsoleteFiles) rmSync(join(folder, name));
  run(folder, 'npm', 'uninstall', ...NPM_FLAGS, ...Object.keys(generator));
  compileAndRun(folder);
}

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(APPLICATIONS);
for (const name of names)
  assert.ok(name in APPLICATIONS, `The applications are: ${Object.keys(APPLICATIONS).join(', ')}`);

const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'shapeql-migrate-')));
try {
  run(ROOT, 'npm', 'pack', '--ignore-scripts', '--pack-destination', scratch);
  const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  for (const name of names) {
    checkApplication(join(scratch, name), APPLICATIONS[name], join(scratch, `shapeql-${version}.tgz`));
    console.log(`ok: ${name} runs without its generator`);
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
