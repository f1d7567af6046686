import { availableParallelism, cpus, loadavg, totalmem } from 'node:os';
import { join } from 'node:path';
import { versionIn } from '../parts/samples.js';
import { ROOT } from '../workload/files.js';

/** The sentences that say where and how the figures were just taken. */
export function describeMachine(rounds: number): string {
  const cores = availableParallelism();
  const hardware = `${cores} cores of ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GB`;
  const compilers = ['typescript', 'typescript-7'].map((name) => versionIn(join(ROOT, 'node_modules', name)));
  // The benchmark alone keeps one process busy, and its collector.
  const isBusy = (loadavg()[0] as number) > cores + 1;
  return [
    `Measured on ${hardware}, with Node ${process.versions.node} and TypeScript ${compilers.join(' and ')}.`,
    rounds === 1 ? 'Times are of one round.' : `Times are medians of ${rounds} interleaved rounds.`,
    ...(isBusy ? ['The machine was busy with other work, so they are rough.'] : []),
  ].join('\n');
}
