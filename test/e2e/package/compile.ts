import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

export const COMPILERS = { '5.4': 'typescript-5.4', '5.9': 'typescript', 6: 'typescript-6', 7: 'typescript-7' };

/** Compiles some files of a project, with `skipLibCheck` off, and gives the errors. */
export function compile(folder, version, files, options) {
  const usual = {
    strict: true,
    skipLibCheck: false,
    skipDefaultLibCheck: true,
    target: 'es2022',
    module: 'nodenext',
    types: ['node'],
    rootDir: '.',
    outDir: 'out',
  };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions: { ...usual, ...options }, files }));
  const tsc = resolve('node_modules', COMPILERS[version], 'bin/tsc');
  const { stdout, stderr, status } = spawnSync(process.execPath, [tsc, '--pretty', 'false'], {
    cwd: folder,
    encoding: 'utf8',
  });
  const errors = [...stdout.matchAll(/^(?:(\S+)\((\d+),\d+\): )?error .*/gm)].map(([text, file, line]) => ({
    text,
    file,
    line: Number(line),
  }));
  if (status !== 0 && errors.length === 0) throw new Error(`tsc ${version} failed: ${stdout}${stderr}`);
  return errors;
}
