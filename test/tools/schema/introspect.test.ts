import fc from 'fast-check';
import { buildSchema, getIntrospectionQuery, graphqlSync, printSchema } from 'graphql';
import { describe, expect, test } from 'vitest';
import { introspect } from '../../../src/tools/commands/index.js';
import { descriptionLines } from '../../../src/tools/schema/load/introspection-to-sdl.js';
import { rejectionOf, moduleOf, moduleOfSdl, SHOP, serve, serveSchema } from '../../support/project.js';

const errors = (message, more) => ({ errors: [{ message, ...more }] });

test('the SDL is that of the server', async () => {
  const sdl = await introspect(await serveSchema(SHOP));
  const sorted = (text) => printSchema(buildSchema(text)).split('\n\n').sort();
  expect(sorted(sdl)).toEqual(sorted(SHOP));
});

test('any description comes back as it was', () => {
  const unit = fc.constantFrom('"', '"""', '\\', '\n', ' ', '\t', 'a', '#', '\u0007', '\u2028', '😀');
  fc.assert(
    fc.property(fc.string({ unit, minLength: 1 }), (text) => {
      const lines = descriptionLines(text).map((line) => line && `  ${line}`);
      const schema = buildSchema(`type Query {\n${lines.join('\n')}\n  a: Int\n}`);
      expect(schema.getQueryType().getFields().a.description).toBe(text);
    }),
    { seed: 6, numRuns: 1000 },
  );
});

describe('older servers', () => {
  const FEATURES = [
    [/isOneOf/, 'input Key @oneOf'],
    [/specifiedByURL/, '@specifiedBy'],
    [/(args|inputFields)\(includeDeprecated/, 'grams: Int @deprecated'],
    [/isRepeatable/, ' repeatable on '],
    [/__schema { description/, 'A café’s shop'],
  ];
  const REJECTIONS = [
    { status: 200, body: errors('Unknown field') },
    { status: 400, body: errors('No') },
    { status: 403, body: '<html>Blocked</html>' },
    { status: 500, body: 'Internal Server Error' },
    { status: 200, body: { data: null } },
  ];

  test.each(FEATURES.flatMap(([pattern]) => REJECTIONS.map((rejection) => [pattern, rejection])))(
    'one that rejects %s with %j loses that alone',
    async (rejected, rejection) => {
      const sdl = await introspect(await serveSchema(SHOP, (query) => (rejected.test(query) ? rejection : undefined)));
      for (const [pattern, text] of FEATURES) expect([text, sdl.includes(text)]).toEqual([text, pattern !== rejected]);
    },
  );

  test('one that passes a probe and fails on the whole query keeps the other features', async () => {
    const url = await serveSchema(SHOP, (query) => (/inputFields\(/.test(query) ? { status: 500 } : undefined));
    const sdl = await introspect(url);
    expect(FEATURES.map(([, text]) => sdl.includes(text))).toEqual([true, true, false, true, true]);
  });

  test('one that limits depth gets a shallower query', async () => {
    const url = await serveSchema(SHOP, (query) => (query.split('ofType').length > 6 ? REJECTIONS[1] : undefined));
    expect(await moduleOf({}, { schema: url })).toBe(await moduleOfSdl(SHOP));
  });

  test('one from 2015 gets the oldest query', async () => {
    const sdl = 'type Query { a(b: Int! = 1): [Int!]! }';
    const modern = /locations|subscriptionType|isOneOf|specifiedBy|directives|__schema { description/;
    const url = await serveSchema(sdl, (query) => (modern.test(query) ? REJECTIONS[1] : undefined));
    expect(await moduleOf({}, { schema: url })).toBe(await moduleOfSdl(sdl));
  });

  test('an error in a default alone does not cost the schema', async () => {
    const url = await serveSchema('scalar JSON type Query { a(b: JSON = { c: 1 }): Int }');
    expect(await introspect(url)).toContain('a(b: JSON');
  });
});

test.each([
  [
    { status: 400, body: errors('GraphQL introspection is not allowed') },
    'introspection is turned off on this server, so ask its owner for the schema as a file (HTTP 400). It said: GraphQL introspection is not allowed',
  ],
  [{ body: errors("field '__schema' not found in type: 'query_root'") }, 'introspection is turned off'],
  [{ body: { data: { __schema: null } } }, 'introspection is turned off'],
  [
    { status: 401, body: { message: 'Bad credentials' } },
    'the server wants a token, and no header was sent (HTTP 401)',
  ],
  [{ body: errors('Denied', { extensions: { code: 'UNAUTHENTICATED' } }) }, 'the server wants a token'],
  [{ body: errors('No secret', { extensions: { code: 'access-denied' } }) }, 'the server wants a token'],
  [{ body: '<!DOCTYPE html><form>' }, 'the reply is a web page, most likely a login page.'],
  [{ status: 403, body: '<input type="password">' }, 'the reply is a web page, most likely a login page (HTTP 403).'],
  [{ status: 404, body: '<h1>Not found</h1>' }, 'there is no GraphQL endpoint at this URL (HTTP 404).'],
  [
    { status: 502, body: 'Bad gateway' },
    'the server rejected the introspection query (HTTP 502). It said: Bad gateway',
  ],
  [{ status: 429, body: 'Slow down' }, 'the server rejected the introspection query (HTTP 429). It said: Slow down'],
  [{ body: '{"data":{"__schema"' }, 'the reply is not valid JSON.'],
  [{ body: { ok: true } }, 'the reply is not an introspection result.'],
  [{ status: 307, headers: { location: '/graphql' } }, 'the server redirects in a loop.'],
])('the reply %j is explained', async (reply, cause) => {
  const url = await serveSchema(SHOP, () => reply);
  expect(await rejectionOf(introspect(url))).toContain(`${url}: ${cause}`);
});

test('a rate limit is not taken for a missing feature', async () => {
  let count = 0;
  const url = await serveSchema(SHOP, () => [{ status: 400 }, undefined, { status: 429 }][count++]);
  expect(await rejectionOf(introspect(url))).toContain('HTTP 429');
});

describe('a failure that may pass', () => {
  test.each([408, 502, 503, 504, 522])('such as %i is not taken for a missing feature', async (status) => {
    let count = 0;
    const sdl = await introspect(await serveSchema(SHOP, () => (count++ === 0 ? { status } : undefined)));
    expect([sdl, count]).toEqual([await introspect(await serveSchema(SHOP)), 2]);
  });

  test('that lasts, or that asks for a long wait, stops the search for features', async () => {
    for (const [headers, attempts] of [
      [{}, 4],
      [{ 'retry-after': '3600' }, 1],
    ]) {
      let count = 0;
      const url = await serveSchema(SHOP, (query) => {
        if (query.includes('queryType { isOneOf }')) return ++count && { status: 503, headers };
        return query.includes('isRepeatable') ? { status: 400 } : undefined;
      });
      expect([await rejectionOf(introspect(url)), count]).toEqual([expect.stringContaining('HTTP 503'), attempts]);
    }
  });

  test('is waited for until the signal fires', async () => {
    const controller = new AbortController();
    const url = await serveSchema(SHOP, () => ({ status: 503, headers: { 'retry-after': '9' } }));
    const onProgress = (message) => message.startsWith('Waiting') && controller.abort('Enough');
    await expect(introspect(url, { signal: controller.signal, onProgress })).rejects.toBe('Enough');
  });
});

test('a default that the server cannot print leaves its input optional', async () => {
  const sdl = `
    scalar JSON
    enum Order { UP }
    input Filter { json: JSON!, order: Order!, size: Int! = 1, raw: JSON! = { a: 1 } }
    type Query {
      a(json: JSON! = {}, list: [JSON]! = [{}], filter: Filter! = { json: {}, order: UP }, needed: JSON!): Int
    }`;
  const introspected = await introspect(await serveSchema(sdl));
  for (const input of [
    'json: JSON! = {}',
    'list: [JSON]! = []',
    'filter: Filter! = {json: {}, order: UP',
    'raw: JSON! = {}',
  ]) {
    expect(introspected).toContain(input);
  }
  expect(introspected).toMatch(/needed: JSON!\s*\)/);
});

test('a server that is silent, or stops half way, times out', async () => {
  for (const listener of [() => {}, (_, response) => response.write('{')]) {
    const url = await serve(listener);
    expect(await rejectionOf(introspect(url, { timeout: 0.1 }))).toContain(
      'timed out: there was no full reply within 0.1 s',
    );
  }
});

test('a connection that is cut is reported', async () => {
  const url = await serve((request) => request.socket.destroy());
  expect(await rejectionOf(introspect(url))).toBe(`${url}: the server closed the connection before it had answered.`);
});

test('an endless reply stops at the limit', async () => {
  const chunk = Buffer.alloc(1 << 22, ' ');
  const url = await serve((_, response) => response.on('drain', () => response.write(chunk)).write(chunk));
  expect(await rejectionOf(introspect(url))).toBe(`${url}: this is larger than the limit of 100 MB.`);
});

test('a schema that is published as a file is fetched', async () => {
  const json = graphqlSync({ schema: buildSchema('type Query { a: Int }'), source: getIntrospectionQuery() });
  for (const body of ['type Query { a: Int }', json]) {
    const url = await serveSchema(SHOP, (query) => (query ? { status: 405 } : { body }));
    expect(await moduleOf({}, { schema: `${url}/schema.graphql` })).toBe(await moduleOfSdl('type Query { a: Int }'));
  }
});

describe('redirects', () => {
  test('one to the same server is followed', async () => {
    const moved = { status: 301, headers: { location: '/graphql/' } };
    const url = await serveSchema(SHOP, (_, request) => (request.url === '/graphql' ? moved : undefined));
    expect(await introspect(url)).toContain('type Tea');
  });

  test('one to a login page says so', async () => {
    const url = await serveSchema(SHOP, (_, { method }) =>
      method === 'GET' ? { body: '<html>' } : { status: 302, headers: { location: '/login' } },
    );
    expect(await rejectionOf(introspect(url))).toContain('login page');
  });

  test('one to another server is not, so the headers stay here', async () => {
    const reached = [];
    const other = await serveSchema(SHOP, (query) => void reached.push(query));
    const url = await serveSchema(SHOP, () => ({ status: 307, headers: { location: `${other}?state=1` } }));
    expect(await rejectionOf(introspect(url, { headers: { 'x-key': 'k' } }))).toContain(
      `redirects to ${other}. If that`,
    );
    expect(reached).toEqual([]);
  });
});

describe('credentials', () => {
  const echo = (_, { url, headers: { authorization, cookie } }) => {
    const basic = authorization.startsWith('Basic') ? atob(authorization.slice(6)) : authorization.slice(7);
    return { status: 401, body: errors(`No: ${url} ${authorization} ${basic} ${cookie?.split('=')[1]}`) };
  };

  test('those in a URL are sent as basic authentication', async () => {
    const seen = [];
    const url = await serveSchema(SHOP, (_, { headers }) => void seen.push(headers.authorization));
    await introspect(url.replace('//', '//ann:p%40ss@'));
    expect(seen).toEqual([`Basic ${btoa('ann:p@ss')}`]);
  });

  test('no part of a URL that may be one is shown, even if the server quotes it', async () => {
    const url = await serveSchema(SHOP, echo);
    const source = `${url.replace('//', '//SECRETann:SECRET%40x@')}/SECRET0123456789abcdef?key=SECRET%2Bq`;
    expect(await rejectionOf(introspect(source))).toBe(
      `${url}/…: the server refused the token (headers sent: authorization) (HTTP 401). It said: No: /graphql/…?key=… … …:… undefined`,
    );
  });

  test('a value is not cut out of a longer word', async () => {
    const url = await serveSchema(SHOP, () => ({ status: 401, body: errors('Unauthorized as author, pässwörd') }));
    const headers = { 'x-role': 'author', authorization: `Basic ${Buffer.from('ann:pässwörd').toString('base64')}` };
    await expect(introspect(url, { headers })).rejects.toThrow('It said: Unauthorized as …, …');
  });

  test('no header value is shown, even if the server quotes a part of it', async () => {
    const headers = { Authorization: 'Bearer SECRET.one', cookie: 'session=SECRET2', unset: undefined };
    expect(await rejectionOf(introspect(await serveSchema(SHOP, echo), { headers }))).toMatch(
      /refused the token \(headers sent: authorization, cookie\) \(HTTP 401\)\. It said: No: \/graphql … … …$/,
    );
  });

  test.each([
    [{ 'x-key': 'SECRET\nmore' }, 'header x-key: its value has a character that HTTP forbids.'],
    [{ 'x-key': 'SECRET€' }, 'header x-key: its value has a character that HTTP forbids.'],
    [{ 'Bearer SECRET': 'a' }, 'headers: the name of a header has a space or a sign in it.'],
    [
      { a: 'Bearer undefined' },
      'header a: the token is missing from its value. Is a variable of the environment not set?',
    ],
  ])('the header %j is refused without its value', async (headers, message) => {
    expect(await rejectionOf(introspect(await serveSchema(SHOP), { headers }))).toBe(message);
  });

  test.each(['ann:SECRET@127.0.0.1/graphql', 'http://ann:SEC#RET@127.0.0.1', 'ws://127.0.0.1?key=SECRET'])(
    'the bad URL %s is not repeated',
    async (schema) => {
      expect(await rejectionOf(moduleOf({}, { schema }))).toMatch(/^schema: the URL is not valid\. [^@?]*$/);
    },
  );
});
