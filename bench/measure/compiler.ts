import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { ROOT } from '../workload/files.js';

const REPORT_MEMORY = `data:text/javascript,process.on('exit', () => console.log('Peak memory:', process.resourceUsage().maxRSS))`;

/** A compiler that has run away must not hold up the rest. */
const GIVE_UP_MS = 900_000;

export const COMPILERS = {
  '5.9': ['--max-old-space-size=8192', '--import', REPORT_MEMORY, join(ROOT, 'node_modules/typescript/bin/tsc')],
  '7': [join(ROOT, 'node_modules/typescript-7/bin/tsc'), '--singleThreaded'],
};

export interface Compilation {
  readonly instantiations: number;
  readonly types: number;
  readonly checkSeconds: number;
  readonly totalSeconds: number;
  /** The process's largest resident set. Only tsc 5.9 reports it. */
  readonly peakMegabytes: number | undefined;
  /** The first line of each error. */
  readonly errors: string[];
}

/** Checks the project in `folder` in a new process, and reads the compiler's own figures. */
export function compile(folder: string, compiler: keyof typeof COMPILERS): Compilation {
  const args = [...COMPILERS[compiler], '--project', '.', '--diagnostics', '--pretty', 'false'];
  const { stdout, stderr } = spawnSync(process.execPath, args, {
    cwd: folder,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    timeout: GIVE_UP_MS,
  });
  function figure(label: string): number {
    const found = new RegExp(`^${label}: +([\\d.]+)`, 'm').exec(stdout);
    if (!found) throw new Error(`tsc ${compiler} reported no "${label}" in ${folder}:\n${stdout}${stderr}`);
    return Number(found[1]);
  }
  return {
    instantiations: figure('Instantiations'),
    types: figure('Types'),
    checkSeconds: figure('Check time'),
    totalSeconds: figure('Total time'),
    peakMegabytes: compiler === '5.9' ? Math.round(figure('Peak memory') / 1024) : undefined,
    errors: stdout.match(/^.*error TS\d+.*/gm) ?? [],
  };
}

/** As `compile`, for a project that must have no errors: the figures of one that has are worth nothing. */
export function compileCleanly(folder: string, compiler: keyof typeof COMPILERS): Compilation {
  const compilation = compile(folder, compiler);
  const { errors } = compilation;
  if (errors.length) throw new Error(`${errors.length} errors in ${folder}:\n${errors.slice(0, 5).join('\n')}`);
  return compilation;
}
