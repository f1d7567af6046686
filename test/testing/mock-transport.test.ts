import { expect, test, vi } from 'vitest';
import { createClient, TransportError, withRetry } from '../../src/client/index.js';
import { mockTransport } from '../../src/testing/index.js';
import { collect, failure } from '../client/support/helpers.js';
import { add, hello, later, partial, query, received, ticks, upload } from '../client/support/operations.js';

function setUp() {
  const mock = mockTransport();
  return { mock, client: createClient({ transport: mock }) };
}

const greeting = (text) => ({ data: { hello: text } });
const tick = (count) => ({ data: { ticks: { count, at: new Date(count) } } });

test('answers with data, errors, both, or a function of the variables', async () => {
  const { mock, client } = setUp();
  mock
    .on(hello, async ({ name }) => greeting(`Hi ${name}`))
    .on(add, { errors: [{ message: 'No' }], status: 403 })
    .on(partial, { data: { hello: 'Hi', broken: null }, errors: [{ message: 'Half' }], extensions: { cost: 1 } })
    .on('{ raw }', { data: { raw: 1 } });
  expect(await client.request(hello, { name: 'Ann' })).toEqual({ hello: 'Hi Ann' });
  expect(await failure(client.request(add, { amount: 1 }))).toMatchObject({
    name: 'ResponseError',
    message: 'No',
    status: 403,
  });
  expect(await client.execute(partial)).toEqual({
    data: { hello: 'Hi', broken: null },
    errors: [{ message: 'Half' }],
    extensions: { cost: 1 },
  });
  expect(await client.request('{ raw }')).toEqual({ raw: 1 });
});

test('data is given as results, and travels as wire data', async () => {
  const mock = mockTransport();
  const onResponse = vi.fn();
  const each = query({ later: { $each: [{ at: new Date(0), days: 1 }] } });
  const data = { later: [new Date(5)] };
  const result = await createClient({ transport: mock.on(each, { data }), onResponse }).request(each);
  expect(result).toEqual(data);
  expect(result.later).not.toBe(data.later);
  expect(onResponse.mock.calls[0][0].data).toEqual({ later_0: '1970-01-01T00:00:00.005Z' });
});

test('once answers in order ahead of on, and a later on replaces an earlier', async () => {
  const { mock, client } = setUp();
  mock.on(hello, greeting('old')).once(hello, greeting('1')).on(hello, greeting('new')).once(hello, greeting('2'));
  const answers = await Promise.all([1, 2, 3, 4].map(() => client.request(hello)));
  expect(answers.map((data) => data.hello)).toEqual(['1', '2', 'new', 'new']);
});

test('an operation that is built again is the same one', async () => {
  const { mock, client } = setUp();
  mock.on(query({ hello: true }), greeting('Hi'));
  expect(await client.request(query({ hello: true }))).toEqual({ hello: 'Hi' });
});

test('calls are recorded as a server would get them, until reset', async () => {
  const { mock, client } = setUp();
  mock.on(later, { data: { later: new Date(0) } }).on(upload, { data: { upload: '' } });
  const file = new Blob(['a']);
  await client.request(later, { at: new Date(0) }, { headers: { a: 'b' } });
  await client.request(upload, { file });
  await failure(client.request(hello));
  expect(mock.calls.map((call) => call.operationName)).toEqual(['Later', 'Upload', 'Hello']);
  expect(mock.callsOf(later)).toEqual([
    {
      query: String(later),
      operationName: 'Later',
      variables: { at: '1970-01-01T00:00:00.000Z' },
      options: { headers: { a: 'b' } },
    },
  ]);
  expect(mock.callsOf(upload)[0].variables.file).toBe(file);
  mock.reset();
  expect(mock.calls).toEqual([]);
  expect((await failure(client.request(upload, { file }))).message).toContain('Registered: nothing');
});

test('an unexpected call fails with what the mock does know', async () => {
  const { mock, client } = setUp();
  mock.on(hello, greeting('Hi')).onSubscribe(ticks, []);
  const messageOf = async (call) => (await failure(call)).message;
  expect(await messageOf(client.execute(add, { amount: 1 }))).toBe(
    'The mock has no response for mutation Add. Registered: subscription Ticks, query Hello.',
  );
  expect(await messageOf(client.request(query('Hello', { hello: true })))).toBe(
    'The mock has no response for query Hello. One of that name is registered, but its text differs.',
  );
  expect(await messageOf(collect(client.subscribe(hello)))).toBe(
    'The mock has no response for query Hello. Register it with onSubscribe.',
  );
});

test('what no server could send or receive is refused', async () => {
  const { mock, client } = setUp();
  mock.on(hello, { hello: 'Hi' }).on(received, { data: { received: 1n } });
  expect((await failure(client.request(hello))).message).toBe(
    "The mock's response for query Hello needs data or errors.",
  );
  expect((await failure(client.request(received))).message).toContain('The BigInt at data.received has no JSON form');
  expect((await failure(client.request(received, { count: Number.NaN }))).message).toContain('variables.count');
});

test('a function may throw or hang, to stand for the network', async () => {
  const mock = mockTransport()
    .once(hello, () => Promise.reject(new TransportError('network', 'Offline')))
    .once(hello, () => new Promise(() => {}))
    .on(hello, greeting('Hi'));
  const client = createClient({ transport: withRetry(mock, { delay: 1 }) });
  expect(await client.request(hello, {}, { timeout: 10 })).toEqual({ hello: 'Hi' });
  expect(mock.calls).toHaveLength(3);
});

test('each subscription gets the whole list', async () => {
  const { mock, client } = setUp();
  mock.onSubscribe(ticks, [tick(1), tick(2)]);
  for (const to of [1, 2]) expect(await collect(client.subscribe(ticks, { to }))).toEqual([tick(1).data, tick(2).data]);
  expect(mock.callsOf(ticks).map((call) => call.variables)).toEqual([{ to: 1 }, { to: 2 }]);
});

test('an endless source is read only as far as the loop goes, and then closed', async () => {
  const { mock, client } = setUp();
  const closedAt = vi.fn();
  mock.onSubscribe(ticks, async function* ({ to }) {
    let count = to;
    try {
      for (; ; count++) yield tick(count);
    } finally {
      closedAt(count);
    }
  });
  for await (const event of client.subscribe(ticks, { to: 5 })) if (event.ticks.count === 7) break;
  await vi.waitFor(() => expect(closedAt).toHaveBeenCalledWith(7));
});
