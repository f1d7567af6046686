import { getEventListeners } from 'node:events';
import * as graphql from 'graphql';
import { createClient as createSseClient } from 'graphql-sse';
import { createHandler } from 'graphql-sse/lib/use/http';
import { createClient as createWsClient } from 'graphql-ws';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import WebSocket from 'ws';
import { createClient, sseTransport, withRetry, withUploads, wsTransport } from '../../src/client/index.js';
import { schemaTransport } from '../../src/testing/index.js';
import { createApi } from './support/api.js';
import { collect, failure, forThisTest, scripted } from './support/helpers.js';
import { add, oddTicks, ticks } from './support/operations.js';
import { listen, reply, startWebSocket, startYoga } from './support/servers.js';

function overWs({ url }, options = {}) {
  const client = createWsClient({ url, webSocketImpl: WebSocket, retryAttempts: 0 });
  onTestFinished(() => client.terminate());
  return wsTransport(client, options);
}

function overSse({ url }, options = {}) {
  const client = createSseClient({ url, retryAttempts: 0, ...options });
  onTestFinished(() => client.dispose());
  return sseTransport(client);
}

async function startSse() {
  const { schema, state } = createApi();
  return { ...(await listen(createHandler({ schema }))), state };
}

describe.each([
  ['graphql-ws', startWebSocket, overWs],
  ['graphql-sse to graphql-yoga', startYoga, overSse],
  ['graphql-sse on a single connection', startSse, (server) => overSse(server, { singleConnection: true })],
  ['a schema in process', () => ({ ...createApi(graphql), close() {} }), ({ schema }) => schemaTransport(schema)],
])('over %s', (_, start, connect) => {
  async function setUp(options = {}) {
    const server = await forThisTest(start());
    const open = (count) =>
      vi.waitFor(() => expect(server.state.openSubscriptions).toBe(count), { timeout: 20_000, interval: 5 });
    return { open, client: createClient({ transport: connect(server), ...options }) };
  }

  test('events are decoded and seen by the hooks, until the server ends them', async () => {
    const [onRequest, onResponse] = [vi.fn(), vi.fn()];
    const { client } = await setUp({ onRequest, onResponse });
    expect(await collect(client.subscribe(ticks, { to: 2 }))).toEqual([
      { ticks: { count: 1, at: new Date('1970-01-02') } },
      { ticks: { count: 2, at: new Date('1970-01-03') } },
    ]);
    expect([onRequest.mock.calls.length, onResponse.mock.calls.length]).toEqual([1, 2]);
  });

  test('leaving the loop closes the subscription, and leaves no listener', async () => {
    const { client, open } = await setUp();
    const { signal } = new AbortController();
    for await (const _ of client.subscribe(ticks, { to: 1, hold: true }, { signal })) {
      await open(1);
      break;
    }
    await open(0);
    expect(getEventListeners(signal, 'abort')).toEqual([]);
  });

  test.each(['abort', 'return'])('%s closes a quiet subscription, and ends its loop', async (way) => {
    const { client, open } = await setUp();
    const controller = new AbortController();
    const events = client.subscribe(ticks, { to: 1, hold: true }, { signal: controller.signal });
    await events.next();
    const rest = collect(events);
    await open(1);
    await (way === 'abort' ? controller.abort() : events.return());
    expect(await rest).toEqual([]);
    await open(0);
  });

  test('an event with errors ends the loop with them, and closes the subscription', async () => {
    const { client, open } = await setUp({ mapError: (cause) => new RangeError('Mine', { cause }) });
    const error = await failure(collect(client.subscribe(oddTicks, { hold: true })));
    expect(error).toBeInstanceOf(RangeError);
    expect(error.cause).toMatchObject({
      name: 'ResponseError',
      message: 'Even',
      data: { ticks: { count: 2, odd: null } },
    });
    await open(0);
  });

  test('with onErrors the loop goes on', async () => {
    const { client } = await setUp();
    const onErrors = vi.fn();
    const events = await collect(client.subscribe(oddTicks, {}, { onErrors }));
    expect(events.map((event) => event.ticks.count)).toEqual([1, 3]);
    expect(onErrors.mock.calls).toMatchObject([[{ data: { ticks: { count: 2 } }, errors: [{ message: 'Even' }] }]]);
  });

  test('a mutation runs too', async () => {
    const { client } = await setUp();
    expect(await client.request(add, { amount: 3 })).toEqual({ add: 3 });
  });

  test('a variable with no JSON form is refused', async () => {
    const { client } = await setUp();
    expect((await failure(collect(client.subscribe(ticks, { to: Number.NaN })))).kind).toBe('request');
  });
});

test.each([
  ['graphql-ws', startWebSocket, overWs],
  ['graphql-sse', startSse, overSse],
])('an invalid subscription over %s is a ResponseError', async (_, start, connect) => {
  const client = createClient({ transport: connect(await forThisTest(start())) });
  const error = await failure(collect(client.subscribe('subscription { nope }')));
  expect(error).toMatchObject({ name: 'ResponseError', message: expect.stringContaining('nope') });
});

test('subscriptions take their own transport, also through wrappers', async () => {
  const [http, socket] = [await forThisTest(startYoga()), await forThisTest(startWebSocket())];
  const client = createClient({ url: http.url, subscriptions: withRetry(withUploads(overWs(socket))) });
  expect(await collect(client.subscribe(ticks, { to: 1 }))).toHaveLength(1);
  await client.request(add, { amount: 1 });
  expect([http.requests.length, http.state.total, socket.state.total]).toEqual([1, 1, 0]);
});

test('a client with no such transport says so', async () => {
  const client = createClient({ url: (await forThisTest(startYoga())).url });
  expect(() => client.subscribe(ticks, { to: 1 })).toThrow('Set the subscriptions option');
});

test('nothing starts before the loop does, or after an abort', async () => {
  const subscribe = vi.fn();
  const client = createClient({ transport: wsTransport({ subscribe }) });
  await client.subscribe(ticks, { to: 1 }).return();
  expect(await collect(client.subscribe(ticks, { to: 1 }, { signal: AbortSignal.abort() }))).toEqual([]);
  expect(subscribe).not.toHaveBeenCalled();
});

test('a refused WebSocket is reported with its code', async () => {
  const client = createClient({ transport: overWs(await forThisTest(startWebSocket({ onConnect: () => false }))) });
  const error = await failure(collect(client.subscribe(ticks, { to: 1 })));
  expect(error).toMatchObject({ kind: 'network', message: 'The WebSocket closed with code 4403.' });
});

test('a WebSocket that is cut fails the loop', async () => {
  const server = await forThisTest(startWebSocket());
  const events = createClient({ transport: overWs(server) }).subscribe(ticks, { to: 1, hold: true });
  await events.next();
  for (const socket of server.sockets.clients) socket.terminate();
  expect(await failure(events.next())).toMatchObject({ kind: 'network', cause: { code: 1006 } });
});

test('a loop that falls too far behind gets what was kept, and then an error', async () => {
  const server = await forThisTest(startWebSocket());
  const events = createClient({ transport: overWs(server, { maxUnreadEvents: 5 }) }).subscribe(ticks, {
    to: 50,
    hold: true,
  });
  await events.next();
  await vi.waitFor(() => expect(server.state.openSubscriptions).toBe(0), 20_000);
  expect((await events.next()).value.ticks.count).toBe(2);
  expect((await failure(collect(events))).kind).toBe('size');
});

test('a refused event stream is reported with its status', async () => {
  const client = createClient({ transport: overSse(await scripted(reply(401, 'Who?'))) });
  expect(await failure(collect(client.subscribe(ticks, { to: 1 })))).toMatchObject({ kind: 'response', status: 401 });
});

test('an event that is not GraphQL is reported', async () => {
  const stream = 'event: next\ndata: {"ok":true}\n\nevent: complete\ndata:\n\n';
  const client = createClient({
    transport: overSse(await scripted(reply(200, stream, { 'content-type': 'text/event-stream' }))),
  });
  const error = await failure(collect(client.subscribe(ticks, { to: 1 })));
  expect(error).toMatchObject({ kind: 'response', body: '{"ok":true}' });
});
