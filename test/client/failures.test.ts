import { once } from 'node:events';
import { inspect } from 'node:util';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { createClient, TransportError } from '../../src/client/index.js';
import { createApi } from './support/api.js';
import { cut, failure, hang, scripted } from './support/helpers.js';
import { hello, received } from './support/operations.js';
import { listen, reply, yogaHandler } from './support/servers.js';

const fine = reply(200, { data: { hello: 'Hi' } });

async function rejectionOf(handler, options = {}) {
  const { url } = await scripted(handler);
  const error = await failure(createClient({ url, ...options }).execute(hello));
  expect(error).toBeInstanceOf(TransportError);
  return error;
}

describe('a response that is not GraphQL', () => {
  test('an HTML 502 keeps its status, its headers and the start of its body', async () => {
    const page = `<h1>Bad gateway</h1>${' '.repeat(5000)}`;
    const error = await rejectionOf(reply(502, page, { 'content-type': 'text/html' }));
    expect(error).toMatchObject({
      name: 'TransportError',
      message: 'The response (HTTP 502) is not GraphQL.',
      kind: 'response',
      status: 502,
      body: page.slice(0, 1000),
    });
    expect(error.headers.get('content-type')).toBe('text/html');
  });

  test.each([
    [200, ''],
    [204, ''],
    [200, 'null'],
    [200, '[]'],
    [200, '{"ok":true}'],
    [200, '{"data":null}'],
    [200, '{"data":[1]}'],
    [200, '{"data":"x"}'],
    [200, '{"errors":[]}'],
    [200, '{"errors":["x"]}'],
    [200, '{"errors":[null]}'],
    [200, '{"data":{},"errors":{"message":"x"}}'],
    [200, '{"data":{"hello":'],
    [401, '{"message":"Bad credentials"}'],
    [500, '{"data":{"hello":"Hi"}}'],
  ])('%i with the body %j', async (status, body) => {
    expect(await rejectionOf(reply(status, body))).toMatchObject({ kind: 'response', status, body });
  });
});

describe('a GraphQL response is read', () => {
  test.each([200, 401, 500])('with errors, at status %i under any content type', async (status) => {
    const { url } = await scripted(reply(status, { errors: [{ message: 'No' }] }, { 'content-type': 'text/html' }));
    expect(await createClient({ url }).execute(hello)).toMatchObject({ status, errors: [{ message: 'No' }] });
  });

  test.each([
    '\uFEFF{"data":{"hello":"Hi"}}',
    '{"data":{"hello":"Hi"},"errors":[]}',
    '{"data":{"hello":"Hi"},"errors":null}',
  ])('from %j', async (body) => {
    const { url } = await scripted(reply(200, body));
    expect(await createClient({ url }).execute(hello)).toMatchObject({ data: { hello: 'Hi' }, errors: undefined });
  });

  test('when a character is split between chunks', async () => {
    const bytes = Buffer.from('{"data":{"hello":"🌍"}}');
    const { url } = await scripted((_, response) =>
      response.write(bytes.subarray(0, 20), () => setTimeout(() => response.end(bytes.subarray(20)), 10)),
    );
    expect(await createClient({ url }).request(hello)).toEqual({ hello: '🌍' });
  });
});

describe('a connection', () => {
  test('that is refused', async () => {
    const { url } = await listen(hang).then(async (server) => server.close().then(() => server));
    const error = await failure(createClient({ url }).request(hello));
    expect(error).toMatchObject({ kind: 'network', cause: { cause: { code: 'ECONNREFUSED' } } });
  });

  test('that is cut before the response', async () => {
    expect(await rejectionOf(cut)).toMatchObject({ kind: 'network', body: '', cause: expect.any(Error) });
  });

  test('that is cut in the body', async () => {
    const error = await rejectionOf((request, response) =>
      response.write('{"data":', () => setTimeout(cut, 50, request)),
    );
    expect(error).toMatchObject({ kind: 'network', status: 200, body: '{"data":', cause: expect.any(Error) });
  });
});

describe('a timeout', () => {
  test('covers the wait for the response, and closes the connection', async () => {
    let closed: Promise<unknown>;
    const error = await rejectionOf((_, response) => (closed = once(response, 'close')), { timeout: 500 });
    expect(error).toMatchObject({ kind: 'timeout', message: 'The request took more than 500 ms.' });
    expect(await closed).toEqual([]);
  });

  test('covers the body', async () => {
    const error = await rejectionOf((_, response) => response.write('{"da'), { timeout: 500 });
    expect(error).toMatchObject({ kind: 'timeout', status: 200, body: '{"da' });
  });

  test.each(['headers', 'fetch'])('covers a %s function that never answers', async (name) => {
    expect((await rejectionOf(fine, { timeout: 10, [name]: () => new Promise(hang) })).kind).toBe('timeout');
  });

  test.each([0, Infinity])('of %d on a call lifts that of the client', async (timeout) => {
    const { url } = await scripted((...args) => setTimeout(fine, 30, ...args));
    expect(await createClient({ url, timeout: 1 }).request(hello, {}, { timeout })).toEqual({ hello: 'Hi' });
  });
});

describe('a signal', () => {
  test('ends a request, with its reason as the cause', async () => {
    const controller = new AbortController();
    const { url } = await scripted(() => controller.abort('left the page'));
    const error = await failure(createClient({ url }).request(hello, {}, { signal: controller.signal }));
    expect(error).toMatchObject({ kind: 'abort', cause: 'left the page' });
  });

  test('that has fired sends nothing', async () => {
    const { url, requests } = await scripted(fine);
    const client = createClient({ url });
    expect((await failure(client.request(hello, {}, { signal: AbortSignal.abort() }))).kind).toBe('abort');
    await client.request(hello);
    expect(requests).toHaveLength(1);
  });
});

describe('the size limit', () => {
  test('lets through a body of just that size', async () => {
    const client = createClient({ url: (await scripted(fine)).url, maxResponseBytes: 23 });
    expect(await client.request(hello)).toEqual({ hello: 'Hi' });
    expect((await failure(client.request(hello, {}, { maxResponseBytes: 22 }))).kind).toBe('size');
  });

  test('ends an endless body by default, and closes the connection', async () => {
    let closed: Promise<unknown>;
    const error = await rejectionOf((_, response) => {
      closed = once(response, 'close');
      const write = () => response.write('x'.repeat(2 ** 20), (failed) => failed || write());
      write();
    });
    expect(error).toMatchObject({ kind: 'size', status: 200, body: 'x'.repeat(1000) });
    await closed;
  });

  test('counts the bytes after decompression', async () => {
    const bomb = (_, response) =>
      response.writeHead(200, { 'content-encoding': 'gzip' }).end(gzipSync(' '.repeat(1e6)));
    expect((await rejectionOf(bomb, { maxResponseBytes: 1e4 })).kind).toBe('size');
  });
});

describe('a request that cannot be made sends nothing', () => {
  const cycle = {};
  cycle.self = cycle;

  test.each([
    [new File(['a'], 'a.txt'), 'The File at variables.json.list.0 has no JSON form. Use withUploads.'],
    [new Blob(['a']), 'The Blob at variables.json.list.0 has no JSON form. Use withUploads.'],
    [Number.NaN, 'The Number at variables.json.list.0 has no JSON form.'],
    [-Infinity, 'The Number at variables.json.list.0 has no JSON form.'],
    [1n, 'The BigInt at variables.json.list.0 has no JSON form.'],
    [new Date(Number.NaN), 'The Date at variables.json.list.0 has no JSON form.'],
    [new Map([[1, 2]]), 'The Map at variables.json.list.0 has no JSON form.'],
    [new Uint8Array(1), 'The Uint8Array at variables.json.list.0 has no JSON form.'],
    [Promise.resolve(), 'The Promise at variables.json.list.0 has no JSON form.'],
    [() => {}, 'The Function at variables.json.list.0 has no JSON form.'],
    [Symbol(), 'The Symbol at variables.json.list.0 has no JSON form.'],
    [cycle, 'circular'],
  ])('with the variable %o', async (value, message) => {
    const { url, requests } = await scripted(fine);
    const error = await failure(createClient({ url }).execute(received, { json: { list: [value] } }));
    expect(error).toMatchObject({ name: 'TransportError', kind: 'request', message: expect.stringContaining(message) });
    expect(requests).toEqual([]);
  });

  test('with a header that holds a line break, and no part of the error quotes it', async () => {
    const error = await rejectionOf(fine, { headers: { authorization: 's3cr3t\nx-admin: 1' } });
    expect(error.kind).toBe('request');
    expect(inspect(error, { depth: 9 })).not.toContain('s3cr3t');
  });

  test('with a header function that throws', async () => {
    const cause = new Error('Signed out');
    expect(await rejectionOf(fine, { headers: () => Promise.reject(cause) })).toMatchObject({ kind: 'request', cause });
  });

  test('with something that is not an operation', async () => {
    const error = await failure(createClient({ url: (await scripted(fine)).url }).request({ hello: true }));
    expect(error).toMatchObject({ kind: 'request', message: expect.stringMatching(/not a shapeql operation/) });
  });
});

test.each(['/graphql', '', 'localhost:4000/graphql', 'http://127.0.0.1:99999', 'http://ann:s3cr3t@127.0.0.1'])(
  'the URL %j is a fault of the request, also through a fetch of your own',
  async (url) => {
    for (const own of [undefined, (...args) => fetch(...args)]) {
      const error = await failure(createClient({ url, fetch: own }).request(hello));
      expect(error).toMatchObject({ kind: 'request', message: 'The url option is not valid.' });
    }
  },
);

describe('a redirect', () => {
  const redirect = (status) => reply(status, '', { location: '/moved' });

  test.each([
    [301, () => yogaHandler(createApi().schema, { graphqlEndpoint: '/moved' })],
    [302, () => reply(200, '<html>Sign in</html>')],
    [303, () => reply(400, { errors: [{ message: 'No query' }] })],
  ])('by %i, which drops the body, is named', async (status, target) => {
    const { url } = await scripted(redirect(status), target());
    expect((await failure(createClient({ url }).request(hello))).message).toContain('A redirect may have dropped');
  });

  test('by 308 is followed, and the errors of a server that read the text stay as they are', async () => {
    const yoga = yogaHandler(createApi().schema, { graphqlEndpoint: '/moved' });
    const client = createClient({ url: (await scripted(redirect(308), yoga, redirect(308), yoga)).url });
    expect(await client.request(hello)).toEqual({ hello: 'Hello, world' });
    expect((await failure(client.request('{ nope }'))).message).toBe('Cannot query field "nope" on type "Query".');
  });
});

test('a mocked response may lack headers', async () => {
  const bodies = ['{"data":{"hello":"Hi"}}', '{"errors":[{"message":"No s3cr3t"}]}'];
  const fetch = async () => ({ ok: true, status: 200, text: async () => bodies.shift() });
  const client = createClient({ url: '/', fetch, headers: { authorization: 's3cr3t' } });
  expect(await client.request(hello)).toEqual({ hello: 'Hi' });
  expect((await failure(client.request(hello))).message).toBe('No …');
});
