// More layouts: SEED=100 LAYOUTS=50 npx vitest run test/tools/plugins/random-layout
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { compile } from '../../../dist/bundler.js';
import { run } from './application.js';
import { bundlers, NO_PLUGINS } from './bundlers.js';
import { writeLayout } from './random-layout.js';

const { SEED = 1, LAYOUTS = 3 } = process.env;

const SEEDS = Array.from({ length: Number(LAYOUTS) }, (_, index) => Number(SEED) + index);

test.each(SEEDS)('layout %i sends the same in every bundler, with and without the plugin', async (seed) => {
  const { root, resolve, count } = writeLayout(seed);
  const sent = {};
  for (const [name, build] of Object.entries(bundlers)) {
    const [plain, compiled] = ['plain', 'compiled'].map((kind) => join(root, 'out', `${name}-${kind}`));
    await build(root, plain, NO_PLUGINS, undefined, { resolve });
    // With `leftOver: 'error'`, the plugin cannot pass by leaving a call to run time.
    await build(root, compiled, compile, { leftOver: 'error' }, { resolve });
    [sent[name]] = run(plain, 'texts()');
    expect(sent[name], name).toHaveLength(count);
    expect(run(compiled, 'texts()'), name).toEqual([sent[name]]);
    expect(sent[name], name).toEqual(sent.vite);
  }
});
