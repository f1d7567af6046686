import { randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { access, chmod, constants, mkdir, readFile, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { fail } from './generator-error.js';
import { failOnFile, shownPath } from './paths.js';

export interface TextFile {
  readonly path: string;
  readonly text: string;
}

/** A file to write. Bytes are written as they are, and text as UTF-8. */
export interface FileToWrite {
  readonly path: string;
  readonly text: string | Uint8Array;
}

/** A file that a command is responsible for. It is `stale` if it is missing or differs, and nothing was written. */
export interface WrittenFile {
  readonly path: string;
  readonly status: 'written' | 'unchanged' | 'stale';
}

/** Whether the file holds this text. Git may have checked it out with CRLF, which changes nothing that it means. */
export async function isCurrent({ path, text }: TextFile): Promise<boolean> {
  const stats = await stat(path).catch(() => undefined);
  if (!stats?.isFile()) return false;
  const found = await readFile(path, 'utf8').catch((error) => failOnFile(path, 'read', error));
  return found.replace(/^\uFEFF/, '').replaceAll('\r\n', '\n') === text;
}

/** The path behind any links. */
const targetOf = (path: string): Promise<string> => realpath(path).catch(() => path);

/** Node's own recursive `mkdir` never returns where a file system answers ENOENT in a folder that exists. */
async function makeFolder(path: string): Promise<void> {
  if (existsSync(path) || dirname(path) === path) return;
  await makeFolder(dirname(path));
  // Another run may have made it meanwhile.
  await mkdir(path).catch((error) => (existsSync(path) ? undefined : Promise.reject(error)));
}

/** Writes the text to `draft`, ready to take the place of `target` with the same permissions. */
async function stage({ path, text }: FileToWrite, target: string, draft: string): Promise<void> {
  const earlier = await stat(target).catch(() => undefined);
  if (earlier && !earlier.isFile()) {
    fail(shownPath(path), `cannot be written: it is ${earlier.isDirectory() ? 'a folder' : 'not a regular file'}.`);
  }
  await (earlier ? access(target, constants.W_OK) : makeFolder(dirname(target)));
  await writeFile(draft, text, { flag: 'wx' });
  if (earlier) await chmod(draft, earlier.mode);
}

/** No file is replaced until every one is written out in full, and each is then replaced in one step. */
export async function replaceAll(outputs: readonly FileToWrite[]): Promise<void> {
  const staged: { path: string; target: string; draft: string }[] = [];
  try {
    for (const output of outputs) {
      const target = await targetOf(output.path);
      const draft = join(dirname(target), `.${basename(target).slice(0, 50)}.${randomUUID()}.tmp`);
      staged.push({ path: output.path, target, draft });
      await stage(output, target, draft).catch((error) => failOnFile(output.path, 'written', error));
    }
    for (const { path, target, draft } of staged) {
      await rename(draft, target).catch((error) => failOnFile(path, 'written', error));
    }
  } catch (error) {
    await Promise.allSettled(staged.map(({ draft }) => rm(draft)));
    throw error;
  }
}

/** Refuses to write over a file that the same command reads, or to write one file twice. */
export async function checkDistinct(outputs: readonly string[], inputs: readonly string[]): Promise<void> {
  const read = new Set(await Promise.all(inputs.map(targetOf)));
  const written = new Set<string>();
  for (const path of outputs) {
    const target = await targetOf(path);
    if (read.has(target)) fail(shownPath(path), 'this file is an input, so it cannot be the output too.');
    if (written.has(target)) fail(shownPath(path), 'two outputs would be written to this one file.');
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
