import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { ROOT, writeFiles } from '../workload/files.js';
import { drawChart } from './chart.js';
import type { Row } from './figures.js';
import { headline } from './tables.js';

/** Markdown, by the name of the markers that it goes between: `<!-- name -->` and `<!-- /name -->`. */
export type Sections = Record<string, string>;

/** Holds the latest rows of each workload, so that the two may be measured in runs of their own. */
const LATEST_ROWS = '.scratch/latest-rows.json';

function withSection(text: string, name: string, section: string): string | undefined {
  const between = new RegExp(`(?<=<!-- ${name} -->\\n).*(?=<!-- /${name} -->)`, 's');
  return between.test(text) ? text.replace(between, () => `\n${section}\n\n`) : undefined;
}

/** Replaces these sections of a page in `folder`. If the page is not there yet, it starts as the repository's. */
export async function publishSections(page: string, sections: Sections, folder: string): Promise<void> {
  const filepath = join(ROOT, page);
  let text = readFileSync(existsSync(join(folder, page)) ? join(folder, page) : filepath, 'utf8');
  for (const [name, section] of Object.entries(sections)) {
    const next = withSection(text, name, section);
    if (!next) throw new Error(`${page} needs the lines <!-- ${name} --> and <!-- /${name} -->, to hold:\n${section}`);
    text = next;
  }
  writeFiles(folder, { [page]: await format(text, { ...(await resolveConfig(filepath)), filepath }) });
}

/** Keeps a workload's rows. Once both workloads have some, it writes the chart and the README's figures in `folder`. */
export async function publishOverview(workload: string, rows: Row[], folder: string): Promise<void> {
  const file = join(folder, LATEST_ROWS);
  const latest: Record<string, Row[]> = existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : {};
  latest[workload] = rows;
  writeFiles(folder, { [LATEST_ROWS]: JSON.stringify(latest) });

  const { operations, application } = latest;
  if (!operations || !application) return;
  writeFiles(folder, { 'docs/performance.svg': drawChart(operations, application) });
  await publishSections('README.md', { headline: headline(operations, application) }, folder);
}
