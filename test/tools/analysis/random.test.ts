import { expect, test } from 'vitest';
import { getPrinted } from '../../../src/core/operation/content.js';
import { listSourceFiles } from '../../../src/tools/analysis/modules/project.js';
import { project } from '../../support/project.js';
import { programOf, SEEDS } from './random-program.js';
import { analyzeProject, runModule } from './support.js';

/** The printed forms by name, from running a program and from reading it. */
function compare({ files, entry }) {
  const { cwd, path } = project(files);
  const run = Object.fromEntries(
    Object.entries(runModule(path(entry))).map(([name, value]) => [name, getPrinted(value)]),
  );

  const analyses = listSourceFiles(cwd).map(analyzeProject({ cwd }));
  const calls = analyses.flatMap((analysis) => analysis.calls).filter(({ kind }) => kind !== 'select');
  const printed = calls.flatMap(({ definition }) => definition?.printed ?? []);
  const reasons = [...calls.flatMap(({ leftOver }) => leftOver ?? []), ...analyses.flatMap(({ escapes }) => escapes)];
  const read = Object.fromEntries(printed.map((form) => [form.name, form]));
  return { run, read, calls, reasons: reasons.map(({ reason }) => reason) };
}

test.each(SEEDS)('reading program %i gives what running it does', (seed) => {
  const { run, read, reasons } = compare(programOf(seed));
  expect(reasons).toEqual([]);
  expect(read).toEqual(run);
});

test('where a program mutates its objects, each call is left over or right', () => {
  const counts = { read: 0, leftOver: 0 };
  for (const seed of SEEDS) {
    const { run, read, calls } = compare(programOf(seed, { hazards: true }));
    expect(calls, `seed ${seed}`).toHaveLength(Object.keys(run).length);
    for (const [name, printed] of Object.entries(read)) expect(printed, `seed ${seed}`).toEqual(run[name]);
    counts.read += Object.keys(read).length;
    counts.leftOver += calls.length - Object.keys(read).length;
  }
  expect(Math.min(counts.read, counts.leftOver)).toBeGreaterThan(SEEDS.length / 2);
});
