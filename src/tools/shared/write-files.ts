import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { access, chmod, constants, mkdir, readFile, rename, rm, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { stripByteOrderMark } from './encodings.js';
import { fail, failOnFile } from './errors.js';
import { findRealPath } from './files.js';
import { formatPath } from './locations.js';

export interface TextFile {
  readonly path: string;
  readonly text: string;
}

/** A file to write. Bytes are written as they are, and text as UTF-8. */
export interface FileToWrite {
  readonly path: string;
  readonly text: string | Uint8Array;
}

/** An output of a command. It is `stale` if it is missing or differs, and nothing was written. */
export interface WrittenFile {
  readonly path: string;
  readonly status: 'written' | 'unchanged' | 'stale';
}

/** Whether the file holds this text. CRLF counts as LF, because Git may have checked the file out that way. */
export async function isCurrent({ path, text }: TextFile): Promise<boolean> {
  const stats = await stat(path).catch(() => undefined);
  if (!stats?.isFile()) return false;
  const found = await readFile(path, 'utf8').catch((error) => failOnFile(path, 'read', error));
  return stripByteOrderMark(found).replaceAll('\r\n', '\n') === text;
}

/** Node's own recursive `mkdir` never returns where a file system reports ENOENT in a folder that exists. */
async function makeFolder(path: string): Promise<void> {
  if (existsSync(path) || dirname(path) === path) return;
  await makeFolder(dirname(path));
  // Another run may have made it meanwhile.
  await mkdir(path).catch((error) => (existsSync(path) ? undefined : Promise.reject(error)));
}

/** Writes the text to `temporary`, ready to take the place of `target` with the same permissions. */
async function stage({ path, text }: FileToWrite, target: string, temporary: string): Promise<void> {
  const earlier = await stat(target).catch(() => undefined);
  if (earlier && !earlier.isFile()) {
    fail(formatPath(path), `cannot be written: it is ${earlier.isDirectory() ? 'a folder' : 'not a regular file'}.`);
  }
  await (earlier ? access(target, constants.W_OK) : makeFolder(dirname(target)));
  await writeFile(temporary, text, { flag: 'wx' });
  if (earlier) await chmod(temporary, earlier.mode);
}

const deferringListeners = new WeakSet<object>();

const EXIT_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Holds back Ctrl-C and the like until `resume`, which then ends the process as the signal would have. */
function deferSignals(): { hasOccurred(): boolean; resume(): void } {
  let received: NodeJS.Signals | undefined;
  const onSignal = (signal: NodeJS.Signals): void => {
    // A program with a listener of its own decides for itself what a signal means.
    if (process.listeners(signal).every((listener) => deferringListeners.has(listener))) received = signal;
  };
  deferringListeners.add(onSignal);
  for (const signal of EXIT_SIGNALS) process.on(signal, onSignal);
  return {
    hasOccurred: () => received !== undefined,
    resume(): void {
      for (const signal of EXIT_SIGNALS) process.off(signal, onSignal);
      if (received && process.listenerCount(received) === 0) process.kill(process.pid, received);
    },
  };
}

/**
 * No file is replaced until every one is written out in full, and each is then replaced in one step. After Ctrl-C, either
 * all are replaced or none is, and no temporary file remains.
 */
export async function replaceAll(outputs: readonly FileToWrite[]): Promise<void> {
  const staged: { path: string; target: string; temporary: string }[] = [];
  const interruption = deferSignals();
  try {
    for (const output of outputs) {
      const target = findRealPath(output.path);
      const temporary = join(dirname(target), `.${basename(target).slice(0, 50)}.${randomUUID()}.tmp`);
      staged.push({ path: output.path, target, temporary });
      await stage(output, target, temporary).catch((error) => failOnFile(output.path, 'written', error));
      if (interruption.hasOccurred())
        fail(formatPath(output.path), 'the command was interrupted, so nothing is written.');
    }
    for (const { path, target, temporary } of staged) {
      await rename(temporary, target).catch((error) => failOnFile(path, 'written', error));
    }
  } catch (error) {
    await Promise.allSettled(staged.map(({ temporary }) => rm(temporary)));
    throw error;
  } finally {
    interruption.resume();
  }
}

/** Refuses to write over a file that the same command reads, or to write one file twice. */
export function checkDistinct(outputs: readonly string[], inputs: readonly string[]): void {
  const read = new Set(inputs.map(findRealPath));
  const written = new Set<string>();
  for (const path of outputs) {
    const target = findRealPath(path);
    if (read.has(target)) fail(formatPath(path), 'this file is an input, so it cannot be the output too.');
    if (written.has(target)) fail(formatPath(path), 'two outputs would be written to this one file.');
    written.add(target);
  }
}

/** Brings the files up to date, and leaves alone those that are. With `check`, it only compares. */
export async function writeFiles(outputs: readonly TextFile[], check = false): Promise<WrittenFile[]> {
  const current = await Promise.all(outputs.map(isCurrent));
  if (!check) await replaceAll(outputs.filter((_, index) => !current[index]));
  const changed = check ? 'stale' : 'written';
  return outputs.map(({ path }, index) => ({ path, status: current[index] ? 'unchanged' : changed }));
}
