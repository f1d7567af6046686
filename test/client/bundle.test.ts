import { build } from 'esbuild';
import { expect, test } from 'vitest';

/** The bytes that each file adds to a minified bundle for browsers. */
async function bundle(names) {
  const { metafile } = await build({
    stdin: { contents: `export ${names} from './src/client/index.js'`, resolveDir: process.cwd() },
    bundle: true,
    minify: true,
    format: 'esm',
    platform: 'browser',
    metafile: true,
    write: false,
  });
  const inputs = Object.entries(Object.values(metafile.outputs)[0].inputs);
  return new Map(inputs.filter(([, input]) => input.bytesInOutput).map(([file, input]) => [file, input.bytesInOutput]));
}

const optIn = /batch-transport|get-transport|may-mutate|files|streams|wrappers/;

test('createClient alone carries nothing that is opt-in, and stays small', async () => {
  const own = [...(await bundle('{ createClient }'))].filter(([file]) => file.startsWith('src/client/'));
  expect(own.filter(([file]) => optIn.test(file))).toEqual([]);
  expect(own.reduce((sum, [, bytes]) => sum + bytes, 0)).toBeLessThan(4400);
});

test('the whole client needs no package and nothing of Node', async () => {
  const files = [...(await bundle('*')).keys()];
  expect(files.filter((file) => optIn.test(file)).length).toBeGreaterThan(5);
  expect(files.filter((file) => !file.startsWith('src/'))).toEqual([]);
});
