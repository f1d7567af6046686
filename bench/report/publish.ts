import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { ROOT, writeFiles } from '../workload/files.js';
import { drawChart } from './chart.js';
import type { Results } from './figures.js';
import { writeTables } from './tables.js';

const PAGE = join(ROOT, 'docs/performance.md');

/** What lies between the page's two markers. */
const RESULTS = /(?<=<!-- results -->\n).*(?=<!-- \/results -->)/s;

/** Writes the page, with these results in it, and the chart into `folder`. */
export async function publish(results: Results, folder: string): Promise<void> {
  const page = readFileSync(PAGE, 'utf8').replace(RESULTS, () => `\n${writeTables(results)}\n\n`);
  writeFiles(folder, {
    'performance.md': await format(page, { ...(await resolveConfig(PAGE)), filepath: PAGE }),
    'performance.svg': drawChart(results),
  });
}
