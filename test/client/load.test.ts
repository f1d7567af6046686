import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { useDeferStream } from '@graphql-yoga/plugin-defer-stream';
import { usePersistedOperations } from '@graphql-yoga/plugin-persisted-operations';
import { useServer } from 'graphql-ws/use/ws';
import { expect, test, vi } from 'vitest';
import { WebSocketServer } from 'ws';
import { createFeed } from './feed/servers.js';
import { MANIFEST } from './support/load-operations.js';
import { createApi } from './support/api.js';
import { cut, forThisTest, hang } from './support/helpers.js';
import { listen, reply, yogaHandler } from './support/servers.js';

/** The report of a client's script, which must end by itself. */
async function runClient(name, url, signal) {
  const script = fileURLToPath(new URL(`./support/${name}`, import.meta.url));
  const { stdout } = await promisify(execFile)(process.execPath, ['--import', 'tsx', script, url], { signal });
  return JSON.parse(stdout);
}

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
  // An idle connection that the server closes just as it is reused would be a failure that nobody injected.
  server.keepAliveTimeout = 0;

  expect(await runClient('load.ts', url, signal)).toEqual({ settled: 10_000, timers: 0, listeners: 0, warnings: [] });
  expect(refused.size).toBe(250);
});

test('eight users at once over each transport get their own answers, run no mutation twice, and leave nothing', async ({
  signal,
}) => {
  const { schema, state } = createFeed();
  const getPersistedOperation = (id) => MANIFEST[id];
  const trusted = usePersistedOperations({ getPersistedOperation, allowArbitraryOperations: true });
  const yoga = yogaHandler(schema, { plugins: [useDeferStream(), trusted] });
  const http = await forThisTest(listen(yoga));
  http.server.keepAliveTimeout = 0;
  let openResponses = 0;
  http.server.on('request', (_, response) => {
    openResponses++;
    response.on('close', () => openResponses--);
  });
  const sockets = new WebSocketServer({ server: http.server });
  const context = ({ connectionParams, extra }) => ({
    header: () => connectionParams.user,
    socket: extra.request.socket,
  });
  useServer({ schema, context }, sockets);

  // A negative id drops the link once the mutation has run.
  const { publish } = schema.getMutationType().getFields();
  const { resolve } = publish;
  publish.resolve = (root, args, { socket, req }) => {
    const post = resolve(root, args);
    if (args.id > 0) return post;
    (socket ?? req.socket).destroy();
    return new Promise(hang);
  };

  const { dropped, mutations, ...left } = await runClient('load-users.ts', http.url, signal);
  expect(left).toEqual({ settled: 1200, listeners: 0, warnings: [] });
  expect(dropped).toBeGreaterThan(50);
  expect(state.published.toSorted()).toEqual(mutations.toSorted());
  await vi.waitFor(() => expect([openResponses, sockets.clients.size]).toEqual([0, 0]), 20_000);
});
