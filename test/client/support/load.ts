// The client's side of load.test.ts. It is a process of its own, so that whatever keeps it alive is the client's.
import assert from 'node:assert/strict';
import { getEventListeners } from 'node:events';
import { batchTransport, createClient, httpTransport, withRetry } from '../../../src/client/index.js';
import { hello, partial } from './operations.js';

const url = process.argv[2];
// Long enough never to fire, so a timer that is not cleared is still there at the end.
const timeout = 3_600_000;
const { signal } = new AbortController();
const plain = createClient({ url, timeout, maxResponseBytes: 2000 });
const batching = createClient({ transport: batchTransport({ url, timeout }) });
const retrying = createClient({ transport: withRetry(httpTransport({ url, timeout }), { delay: 1 }) });

const greet = (client, id, fault?, options = {}) =>
  client.request(
    hello,
    { name: id },
    { signal, ...(fault && { headers: { 'x-fault': fault, 'x-id': id } }), ...options },
  );

const answers = (client, fault?) => async (id) =>
  assert.deepEqual(await greet(client, id, fault), { hello: `Hello, ${id}` });

const refuses = (client) => (id) =>
  assert.rejects(
    client.request(partial, { reason: id }, { signal }),
    (error) => error.errors[0].message === `Broken by ${id}`,
  );

function aborts(client, fault?) {
  return (id) => {
    const controller = new AbortController();
    const call = greet(client, id, fault, { signal: controller.signal });
    if (fault) setImmediate(() => controller.abort(id));
    else controller.abort(id);
    return assert.rejects(call, { kind: 'abort', cause: id });
  };
}

const faults = [
  refuses(plain),
  refuses(batching),
  aborts(plain, 'hang'),
  aborts(batching),
  answers(retrying, 'once'),
  (id) => assert.rejects(greet(plain, id, 'html'), { kind: 'response', status: 502, body: `<p>${id}</p>` }),
  (id) => assert.rejects(greet(plain, id, 'empty'), { kind: 'response', status: 200, body: '' }),
  (id) => assert.rejects(greet(plain, id, 'cut'), { kind: 'network' }),
  (id) => assert.rejects(greet(plain, id, 'large'), { kind: 'size', body: id.padEnd(1000) }),
  (id) => assert.rejects(greet(plain, id, 'hang', { timeout: 20 }), { kind: 'timeout' }),
];
const sound = [answers(plain), answers(batching), answers(batching)];

const warnings = [];
process.on('warning', (warning) => warnings.push(warning.name));

let started = 0;
let settled = 0;
async function work() {
  while (started < 10_000) {
    const index = started++;
    await (index % 4 ? sound[index % sound.length] : faults[(index / 4) % faults.length])(`call-${index}`);
    settled++;
  }
}
await Promise.all(Array.from({ length: 100 }, work));

const timers = process.getActiveResourcesInfo().filter((name) => name === 'Timeout').length;
console.log(JSON.stringify({ settled, timers, listeners: getEventListeners(signal, 'abort').length, warnings }));
