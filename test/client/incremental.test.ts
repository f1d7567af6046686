import { getEventListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { afterAll, describe, expect, test, vi } from 'vitest';
import { createClient, incrementalTransport, withRetry, withUploads } from '../../src/client/index.js';
import { deferred, published, streamed, stuck } from './feed/operations.js';
import { day, FEED_SERVERS, part, startFeedYoga } from './feed/servers.js';
import { collect, failure, forThisTest, scripted } from './support/helpers.js';
import { hello, upload } from './support/operations.js';
import { reply, startApollo, startYoga } from './support/servers.js';

const clientOf = ({ url }, options = {}) => createClient({ transport: incrementalTransport({ url, ...options }) });
const posts = (count) => Array.from({ length: count }, (_, id) => ({ id, at: day(id) }));
const WHOLE = { post: { id: 1, at: day(1), author: { joined: day(100) } } };

describe.each(FEED_SERVERS)('against %s', async (_, start) => {
  const server = await start();
  const client = clientOf(server);
  const allClosed = () => vi.waitFor(() => expect(server.state.openResponses).toBe(0), 20_000);
  afterAll(() => server.close());

  test('request gives the whole result, decoded', async () => {
    expect(await client.request(deferred)).toEqual(WHOLE);
    expect(await client.request(streamed, { count: 4 })).toEqual({ posts: posts(4) });
    expect(await client.execute('{ post { id } }')).toMatchObject({ data: { post: { id: 1 } }, status: 200 });
  });

  test('subscribe gives the result so far, and never changes one that it gave', async () => {
    expect(await collect(client.subscribe(deferred))).toEqual([{ post: { id: 1 } }, WHOLE]);
    const all = await collect(client.subscribe('{ post { id } posts(count: 4) @stream { id } }'));
    const lengths = all.map((data) => data.posts.length);
    expect([lengths[0], lengths.at(-1), new Set(lengths).size]).toEqual([0, 4, all.length]);
    expect(all.at(-1).post).toBe(all[0].post);
  });

  test('any mix of @defer and @stream gives what the query gives without them', async () => {
    const leaves = fc.subarray(['id', 'at', 'tags', 'author { name }', 'author { ... @defer { joined } }'], {
      minLength: 1,
    });
    const { post } = fc.letrec((tie) => ({
      post: fc
        .tuple(leaves, fc.array(fc.oneof({ maxDepth: 2 }, fc.constant('id'), tie('post')), { maxLength: 2 }))
        .map(([own, groups]) => [...own, ...groups.map((group) => `... @defer { ${group} }`)].join(' ')),
    }));
    const property = fc.asyncProperty(post, post, fc.nat(3), async (one, each, initial) => {
      const text = `{ post { ${one} } ... @defer { posts(count: 3) @stream(initialCount: ${initial}) { ${each} } } }`;
      const expected = await client.request(text.replace(/@defer|@stream\(.*?\)/g, ''));
      expect(await client.request(text)).toEqual(expected);
      expect((await collect(client.subscribe(text))).at(-1)).toEqual(expected);
    });
    await fc.assert(property, { seed: 14, numRuns: 15 });
  });

  test.each([
    ['a field', '{ post { id ... @defer { broken } } }', { post: { id: 1, broken: null } }],
    ['a whole part', '{ post { id ... @defer { fatal } } }', { post: { id: 1 } }],
    ['a stream', '{ posts(count: 3, failAt: 2) @stream { id } }', { posts: [{ id: 0 }, { id: 1 }] }],
  ])('the later failure of %s is an error, beside the data so far', async (_, text, data) => {
    const errors = [expect.objectContaining({ message: 'Broken' })];
    const thrown = expect.objectContaining({ name: 'ResponseError', data, errors });
    expect(await client.execute(text)).toEqual(expect.objectContaining({ data, errors }));
    expect(await failure(client.request(text))).toEqual(thrown);
    expect(await failure(collect(client.subscribe(text)))).toEqual(thrown);
    const onErrors = vi.fn();
    await collect(client.subscribe(text, {}, { onErrors }));
    expect(onErrors.mock.calls).toMatchObject([[{ data, errors }]]);
  });

  test('a timeout covers the later parts, and closes the connection', async () => {
    expect(await failure(client.request(stuck, {}, { timeout: 200 }))).toMatchObject({ kind: 'timeout' });
    expect((await failure(collect(clientOf(server, { timeout: 200 }).subscribe(stuck)))).kind).toBe('timeout');
    await allClosed();
  });

  test('a signal fails a request, and closes the connection', async () => {
    const controller = new AbortController();
    const abortOnReply = (...args) => fetch(...args).finally(() => setTimeout(() => controller.abort(), 20));
    const call = clientOf(server, { fetch: abortOnReply }).request(stuck, {}, { signal: controller.signal });
    expect(await failure(call)).toMatchObject({ kind: 'abort', status: 200 });
    await allClosed();
  });

  test.each([
    ['abort', stuck],
    ['return', stuck],
    ['abort', published],
    ['return', published],
  ])('%s ends a quiet loop, and closes the connection (%#)', async (way, operation) => {
    const controller = new AbortController();
    const variables = operation === published ? { count: 1, hold: true } : {};
    const results = client.subscribe(operation, variables, { signal: controller.signal });
    await results.next();
    const rest = collect(results);
    await (way === 'abort' ? controller.abort() : results.return());
    expect(await rest).toEqual([]);
    expect(getEventListeners(controller.signal, 'abort')).toEqual([]);
    await allClosed();
  });

  test('maxResponseBytes counts all the parts of a result, and each event alone', async () => {
    const small = clientOf(server, { maxResponseBytes: 500 });
    expect((await failure(small.request(streamed, { count: 50 }))).kind).toBe('size');
    expect((await failure(collect(small.subscribe(streamed, { count: 50 })))).kind).toBe('size');
    expect(await collect(small.subscribe(published, { count: 50 }))).toHaveLength(50);
    expect((await failure(collect(small.subscribe(published, { count: 1 }, { maxResponseBytes: 40 })))).kind).toBe(
      'size',
    );
    await allClosed();
  });

  test('a subscription gives its events decoded, and request the first', async () => {
    const events = posts(3).map((post) => ({ published: post }));
    expect(await collect(client.subscribe(published, { count: 3 }))).toEqual(events);
    expect(await client.request(published, { count: 3, hold: true })).toEqual(events[0]);
    await allClosed();
  });
});

test('a server with no incremental delivery answers as usual', async () => {
  const client = clientOf(await forThisTest(startApollo()));
  expect(await client.request(hello)).toEqual({ hello: 'Hello, world' });
  expect(await collect(client.subscribe(hello))).toEqual([{ hello: 'Hello, world' }]);
  expect(await failure(client.request('{ nope }'))).toMatchObject({ name: 'ResponseError', status: 400 });
});

test('the wrappers go around it', async () => {
  const transport = withRetry(withUploads(incrementalTransport({ url: (await forThisTest(startYoga())).url })));
  const file = new File(['b'], 'a.txt', { type: 'text/plain' });
  expect(await createClient({ transport }).request(upload, { file })).toEqual({ upload: 'a.txt:text/plain:b' });
});

test('without it, the error names it', async () => {
  const { url } = await forThisTest(startFeedYoga());
  const error = await failure(createClient({ url }).request(deferred));
  expect(error).toMatchObject({ status: 406, message: expect.stringContaining('use incrementalTransport') });
  const refusing = await scripted(reply(406, { errors: [{ message: 'Not acceptable.' }] }));
  expect((await failure(createClient({ url: refusing.url }).request(deferred))).message).toBe(
    'Not acceptable. For @defer or @stream, use incrementalTransport.',
  );
});

test('a refused subscription fails at once, with what the server said', async () => {
  const server = await forThisTest(startFeedYoga());
  const error = await failure(collect(clientOf(server).subscribe('subscription { nope }')));
  expect(error).toMatchObject({ name: 'ResponseError', message: expect.stringContaining('nope') });
  const forbidden = clientOf(await scripted(reply(403, 'No'))).subscribe(published, { count: 1 });
  expect(await failure(collect(forbidden))).toMatchObject({ kind: 'response', status: 403, body: 'No' });
});

describe('a multipart body', () => {
  const MULTIPART = { 'content-type': 'multipart/mixed; boundary="-"' };
  const bodyOf = (...messages) => `\r\n---${messages.map((message) => part(message)).join('')}--\r\n`;
  const first = { data: { list: ['é'], inner: {} }, hasNext: true };
  const last = { incremental: [{ items: ['\r\n---🌍'], path: ['list', 1] }], hasNext: false };
  const merged = { list: ['é', '\r\n---🌍'], inner: {} };

  /** A client that is answered with these chunks. */
  const answered = (chunks, headers = MULTIPART, options = {}) =>
    clientOf(
      { url: '/' },
      {
        ...options,
        fetch: async () => new Response(ReadableStream.from(chunks.map((c) => Buffer.from(c))), { headers }),
      },
    );

  const event = (data) => `event: next\r\ndata: ${JSON.stringify({ data })}\r\n\r\n`;
  const FRAMINGS = [
    ['multipart/mixed; boundary="-"', bodyOf(first, {}, last)],
    ['multipart/mixed', `a preamble${bodyOf(first, last)}an epilogue`],
    ['Multipart/Mixed;boundary=x.y;deferSpec=20220824', `--x.y${part(first, 'x.y')}${part(last, 'x.y')}--`],
    ['multipart/mixed; boundary=b', `--b\n\n${JSON.stringify(first, null, 1)}\n--b\n\n${JSON.stringify(last)}\n--b--`],
    [
      'multipart/mixed',
      bodyOf({}, { payload: { data: first.data } }, { payload: { data: merged } }),
      'subscription{a}',
    ],
    ['text/event-stream', `:\n\n${event(first.data)}${event(merged)}event: complete\ndata:\n\n`, 'subscription{a}'],
  ];

  test.each(FRAMINGS)('is read however its bytes are split: %s (%#)', async (type, body, text = '{a}') => {
    const bytes = Buffer.from(body);
    async function check(cuts) {
      const starts = [0, ...cuts.toSorted((a, b) => a - b)];
      const chunks = starts.map((start, index) => bytes.subarray(start, starts[index + 1]));
      expect(await collect(answered(chunks, { 'content-type': type }).subscribe(text))).toEqual([first.data, merged]);
    }
    await check([...bytes.keys()]);
    await fc.assert(fc.asyncProperty(fc.array(fc.nat(bytes.length)), check), { seed: 6, numRuns: 100 });
  });

  test('that is cut at any byte before its last part is whole is an error', async () => {
    const bytes = Buffer.from(bodyOf(first, last));
    for (let end = 0; end < bytes.length - '--\r\n'.length; end++) {
      expect((await failure(answered([bytes.subarray(0, end)]).request('{a}'))).kind).toBe('network');
    }
  });

  test.each([
    ['a result whose last part promises more', '{a}', bodyOf(first), MULTIPART],
    ['a result in JSON that promises more', '{a}', JSON.stringify(first), {}],
    ['a subscription with no closing boundary', 'subscription{a}', `---${part({ payload: first })}`, MULTIPART],
    ['an event stream with no end', 'subscription{a}', event(first.data), { 'content-type': 'text/event-stream' }],
  ])('%s gives what came, and then an error', async (_, text, body, headers) => {
    const results = answered([body], headers).subscribe(text);
    expect((await results.next()).value).toEqual(first.data);
    expect(await failure(results.next())).toMatchObject({ message: 'The response ended before its last part.' });
  });

  test('is done at its last part, even if the server leaves it open', async () => {
    let isClosed = false;
    const server = await scripted((_, response) => {
      response.on('close', () => (isClosed = true));
      response.writeHead(200, MULTIPART).write(`---${part(first)}${part(last)}`);
    });
    expect(await clientOf(server).request('{a}')).toEqual(merged);
    await vi.waitFor(() => expect(isClosed).toBe(true), 20_000);
  });

  test('a slow loop does not run out the timeout', async () => {
    const results = answered([bodyOf(first, last)], MULTIPART, { timeout: 200 }).subscribe('{a}');
    await results.next();
    await sleep(250);
    expect(await collect(results)).toEqual([merged]);
  });

  test('a subscription outlives the timeout, which covers its start', async () => {
    const server = await scripted(
      (_, response) => {
        response.writeHead(200, MULTIPART).write('---');
        setTimeout(() => response.end(`${part({ payload: { data: merged } })}--`), 600);
      },
      () => {},
    );
    const client = clientOf(server, { timeout: 500 });
    expect(await collect(client.subscribe('subscription{a}'))).toEqual([merged]);
    expect((await failure(collect(client.subscribe('subscription{a}')))).kind).toBe('timeout');
  });

  test('a failure ends a subscription with its errors', async () => {
    const body = `---${part({ payload: null, errors: [{ message: 'Schema changed' }] })}`;
    const error = await failure(collect(answered([body]).subscribe('subscription{a}')));
    expect(error).toMatchObject({ name: 'ResponseError', message: 'Schema changed' });
  });

  test('an event that never ends is refused', async () => {
    const client = answered(['---\r\n\r\n', ...Array(5).fill('x'.repeat(1000))], MULTIPART, { maxResponseBytes: 100 });
    expect((await failure(collect(client.subscribe('subscription{a}')))).kind).toBe('size');
  });

  test('the errors and extensions of all parts are gathered', async () => {
    const [one, two] = [{ message: 'One' }, { message: 'Two' }];
    const body = bodyOf({ ...first, errors: [one], extensions: { a: 1 } }, { errors: [two], extensions: { b: 2 } });
    expect(await answered([body]).execute('{a}')).toMatchObject({ errors: [one, two], extensions: { a: 1, b: 2 } });
  });

  test.each([
    [{ incremental: [{ id: '7', data: {} }] }, 'neither a path nor an id that was announced'],
    [{ incremental: [{ path: ['nowhere'], data: {} }] }, 'does not fit'],
    [{ incremental: [{ path: ['list', 4e9], items: [1] }] }, 'does not fit'],
    [{ incremental: [{ path: ['list'], data: { length: 4e9 } }] }, 'does not fit'],
    [{ incremental: [{ path: ['inner', '__proto__'], data: { polluted: true } }] }, 'does not fit'],
    [{ incremental: [null] }, 'no list of objects under incremental'],
    [{ completed: [{ id: '0', errors: ['No'] }] }, 'not GraphQL errors'],
    [{ data: { a: 1 }, path: ['inner'] }, 'from before 2022'],
    [7, 'not a JSON object'],
  ])('the later part %j is refused', async (later, problem) => {
    const error = await failure(answered([bodyOf(first, later)]).request('{a}'));
    expect(error).toMatchObject({ kind: 'response', message: expect.stringContaining(problem) });
  });

  test('a key called __proto__ is data', async () => {
    const later = JSON.parse('{"incremental":[{"path":["inner"],"data":{"__proto__":{"a":1}}}]}');
    const { inner } = await answered([bodyOf(first, later)]).request('{a}');
    expect(JSON.stringify(inner)).toBe('{"__proto__":{"a":1}}');
  });

  test('a part below a null is dropped', async () => {
    const body = bodyOf({ data: { a: null }, hasNext: true }, { incremental: [{ path: ['a', 'b'], data: { c: 1 } }] });
    expect(await answered([body]).request('{a}')).toEqual({ a: null });
  });

  test('is read where fetch has no streams', async () => {
    const fetch = async () => ({ ok: true, headers: new Headers(MULTIPART), text: async () => bodyOf(first, last) });
    expect(await clientOf({ url: '/' }, { fetch }).request('{a}')).toEqual(merged);
  });
});
