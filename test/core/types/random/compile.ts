import { spawnSync } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

const OPTIONS = {
  strict: true,
  noEmit: true,
  skipLibCheck: true,
  target: 'es2022',
  module: 'nodenext',
  lib: ['es2022', 'dom'],
  types: [],
  paths: { shapeql: [resolve('src/index.ts')] },
};

/** Checks some files against the library's source with the tsc of a package, and leaves them in `folder` to look at. */
export function compile(folder, files, compiler) {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  const project = { ...files, 'tsconfig.json': JSON.stringify({ compilerOptions: OPTIONS }) };
  for (const [name, text] of Object.entries(project)) writeFileSync(join(folder, name), text);

  const args = [resolve('node_modules', compiler, 'bin/tsc'), '--pretty', 'false'];
  const { stdout, stderr, signal } = spawnSync(process.execPath, args, {
    cwd: folder,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    timeout: 280_000,
  });
  if (signal || stderr) throw new Error(`tsc did not finish: ${signal ?? stderr}`);
  return [...stdout.matchAll(/^(?:(\S+)\((\d+),\d+\): )?error (.*(?:\n .*)*)/gm)].map(([, file, line, message]) => ({
    file,
    line: Number(line),
    message,
  }));
}
