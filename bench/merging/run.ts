// How the time to build an operation and decode its answer grows where fields merge. The method is in docs/performance.md.
import { createBuilder, dateTime, decode } from '../../src/index.js';
import { schema } from '../../test/printer/schema.generated.js';
import { median } from '../report/figures.js';

const ROUNDS = 15;
const DAY = '2024-02-29T00:00:00Z';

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

function time(action: (size: number) => void, size: number): number {
  const start = performance.now();
  for (let run = 0; run < 10; run++) action(size);
  return performance.now() - start;
}

function growth(action: (size: number) => void, small: number, large: number): string {
  const ratios = Array.from({ length: ROUNDS }, () => time(action, large) / time(action, small));
  return `${large} takes ${median(ratios).toFixed(1)} × as long as ${small}`;
}

console.log(`Branching chains, by depth: ${growth(branchingChains, 13, 18)}`);
console.log(`Groups under one key: ${growth(groupsUnderOneKey, 600, 6000)}`);
