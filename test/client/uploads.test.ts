import { afterAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import {
  batchTransport,
  createClient,
  httpGetTransport,
  httpTransport,
  withPersistedQueries,
  withUploads,
} from '../../src/client/index.js';
import { $ } from '../../src/index.js';
import { failure, forThisTest } from './support/helpers.js';
import { hello, mutation, received, upload } from './support/operations.js';
import { startApollo, startYoga } from './support/servers.js';

const file = new File(['héllo'], 'a.txt', { type: 'text/plain' });
const createAlbum = mutation({ createAlbum: { $: { album: $('album') } } });

describe.each([
  ['graphql-yoga', startYoga],
  ['Apollo Server', startApollo],
])('against %s', async (_, start) => {
  const server = await start();
  const headers = { 'x-team': 'red', 'content-type': 'application/json' };
  const client = createClient({ transport: withUploads(httpTransport({ url: server.url, headers })) });
  afterAll(() => server.close());

  test.each([{ 'x-call': '1' }, new Headers({ 'x-call': '1' }), async () => [['x-call', '1']]])(
    'a file arrives, with the headers of the client and the call (%#)',
    async (headers) => {
      expect(await client.request(upload, { file }, { headers })).toEqual({ upload: 'a.txt:text/plain:héllo' });
      expect(server.requests.at(-1).headers).toMatchObject({ 'x-team': 'red', 'x-call': '1' });
    },
  );

  test('files arrive from inside inputs and lists, and one may stand in two places', async () => {
    const album = { title: 'Trip', pictures: [file, new Blob(['b'], { type: 'image/png' }), file] };
    expect(await client.request(createAlbum, { album })).toEqual({
      createAlbum: ['Trip', 'a.txt:text/plain:héllo', 'blob:image/png:b', 'a.txt:text/plain:héllo'],
    });
    expect(album.pictures[0]).toBe(file);
  });

  test('a request with no file stays JSON', async () => {
    await client.request(hello);
    expect(server.requests.at(-1).headers['content-type']).toBe('application/json');
  });

  test.each([httpGetTransport, batchTransport])('a file goes through %o', async (transport) => {
    const data = await client.request(upload, { file }, { transport: withUploads(transport({ url: server.url })) });
    expect(data).toEqual({ upload: 'a.txt:text/plain:héllo' });
  });

  test('a file goes beside persisted queries, in either order', async () => {
    const http = httpTransport({ url: server.url });
    for (const transport of [withUploads(withPersistedQueries(http)), withPersistedQueries(withUploads(http))]) {
      expect(await client.request(upload, { file }, { transport })).toEqual({ upload: 'a.txt:text/plain:héllo' });
    }
  });
});

test('Apollo Server refuses the same form without the preflight header', async () => {
  const { url } = await forThisTest(startApollo());
  const stripped = (target, init) => {
    init.headers.delete('apollo-require-preflight');
    return fetch(target, init);
  };
  const client = createClient({ transport: withUploads(httpTransport({ url, fetch: stripped })) });
  expect((await failure(client.request(upload, { file }))).message).toContain('Cross-Site Request Forgery');
});

test.each([
  [undefined, {}, { 'apollo-require-preflight': 'true', 'graphql-preflight': '1' }],
  [undefined, { 'GraphQL-Preflight': 'yes' }, { 'apollo-require-preflight': 'true', 'graphql-preflight': 'yes' }],
  [{ preflightHeaders: { 'x-preflight': 'a' } }, {}, { 'x-preflight': 'a' }],
])('with the options %j and the headers %j, a form has the headers %j', async (options, headers, expected) => {
  const { url, requests } = await forThisTest(startYoga());
  await createClient({ transport: withUploads(httpTransport({ url }), options) }).request(
    upload,
    { file },
    { headers },
  );
  const sent = Object.entries(requests[0].headers).filter(([name]) => name.includes('preflight'));
  expect(Object.fromEntries(sent)).toEqual(expected);
});

test('a file that the convention cannot place is refused', async () => {
  const { url, requests } = await forThisTest(startYoga());
  const client = createClient({ transport: withUploads(httpTransport({ url })) });
  const cycle = { file };
  cycle.self = cycle;
  for (const [json, message] of [
    [{ 'a.txt': file }, 'The file at variables.json.a.txt is under a key that holds a dot'],
    [new Set([file]), 'The Set at variables.json has no JSON form'],
    [cycle, 'variables.json.self.file'],
  ]) {
    const error = await failure(client.request(received, { json }));
    expect(error).toMatchObject({ kind: 'request', message: expect.stringContaining(message) });
  }
  expect(requests).toEqual([]);
});

test('in React Native, an object with a local uri is a file', async () => {
  async function sent(json) {
    const inner = vi.fn(async () => ({ data: {} }));
    await createClient({ transport: withUploads(inner) }).request(received, { json });
    return inner.mock.calls[0][1].body?.get('map');
  }
  const picture = { uri: 'content://media/1', name: 'a.jpg', type: 'image/jpeg' };
  expect(await sent(picture)).toBe(undefined);
  vi.stubGlobal('navigator', { product: 'ReactNative' });
  onTestFinished(() => vi.unstubAllGlobals());
  expect(await sent({ list: [picture] })).toBe('{"0":["variables.json.list.0"]}');
  expect(await sent({ ...picture, uri: 'https://example.com/a.jpg' })).toBe(undefined);
});
