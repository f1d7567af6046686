// Bundles and prints the sample from src, and leaves it in .scratch/runtime for a profile of rate.mjs.
import { join } from 'node:path';
import { shapeql } from './libraries/shapeql.js';
import { bundle, gzipBytes } from './measure/bundle.js';
import { firstPrint, preparePrinting, printRate } from './measure/printing.js';
import { ROOT, writeFiles } from './workload/files.js';
import { writeProject } from './workload/project.js';

const folder = join(ROOT, '.scratch/runtime');
const alias = { 'shapeql/client': join(ROOT, 'src/client/index.ts'), shapeql: join(ROOT, 'src/index.ts') };
await writeProject(shapeql, folder, []);

await preparePrinting(folder, { alias });
console.log(`${Math.round(printRate(folder))} prints a second, the first after ${firstPrint(folder).toFixed(1)} ms`);

const whole = await bundle(folder, 'send.ts', { alias });
const mapless = whole.replace(/runtime:`[^`]*`/, 'runtime:``');
writeFiles(folder, { 'mapless.mjs': mapless });
console.log(`gzip bytes: ${gzipBytes(whole)} whole, ${gzipBytes(mapless)} with no map`);
