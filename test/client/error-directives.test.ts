// `'@catch'` and `'@required'`, against real servers. `Post.broken` and `Post.fatal` always fail.
import { readFileSync } from 'node:fs';
import { QueryClient } from '@tanstack/query-core';
import { Client, fetchExchange } from '@urql/core';
import { buildSchema } from 'graphql';
import { afterAll, describe, expect, test } from 'vitest';
import { createClient, incrementalTransport, ResponseError } from '../../src/client/index.js';
import { createFragment, getPrinted } from '../../src/core/operation/content.js';
import { $, createBuilder, dateTime, decode, encode, hasFragment, print, withArgs } from '../../src/index.js';
import { queryOptions } from '../../src/integrations/tanstack.js';
import { scalarsExchange } from '../../src/integrations/urql.js';
import { fakeResult, mockTransport } from '../../src/testing/index.js';
import { refusal } from '../core/print/support.js';
import { schema } from './feed/schema.generated.js';
import { day, FEED_SERVERS, startFeedYoga } from './feed/servers.js';
import { collect, failure } from './support/helpers.js';

const options = { scalars: { DateTime: dateTime } };
const { query, subscription, fragment, fields } = createBuilder(schema, options);

const CATCH = { '@catch': true };
const REQUIRED = { '@required': true };
const ok = (value) => ({ ok: true, value });
const failed = (...paths) => ({ ok: false, errors: paths.map((path) => expect.objectContaining({ path })) });

const server = await startFeedYoga();
afterAll(() => server.close());
const client = createClient({ transport: incrementalTransport({ url: server.url }) });

test('neither directive is in the text or in the AST', () => {
  const operation = query({ post: { ...CATCH, ...REQUIRED, broken: CATCH }, user: { '@required': false } });
  expect(String(operation)).toBe('query{post{broken} user}');
  expect(print(operation)).not.toContain('@');
});

test("a directive of the same name that the schema declares, or any with no schema, is the server's", () => {
  const declaring = createBuilder({ ...schema, runtime: `${schema.runtime}@catch d\n` });
  for (const builder of [declaring, createBuilder()]) {
    const operation = builder.query({ user: CATCH });
    expect(String(operation)).toBe('query{user@catch}');
    expect(decode(operation, { user: 'a' })).toEqual({ user: 'a' });
  }
});

test.each([
  [{ ...CATCH, user: true }, '@catch: This directive is allowed only on a field. Move it to one.'],
  [
    { '...': { ...REQUIRED, user: true } },
    '["..."].@required: This directive is allowed only on a field. Move it to one.',
  ],
  [{ user: { '@catch': { to: 'NULL' } } }, 'user.@catch: This is an object. Give true or false instead.'],
  [
    { user: true, ...fragment('F', 'Query', { user: CATCH }) },
    `The key "user" stands for a field with '@catch' and one without.`,
  ],
  [
    { post: { at: true }, ...createFragment(getPrinted(fragment('F', 'Query', { post: { at: CATCH } }))) },
    `The key "post.at" stands for a field with '@catch' and one without.`,
  ],
])('the printer refuses a misplaced one (%#)', (selection, message) => {
  expect(refusal(() => query(selection)).message).toContain(message);
});

describe("'@catch'", () => {
  test('makes errors the value of the field, and decodes what succeeded', async () => {
    const operation = query({ post: { 'when: at': CATCH, broken: CATCH, author: { ...CATCH, joined: true } } });
    const post = { when: ok(day(1)), broken: failed(['post', 'broken']), author: ok({ joined: day(100) }) };
    expect(await client.request(operation)).toEqual({ post });
    expect(await client.execute(operation)).toMatchObject({ data: { post }, errors: undefined });
  });

  test('takes the errors below it, unless a nearer one does', async () => {
    const posts = (selection) => query({ posts: { $: { count: 2 }, ...CATCH, ...selection } });
    expect((await client.request(posts({ broken: true }))).posts).toEqual(
      failed(['posts', 0, 'broken'], ['posts', 1, 'broken']),
    );
    expect((await client.request(posts({ broken: CATCH }))).posts).toEqual(
      ok([0, 1].map((index) => ({ broken: failed(['posts', index, 'broken']) }))),
    );
  });

  test('cannot take an error whose null has replaced its parent', async () => {
    expect((await failure(client.request(query({ post: { fatal: CATCH } })))).errors[0].path).toEqual([
      'post',
      'fatal',
    ]);
    expect((await client.request(query({ post: { ...CATCH, fatal: CATCH } }))).post).toEqual(failed(['post', 'fatal']));
  });

  test('leaves other errors to fail the request', async () => {
    const error = await failure(client.request(query({ post: { broken: CATCH, 'other: broken': true } })));
    expect(error).toBeInstanceOf(ResponseError);
    expect(error.errors.map(({ path }) => path)).toEqual([['post', 'other']]);
    expect(error.data.post.broken).toEqual(failed(['post', 'broken']));
  });

  test('wraps each entry of $each, and leaves a skipped field out', async () => {
    const posts = { $each: [{ count: 1 }, { count: 1, failAt: 0 }], ...CATCH, at: true };
    const data = await client.request(query({ posts, user: { ...CATCH, '@skip': { if: true } } }));
    expect(data).toEqual({ posts: [ok([{ at: day(0) }]), { ok: false, errors: [expect.anything()] }] });
  });

  test('works in fragments of every kind, and hasFragment sees through it', async () => {
    const own = fragment(
      'Own',
      'Query',
      () => fields({ posts: { $: { count: $('n') }, ...CATCH, at: true, broken: CATCH } }),
      {
        args: { n: 'Int!' },
      },
    );
    for (const source of [own, createFragment(JSON.parse(JSON.stringify(getPrinted(own))))]) {
      const data = await client.request(query(withArgs(source, { n: 1 })));
      expect(data.posts).toEqual(ok([{ at: day(0), broken: failed(['posts', 0, 'broken']) }]));
      expect(
        [data, { posts: { ok: false, errors: [] } }, { posts: ok([{}]) }].map((each) => hasFragment(source, each)),
      ).toEqual([true, true, false]);
    }
  });

  test('applies to each event of a subscription, which onErrors then does not see', async () => {
    const operation = subscription({ published: { $: { count: 2 }, broken: CATCH } });
    const events = await collect(client.subscribe(operation, {}, { onErrors: () => expect.unreachable() }));
    expect(events).toEqual([0, 1].map(() => ({ published: { broken: failed(['published', 'broken']) } })));
  });
});

test.each(FEED_SERVERS)('a field that failed stays failed as deferred parts arrive from %s', async (_, start) => {
  const { url, close } = await start();
  const operation = query({
    post: { broken: CATCH, '...': { '@defer': true, author: { joined: true }, 'late: broken': CATCH } },
  });
  try {
    const snapshots = await collect(createClient({ transport: incrementalTransport({ url }) }).subscribe(operation));
    const first = { broken: failed(['post', 'broken']) };
    expect(snapshots).toEqual([
      { post: first },
      { post: { ...first, author: { joined: day(100) }, late: failed(['post', 'late']) } },
    ]);
  } finally {
    await close();
  }
});

describe("'@required'", () => {
  // The server has no user unless a header names one.
  const operation = query({ user: REQUIRED, post: { id: true } });
  const errors = [{ message: 'The required field user is null.', path: ['user'] }];

  test('changes nothing about a value', async () => {
    expect(await client.request(operation, {}, { headers: { 'x-user': 'ada' } })).toEqual({
      user: 'ada',
      post: { id: 1 },
    });
  });

  test('makes a null an error, beside which there is no data', async () => {
    expect(await failure(client.request(operation))).toMatchObject({ name: 'ResponseError', errors, data: null });
    expect(await client.execute(operation)).toMatchObject({ errors, data: null });
  });

  test("is taken by '@catch', on the field or above it", async () => {
    expect(await client.request(query({ user: { ...REQUIRED, ...CATCH } }))).toEqual({ user: { ok: false, errors } });
    const nested = query({ post: { ...CATCH, tags: true, broken: REQUIRED } });
    expect(decode(nested, { post: { tags: [], broken: null } })).toEqual({ post: failed(['post', 'broken']) });
  });

  test("adds no error to the server's own, and loses none that was caught", async () => {
    const { data, errors } = await client.execute(query({ post: { broken: REQUIRED, 'other: broken': CATCH } }));
    expect([data, errors.map(({ path }) => path[1]).sort()]).toEqual([null, ['broken', 'other']]);
  });
});

describe('with another client', () => {
  const operation = query({ post: { at: CATCH, broken: CATCH, id: REQUIRED } });
  const wire = { post: { at: day(1).toISOString(), broken: null, id: 1 } };
  const errors = [{ message: 'No', path: ['post', 'broken'] }];

  test('decode applies both, given the errors, and throws for one that is left', () => {
    expect(decode(operation, wire, errors)).toEqual({ post: { at: ok(day(1)), broken: { ok: false, errors }, id: 1 } });
    expect(refusal(() => decode(operation, { post: { ...wire.post, id: null } })).path).toBe('post.id');
    const other = [{ message: 'A secret' }];
    expect(refusal(() => decode(query({ user: true }), { user: null }, other))).toMatchObject({
      cause: other,
      path: '',
    });
  });

  test('encode undoes that, but cannot store errors', () => {
    expect(encode(operation, decode(operation, wire))).toEqual(wire);
    expect(refusal(() => encode(operation, decode(operation, wire, errors))).message).toContain(
      'post.broken: This field has caught errors',
    );
    expect(refusal(() => encode(operation, { post: { broken: 'text' } })).message).toContain(
      'Give { ok: true, value }',
    );
  });

  test('urql applies neither, and still runs the codecs', async () => {
    const decoded = createBuilder(schema, { ...options, decodedDocuments: true }).query({
      post: { ...CATCH, at: CATCH },
    });
    const urql = new Client({ url: server.url, exchanges: [scalarsExchange(), fetchExchange] });
    expect((await urql.query(decoded, {})).data).toEqual({ post: { at: day(1) } });
  });

  test("TanStack Query's cache keeps the caught errors as JSON, apart from the same text without them", async () => {
    const given = queryOptions(client, operation);
    const stored = JSON.parse(JSON.stringify(await new QueryClient().fetchQuery(given)));
    expect(given.select(stored)).toEqual({ post: { at: ok(day(1)), broken: failed(['post', 'broken']), id: 1 } });
    expect(queryOptions(client, query({ post: { at: true, broken: CATCH, id: true } })).queryKey).not.toEqual(
      given.queryKey,
    );
  });
});

describe('in tests', () => {
  const operation = query({
    post: { ...CATCH, at: CATCH, broken: REQUIRED },
    posts: { $each: [{ count: 1 }], ...CATCH, id: true },
  });
  const sdl = buildSchema(readFileSync(new URL('feed/schema.graphql', import.meta.url), 'utf8'));

  test('fakeResult makes fields succeed, unless an override says otherwise', () => {
    expect(fakeResult(sdl, operation)).toMatchObject({ post: ok({ at: ok(expect.any(Date)) }), posts: [{ ok: true }] });
    const overrides = { post: { value: { at: { value: day(3) }, broken: 'b' } }, posts: [{ ok: false }] };
    expect(fakeResult(sdl, operation, { overrides })).toEqual({
      post: ok({ at: ok(day(3)), broken: 'b' }),
      posts: [failed(['posts', 0])],
    });
  });

  test('a mock sends a failed field as an error with its path', async () => {
    const data = {
      post: ok({ at: { ok: false, errors: [{ message: 'No' }] }, broken: 'b' }),
      posts: [ok([{ id: 1 }])],
    };
    const mocked = createClient({ transport: mockTransport().on(operation, { data }) });
    expect(await mocked.request(operation)).toEqual({ ...data, post: ok({ at: failed(['post', 'at']), broken: 'b' }) });
  });
});
