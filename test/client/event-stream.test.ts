import { createHandler } from 'graphql-sse/lib/use/http';
import { describe, expect, test } from 'vitest';
import { createClient, incrementalTransport } from '../../src/client/index.js';
import { createApi } from './support/api.js';
import { collect, failure, forThisTest, scripted } from './support/helpers.js';
import { add, hello, ticks } from './support/operations.js';
import { listen, reply } from './support/servers.js';

const connect = (options) => createClient({ transport: incrementalTransport(options) });

/** A client whose responses are an event stream with these chunks. */
function receiving(...chunks) {
  const headers = { 'content-type': 'text/event-stream' };
  const fetch = async () => new Response(ReadableStream.from(chunks.map((chunk) => Buffer.from(chunk))), { headers });
  return connect({ url: '/', fetch });
}

const result = (n) => `data: {"data":{"n":${n}}}\n\n`;
const COMPLETE = 'event: complete\ndata:\n\n';

test('every event that holds a result is delivered, whatever its name', async () => {
  const named = ['next', 'message', 'update'].map((name, n) => `event: ${name}\n${result(n)}`).join('');
  const skipped = ': comment\n\nevent: ping\ndata: 12:00\n\nevent: ping\ndata: {"at":1}\n\nretry: 10\nid: 1\n\n';
  const client = receiving(`\uFEFF${named}${skipped}${result(3)}event: complete\n${result(4)}${result(5)}`);
  expect(await collect(client.subscribe('subscription{n}'))).toEqual([0, 1, 2, 3, 4].map((n) => ({ n })));
});

test.each([
  ['{"errors":[{"message":"Expired"}]}', 'Expired'],
  ['[{"message":"Expired"}]', 'Expired'],
  ['{"message":"Expired"}', 'Expired'],
  ['"Expired"', 'Expired'],
  ['Expired', 'Expired'],
  ['{"code":401}', '{"code":401}'],
  ['', 'The server sent an error event.'],
])('an error event with the data %j fails the call', async (data, message) => {
  const error = `event: error\ndata: ${data}\n\n`;
  const events = receiving(result(1), error).subscribe('subscription{n}');
  expect((await events.next()).value).toEqual({ n: 1 });
  expect(await failure(events.next())).toMatchObject({ name: 'ResponseError', message });
  expect(await failure(receiving(error, COMPLETE).request('{n}'))).toMatchObject({ name: 'ResponseError', message });
});

test.each(['\n', '\r', '\r\n'])('lines may end in %j, wherever the chunks are split', async (end) => {
  const body = `event: next\ndata: {"data":\ndata: {"n":1}}\n\n${result(2)}${COMPLETE}`.replaceAll('\n', end);
  for (let cut = 0; cut <= body.length; cut++) {
    const client = receiving(body.slice(0, cut), '', body.slice(cut));
    expect(await collect(client.subscribe('subscription{n}'))).toEqual([{ n: 1 }, { n: 2 }]);
  }
});

describe("against graphql-sse's server", () => {
  const start = () => forThisTest(listen(createHandler({ schema: createApi().schema })));

  test('a subscription works, and later calls need one request each', async () => {
    const { url, requests } = await start();
    const client = connect({ url });
    expect(await collect(client.subscribe(ticks, { to: 2 }))).toHaveLength(2);
    expect(await client.request(add, { amount: 1 })).toEqual({ add: 1 });
    expect(await client.request(hello)).toEqual({ hello: 'Hello, world' });
    expect(requests).toHaveLength(4);
  });

  test('a query works, and an invalid one gives its errors', async () => {
    const { url } = await start();
    expect(await connect({ url }).request(hello)).toEqual({ hello: 'Hello, world' });
    expect((await failure(connect({ url }).request('{ nope }'))).message).toContain('Cannot query field "nope"');
  });

  test('a mutation runs once', async () => {
    expect(await connect({ url: (await start()).url }).request(add, { amount: 1 })).toEqual({ add: 1 });
  });
});

test.each([reply(406, ''), reply(404, { errors: [{ message: 'No such account' }] })])(
  'a mutation is not sent again after a rejection that may have followed its run (%#)',
  async (handler) => {
    const { url, requests } = await scripted(handler);
    expect((await failure(connect({ url }).request(add, { amount: 1 }))).status).toBeGreaterThan(400);
    expect(requests).toHaveLength(1);
  },
);

test('a server that accepts neither header is asked twice, and the usual header is kept', async () => {
  const { url, requests } = await scripted(reply(406, ''), reply(406, ''), reply(200, { data: { hello: 'Hi' } }));
  const client = connect({ url });
  expect((await failure(client.request(hello))).status).toBe(406);
  await client.request(hello);
  expect(requests.map(({ headers }) => headers.accept === 'text/event-stream')).toEqual([false, true, false]);
});
