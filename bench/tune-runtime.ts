// Bundles and prints the sample with the built package, and leaves it in .scratch/runtime for a profile of rate.mjs.
import { join } from 'node:path';
import { prune } from '../src/tools/plugins/index.js';
import { replaceMaps } from '../src/tools/analysis/prune/embedded-map.js';
import { writeInstalled } from './libraries/shapeql.js';
import { bundle, gzipBytes } from './measure/bundle.js';
import { firstPrint, preparePrinting, printRate } from './measure/printing.js';
import { ROOT, writeFiles } from './workload/files.js';

const folder = join(ROOT, '.scratch/runtime');
writeInstalled(folder, []);

await preparePrinting(folder);
console.log(`${Math.round(printRate(folder))} prints a second, the first after ${firstPrint(folder).toFixed(1)} ms`);

const whole = await bundle(folder, 'send.ts');
const pruned = await bundle(folder, 'send.ts', { plugins: [prune.esbuild()] });
const mapless = replaceMaps(pruned, () => '""');
writeFiles(folder, { 'pruned.mjs': pruned });
console.log(`gzip bytes: ${gzipBytes(whole)} whole, ${gzipBytes(pruned)} pruned, ${gzipBytes(mapless)} with no map`);
