import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { runInNewContext } from 'node:vm';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import {
  batchTransport,
  createClient,
  httpGetTransport,
  httpTransport,
  incrementalTransport,
  withPersistedQueries,
  withRetry,
} from '../../src/client/index.js';

const bundle = async (contents, options = {}) => {
  const stdin = { contents, resolveDir: process.cwd() };
  return (await build({ stdin, bundle: true, write: false, ...options })).outputFiles[0].text;
};

test.each([
  ['as it is', {}],
  ['with its loops lowered', { supported: { 'for-await': false, 'async-generator': false } }],
])('subscribe needs no Symbol.asyncIterator, %s', async (_, options) => {
  const loop =
    options.supported ?
      'for await (const data of events) seen.push(data.n);'
    : 'for (let event; !(event = await events.next()).done; ) seen.push(event.value.n);';
  const code = await bundle(
    `import { createClient, wsTransport } from './src/client/index.js';
    function subscribe(_, sink) {
      for (const n of [1, 2]) sink.next({ data: { n } });
      sink.complete();
      return () => {};
    }
    const client = createClient({ transport: wsTransport({ subscribe }) });
    globalThis.result = (async () => {
      const seen = [(await client.request('{n}')).n];
      const events = client.subscribe('subscription{n}');
      ${loop}
      return seen.join();
    })();`,
    options,
  );
  const lacking = Object.assign((name) => Symbol(name), { for: Symbol.for, iterator: Symbol.iterator });
  const globals = { Symbol: lacking, AbortController, clearTimeout };
  expect(await runInNewContext(`${code}; result`, globals)).toBe('1,1,2');
});

test('an error does not keep the whole response in memory', async () => {
  const code = await bundle(`
    import { createClient, httpTransport, incrementalTransport } from './src/client/index.js';
    const MEGABYTE = 2 ** 20;
    const large = () => Buffer.alloc(4 * MEGABYTE, 'x');
    const replies = [
      () => new Response(large()),
      () => ({ ok: true, text: async () => String(large()) }),
      () => new Response(ReadableStream.from((function* () { yield large(); throw new Error('Cut'); })())),
      () => new Response(ReadableStream.from([large(), large(), large()])),
    ];
    async function used() {
      for (let round = 0; round < 3; round++) await new Promise((resolve) => setTimeout(resolve, gc() ?? 10));
      const { heapUsed, external } = process.memoryUsage();
      return (heapUsed + external) / MEGABYTE;
    }
    async function fail() {
      const errors = [];
      for (const transport of [httpTransport, incrementalTransport]) {
        for (const reply of replies) {
          const config = { url: '/', fetch: async () => reply(), maxResponseBytes: 10 * MEGABYTE };
          errors.push(await createClient({ transport: transport(config) }).request('{a}').catch((error) => error));
        }
      }
      return errors;
    }
    (async () => {
      await fail();
      const before = await used();
      const errors = await fail();
      console.log(JSON.stringify({ kept: (await used()) - before, bodies: errors.map(({ body }) => body.length) }));
    })();`);
  const { stdout } = await promisify(execFile)(process.execPath, ['--expose-gc', '-e', code]);
  const { kept, bodies } = JSON.parse(stdout);
  expect(bodies).toEqual(Array(8).fill(1000));
  expect(kept).toBeLessThan(2);
});

test.each([
  ['httpTransport', httpTransport],
  ['httpGetTransport', httpGetTransport],
  ['batchTransport', batchTransport],
  ['incrementalTransport', incrementalTransport],
  ['the wrappers', (options) => withRetry(withPersistedQueries(httpTransport(options)))],
])('an error with which Next.js steers rendering passes through %s as it is', async (_, createTransport) => {
  for (const option of ['fetch', 'headers']) {
    const thrown = Object.assign(new Error('Dynamic server usage'), { digest: 'DYNAMIC_SERVER_USAGE' });
    let calls = 0;
    async function throwIt() {
      calls++;
      throw thrown;
    }
    const transport = createTransport({ url: 'http://127.0.0.1/graphql', [option]: throwIt });
    const client = createClient({ transport, mapError: () => new Error('Mapped') });
    await expect(client.request('{n}')).rejects.toBe(thrown);
    expect(calls).toBe(1);
  }
});
