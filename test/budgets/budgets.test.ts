import { expect, test } from 'vitest';
import budgets from './budgets.json';
import { FIGURES } from './figures.js';

test.each(Object.entries(FIGURES))('%s is within its budget', async (name, measure) => {
  const advice = 'If the cost is worth it, run `npx tsx test/budgets/pin.ts`';
  expect(await measure(), advice).toBeLessThanOrEqual(budgets[name]);
});
