// Bundles and prints the sample from src, and leaves it in .scratch/runtime for a profile of rate.mjs.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { replaceMaps } from '../src/generator/prune/embedded-map.js';
import { pruneModule } from '../src/generator/prune/index.js';
import { shapeql } from './libraries/shapeql.js';
import { bundle, gzipBytes } from './measure/bundle.js';
import { firstPrint, preparePrinting, printRate } from './measure/printing.js';
import { ROOT, writeFiles } from './workload/files.js';
import { writeProject } from './workload/project.js';

const folder = join(ROOT, '.scratch/runtime');
const alias = { 'shapeql/client': join(ROOT, 'src/client/index.ts'), shapeql: join(ROOT, 'src/index.ts') };
writeProject(shapeql, folder, []);

await preparePrinting(folder, { alias });
console.log(`${Math.round(printRate(folder))} prints a second, the first after ${firstPrint(folder).toFixed(1)} ms`);

const whole = await bundle(folder, 'send.ts', { alias });
const sources = ['send', 'builder', 'fragments', 'client'].map((name) =>
  readFileSync(join(folder, `${name}.ts`), 'utf8'),
);
const pruned = pruneModule(whole, sources);
const mapless = replaceMaps(whole, () => '""');
writeFiles(folder, { 'pruned.mjs': pruned });
console.log(`gzip bytes: ${gzipBytes(whole)} whole, ${gzipBytes(pruned)} pruned, ${gzipBytes(mapless)} with no map`);
