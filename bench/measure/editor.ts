import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout } from 'node:timers/promises';
import { PEERS } from '../libraries/peer-tools.js';
import { ROOT } from '../workload/files.js';
import type { Typing } from '../workload/project.js';

/** Where a field is typed. */
export interface EditSite {
  readonly file: string;
  /** The edit is in front of the first occurrence of this text. */
  readonly neighbour: string;
  readonly field: string;
}

const ATTEMPTS = 40;
const TYPED_LETTERS = 4;

export interface Editor {
  /** The milliseconds from typing half a field's name to the list of completions. */
  complete(): Promise<number>;
  /** The milliseconds from adding a field to the file's diagnostics. */
  diagnose(): Promise<number>;
  close(): void;
}

interface Response {
  readonly type: string;
  readonly request_seq: number;
  readonly body?: unknown;
}

/** Opens a project in tsserver, with the library's editor plugin if it has one. */
export async function openEditor(folder: string, site: EditSite, typing: Typing): Promise<Editor> {
  const tsserver = join(ROOT, 'node_modules/typescript/lib/tsserver.js');
  const flags = ['--disableAutomaticTypingAcquisition', '--pluginProbeLocations', PEERS];
  const server = spawn(process.execPath, [tsserver, ...flags], { cwd: folder, stdio: ['pipe', 'pipe', 'inherit'] });
  const lines = createInterface({ input: server.stdout })[Symbol.asyncIterator]();
  let seq = 0;

  async function ask(command: string, args: object): Promise<unknown> {
    server.stdin.write(`${JSON.stringify({ seq: ++seq, type: 'request', command, arguments: args })}\n`);
    for (let line = await lines.next(); !line.done; line = await lines.next()) {
      const message: Response | undefined = line.value[0] === '{' ? JSON.parse(line.value) : undefined;
      if (message?.type === 'response' && message.request_seq === seq) return message.body;
    }
    throw new Error(`tsserver ended in ${folder}`);
  }

  const file = join(folder, site.file);
  const before = readFileSync(file, 'utf8').split(site.neighbour)[0]?.split('\n') as string[];
  const start = { line: before.length, offset: (before.at(-1) as string).length + 1 };
  let inserted = '';

  async function timeEdit(text: string, command: string, args: object): Promise<[number, unknown]> {
    const end = { line: start.line, offset: start.offset + inserted.length };
    inserted = text;
    const began = performance.now();
    await ask('updateOpen', { changedFiles: [{ fileName: file, textChanges: [{ start, end, newText: text }] }] });
    const body = await ask(command, { file, ...args });
    return [performance.now() - began, body];
  }

  const editor: Editor = {
    async complete() {
      const letters = site.field.slice(0, TYPED_LETTERS);
      const text = typing(letters, false);
      const cursor = { line: start.line, offset: start.offset + text.indexOf(letters) + TYPED_LETTERS };
      const [time, body] = await timeEdit(text, 'completionInfo', cursor);
      const { entries = [] } = (body ?? {}) as { entries?: { name: string }[] };
      if (!entries.some(({ name }) => name === site.field)) throw new Error(`No completion of a field in ${file}`);
      return time;
    },
    async diagnose() {
      const [time, body] = await timeEdit(typing(site.field, true), 'semanticDiagnosticsSync', {});
      const errors = (body as { category: string }[]).filter(({ category }) => category === 'error');
      if (errors.length) throw new Error(`Errors in ${file}: ${JSON.stringify(errors)}`);
      return time;
    },
    close: () => void server.kill(),
  };

  await ask('updateOpen', { openFiles: [{ file }] });
  // A plugin loads its schema in the background, and completes nothing until it has.
  for (let attempt = 1; ; attempt++) {
    try {
      await editor.complete();
      return editor;
    } catch (error) {
      if (attempt === ATTEMPTS) {
        editor.close();
        throw error;
      }
      await setTimeout(500);
    }
  }
}
