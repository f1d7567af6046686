import { setTimeout as sleep } from 'node:timers/promises';
import { createClient as createSseClient } from 'graphql-sse';
import { createHandler } from 'graphql-sse/lib/use/http';
import { createClient as createWsClient } from 'graphql-ws';
import { useServer } from 'graphql-ws/use/ws';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import WebSocket, { WebSocketServer } from 'ws';
import { createClient, sseTransport, wsTransport } from '../../src/client/index.js';
import { deferred } from './feed/operations.js';
import { startFeedYoga } from './feed/servers.js';
import { createApi } from './support/api.js';
import { collect, failure, forThisTest, scripted } from './support/helpers.js';
import { add, hello, ticks } from './support/operations.js';
import { listen, reply, startWebSocket } from './support/servers.js';

const atOnce = async () => {};

function overWs({ url }, options = {}) {
  const socket = createWsClient({
    url: url.replace('http', 'ws'),
    webSocketImpl: WebSocket,
    retryWait: atOnce,
    ...options,
  });
  onTestFinished(() => socket.dispose().catch(() => {}));
  return createClient({ transport: wsTransport(socket) });
}

function overSse({ url }, options = {}) {
  const stream = createSseClient({ url, retry: atOnce, ...options });
  onTestFinished(() => stream.dispose());
  return createClient({ transport: sseTransport(stream) });
}

/** A server for both protocols, whose links drop once `field` has run for the first time, before it has answered. */
async function startDropping(type, field) {
  const { schema, state } = createApi();
  const handle = createHandler({ schema });
  const http = await forThisTest(listen((request, response) => handle(request, response).catch(() => {})));
  const sockets = new WebSocketServer({ server: http.server });
  useServer({ schema }, sockets);
  function drop() {
    for (const socket of sockets.clients) socket.terminate();
    http.server.closeAllConnections();
  }
  onTestFinished(drop);
  const definition = schema.getType(type).getFields()[field];
  const { resolve } = definition;
  definition.resolve = (...args) => {
    definition.resolve = resolve;
    const value = resolve(...args);
    drop();
    return sleep(20, value);
  };
  return { ...http, state, drop };
}

describe.each([
  ['graphql-ws', overWs],
  ['graphql-ws that stays connected', (server) => overWs(server, { lazy: false, onNonLazyError() {} })],
  ['graphql-sse', overSse],
  [
    'graphql-sse that signs requests',
    (server) => overSse(server, { headers: (r) => ({ n: JSON.stringify(r).length }) }),
  ],
  ['graphql-sse on a single connection', (server) => overSse(server, { singleConnection: true })],
])('when the link of %s drops', (_, connect) => {
  test('a mutation runs once and fails, and the next ones run', async () => {
    const server = await startDropping('Mutation', 'add');
    const client = connect(server);
    const error = await failure(client.request(add, { amount: 1 }));
    expect(error).toMatchObject({ kind: 'network', message: expect.stringContaining('may have run') });
    await sleep(100);
    expect(await client.request(add, { amount: 10 })).toEqual({ add: 11 });
    expect(await client.request('mutation { add(amount: 100) }')).toEqual({ add: 111 });
    expect(await client.request(add, { amount: 1000 })).toEqual({ add: 1111 });
  });

  test('a query is sent again', async () => {
    expect(await connect(await startDropping('Query', 'hello')).request(hello)).toEqual({ hello: 'Hello, world' });
  });

  test('a subscription goes on', async () => {
    const server = await startDropping('Query', 'hello');
    const events = connect(server).subscribe(ticks, { to: 1, hold: true });
    await events.next();
    server.drop();
    expect((await events.next()).value.ticks.count).toBe(1);
    await events.return();
  });
});

test('a subscription whose event stream is refused is not asked for again', async () => {
  const server = await scripted(reply(401, 'Who?'));
  const error = await failure(collect(overSse(server).subscribe(ticks, { to: 1 })));
  expect(error.message).toContain('The server refused the event stream');
  await sleep(50);
  expect(server.requests).toHaveLength(1);
});

test('a forbidden WebSocket gets one more try, for a renewed token', async () => {
  const onConnect = vi.fn(({ connectionParams }) => connectionParams.token === 'new');
  const server = await forThisTest(startWebSocket({ onConnect }));
  const tokens = ['old', 'new'];
  const renewing = overWs(server, { connectionParams: () => ({ token: tokens.shift() }) });
  expect(await renewing.request(add, { amount: 1 })).toEqual({ add: 1 });

  onConnect.mockClear();
  const error = await failure(collect(overWs(server, { connectionParams: {} }).subscribe(ticks, { to: 1 })));
  expect(error.message).toBe('The WebSocket closed with code 4403.');
  await sleep(50);
  expect(onConnect).toHaveBeenCalledTimes(2);
});

test('the first part of a deferred result does not pass for the whole', async () => {
  const error = await failure(overSse(await forThisTest(startFeedYoga())).request(deferred));
  expect(error.message).toContain('use incrementalTransport');
});
