// The client's side of load.test.ts for several users. Those over HTTP share one client, as they would on a server.
import assert from 'node:assert/strict';
import { AsyncLocalStorage } from 'node:async_hooks';
import { getEventListeners } from 'node:events';
import { createClient as createSseClient } from 'graphql-sse';
import { createClient as createWsClient } from 'graphql-ws';
import WebSocket from 'ws';
import {
  batchTransport,
  createClient,
  incrementalTransport,
  paginate,
  sseTransport,
  withRetry,
  withTrustedDocuments,
  wsTransport,
} from '../../../src/client/index.js';
import { published, stuck } from '../feed/operations.js';
import { archive, inParts, publish, whoAmI } from './load-operations.js';

const USERS = 8;
const ROUNDS = 5;

const url = process.argv[2];
const currentUser = new AsyncLocalStorage();
const http = { url, timeout: 3_600_000, headers: async () => ({ 'x-user': currentUser.getStore() }) };
const { signal } = new AbortController();
const options = { signal };

const incremental = createClient({ transport: withRetry(incrementalTransport(http)) });
const trusted = createClient({ transport: withTrustedDocuments(incrementalTransport(http)) });
const batching = createClient({ transport: withTrustedDocuments(batchTransport(http)) });

const mutations = [];
let dropped = 0;

async function asksWho(client, user) {
  assert.deepEqual(await client.request(whoAmI, {}, options), { user });
}

async function getsParts(client, user, round) {
  const whole = { posts: Array.from({ length: round }, (_, id) => ({ id })), user };
  assert.deepEqual(await client.request(inParts, { count: round }, options), whole);
  let last: unknown;
  for await (last of client.subscribe(inParts, { count: round }, options));
  assert.deepEqual(last, whole);
}

async function pages(client, user) {
  const connection = (data) =>
    data.user === user ? data.archive : assert.fail(`${user} got the page of ${data.user}`);
  const sizes = [];
  for await (const { nodes } of paginate(client, archive, {}, { connection, signal })) sizes.push(nodes.length);
  assert.deepEqual(sizes, [4, 3]);
}

async function leavesSubscription(client) {
  for await (const event of client.subscribe(published, { count: 2, hold: true }, options)) {
    if (event.published.id === 1) return;
  }
  assert.fail('The subscription ended by itself');
}

const timesOut = (client) => assert.rejects(client.request(stuck, {}, { signal, timeout: 30 }), { kind: 'timeout' });

async function mutates(client) {
  const id = mutations.length + 1;
  mutations.push(id);
  assert.deepEqual(await client.request(publish, { id }, options), { publish: { id } });
}

async function losesLink(client) {
  const id = -mutations.length - 1;
  mutations.push(id);
  await assert.rejects(client.request(publish, { id }, options), { kind: 'network' });
  dropped++;
}

const warnings = [];
process.on('warning', (warning) => warnings.push(warning.name));
let settled = 0;

async function act(user) {
  const atOnce = async () => {};
  const socket = createWsClient({
    url: url.replace('http', 'ws'),
    webSocketImpl: WebSocket,
    connectionParams: { user },
    retryWait: atOnce,
  });
  const stream = createSseClient({ url, headers: { 'x-user': user }, retry: atOnce });
  const overStreams = [asksWho, pages, leavesSubscription, mutates, losesLink];
  const overHttp = [...overStreams, getsParts, timesOut];
  const plans = new Map([
    [incremental, overHttp],
    [trusted, overHttp],
    [batching, [asksWho, asksWho, asksWho, pages, mutates, mutates]],
    [createClient({ transport: wsTransport(socket) }), overStreams],
    [createClient({ transport: sseTransport(stream) }), overStreams],
  ]);
  async function follow([client, actions]) {
    for (let round = 0; round < ROUNDS; round++) {
      for (const action of actions) {
        await action(client, user, round);
        settled++;
      }
    }
  }
  await Promise.all([...plans].map(follow));
}

await Promise.all(Array.from({ length: USERS }, (_, index) => currentUser.run(`user-${index}`, act, `user-${index}`)));

// No client is disposed of, so a socket or a timer that is left open keeps this from being reached.
process.once('beforeExit', () => {
  const listeners = getEventListeners(signal, 'abort').length;
  console.log(JSON.stringify({ settled, mutations, dropped, listeners, warnings }));
});
