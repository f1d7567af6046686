import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';

test('the example of npm start generates, checks, runs, and shows a compile error', () => {
  const output = execFileSync(process.execPath, ['--import', 'tsx', 'examples/library/run.ts'], { encoding: 'utf8' });
  expect(output).toContain('No errors.');
  expect(output).toContain('query Shelf($shelf: Shelf) {');
  expect(output).toContain('A Field Guide to Moss is due in 2030.');
  expect(output).toMatch(/misspelt\.ts\(7,28\).*Book has no field titel.*Did you mean to write 'title'\?/);
});
