import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { createApi } from './support/api.js';
import { cut, forThisTest, hang } from './support/helpers.js';
import { listen, reply, yogaHandler } from './support/servers.js';

test('10,000 calls, 100 at a time and a quarter of them faulty, each get their own outcome and leave nothing', async ({
  signal,
}) => {
  const yoga = yogaHandler(createApi().schema);
  const refused = new Set();
  const faults = {
    html: (id) => reply(502, `<p>${id}</p>`),
    empty: () => reply(200, ''),
    large: (id) => reply(200, id.padEnd(3000)),
    cut: () => cut,
    hang: () => hang,
    once: (id) => (refused.has(id) ? yoga : refused.add(id) && reply(503, 'Down')),
  };
  const { url, server } = await forThisTest(
    listen((request, response) => {
      const { 'x-fault': fault, 'x-id': id } = request.headers;
      (faults[fault]?.(id) ?? yoga)(request, response);
    }),
  );
  // An idle connection that the server closes just as it is reused would be a fault that nobody injected.
  server.keepAliveTimeout = 0;

  const script = fileURLToPath(new URL('./support/load.ts', import.meta.url));
  const { stdout } = await promisify(execFile)(process.execPath, ['--import', 'tsx', script, url], { signal });
  expect(JSON.parse(stdout)).toEqual({ settled: 10_000, timers: 0, listeners: 0, warnings: [] });
  expect(refused.size).toBe(250);
});
