import { createHash } from 'node:crypto';
import { usePersistedOperations } from '@graphql-yoga/plugin-persisted-operations';
import { parse } from 'graphql/index.js';
import { createClient as createSseClient } from 'graphql-sse';
import { createClient as createWsClient } from 'graphql-ws';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import WebSocket from 'ws';
import {
  batchTransport,
  createClient,
  httpGetTransport,
  httpTransport,
  incrementalTransport,
  sseTransport,
  withPersistedQueries,
  withTrustedDocuments,
  withUploads,
  wsTransport,
} from '../../src/client/index.js';
import { createApi } from './support/api.js';
import { collect, failure, forThisTest } from './support/helpers.js';
import { add, header, hello, ticks, upload } from './support/operations.js';
import { startWebSocket, startYoga } from './support/servers.js';

const sha256 = (text) => createHash('sha256').update(text).digest('hex');
const manifest = Object.fromEntries([hello, add, ticks, upload].map(String).map((text) => [sha256(text), text]));

/** graphql-yoga, which refuses any request that has a text. Its GET drops `documentId`, so that is read from the URL. */
function startTrusting(format) {
  const documentId = (params, request) => params.documentId ?? new URL(request.url).searchParams.get('documentId');
  const plugin = usePersistedOperations({
    getPersistedOperation: (id) => manifest[id],
    ...(format === 'documentId' && {
      extractPersistedOperationId: (...args) => /^sha256:(.*)/.exec(documentId(...args))?.[1],
    }),
  });
  return forThisTest(startYoga({ plugins: [plugin], extraParamNames: ['documentId'] }));
}

describe.each([undefined, 'documentId'])('in the format %s', (format) => {
  const trusting = (inner) => withTrustedDocuments(inner, { format });

  test.each([httpTransport, httpGetTransport, batchTransport, incrementalTransport])(
    'operations run by their ids over %o',
    async (transport) => {
      const server = await startTrusting(format);
      const client = createClient({ transport: trusting(transport({ url: server.url })) });
      const answers = await Promise.all([client.request(hello, { name: 'a' }), client.request(add, { amount: 1 })]);
      expect(answers).toEqual([{ hello: 'Hello, a' }, { add: 1 }]);
      const methods = server.requests.map(({ method }) => method).sort();
      if (transport === httpGetTransport) expect(methods).toEqual(['GET', 'POST']);
    },
  );

  test.each([
    ['incrementalTransport', (url) => incrementalTransport({ url })],
    ['graphql-sse', (url) => sseTransport(createSseClient({ url, retryAttempts: 0 }))],
  ])('a subscription runs by its id over %s', async (_, connect) => {
    const client = createClient({ transport: trusting(connect((await startTrusting(format)).url)) });
    const events = await collect(client.subscribe(ticks, { to: 2 }));
    expect(events.map((event) => event.ticks.count)).toEqual([1, 2]);
  });

  test('a file goes with no text, in either order of the wrappers', async () => {
    const http = httpTransport({ url: (await startTrusting(format)).url });
    const file = new File(['b'], 'a.txt', { type: 'text/plain' });
    for (const transport of [trusting(withUploads(http)), withUploads(trusting(http))]) {
      expect(await createClient({ transport }).request(upload, { file })).toEqual({ upload: 'a.txt:text/plain:b' });
    }
  });

  test('an unknown id is an error, and the text is never sent', async () => {
    const { url } = await startTrusting(format);
    const spy = vi.fn(fetch);
    const http = httpTransport({ url, fetch: spy });
    for (const transport of [
      trusting(http),
      trusting(withPersistedQueries(http)),
      withPersistedQueries(trusting(http)),
    ]) {
      const error = await failure(createClient({ transport }).request(header, { name: 'a' }));
      expect(error).toMatchObject({ name: 'ResponseError', message: 'PersistedQueryNotFound' });
    }
    expect(spy.mock.calls.filter(([, { body }]) => 'query' in JSON.parse(body))).toEqual([]);
  });
});

test('a WebSocket carries the id and an empty text', async () => {
  const { schema } = createApi();
  const texts = [];
  function onSubscribe(_, __, { query, variables, extensions }) {
    texts.push(query);
    return { schema, document: parse(manifest[extensions.persistedQuery.sha256Hash]), variableValues: variables };
  }
  const { url } = await forThisTest(startWebSocket({ onSubscribe }));
  const transport = withTrustedDocuments(wsTransport(createWsClient({ url, webSocketImpl: WebSocket })));
  expect(await collect(createClient({ transport }).subscribe(ticks, { to: 1 }))).toHaveLength(1);
  expect(await createClient({ transport }).request(add, { amount: 2 })).toEqual({ add: 2 });
  expect(texts).toEqual(['', '']);
});

test('a platform with no digest sends nothing, unless it is given one', async () => {
  const server = await startTrusting();
  const subtle = vi.spyOn(crypto, 'subtle', 'get').mockReturnValue(undefined);
  onTestFinished(() => subtle.mockRestore());
  const clientWith = (options) =>
    createClient({ transport: withTrustedDocuments(incrementalTransport({ url: server.url }), options) });
  const refusal = { kind: 'request', message: expect.stringContaining('the sha256 option') };
  expect(await failure(clientWith().request(hello))).toMatchObject(refusal);
  expect(await failure(collect(clientWith().subscribe(ticks, { to: 1 })))).toMatchObject(refusal);
  expect(server.requests).toEqual([]);
  expect(await clientWith({ sha256 }).request(hello)).toEqual({ hello: 'Hello, world' });
});

test('an unknown format is refused', () => {
  expect(() => withTrustedDocuments(httpTransport({ url: '/' }), { format: 'id' })).toThrow("or 'documentId'");
});
