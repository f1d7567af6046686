import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { expect, test } from 'vitest';

/** A minified bundle for browsers of what the client exports under these names, and the files that add to it. */
async function bundle(names, external = []) {
  const { metafile, outputFiles } = await build({
    stdin: { contents: `export ${names} from './src/client/index.js'`, resolveDir: process.cwd() },
    bundle: true,
    minify: true,
    format: 'esm',
    platform: 'browser',
    external,
    metafile: true,
    write: false,
  });
  const inputs = Object.entries(Object.values(metafile.outputs)[0].inputs);
  const files = inputs.filter(([, input]) => input.bytesInOutput).map(([file]) => file);
  return { files, code: outputFiles[0].text, gzipBytes: gzipSync(outputFiles[0].contents, { level: 9 }).length };
}

/** For each addition, the files that are its alone. */
const ADDITIONS = {
  batchTransport: /batch-transport/,
  httpGetTransport: /get-transport/,
  incrementalTransport: /incremental\//,
  paginate: /paginate/,
  sseTransport: /sse-transport/,
  withPersistedQueries: /with-persisted-queries/,
  withRetry: /with-retry/,
  withTrustedDocuments: /with-trusted-documents/,
  withUploads: /with-uploads/,
  wsTransport: /ws-transport/,
};

const additionsIn = (files) =>
  Object.keys(ADDITIONS).filter((name) => files.some((file) => ADDITIONS[name].test(file)));

test('createClient alone carries nothing that is opt-in, and stays small', async () => {
  const { files, code, gzipBytes } = await bundle('{ createClient }', ['../core/*', '../../core/*']);
  expect(additionsIn(files)).toEqual([]);
  expect(files.filter((file) => /streams|wrappers|operation-kind/.test(file))).toEqual([]);
  expect(code).not.toContain('ReactNative');
  expect(gzipBytes).toBeLessThan(3120);
});

test.each(Object.keys(ADDITIONS))('%s brings no other addition', async (name) => {
  expect(additionsIn((await bundle(`{ createClient, ${name} }`)).files)).toEqual([name]);
});

test('the whole client needs no package and nothing of Node', async () => {
  const { files } = await bundle('*');
  expect(additionsIn(files)).toEqual(Object.keys(ADDITIONS));
  expect(files.filter((file) => !file.startsWith('src/'))).toEqual([]);
});
