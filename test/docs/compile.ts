// Compiles the examples of the docs against the source, each group of files as a project of its own.
import { spawnSync } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { libraries } from '../../tsup.config.js';

/** The source file of each entry point, by its specifier. */
export const ENTRIES = Object.fromEntries(
  Object.entries(libraries).map(([name, file]) => [name === 'index' ? 'shapeql' : `shapeql/${name}`, resolve(file)]),
);

export const COMPILER_OPTIONS = {
  strict: true,
  skipLibCheck: true,
  noEmit: true,
  target: 'es2022',
  lib: ['es2023', 'dom', 'dom.iterable', 'dom.asynciterable'],
  module: 'preserve',
  moduleDetection: 'force',
  jsx: 'react-jsx',
  experimentalDecorators: true,
  types: ['node'],
  paths: Object.fromEntries(Object.entries(ENTRIES).map(([specifier, file]) => [specifier, [file]])),
};

/** A module that stands for GitHub's generated module, at this path in a folder that `compile` is given. */
export const githubModuleAt = (path) =>
  `export * from '${relative(dirname(join('.scratch/docs/name', path)), 'test/fixtures/github.generated.js')}';`;

/** Gives tsc's errors, or an empty string. The files stay in `.scratch/docs/<name>`, to be looked at. */
export function compile(name, files) {
  // Inside the repository, where the examples find the other packages that they import.
  const folder = join('.scratch/docs', name);
  rmSync(folder, { recursive: true, force: true });
  const tsconfig = JSON.stringify({ compilerOptions: COMPILER_OPTIONS });
  for (const [path, text] of Object.entries({ ...files, 'tsconfig.json': tsconfig })) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  const args = ['node_modules/typescript-7/bin/tsc', '-p', folder, '--pretty', 'false'];
  const { stdout, stderr, status } = spawnSync(process.execPath, args, { encoding: 'utf8', timeout: 280_000 });
  return status === 0 ? '' : stdout || stderr || 'tsc did not finish.';
}
