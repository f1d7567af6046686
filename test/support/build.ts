// Brings `dist` up to date for the tests that use the built package.
import { execFileSync } from 'node:child_process';
import { isOlderThan, lastChange } from './stale.js';

/** The JavaScript takes a few seconds to build and the declarations far longer, so a test asks for what it needs. */
export function build({ declarations }: { declarations: boolean }): void {
  const output = declarations ? 'dist/index.d.ts' : 'dist/index.js';
  if (!isOlderThan(output, lastChange(['src/**', 'tsup.config.ts', 'package.json']))) return;
  const flags = declarations ? [] : ['--no-dts'];
  execFileSync(process.execPath, ['node_modules/tsup/dist/cli-default.js', '--silent', ...flags], { stdio: 'inherit' });
}

export function setup({ name }: { name: string }): void {
  build({ declarations: name === 'package' });
}
