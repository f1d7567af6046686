import { buildSchema } from 'graphql';
import { expect, test } from 'vitest';
import { bundle } from '../../../bench/measure/bundle.js';
import { compile } from '../../../dist/bundler.js';
import { programOf, SEEDS } from '../analysis/random-program.js';
import { FORUM } from '../analysis/support.js';
import { manifest, writeProject } from './application.js';
import { observeBehaviour, load } from './behaviour.js';
import { MAP, PRINTER } from './bookshop.js';

const schema = buildSchema(FORUM);

const [EVEN, ODD] = [0, 1].map((rest) => SEEDS.filter((seed) => seed % 2 === rest));

const observeExports = (code) =>
  Object.fromEntries(Object.entries(load(code)).map(([name, value]) => [name, observeBehaviour(value, schema)]));

/** The program's bundle without the plugin, and with it. */
function bundleBothWays({ files, entry }, options?) {
  const root = writeProject({ ...files, 'package.json': manifest() });
  const settings = { format: 'cjs', logLevel: 'error' } as const;
  return Promise.all([[], [compile.esbuild(options)]].map((plugins) => bundle(root, entry, { ...settings, plugins })));
}

test.each(ODD)('program %i behaves the same when it is compiled, with no printer and no map', async (seed) => {
  const [plain, compiled] = await bundleBothWays(programOf(seed), { leftOver: 'error' });
  expect(observeExports(compiled)).toEqual(observeExports(plain));
  expect([PRINTER, MAP].map((part) => [part.test(plain), part.test(compiled)])).toEqual([
    [true, false],
    [true, false],
  ]);
});

test.each(EVEN)('program %i behaves the same where it alters its objects', async (seed) => {
  const [plain, compiled] = await bundleBothWays(programOf(seed, { hazards: true }));
  expect(observeExports(compiled)).toEqual(observeExports(plain));
});
