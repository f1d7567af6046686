import { runInNewContext } from 'node:vm';
import { build } from 'esbuild';
import { expect, test } from 'vitest';

test('shapeql/testing bundles for a browser, where it fakes data and says that a log needs Node', async () => {
  const contents = `import { buildSchema } from 'graphql';
    import { createBuilder } from './src/index.js';
    import { fakeResult, logTransport } from './src/testing/index.js';
    const data = fakeResult(buildSchema('type Query { email: String }'), createBuilder().query({ email: true }));
    globalThis.result = { data, logTransport };`;
  const stdin = { contents, resolveDir: process.cwd() };
  const { outputFiles } = await build({ stdin, bundle: true, platform: 'browser', write: false });
  const { data, logTransport } = runInNewContext(`${outputFiles[0].text}; result`);
  expect(data.email).toMatch(/@example\.com$/);
  expect(() => logTransport('requests.jsonl')).toThrow('it needs Node');
});
