import fc from 'fast-check';
import { afterAll, describe, expect, test } from 'vitest';
import { createClient } from '../../src/client/index.js';
import { $, createBuilder, decode, encode, SelectionError, scalar, toRequest } from '../../src/index.js';
import { failure } from './support/helpers.js';
import { fragment, later, query, received } from './support/operations.js';
import { schema } from './support/schema.generated.js';
import { startYoga } from './support/servers.js';

const server = await startYoga();
const client = createClient({ url: server.url });
afterAll(() => server.close());

const iso = '2024-03-01T12:00:00.000Z';
const at = new Date(iso);
const filter = { over: 2n ** 70n, not: { not: { periods: [{ from: at, until: null }, {}] } } };
const wireFilter = { over: '1180591620717411303424', not: { not: { periods: [{ from: iso, until: null }, {}] } } };

const entries = query('Entries', {
  'all: entries': {
    ...fragment('Dated', 'Entry', { 'when: at': true }),
    '... on Payment': { cents: true },
    '... on Note': { reminders: true },
  },
});
const decodedEntries = {
  all: [
    { __typename: 'Payment', when: new Date('2024-01-01'), cents: 9007199254740993n },
    null,
    { __typename: 'Note', when: new Date('2024-01-02'), reminders: [[new Date('2024-02-01'), null], []] },
  ],
};

describe('on the way out', () => {
  test('literals are encoded at any depth', async () => {
    const data = await client.request(query({ received: { $: { at, filter } } }));
    expect(data.received).toEqual({ at: iso, filter: wireFilter });
  });

  test('variables are encoded at any depth, and the given ones are not changed', async () => {
    const variables = structuredClone({ at, filter });
    expect((await client.request(received, variables)).received).toEqual({ at: iso, filter: wireFilter });
    expect(variables).toEqual({ at, filter });
  });

  test('a variable inside a literal is encoded, and so is a default', async () => {
    const selection = { received: { $: { at: $('at'), filter: { periods: [{ from: $('from') }] } } } };
    const operation = query('Mixed', selection, { variables: { at: { default: at } } });
    const data = await client.request(operation, { from: at });
    expect(data.received).toEqual({ at: iso, filter: { periods: [{ from: iso }] } });
  });

  test('what is left out stays out, and null stays null', async () => {
    const data = await client.request(received, {
      at: null,
      count: undefined,
      filter: { over: null, text: undefined },
    });
    expect(data.received).toStrictEqual({ at: null, filter: { over: null } });
  });

  test('a codec that throws is reported with its path, and nothing is sent', async () => {
    const sent = server.requests.length;
    const error = await failure(client.execute(received, { filter: { periods: [{}, { from: new Date('soon') }] } }));
    expect(error).toMatchObject({
      name: 'TransportError',
      kind: 'request',
      message: expect.stringMatching(/^\$filter\.periods\[1\]\.from: .*DateTime/),
    });
    expect(error.cause).toBeInstanceOf(SelectionError);
    expect(error.cause.cause).toBeInstanceOf(RangeError);
    expect(server.requests).toHaveLength(sent);
  });
});

describe('on the way back', () => {
  test('results are decoded through lists, nulls, aliases, fragments and branches', async () => {
    expect(await client.request(entries)).toEqual(decodedEntries);
  });

  test('the answers of $each are gathered and decoded', async () => {
    const operation = query({ later: { $each: [1, 2].map((days) => ({ at, days })) } });
    const data = await client.request(operation);
    expect(data).toEqual({ later: [new Date('2024-03-02T12:00Z'), new Date('2024-03-03T12:00Z')] });
  });

  test('partial data is decoded', async () => {
    const operation = query({ broken: true, later: { $: { at, days: 0 } } });
    expect((await client.execute(operation)).data).toEqual({ broken: null, later: at });
    expect((await failure(client.request(operation))).data).toEqual({ broken: null, later: at });
  });

  test('a codec that throws is reported with its path, and the wire data is kept', async () => {
    expect(await failure(client.execute(query({ corrupt: true })))).toMatchObject({
      name: 'TransportError',
      kind: 'response',
      message: expect.stringMatching(/^corrupt\[1\]: .*DateTime/),
      status: 200,
      data: { corrupt: ['2024-01-01T00:00:00.000Z', 'yesterday'] },
    });
  });

  test('a scalar whose wire value is a list reaches its codec whole', async () => {
    const set = scalar({ decode: (wire) => new Set(wire), encode: (value) => [...value] });
    const operation = createBuilder(schema, { scalars: { JSON: set } }).query({ received: { $: { json: $('json') } } });
    expect(toRequest(operation, { json: new Set([1, 2]) }).variables).toEqual({ json: [1, 2] });
    expect(decode(operation, { received: [1, 2] })).toEqual({ received: new Set([1, 2]) });
  });
});

test('any date comes back as it went', async () => {
  const dates = fc.date({ min: new Date('0001-01-01'), max: new Date('9999-01-01'), noInvalidDate: true });
  const property = fc.asyncProperty(dates, async (date) => {
    expect((await client.request(later, { at: date })).later.getTime()).toBe(date.getTime() + 86_400_000);
  });
  await fc.assert(property, { seed: 5, numRuns: 30 });
});

test('encode and decode take a result through stored JSON', async () => {
  const stored = JSON.stringify(encode(entries, decodedEntries));
  expect(JSON.parse(stored)).toEqual(await client.request(String(entries)));
  expect(decode(entries, JSON.parse(stored))).toEqual(decodedEntries);
});

test('an operation with no codec reads neither its variables nor its result', () => {
  const untouchable = new Proxy({}, { ownKeys: expect.unreachable, get: expect.unreachable });
  const operation = query({ received: { $: { json: $('json') } } });
  expect(toRequest(operation, { json: untouchable }).variables.json === untouchable).toBe(true);
  expect(decode(operation, untouchable) === untouchable).toBe(true);
});
