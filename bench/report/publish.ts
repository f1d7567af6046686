import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { ROOT, writeFiles } from '../workload/files.js';
import { drawChart } from './chart.js';
import type { Row } from './figures.js';
import { headline } from './tables.js';

/** Markdown, by the name of the markers that it goes between: `<!-- name -->` and `<!-- /name -->`. */
export type Sections = Record<string, string>;

/** Holds the latest figures of each part, so that they may be measured in runs of their own. */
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

/** What the chart and the README are made from: the rows of two workloads, and the editor's tables. */
interface Overview {
  readonly operations?: Row[];
  readonly application?: Row[];
  readonly editor?: string;
}

/** Keeps a part's figures. Once all three have some, it writes the chart and the README's table in `folder`. */
export async function publishOverview(measured: Overview, folder: string): Promise<void> {
  const file = join(folder, LATEST_ROWS);
  const latest: Overview = { ...(existsSync(file) && JSON.parse(readFileSync(file, 'utf8'))), ...measured };
  writeFiles(folder, { [LATEST_ROWS]: JSON.stringify(latest) });

  const { operations, application, editor } = latest;
  if (!operations || !application || !editor) return;
  writeFiles(folder, { 'docs/internals/performance.svg': drawChart(operations, application) });
  await publishSections('README.md', { headline: headline(operations, application, editor) }, folder);
}
