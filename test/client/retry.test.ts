import { afterEach, describe, expect, test, vi } from 'vitest';
import { createClient, httpTransport, withRetry } from '../../src/client/index.js';
import { isSubscription, mayMutate } from '../../src/client/operation-kind.js';
import { createApi } from './support/api.js';
import { cut, failure, hang, scripted } from './support/helpers.js';
import { add, hello, partial } from './support/operations.js';
import { reply, yogaHandler } from './support/servers.js';

const yoga = () => yogaHandler(createApi().schema);
const down = reply(503, 'Down');
const retrying = ({ url }, options = {}, timeout = 0) =>
  createClient({ transport: withRetry(httpTransport({ url, timeout }), { delay: 1, ...options }) });

test('a query outlasts failures that pass', async () => {
  const server = await scripted(cut, reply(502, '<html>'), reply(429, { errors: [{ message: 'Slow down' }] }), yoga());
  expect(await retrying(server).request(hello)).toEqual({ hello: 'Hello, world' });
  expect(server.requests).toHaveLength(4);
});

test('each attempt has its own timeout', async () => {
  const server = await scripted(hang, reply(200, { data: { hello: 'Hi' } }));
  expect(await retrying(server, {}, 500).request(hello)).toEqual({ hello: 'Hi' });
});

test('the last failure is the one that is thrown', async () => {
  const server = await scripted(down, down, reply(504, 'Late'));
  expect(await failure(retrying(server, { retries: 2 }).request(hello))).toMatchObject({ status: 504, body: 'Late' });
  expect(server.requests).toHaveLength(3);
});

test.each([
  ['a 401', () => reply(401, 'Who?')],
  ['a 500', () => reply(500, 'Bug')],
  ['a GraphQL error', yoga],
  ['a Retry-After past maxDelay', () => reply(429, 'Tomorrow', { 'retry-after': '86400' })],
])('%s is final', async (_, handler) => {
  const server = await scripted(handler());
  await failure(retrying(server).request(partial));
  expect(server.requests).toHaveLength(1);
});

test('a mutation is retried only when asked, whatever shouldRetry says', async () => {
  const server = await scripted(down, down, yoga());
  expect((await failure(retrying(server, { shouldRetry: () => true }).request(add, { amount: 1 }))).status).toBe(503);
  expect(await retrying(server, { mutations: true }).request(add, { amount: 1 })).toEqual({ add: 1 });
});

test('shouldRetry overrules the usual rule either way', async () => {
  const server = await scripted(reply(200, { errors: [{ message: 'Throttled' }] }), down, yoga());
  const client = retrying(server, { shouldRetry: ({ status }) => status === 200 });
  expect((await failure(client.request(hello))).status).toBe(503);
});

describe('pauses', () => {
  afterEach(() => {
    vi.useRealTimers();
    vi.restoreAllMocks();
    vi.unstubAllEnvs();
  });

  /** A client that is always refused, and the times of its attempts on a fake clock. */
  function refused(status, headers, options) {
    vi.useFakeTimers({ now: 0 });
    const times = [];
    async function transport() {
      times.push(Date.now());
      return { errors: [{ message: 'Busy' }], status, headers: new Headers(headers) };
    }
    return { times, client: createClient({ transport: withRetry(transport, options) }) };
  }

  test.each([
    ['double up to maxDelay', 0, 503, {}, [0, 100, 300, 600]],
    ['are cut by up to a half at random', 1, 503, {}, [0, 50, 150, 300]],
    ['follow Retry-After in seconds', 0, 403, { 'retry-after': '0.25' }, [0, 250, 500, 800]],
    ['ignore a Retry-After that means nothing', 0, 503, { 'retry-after': 'soon' }, [0, 100, 300, 600]],
  ])('%s', async (_, random, status, headers, expected) => {
    vi.spyOn(Math, 'random').mockReturnValue(random);
    const { client, times } = refused(status, headers, { delay: 100, maxDelay: 300 });
    await Promise.all([client.execute(hello), vi.runAllTimersAsync()]);
    expect(times).toEqual(expected);
  });

  test('follow Retry-After as a date', async () => {
    const { client, times } = refused(429, { 'retry-after': new Date(9000).toUTCString() }, { retries: 1 });
    await Promise.all([client.execute(hello), vi.runAllTimersAsync()]);
    expect(times).toEqual([0, 9000]);
  });

  test.each(['Thu Jan  1 00:00:09 1970', 'Thursday, 01-Jan-70 00:00:09 GMT'])('follow %j in any zone', async (date) => {
    vi.stubEnv('TZ', 'Asia/Tokyo');
    const { client, times } = refused(429, { 'retry-after': date }, { retries: 1 });
    await Promise.all([client.execute(hello), vi.runAllTimersAsync()]);
    expect([new Date(0).getHours(), times]).toEqual([9, [0, 9000]]);
  });

  test('end on abort, and leave no timer', async () => {
    const { client, times } = refused(503, {}, {});
    const controller = new AbortController();
    const call = failure(client.request(hello, {}, { signal: controller.signal }));
    await vi.advanceTimersByTimeAsync(1);
    expect(vi.getTimerCount()).toBe(1);
    controller.abort();
    expect((await call).kind).toBe('abort');
    expect([vi.getTimerCount(), times]).toEqual([0, [0]]);
  });
});

test.each([
  ['mutation{a}', true],
  ['\uFEFF, # {\u2028 {\n mutation A { a }', true],
  ['fragment F on T { a(b: "{\\"") } mutation { ...F }', true],
  ['query A { a(b: """ \\""" { """) } mutation B { b }', true],
  ['{ mutation }', false],
  ['query mutation { ...F } fragment F on mutation { a }', false],
  ['query A($a: In = {b: 1}) @c(d: {e: 1}) { a } "Pays" mutation { b }', true],
  ['query ($mutation: Int) { a(b: "} mutation") } # mutation', false],
  [`{ a(b: "${'\\a'.repeat(200)}`, false],
])('whether %j holds a mutation', (text, expected) => {
  expect(mayMutate(text)).toBe(expected);
});

test.each([
  [undefined, 'fragment F on T { a } subscription { ...F }', true],
  [undefined, 'query subscription { a }', false],
  ['B', 'query A { a } subscription B { b }', true],
  ['A', 'query A { a } subscription B { b }', false],
])('whether the operation %s of %j is a subscription', (operationName, query, expected) => {
  expect(isSubscription({ query, operationName })).toBe(expected);
});
