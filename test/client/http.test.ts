import { AwsClient } from 'aws4fetch';
import { Agent } from 'undici';
import { afterAll, describe, expect, test } from 'vitest';
import { createClient, httpGetTransport, httpTransport, ResponseError } from '../../src/client/index.js';
import { failure, forThisTest, scripted } from './support/helpers.js';
import { add, header, hello, partial, query } from './support/operations.js';
import { reply, startApollo, startYoga } from './support/servers.js';

describe.each([
  ['graphql-yoga', startYoga],
  ['Apollo Server', startApollo],
])('against %s', async (_, start) => {
  const server = await start();
  const { url } = server;
  afterAll(() => server.close());

  test('request posts JSON and gives the data', async () => {
    expect(await createClient({ url }).request(hello, { name: 'Zoë 🌍' })).toEqual({ hello: 'Hello, Zoë 🌍' });
    expect(server.requests.at(-1)).toMatchObject({
      method: 'POST',
      headers: {
        'content-type': 'application/json',
        accept: 'application/graphql-response+json, application/json;q=0.9',
      },
    });
  });

  test('execute gives partial data beside its errors', async () => {
    expect(await createClient({ url: new URL(url) }).execute(partial)).toMatchObject({
      data: { hello: 'Hello, world', broken: null },
      errors: [{ message: 'Broken', path: ['broken'], extensions: { code: 'BROKEN' } }],
      status: 200,
    });
  });

  test('request throws a ResponseError that holds the partial data', async () => {
    const error = await failure(createClient({ url }).request(partial));
    expect(error).toBeInstanceOf(ResponseError);
    expect(error).toMatchObject({
      name: 'ResponseError',
      message: 'Broken',
      data: { hello: 'Hello, world', broken: null },
      errors: [{ path: ['broken'] }],
    });
  });

  test('errors are read from a 400', async () => {
    const result = await createClient({ url }).execute('{ nope }');
    expect(result).toMatchObject({ status: 400, data: undefined });
    expect(result.errors[0].message).toContain('Cannot query field "nope"');
  });

  test('a raw string runs, with variables and a chosen operation', async () => {
    const text = 'query A { broken } query B($name: String) { hello(name: $name) }';
    const data = await createClient({ url }).request(text, { name: 'raw' }, { operationName: 'B' });
    expect(data).toEqual({ hello: 'Hello, raw' });
  });

  test('GET carries a query, and leaves a mutation or a long query to POST', async () => {
    const client = createClient({ transport: httpGetTransport({ url: `${url}?tenant=a#top` }) });
    const name = 'a&b=c #+% "mutation"';
    expect(await client.request(hello, { name })).toEqual({ hello: `Hello, ${name}` });
    expect(await client.request('# a note\nmutation { add(amount: 0) }')).toEqual({ add: 0 });
    expect(await client.request(add, { amount: 0 })).toEqual({ add: 0 });
    expect((await client.request(hello, { name: 'x'.repeat(8000) })).hello).toHaveLength(8007);
    const sent = server.requests.slice(-4);
    expect(sent.map(({ method }) => method)).toEqual(['GET', 'POST', 'POST', 'POST']);
    expect(Object.fromEntries(new URL(sent[0].url, url).searchParams)).toEqual({
      tenant: 'a',
      query: String(hello),
      operationName: 'Hello',
      variables: JSON.stringify({ name }),
    });
  });

  test('a header function is asked for each request, and the headers of a call go over it', async () => {
    let count = 0;
    const client = createClient({ url, headers: async () => ({ 'X-Token': `t${++count}`, 'x-team': 'red' }) });
    expect(await client.request(header, { name: 'x-token' })).toEqual({ header: 't1' });
    expect(await client.request(header, { name: 'x-token' })).toEqual({ header: 't2' });
    await client.request(hello, {}, { headers: new Headers({ 'x-TOKEN': 'own' }) });
    expect(server.requests.at(-1).headers).toMatchObject({ 'x-token': 'own', 'x-team': 'red' });
  });

  test('no message holds a value that the server quotes', async () => {
    const client = createClient({ url, headers: { authorization: 'Bearer s3cr3t' } });
    const token = await failure(client.request(query({ secret: true })));
    expect(token.message).toBe('The token … has expired');
    expect(token.errors[0].message).toBe('The token s3cr3t has expired');
    expect((await failure(client.request(partial, { reason: 'my password' }))).message).toBe('Broken by …');
    const coerced = await failure(client.request(add, { amount: 'pass"word\n' }));
    expect(coerced.message).toMatch(/^Variable "\$amount" got invalid value "…"/);
    expect(coerced.message).not.toContain('word');
  });
});

test('extensions travel both ways', async () => {
  const plugin = {
    onExecutionResult: ({ result, setResult, context }) =>
      setResult({ ...result, extensions: context.params.extensions }),
  };
  const client = createClient({ url: (await forThisTest(startYoga({ plugins: [plugin] }))).url });
  const options = { extensions: { trace: 7 } };
  expect(await client.execute(hello, {}, options)).toMatchObject({ errors: undefined, extensions: { trace: 7 } });
  expect((await failure(client.request(partial, {}, options))).extensions).toEqual({ trace: 7 });
});

test('a call may take another transport', async () => {
  const [usual, other] = [await forThisTest(startYoga()), await forThisTest(startYoga())];
  await createClient({ url: usual.url }).request(add, { amount: 2 }, { transport: httpTransport({ url: other.url }) });
  expect([usual.state.total, other.state.total]).toEqual([0, 2]);
});

describe('fetch', () => {
  test('gets the options of the client and of the call, where undefined changes nothing', async () => {
    const { url } = await forThisTest(startYoga());
    let seen: RequestInit;
    const client = createClient({
      url,
      credentials: 'include',
      cache: 'no-store',
      fetch(target, init) {
        seen = init;
        return fetch(target, init);
      },
    });
    await client.request(hello, {}, { credentials: undefined, cache: 'reload', next: { revalidate: 5 } });
    expect(seen).toMatchObject({ credentials: 'include', cache: 'reload', next: { revalidate: 5 } });
  });

  test('may take an undici dispatcher', async () => {
    const { url } = await forThisTest(startYoga());
    const dispatcher = new Agent();
    let connections = 0;
    dispatcher.on('connect', () => connections++);
    const client = createClient({ url, fetch: (target, init) => fetch(target, { ...init, dispatcher }) });
    expect(await client.request(hello)).toEqual({ hello: 'Hello, world' });
    expect(connections).toBe(1);
    await dispatcher.close();
  });

  test('may sign with aws4fetch', async () => {
    const { url } = await forThisTest(startYoga());
    const aws = new AwsClient({ accessKeyId: 'id', secretAccessKey: 'key', service: 'appsync', region: 'eu-west-1' });
    const client = createClient({ url, fetch: async (target, init) => fetch(await aws.sign(target, init)) });
    const data = await client.request(header, { name: 'authorization' });
    expect(data.header).toMatch(/^AWS4-HMAC-SHA256 Credential=id\/\d{8}\/eu-west-1\/appsync\/aws4_request/);
  });

  test('may have no streams, as in React Native', async () => {
    const { url } = await forThisTest(startYoga());
    const plain = async (target, init) =>
      Object.defineProperty(await fetch(target, init), 'body', { value: undefined });
    const client = createClient({ url, fetch: plain });
    expect(await client.request(hello)).toEqual({ hello: 'Hello, world' });
    expect((await failure(client.request(hello, {}, { maxResponseBytes: 5 }))).kind).toBe('size');
  });
});

describe('hooks', () => {
  test('see each request and its response', async () => {
    const { url } = await forThisTest(startYoga());
    const seen = [];
    const client = createClient({
      url,
      onRequest: (...args) => seen.push(args),
      onResponse: (...args) => seen.push(args),
    });
    await failure(client.request(partial, { reason: 'r' }));
    expect(seen).toMatchObject([
      [{ query: String(partial), operationName: 'Partial', variables: { reason: 'r' } }],
      [{ status: 200, errors: [{ message: 'Broken by r' }] }, {}],
    ]);
    expect(seen[1][1]).toBe(seen[0][0]);
  });

  test('mapError replaces what request throws, and leaves execute alone', async () => {
    class Forbidden extends Error {}
    const denied = reply(403, { errors: [{ message: 'No' }] });
    const { url } = await scripted(denied, reply(403, 'No'), reply(500, 'Down'), reply(403, 'No'));
    const client = createClient({
      url,
      mapError: (cause) => (cause.status === 403 ? new Forbidden('', { cause }) : undefined),
    });
    const first = await failure(client.request(hello));
    expect(first).toBeInstanceOf(Forbidden);
    expect(first.cause).toBeInstanceOf(ResponseError);
    expect(await failure(client.request(hello))).toBeInstanceOf(Forbidden);
    expect((await failure(client.request(hello))).name).toBe('TransportError');
    expect((await failure(client.execute(hello))).name).toBe('TransportError');
  });
});
