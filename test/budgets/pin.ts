// Sets each budget 1% above the figure of the built package.
import { writeFileSync } from 'node:fs';
import { FIGURES } from './figures.js';

const budgets = {};
for (const [name, measure] of Object.entries(FIGURES)) {
  const figure = await measure();
  budgets[name] = Math.ceil(figure * 1.01);
  console.log(`${name}: ${figure}, budget ${budgets[name]}`);
}
writeFileSync(new URL('budgets.json', import.meta.url), `${JSON.stringify(budgets, null, 2)}\n`);
