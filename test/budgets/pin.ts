// Sets each budget 1% above the figure of the built package, or at its target if that is lower.
import { writeFileSync } from 'node:fs';
import { FIGURES } from './figures.js';

/** The whole bundle must stay below Zeus's. */
const TARGETS = { prunedBundleBytes: 8000, wholeBundleBytes: 55_300 };

const budgets = {};
for (const [name, measure] of Object.entries(FIGURES)) {
  const figure = await measure();
  budgets[name] = Math.min(Math.ceil(figure * 1.01), TARGETS[name] ?? Infinity);
  console.log(`${name}: ${figure}, budget ${budgets[name]}`);
}
writeFileSync(new URL('budgets.json', import.meta.url), `${JSON.stringify(budgets, null, 2)}\n`);
