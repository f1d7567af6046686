import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';

test('the batch example runs against the built package', () => {
  const args = ['--import', 'tsx', 'examples/batch/run.ts', '--downloads', 'tongs', 'no "such" name', 'anvil'];
  expect(execFileSync(process.execPath, args, { encoding: 'utf8' }).split('\n').slice(-4)).toEqual([
    'tongs: 5.0.2 of 2025, 2870 downloads a week',
    'no "such" name: not found',
    'anvil: 2.1.0 of 2024, 8400 downloads a week',
    '',
  ]);
});
