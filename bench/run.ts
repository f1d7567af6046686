// Measures shapeql beside its peers, and writes docs/performance.md and its chart. The method is on that page.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { availableParallelism, cpus, totalmem } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { prune } from '../src/bundler/index.js';
import { codegen } from './libraries/codegen.js';
import { genql } from './libraries/genql.js';
import { gqlTada, gqlTadaTurbo } from './libraries/gql-tada.js';
import { PEERS } from './libraries/peer-tools.js';
import { shapeql, writeInstalled } from './libraries/shapeql.js';
import { typedGraphqlBuilder } from './libraries/typed-graphql-builder.js';
import { zeus } from './libraries/zeus.js';
import { auditLeaves, auditText } from './measure/audit.js';
import { bundle, gzipBytes } from './measure/bundle.js';
import { compileCleanly } from './measure/compiler.js';
import { openEditor } from './measure/editor.js';
import { firstPrint, preparePrinting, printRate } from './measure/printing.js';
import { type Figures, median, type Results } from './report/figures.js';
import { publish } from './report/publish.js';
import { writeTables } from './report/tables.js';
import { IN_OPERATION } from './workload/edit-sites.js';
import { ROOT, writeFiles } from './workload/files.js';
import { type Operation, operations, repeated } from './workload/operations.js';
import { type Library, SAMPLE, writeProject } from './workload/project.js';

const { values } = parseArgs({ options: { rounds: { type: 'string' }, only: { type: 'string' } } });
const rounds = Number(values.rounds ?? 5);
const libraries = [shapeql, codegen, genql, typedGraphqlBuilder, zeus, gqlTada, gqlTadaTurbo].filter(({ name }) =>
  new RegExp(values.only ?? '', 'i').test(name),
);
if (!Number.isInteger(rounds) || rounds < 1) throw new Error('--rounds takes a whole number, 1 or more');
if (!libraries.length) throw new Error(`No library matches --only ${values.only}`);

const TENFOLD_ROUNDS = 3;
const WARM_UP_EDITS = 5;
const EDITS_A_ROUND = 3;

const SCRATCH = join(PEERS, '.scratch');
const samples = new Map(libraries.map((library) => [library, new Map<string, number[]>()]));
const say = (step: string): void => console.error(`${String(Math.round(process.uptime())).padStart(4)} s  ${step}`);

function record(library: Library, figures: Figures): void {
  const own = samples.get(library);
  for (const [figure, value] of Object.entries(figures)) own?.set(figure, [...(own.get(figure) ?? []), value]);
}

const folderOf = ({ name }: Library, project: string): string => join(SCRATCH, name.replace(/\W/g, '-'), project);

function write(library: Library, project: string, chosen: Operation[]): string {
  const folder = folderOf(library, project);
  if (library === shapeql) writeInstalled(folder, chosen);
  else writeProject(library, folder, chosen);
  return folder;
}

/** Each round starts with another library, so that none always runs in the same place. */
const inTurn = <Item>(items: Item[], round: number): Item[] =>
  items.map((_, index) => items[(index + round) % items.length] as Item);

async function setUp(library: Library): Promise<void> {
  const folder = write(library, 'workload', operations);
  // The cache changes nothing at run time, and holds the types that gql.tada infers without it.
  if (library !== gqlTada) auditLeaves(folder);
  if (library === gqlTadaTurbo) return;

  const sample = write(library, 'sample', [SAMPLE]);
  await preparePrinting(sample);
  await auditText(sample);
  record(library, { bundleBytes: gzipBytes(await bundle(sample, 'send.ts')) });
  if (library !== shapeql) return;
  record(library, { prunedBundleBytes: gzipBytes(await bundle(sample, 'send.ts', { plugins: [prune.esbuild()] })) });
  write(library, 'tenfold', repeated(10));
}

function timeCompilers(library: Library, round: number): void {
  // With no cache it takes longer than all the others together.
  if (library === gqlTada && round > 0) return;
  const folder = folderOf(library, 'workload');
  const { instantiations, peakMegabytes, totalSeconds, checkSeconds } = compileCleanly(folder, '5.9');
  record(library, { instantiations, peakMegabytes, seconds5: totalSeconds, checkSeconds5: checkSeconds });
  record(library, { seconds7: compileCleanly(folder, '7').totalSeconds });
  if (library !== shapeql || round >= TENFOLD_ROUNDS) return;
  record(library, { checkSecondsTenfold: compileCleanly(folderOf(library, 'tenfold'), '5.9').checkSeconds });
}

function timePrinting(library: Library): void {
  if (library === gqlTadaTurbo) return;
  const folder = folderOf(library, 'sample');
  record(library, { firstPrintMs: firstPrint(folder) });
  if (!library.printsAhead) record(library, { printsPerSecond: printRate(folder) });
}

async function timeEditors(): Promise<void> {
  const editors = [];
  try {
    for (const library of libraries) {
      if (library.typing)
        editors.push({ library, ...(await openEditor(folderOf(library, 'workload'), IN_OPERATION, library.typing)) });
    }
    for (let edit = -WARM_UP_EDITS; edit < rounds * EDITS_A_ROUND; edit++) {
      for (const { library, complete, diagnose } of inTurn(editors, Math.abs(edit))) {
        const figures = { diagnosticsMs: await diagnose(), completionMs: await complete() };
        if (edit >= 0) record(library, figures);
      }
    }
  } finally {
    for (const { close } of editors) close();
  }
}

const versionIn = (folder: string): string => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')).version;

function collect(): Results {
  const compilers = ['typescript', 'typescript-7'].map((name) => versionIn(join(ROOT, 'node_modules', name)));
  const hardware = `${availableParallelism()} cores of ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GB`;
  return {
    machine: `${hardware}, with Node ${process.versions.node} and TypeScript ${compilers.join(' and ')}`,
    rounds,
    rows: Array.from(samples, ([library, figures]) => ({
      name: library.name,
      version: versionIn(library === shapeql ? ROOT : join(PEERS, 'node_modules', library.package)),
      ...Object.fromEntries(Array.from(figures, ([figure, all]) => [figure, median(all)])),
    })),
  };
}

if (!existsSync(join(PEERS, 'node_modules'))) {
  execSync('npm ci --ignore-scripts --no-audit --no-fund --loglevel error', { cwd: PEERS, stdio: 'inherit' });
}
for (const library of libraries) {
  say(`setting up ${library.name}`);
  await setUp(library);
}
say('editing');
await timeEditors();
for (let round = 0; round < rounds; round++) {
  say(`round ${round + 1} of ${rounds}`);
  for (const library of inTurn(libraries, round)) timeCompilers(library, round);
  for (const library of inTurn(libraries, round)) timePrinting(library);
}

const results = collect();
const everySample = Array.from(samples, ([{ name }, figures]) => [name, Object.fromEntries(figures)]);
writeFiles(SCRATCH, { 'results.json': JSON.stringify({ ...results, samples: Object.fromEntries(everySample) }) });
// Only a whole run may replace the published figures.
const out = values.rounds || values.only ? SCRATCH : join(ROOT, 'docs');
await publish(results, out);
console.log(writeTables(results));
say(`wrote performance.md and performance.svg in ${out}`);
