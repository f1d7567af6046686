// How the time to build an operation and decode its answer grows where fields merge. The method is in docs/internals/performance.md.
import { parseArgs } from 'node:util';
import { createBuilder, dateTime, decode } from '../../src/index.js';
import { schema } from '../../test/core/print/schema.generated.js';
import { median } from '../report/figures.js';

const SAMPLES_A_ROUND = 3;
const RUNS_A_SAMPLE = 10;
const DAY = '2024-02-29T00:00:00Z';

const rounds = Number(parseArgs({ options: { rounds: { type: 'string', default: '5' } } }).values.rounds);

const { query, fragment } = createBuilder(schema, { scalars: { Date: dateTime } });

/** Two chains of fragments, in each of which a fragment spreads the next under two keys. */
function branchingChains(depth: number): void {
  const chain = (letter: string) => {
    let top = fragment(`${letter}0`, 'User', { joined: true });
    for (let level = 1; level < depth; level++)
      top = fragment(letter + level, 'User', { 'a: friend': top, 'b: friend': top });
    return top;
  };
  const viewer = Array.from({ length: depth - 1 }).reduce((a) => ({ a, b: null }), { joined: DAY });
  decode(query({ viewer: { ...chain('F'), ...chain('G') } }), { viewer });
}

function groupsUnderOneKey(count: number): void {
  const keys = Array.from({ length: count }, (_, index) => `day${index}`);
  const groups = keys.map((key) => ({ friend: { [`${key}: joined`]: true } }));
  const friend = Object.fromEntries(keys.map((key) => [key, DAY]));
  decode(query({ viewer: { '...': groups } }), { viewer: { friend } });
}

/** The milliseconds that one run takes. */
function time(action: (size: number) => void, size: number): number {
  const start = performance.now();
  for (let run = 0; run < RUNS_A_SAMPLE; run++) action(size);
  return (performance.now() - start) / RUNS_A_SAMPLE;
}

function row(label: string, action: (size: number) => void, small: number, large: number): string {
  // The first sample only warms the code up.
  const [, ...samples] = Array.from({ length: rounds * SAMPLES_A_ROUND + 1 }, () => ({
    few: time(action, small),
    many: time(action, large),
  }));
  const few = median(samples.map((sample) => sample.few));
  const many = median(samples.map((sample) => sample.many));
  const sizes = `${small.toLocaleString('en')} and ${large.toLocaleString('en')}`;
  return `| ${label} | ${sizes} | ${few.toFixed(2)} | ${many.toFixed(2)} (${(many / few).toFixed(1)} ×) |`;
}

console.log('| Shape | Sizes | Smaller, ms | Larger, ms |\n|---|--:|--:|--:|');
console.log(row('Branching chains, by depth', branchingChains, 13, 18));
console.log(row('Groups under one key', groupsUnderOneKey, 600, 6000));
