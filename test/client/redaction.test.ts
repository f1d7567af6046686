import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import {
  batchTransport,
  createClient,
  httpTransport,
  incrementalTransport,
  withRetry,
} from '../../src/client/index.js';
import { redact } from '../../src/client/redact.js';
import { failure } from './support/helpers.js';

async function messageFor(message, config, transport = httpTransport) {
  const fetch = async () => Response.json({ errors: [{ message }] });
  const client = createClient({ transport: withRetry(transport({ url: '/', fetch, ...config })) });
  return (await failure(client.request('{a}'))).message;
}

test.each([
  ['No user anna smith', { a: 'anna', b: ['anna smith'] }, 'No user …'],
  ['Wrong PIN 1234 for a card', { pin: 1234, letter: 'r' }, 'Wrong PIN … for a card'],
  ['No key_0123x', { id: '0123' }, 'No key_…x'],
  ['Unauthorized: no auth for "auth"', { type: 'auth' }, 'Unauthorized: no … for "…"'],
  ['No keyX7f3k9q2zfound', { id: 'X7f3k9q2z' }, 'No key…found'],
  ['Bad prefixcorrecthorsebatterystaple', { password: 'correcthorsebatterystaple' }, 'Bad prefix…'],
  ['Got "line\\nhunter" at /?q=a%201234', { password: 'hunter', pin: 1234 }, 'Got "line\\n…" at /?q=a%20…'],
  ['用户张三丰先生不存在', { name: '张三丰先生' }, '用户…不存在'],
  ['Too late: 1970-01-01T00:00:00.000Z', { at: new Date(0) }, 'Too late: …'],
  [
    'Too long: "A value that the server quot...',
    { text: 'A value that the server quotes in part' },
    'Too long: "…quot...',
  ],
])('%j loses its variables', (message, variables, expected) => {
  expect(redact(message, variables)).toBe(expected);
});

test.each([
  ['Expected true, not false or null', { yes: true, no: false, none: null, empty: '' }],
  ['Cannot query field "votes" on type "Issue".', { text: 'vote' }],
  ['createIssue failed with the code 40012', { type: 'Issue', id: 4001 }],
  ['Die Prüfung kam into being', { name: 'fung', text: 'to be' }],
  ['Try again in 1.5 seconds', { page: 1, size: 5 }],
  ['bad value at "lines[1].count"', { lines: [{ count: 1 }, { count: null }] }],
  ['Could not find the repository', { body: 'Something is wrong with the repository, I think' }],
])('%j stays as it is', (message, variables) => {
  expect(redact(message, variables)).toBe(message);
});

test('any text of four characters or more is taken out, quoted or not', () => {
  const property = fc.property(fc.string({ unit: 'binary', minLength: 4, maxLength: 80, size: 'max' }), (value) => {
    expect(redact(`Got ${JSON.stringify(value)}`, { input: [{ value }] })).toBe('Got "…"');
    expect(redact(`Got <${value}>`, { value })).toBe('Got <…>');
  });
  fc.assert(property, { seed: 5 });
});

test('the look-ups grow with the message, and not with the number of values too', () => {
  function lookUps(length) {
    const rows = Array.from({ length }, (_, index) => ({ id: 1e5 + index, name: `the row number ${1e5 + index}` }));
    const has = vi.spyOn(Set.prototype, 'has');
    const message = redact(JSON.stringify(rows), { rows });
    const count = has.mock.calls.length;
    has.mockRestore();
    expect(message).not.toMatch(/\d/);
    return count;
  }
  expect(lookUps(200) / lookUps(20)).toBeCloseTo(10, 0);
});

test.each([
  ['Bearer token s3cr3t has expired', { authorization: 'Bearer s3cr3t' }, 'Bearer token … has expired'],
  ['Bad YWJjZA== here', { authorization: 'Bearer YWJjZA==' }, 'Bad … here'],
  ['session made-up ended', { cookie: 'page=1; session="made-up"; last=other' }, 'session … ended'],
  ['anna gave opensesame', { authorization: `Basic ${btoa('anna:opensesame')}` }, '… gave …'],
  ['Unauthorized', { 'x-auth-type': 'auth', cookie: 'mode=author' }, undefined],
  ['No first, no second', { authorization: 'Pair first second' }, 'No …, no …'],
  ['No key opensesame', { 'x-api-key': 'opensesame' }, 'No key …'],
  ['No tenant 4f9a-77c1', { 'x-tenant': '4f9a-77c1' }, 'No tenant …'],
  ['Did you mean "user" or "administrator"?', { 'x-role': 'user', 'x-as': 'administrator' }, undefined],
  ['Send application/json', { 'content-type': 'application/json' }, undefined],
])('%j with the headers %j', async (message, headers, expected = message) => {
  for (const transport of [httpTransport, batchTransport, incrementalTransport]) {
    expect(await messageFor(message, { headers }, transport)).toBe(expected);
  }
});

test('a key in the URL is a credential too', async () => {
  const url = '/graphql?region=north&api_key=open%20sesame';
  expect(await messageFor('No key open sesame in north', { url })).toBe('No key … in north');
});
