import { spawn } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import type { Readable } from 'node:stream';
import { setTimeout } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { NATIVE_TSC } from '../measure/instructions.js';
import type { OpenProject } from './editor.js';

interface Message {
  readonly id?: number;
  readonly method?: string;
  readonly params?: { readonly items?: unknown[] };
  readonly result?: { readonly items?: readonly { label?: string; message?: string; severity?: number }[] };
}

const ERROR_SEVERITY = 1;

const IDLE_MS = 40;

/** Calls `receive` with each message of the Language Server Protocol in a stream. */
function readMessages(stream: Readable, receive: (message: Message) => void): void {
  let buffer = Buffer.alloc(0);
  stream.on('data', (chunk: Buffer) => {
    buffer = Buffer.concat([buffer, chunk]);
    for (let blank = buffer.indexOf('\r\n\r\n'); blank >= 0; blank = buffer.indexOf('\r\n\r\n')) {
      const start = blank + 4;
      const end = start + Number(/Length: (\d+)/.exec(String(buffer.subarray(0, start)))?.[1]);
      if (buffer.length < end) return;
      receive(JSON.parse(String(buffer.subarray(start, end))));
      buffer = buffer.subarray(end);
    }
  });
}

/** The CPU time of all of a process's threads. Only Linux has these files. */
const readCpuMilliseconds = (pid: number | undefined): number =>
  readdirSync(`/proc/${pid}/task`)
    .map((thread) => Number.parseInt(readFileSync(`/proc/${pid}/task/${thread}/schedstat`, 'utf8'), 10) / 1e6)
    .reduce((sum, each) => sum + each);

/** Waits for work in the background to end, so that it is not counted for the next edit. It gives the CPU time by then. */
async function waitUntilIdle(pid: number | undefined): Promise<number> {
  for (let before = readCpuMilliseconds(pid); ;) {
    await setTimeout(IDLE_MS);
    const after = readCpuMilliseconds(pid);
    if (after - before < 1) return after;
    before = after;
  }
}

/** Opens a project in TypeScript 7's language server. */
export async function openInLanguageServer(folder: string): Promise<OpenProject> {
  const server = spawn(NATIVE_TSC, ['--lsp', '--stdio'], { cwd: folder, stdio: ['pipe', 'pipe', 'ignore'] });
  const waiting = new Map<number | undefined, (result: Message['result']) => void>();
  const ended = new Promise<never>((_, reject) =>
    server.on('exit', () => reject(new Error(`The server of ${folder} ended`))),
  );
  // It ends on `close` too, when nothing waits for it.
  ended.catch(() => {});
  const opened = new Set<string>();
  let count = 0;

  function send(message: object): void {
    const body = JSON.stringify({ jsonrpc: '2.0', ...message });
    server.stdin.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
  }

  function request(method: string, params: object): Promise<Message['result']> {
    const id = ++count;
    send({ id, method, params });
    return Promise.race([new Promise<Message['result']>((resolve) => waiting.set(id, resolve)), ended]);
  }

  function setText(uri: string, text: string): void {
    const textDocument = { uri, version: ++count };
    if (opened.has(uri))
      send({ method: 'textDocument/didChange', params: { textDocument, contentChanges: [{ text }] } });
    else
      send({
        method: 'textDocument/didOpen',
        params: { textDocument: { ...textDocument, languageId: 'typescript', text } },
      });
    opened.add(uri);
  }

  async function listErrors(uri: string): Promise<string[]> {
    const { items = [] } = (await request('textDocument/diagnostic', { textDocument: { uri } })) ?? {};
    return items.filter(({ severity }) => severity === ERROR_SEVERITY).map(({ message = '' }) => message);
  }

  async function listCompletions(uri: string, before: string): Promise<string[]> {
    const lines = before.split('\n');
    const position = { line: lines.length - 1, character: lines.at(-1)?.length };
    const { items = [] } = (await request('textDocument/completion', { textDocument: { uri }, position })) ?? {};
    return items.map(({ label = '' }) => label.replace(/\?$/, ''));
  }

  readMessages(server.stdout, ({ id, method, params, result }) => {
    if (!method) waiting.get(id)?.(result);
    // The server asks for the user's settings, and gets the defaults.
    else if (id !== undefined) send({ id, result: params?.items?.map(() => ({})) ?? null });
  });
  await request('initialize', {
    processId: process.pid,
    rootUri: pathToFileURL(folder).href,
    capabilities: { textDocument: { diagnostic: {} } },
    initializationOptions: { userPreferences: { disableAutomaticTypeAcquisition: true } },
  });
  send({ method: 'initialized', params: {} });

  return {
    async ask(file, text, cursor) {
      const uri = pathToFileURL(file).href;
      const start = await waitUntilIdle(server.pid);
      setText(uri, text);
      const texts = await (cursor === undefined ? listErrors(uri) : listCompletions(uri, text.slice(0, cursor)));
      return { milliseconds: readCpuMilliseconds(server.pid) - start, texts };
    },
    close: () => void server.kill(),
  };
}
