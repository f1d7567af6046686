// Times `shapeql generate` beside genql on GitHub's schema, and on a schema ten times that size. Each run is a new
// process that starts with no output. It needs the build, and the peers: `npm ci --prefix bench/peers`.
//
//     tsx bench/generate/run.ts [--rounds 5]
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { BENCH, ROOT, writeFiles } from '../workload/files.js';
import { largerSchema } from './larger-schema.js';

const TIMES = 10;

const REPORT_USAGE = `import { writeFileSync } from 'node:fs';
process.on('exit', () => writeFileSync('usage.json', JSON.stringify(process.resourceUsage())));
`;

interface Cost {
  readonly seconds: number;
  readonly cpuSeconds: number;
  readonly megabytes: number;
}

const { values } = parseArgs({ options: { rounds: { type: 'string', default: '5' } } });
const rounds = Number(values.rounds);
const github = readFileSync(join(ROOT, 'node_modules/@octokit/graphql-schema/schema.graphql'), 'utf8');
const genql = realpathSync(join(BENCH, 'peers/node_modules/.bin/genql'));
const folder = mkdtempSync(join(tmpdir(), 'shapeql-bench-'));

const shapeql = (schema: string): string[] => [join(ROOT, 'dist/cli.js'), 'generate', '-s', schema, '-o', 'out/api.ts'];

const CASES = {
  'genql, GitHub': [genql, '--schema', 'github.graphql', '--output', 'out'],
  'shapeql, GitHub': shapeql('github.graphql'),
  'shapeql, ten times GitHub': shapeql('larger.graphql'),
  'shapeql, one field': shapeql('tiny.graphql'),
};

function measure(args: string[]): Cost {
  rmSync(join(folder, 'out'), { recursive: true, force: true });
  const preload = ['--import', pathToFileURL(join(folder, 'usage.mjs')).href];
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, [...preload, ...args], { cwd: folder });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0 || !existsSync(join(folder, 'out')))
    throw new Error(`${args.join(' ')} failed:\n${stdout}${stderr}`);
  const usage: NodeJS.ResourceUsage = JSON.parse(readFileSync(join(folder, 'usage.json'), 'utf8'));
  return { seconds, cpuSeconds: (usage.userCPUTime + usage.systemCPUTime) / 1e6, megabytes: usage.maxRSS / 1024 };
}

const costBy = (figure: (key: keyof Cost) => number): Cost => ({
  seconds: figure('seconds'),
  cpuSeconds: figure('cpuSeconds'),
  megabytes: figure('megabytes'),
});

const medianOf = (costs: Cost[]): Cost =>
  costBy((key) => costs.map((cost) => cost[key]).sort((a, b) => a - b)[costs.length >> 1] as number);

const row = (label: string, { seconds, cpuSeconds, megabytes }: Cost, digits: number): string =>
  `| ${label} | ${seconds.toFixed(2)} | ${cpuSeconds.toFixed(2)} | ${megabytes.toFixed(digits)} |`;

try {
  writeFiles(folder, {
    'usage.mjs': REPORT_USAGE,
    'github.graphql': github,
    'larger.graphql': largerSchema(github, TIMES),
    'tiny.graphql': 'type Query { a: Int }',
  });
  // Interleaved, so that a busy spell of the machine weighs on every case alike.
  const runs = Array.from({ length: rounds }, () => Object.values(CASES).map(measure));
  const costs = Object.keys(CASES).map((_, index) => medianOf(runs.map((run) => run[index] as Cost)));
  const [peer, once, larger, startUp] = costs as [Cost, Cost, Cost, Cost];
  const ratios = {
    'genql to shapeql': costBy((key) => peer[key] / once[key]),
    'Ten times GitHub to GitHub': costBy((key) => larger[key] / once[key]),
    'The same, less the cost of one field': costBy((key) => (larger[key] - startUp[key]) / (once[key] - startUp[key])),
  };
  console.log(
    [
      '| Run | Seconds | CPU seconds | Peak MB |\n|---|--:|--:|--:|',
      ...Object.keys(CASES).map((label, index) => row(label, costs[index] as Cost, 0)),
      '',
      '| Ratio | Time | CPU time | Peak memory |\n|---|--:|--:|--:|',
      ...Object.entries(ratios).map(([label, ratio]) => row(label, ratio, 2)),
    ].join('\n'),
  );
} finally {
  rmSync(folder, { recursive: true });
}
