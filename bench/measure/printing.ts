import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { writeFiles } from '../workload/files.js';
import { bundle } from './bundle.js';

const RATE = `import { printText } from './print.mjs';

function rate(milliseconds) {
  const start = performance.now();
  let count = 0;
  // Reading a character flattens a string that was built by concatenation, as sending it would.
  while (performance.now() - start < milliseconds) for (let run = 0; run < 20; run++) count += printText().charCodeAt(9) > 0;
  return (count * 1000) / (performance.now() - start);
}
rate(400);
console.log(rate(600));
`;

const FIRST_PRINT = `const start = performance.now();
const { printText } = await import('./unshaken.mjs');
printText();
console.log(performance.now() - start);
`;

/** Bundles a project's `print.ts`, and writes the scripts that time it. */
export async function preparePrinting(folder: string): Promise<void> {
  writeFiles(folder, {
    'print.mjs': await bundle(folder, 'print.ts', { minify: false }),
    // Nothing is shaken out, so that it loads what Node would.
    'unshaken.mjs': await bundle(folder, 'print.ts', { minify: false, treeShaking: false }),
    'rate.mjs': RATE,
    'first-print.mjs': FIRST_PRINT,
  });
}

function runScript(file: string): number {
  const { stdout, stderr, status } = spawnSync(process.execPath, [file], { encoding: 'utf8' });
  if (status !== 0) throw new Error(`${file} failed:\n${stderr}`);
  return Number(stdout);
}

/** How many times a second the sample is built and printed, in a new process and after a warm-up. */
export const printRate = (folder: string): number => runScript(join(folder, 'rate.mjs'));

/** The milliseconds that a new process takes to import the library and its generated code, and print the sample. */
export const firstPrint = (folder: string): number => runScript(join(folder, 'first-print.mjs'));
