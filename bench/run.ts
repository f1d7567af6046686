// Measures shapeql beside its peers, and writes the figures into docs/internals/performance.md, its chart and the README. The
// method is on that page.
import { execFileSync, execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { PEERS } from './libraries/peer-tools.js';
import { measureApplication } from './parts/application.js';
import { measureOperations } from './parts/operations.js';
import { SCRATCH, say } from './parts/samples.js';
import type { Row } from './report/figures.js';
import { describeMachine } from './report/machine.js';
import { publishOverview, publishSections, type Sections } from './report/publish.js';
import { applicationSection, operationsSection, peersSection, runTimeSection } from './report/tables.js';
import { applicationTargets, growthTargets, operationTargets, type Target, reportTargets } from './report/targets.js';
import { BENCH, ROOT } from './workload/files.js';

const { values } = parseArgs({
  options: {
    part: { type: 'string', multiple: true },
    rounds: { type: 'string' },
    only: { type: 'string' },
    against: { type: 'string' },
  },
});
const settings = { rounds: Number(values.rounds ?? 5), only: new RegExp(values.only ?? '', 'i') };
// Only a part that is measured in full may replace its published figures.
const out = values.rounds || values.only ? SCRATCH : ROOT;

interface Outcome {
  readonly sections: Sections;
  readonly targets: Target[];
  /** A workload's figures, which the chart and the README show too. */
  readonly rows?: Row[];
}

/** Runs `NAME/run.ts`, which needs a heap of its own, and prints its tables. */
function runScript(name: string, ...flags: string[]): Outcome {
  say(name);
  const args = ['--import', 'tsx', join(BENCH, name, 'run.ts'), '--rounds', String(settings.rounds), ...flags];
  const tables = execFileSync(process.execPath, args, { cwd: ROOT, encoding: 'utf8', timeout: 1_200_000 }).trim();
  return { sections: { [name]: tables }, targets: growthTargets(name, tables) };
}

const PARTS: Record<string, () => Outcome | Promise<Outcome>> = {
  async operations() {
    const rows = await measureOperations(settings);
    const machine = `${describeMachine(settings.rounds)}\n${peersSection(rows)}`;
    const sections = { machine, operations: operationsSection(rows), 'run-time': runTimeSection(rows) };
    return { sections, targets: operationTargets(rows), rows };
  },
  async application() {
    const rows = await measureApplication(settings);
    return { sections: { application: applicationSection(rows) }, targets: applicationTargets(rows), rows };
  },
  editor: () => runScript('editor', ...(values.against ? ['--against', values.against] : [])),
  generate: () => runScript('generate'),
  read: () => runScript('read'),
  scale: () => runScript('scale'),
  merging: () => runScript('merging'),
  each: () => runScript('each'),
  stream: () => runScript('stream'),
};

if (values.part?.some((name) => !(name in PARTS))) throw new Error(`--part is one of ${Object.keys(PARTS).join(', ')}`);
if (!Number.isInteger(settings.rounds) || settings.rounds < 1) {
  throw new Error('--rounds takes a whole number, 1 or more');
}

if (!existsSync(join(PEERS, 'node_modules'))) {
  execSync('npm ci --ignore-scripts --no-audit --no-fund --loglevel error', { cwd: PEERS, stdio: 'inherit' });
}

const targets: Target[] = [];
const failed: string[] = [];
for (const [name, measure] of Object.entries(PARTS)) {
  if (values.part && !values.part.includes(name)) continue;
  // Each part is published as it ends, so that one that fails does not cost the minutes that the others took.
  try {
    const outcome = await measure();
    console.log(`\n${Object.values(outcome.sections).join('\n\n')}\n`);
    targets.push(...outcome.targets);
    await publishSections('docs/internals/performance.md', outcome.sections, out);
    if (outcome.rows) await publishOverview({ [name]: outcome.rows }, out);
    if (outcome.sections.editor) await publishOverview({ editor: outcome.sections.editor }, out);
  } catch (error) {
    console.error(error);
    failed.push(name);
  }
}

console.log(reportTargets(targets));
say(`wrote the figures in ${out}`);
if (failed.length) throw new Error(`These parts failed, and keep their earlier figures: ${failed.join(', ')}`);
