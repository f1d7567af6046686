// Installs the package as users do, outside the checkout, and holds it against each supported compiler.
// It needs a build, the registry and a git checkout, whose last commit it installs.
import assert from 'node:assert/strict';
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { COMPILERS, compile } from './compile.js';
import { generate, install, run } from './install.js';
import { copyTypeTests, surprises } from './type-tests.js';

const PRINTED = 'query User($login:String!){user(login:$login){name}} {"user":{"name":null}} true\n';
const DECLARING = { declaration: true, emitDeclarationOnly: true };
const LONGEST_DECLARATION = 4000;
const STRICTER = { exactOptionalPropertyTypes: true, noUncheckedIndexedAccess: true };

function check(name, errors) {
  console.log(`${errors.length ? 'FAILED' : 'ok'}: ${name}`);
  for (const error of errors) console.log(`  ${error.text ?? error}`);
  if (errors.length) process.exitCode = 1;
}

function checkModuleSystems(folder, name) {
  cpSync('test/e2e/package/consumer', folder, { recursive: true });
  cpSync(join(folder, 'github.ts'), join(folder, 'github.cts'));
  writeFileSync(
    join(folder, 'prints.cts'),
    readFileSync(join(folder, 'prints.ts'), 'utf8').replace('./github.js', './github.cjs'),
  );
  const bundler = { module: 'esnext', moduleResolution: 'bundler', noEmit: true, skipLibCheck: true };
  check(`${name}, bundler resolution`, compile(folder, '5.9', ['prints.ts'], bundler));
  check(`${name}, nodenext resolution`, compile(folder, '5.9', ['prints.ts', 'prints.cts'], { skipLibCheck: true }));
  for (const file of ['out/prints.js', 'out/prints.cjs']) assert.equal(run(folder, 'node', file), PRINTED, file);
  console.log(`ok: ${name}, import and require`);
}

/** What is wrong with the declarations that tsc wrote for some modules. */
function findErrorsInDeclarations(folder, modules) {
  return modules.flatMap((module) => {
    const file = join(folder, `out/${module}.d.ts`);
    if (!existsSync(file)) return [`${module} has no declarations`];
    const declarations = readFileSync(file, 'utf8').split(/^export /m);
    const wrong = declarations.filter((text) => text.length > LONGEST_DECLARATION || /\bany\b/.test(text));
    return wrong.map((text) => `${module} has a declaration that is long or has any: ${text.slice(0, 60)}`);
  });
}

/** Installs the declarations in `out` as the package `first`. */
function publishFirst(folder) {
  const exports = { '.': './exports.js', './hooks': './hooks.js' };
  cpSync(join(folder, 'out'), join(folder, 'node_modules/first'), { recursive: true });
  writeFileSync(join(folder, 'node_modules/first/package.json'), JSON.stringify({ type: 'module', exports }));
}

function checkCompilers(folder) {
  const tests = copyTypeTests(folder);
  generate(folder, 'test/fixtures/ledger/schema.graphql', 'ledger.ts');
  for (const version of Object.keys(COMPILERS)) {
    const findErrorsIn = (modules, options) => [
      ...surprises(tests, compile(folder, version, [...tests, ...modules.map((name) => `${name}.ts`)], options)),
      ...findErrorsInDeclarations(folder, modules),
    ];
    rmSync(join(folder, 'out'), { recursive: true, force: true });
    check(`TypeScript ${version}, writing declarations`, findErrorsIn(['exports', 'hooks'], DECLARING));
    publishFirst(folder);
    const stricter = { ...DECLARING, ...STRICTER };
    check(
      `TypeScript ${version}, a second package under stricter flags`,
      findErrorsIn(['uses-declarations'], stricter),
    );
  }
}

const scratch = mkdtempSync(join(tmpdir(), 'shapeql-package-'));
try {
  run('.', 'npm', 'pack', '--ignore-scripts', '--pack-destination', scratch);
  const tarball = join(scratch, `shapeql-${JSON.parse(readFileSync('package.json', 'utf8')).version}.tgz`);
  run('.', 'npx', '--no', 'publint', 'run', tarball, '--strict');
  run('.', 'npx', '--no', 'attw', tarball);
  console.log('ok: publint and arethetypeswrong');

  install(join(scratch, 'packed'), tarball);
  checkModuleSystems(join(scratch, 'packed'), 'tarball');
  checkCompilers(join(scratch, 'packed'));

  install(join(scratch, 'cloned'), `git+${pathToFileURL('.')}#${run('.', 'git', 'rev-parse', 'HEAD').trim()}`);
  checkModuleSystems(join(scratch, 'cloned'), 'git URL');
} finally {
  rmSync(scratch, { recursive: true });
}
