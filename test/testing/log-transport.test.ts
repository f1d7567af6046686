import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterEach, beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { createClient } from '../../src/client/index.js';
import { logTransport, mockTransport } from '../../src/testing/index.js';
import * as nodeEntry from '../../src/testing/node.js';
import { collect, failure } from '../client/support/helpers.js';
import { hello, later, ticks, upload } from '../client/support/operations.js';

let folder: string;
let file: string;
beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'shapeql-log-'));
  file = join(folder, 'requests.jsonl');
});
afterEach(() => rmSync(folder, { recursive: true }));

const stored = '{"format":1,"time":"2026-01-01T00:00:00.000Z","query":"{a}","variables":{}}';

test('each request is one line, in order, with no headers, and goes on to the transport', async () => {
  const mock = mockTransport()
    .on(hello, { data: { hello: 'Hi' } })
    .onSubscribe(ticks, []);
  const log = logTransport(file, mock);
  const client = createClient({ transport: log });
  const [data] = await Promise.all([
    client.request(hello, { name: 'two\nlines' }, { headers: { authorization: 's3cr3t' }, extensions: { a: 1 } }),
    failure(client.request(later, { at: new Date(0) })),
    collect(client.subscribe(ticks, { to: 1 })),
  ]);
  expect(data).toEqual({ hello: 'Hi' });
  const entry = (operation, operationName, rest) => ({
    format: 1,
    time: expect.stringMatching(/^\d{4}-.*Z$/),
    query: String(operation),
    operationName,
    ...rest,
  });
  const entries = await log.read();
  expect(entries).toEqual([
    entry(hello, 'Hello', { variables: { name: 'two\nlines' }, extensions: { a: 1 } }),
    entry(later, 'Later', { variables: { at: '1970-01-01T00:00:00.000Z' } }),
    entry(ticks, 'Ticks', { variables: { to: 1 } }),
  ]);
  expect(readFileSync(file, 'utf8')).toBe(entries.map((line) => `${JSON.stringify(line)}\n`).join(''));
});

test('alone it is a dry run; it makes its folder, and describes a file', async () => {
  const path = join(folder, 'a b', 'log.jsonl');
  const log = logTransport(pathToFileURL(path));
  const picture = new File(['abc'], 'a.png', { type: 'image/png' });
  expect(await createClient({ transport: log }).request(upload, { file: picture })).toEqual({});
  expect((await log.read())[0].variables).toEqual({ file: { $file: { name: 'a.png', type: 'image/png', size: 3 } } });
  if (process.platform !== 'win32') expect(statSync(path).mode & 0o777).toBe(0o600);
});

test('clear empties the file, and a missing file is an empty log', async () => {
  const log = logTransport(file);
  await log.clear();
  expect(await log.read()).toEqual([]);
  await createClient({ transport: log }).request(hello);
  await log.clear();
  expect(readFileSync(file, 'utf8')).toBe('');
});

test('a file as an editor saved it is read and added to', async () => {
  writeFileSync(file, `\uFEFF${stored}\r\n\r\n${stored}`);
  const log = logTransport(file);
  await createClient({ transport: log }).request('{b}');
  expect((await log.read()).map((entry) => entry.query)).toEqual(['{a}', '{a}', '{b}']);
});

test.each([
  [stored.slice(0, 30), 'this line is not a log entry'],
  ['null', 'this line is not a log entry'],
  ['{"format":2}', 'this entry has format 2, which needs a later release of shapeql'],
])('the line %s is reported with its location', async (line, reason) => {
  writeFileSync(file, `${stored}\n${line}\n`);
  expect((await failure(logTransport(file).read())).message).toBe(`${file}:2: ${reason}`);
});

test('a request that cannot be logged is not sent', async () => {
  const mock = mockTransport();
  const error = await failure(createClient({ transport: logTransport(folder, mock) }).request(hello));
  expect(error).toMatchObject({ kind: 'request', message: expect.stringContaining(folder) });
  expect(mock.calls).toEqual([]);
});

test("Node's entry has the same exports, and its log needs no process.getBuiltinModule", async () => {
  expect(Object.keys(nodeEntry).sort()).toEqual(Object.keys(await import('../../src/testing/index.js')).sort());
  vi.stubGlobal('process', Object.create(process, { getBuiltinModule: { value: undefined } }));
  onTestFinished(() => vi.unstubAllGlobals());
  const log = nodeEntry.logTransport(pathToFileURL(file));
  await createClient({ transport: log }).request('{a}');
  expect(await log.read()).toMatchObject([{ query: '{a}' }]);
});
