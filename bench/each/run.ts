// How time and memory grow with the entries of $each. The method is in docs/internals/performance.md.
import { parseArgs } from 'node:util';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { createBuilder, dateTime, decode, toRequest } from '../../src/index.js';
import { schema } from '../../test/fixtures/github.generated.js';
import { median } from '../report/figures.js';

const SIZES = [1_000, 10_000, 100_000];
/** Each size is repeated up to this many entries, so that all samples are of one length. */
const ENTRIES_A_SAMPLE = 100_000;

const rounds = Number(parseArgs({ options: { rounds: { type: 'string', default: '5' } } }).values.rounds);

setFlagsFromString('--expose-gc');
const collectGarbage: () => void = runInNewContext('gc');

const { query } = createBuilder(schema, { scalars: { DateTime: dateTime } });

function workload(size: number) {
  const $each = Array.from({ length: size }, (_, index) => ({ owner: 'owner', name: `name-${index + 1e6}` }));
  const answer = { stargazerCount: 1, pushedAt: '2024-02-29T00:00:00Z', owner: { login: 'owner' } };
  const json = JSON.stringify(Object.fromEntries($each.map((_, index) => [`repos_${index}`, answer])));
  const parse = () => JSON.parse(json);
  const data = parse();
  const build = () =>
    query({ 'repos: repository': { $each, stargazerCount: true, pushedAt: true, owner: { login: true } } });
  const operation = build();
  if (decode(operation, data).repos.length !== size) throw new Error('The answers were not gathered');
  return { print: () => JSON.stringify(toRequest(build())), decode: () => decode(operation, data), parse, build };
}

/** The milliseconds that one call takes. */
function time(size: number, action: () => unknown): number {
  const calls = ENTRIES_A_SAMPLE / size;
  collectGarbage();
  const start = performance.now();
  for (let call = 0; call < calls; call++) action();
  return (performance.now() - start) / calls;
}

/** The megabytes of heap that the value of one call holds. */
function memory(size: number, action: () => unknown): number {
  collectGarbage();
  const before = process.memoryUsage().heapUsed;
  const kept = Array.from({ length: ENTRIES_A_SAMPLE / size }, action);
  collectGarbage();
  return (process.memoryUsage().heapUsed - before) / kept.length / 1e6;
}

const samples = new Map<string, number[][]>();
const workloads = SIZES.map(workload);
for (let round = 0; round < rounds; round++) {
  for (const [column, work] of workloads.entries()) {
    const size = SIZES[column] as number;
    const figures = {
      'Build and print, ms': time(size, work.print),
      'Decode, ms': time(size, work.decode),
      'JSON.parse of the answer, ms': time(size, work.parse),
      'Operation and result, MB': memory(size, () => [work.build(), work.decode()]),
    };
    for (const [name, figure] of Object.entries(figures)) {
      const columns = samples.get(name) ?? SIZES.map((): number[] => []);
      columns[column]?.push(figure);
      samples.set(name, columns);
    }
  }
}

console.log(`| Entries | ${SIZES.map((size) => size.toLocaleString('en')).join(' | ')} |\n|---|--:|--:|--:|`);
for (const [name, columns] of samples) {
  const cells = columns.map(median).map((figure, column, all) => {
    const previous = all[column - 1];
    return Number(figure.toPrecision(3)) + (previous ? ` (${(figure / previous).toFixed(1)} ×)` : '');
  });
  console.log(`| ${name} | ${cells.join(' | ')} |`);
}
