// More layouts: SEED=100 LAYOUTS=50 npx vitest run test/tools/plugins/random-layout
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { compile } from '../../../dist/bundler.js';
import { extract } from '../../../dist/generator.js';
import { run } from './application.js';
import { bundlers, NO_PLUGINS } from './bundlers.js';
import { writeLayout } from './random-layout.js';

const { SEED = 1, LAYOUTS = 3 } = process.env;

const SEEDS = Array.from({ length: Number(LAYOUTS) }, (_, index) => Number(SEED) + index);

test.each(SEEDS)('layout %i sends its manifest in every bundler, with and without the plugin', async (seed) => {
  const { root, resolve, routes } = writeLayout(seed);
  const readManifest = (name) => Object.values(JSON.parse(readFileSync(join(root, `${name}.json`), 'utf8')));
  const sent = {};
  for (const [name, build] of Object.entries(bundlers)) {
    const [plain, compiled] = ['plain', 'compiled'].map((kind) => join(root, 'out', `${name}-${kind}`));
    await build(root, plain, NO_PLUGINS, undefined, { resolve });
    // With `leftOver: 'error'`, the plugin cannot pass by leaving a call to run time.
    await build(root, compiled, compile, { leftOver: 'error', manifest: `${name}.json` }, { resolve });
    [sent[name]] = run(plain, 'texts()');
    expect(sent[name], name).toHaveLength(routes.length);
    expect(run(compiled, 'texts()'), name).toEqual([sent[name]]);
    expect(sent[name], name).toEqual(sent.vite);
    expect(readManifest(name), name).toEqual(sent[name].toSorted());
  }

  const settings = { ...resolve, conditions: [...resolve.conditions, 'browser'] };
  const extracting = extract({ cwd: root, sources: ['main.js', 'src'], out: 'extracted.json', resolve: settings });
  if (routes.includes('scriptBesideTypeScript')) {
    // tsc and the bundlers disagree on which of the two files is imported, so `extract` cannot know.
    await expect(extracting).rejects.toThrow(/part\d+\.[jt]s.*part\d+\.[jt]s/);
  } else {
    await extracting;
    expect(readManifest('extracted')).toEqual(sent.vite.toSorted());
  }
});
