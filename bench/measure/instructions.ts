import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { ROOT } from '../workload/files.js';

export const NATIVE_TSC: string = join(
  ROOT,
  `node_modules/@typescript/typescript-${process.platform}-${process.arch}/lib/tsc`,
);

/** With one thread, no collector and no preemption, Go does the same work each time. */
const REPEATABLE = { GODEBUG: 'asyncpreemptoff=1', GOGC: 'off', GOMAXPROCS: '1' };

export const hasValgrind = (): boolean => spawnSync('valgrind', ['--version']).status === 0;

/** The instructions that tsc 7 runs to check a project. They follow its time, and ignore the machine's load. */
export function countInstructions(folder: string): number {
  const counting = ['--tool=cachegrind', '--cache-sim=no', '--cachegrind-out-file=/dev/null'];
  const { stderr, error } = spawnSync('valgrind', [...counting, NATIVE_TSC, '--project', '.', '--singleThreaded'], {
    cwd: folder,
    env: { ...process.env, ...REPEATABLE },
    encoding: 'utf8',
  });
  const count = /I +refs: +([\d,]+)/.exec(stderr ?? '')?.[1];
  if (!count) throw new Error(`valgrind counted no instructions in ${folder}: ${error?.message ?? stderr}`);
  return Number(count.replaceAll(',', ''));
}
