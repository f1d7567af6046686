import { isUtf8 } from 'node:buffer';
import { readFile, stat } from 'node:fs/promises';
import { fail, failOnFile } from '../../../shared/errors.js';
import { formatPath } from '../../../shared/locations.js';
import { replaceAll } from '../../../shared/write-files.js';

/** A file's text, and the way back from text to bytes, which loses nothing. */
export interface SavedFile {
  /** What was on disk when it was read. */
  readonly bytes: Buffer;
  readonly text: string;
  /** Whether the file is in some code page. Each byte is then read as one character, whatever it stands for. */
  readonly isLegacy: boolean;
  encode(text: string): Buffer;
}

const MAX_MEGABYTES = 50;

const MARK = '\uFEFF';

const swapped = (bytes: Buffer): Buffer => Buffer.from(bytes).swap16();

/** With no mark, UTF-16 shows in the first character, which is ASCII. */
function byteOrderOf(bytes: Buffer): 'little' | 'big' | undefined {
  const [first, second] = bytes;
  if (bytes.length === 0 || bytes.length % 2 === 1) return undefined;
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'little';
  return (first === 0xfe && second === 0xff) || (first === 0 && second !== 0) ? 'big' : undefined;
}

function inCodePage(bytes: Buffer): SavedFile {
  const mark = bytes.subarray(0, 3).equals(Buffer.from(MARK)) ? MARK : '';
  const markBytes = Buffer.from(mark);
  return {
    bytes,
    text: mark + bytes.toString('latin1', markBytes.length),
    isLegacy: true,
    encode: (text) =>
      Buffer.concat([markBytes, Buffer.from(escaped(text.slice(mark.length), /[^\0-\xff]/gu), 'latin1')]),
  };
}

/** The text with an escape for each of some characters. It means the same in a string and in a name. */
export const escaped = (text: string, characters: RegExp): string =>
  text.replace(characters, (character) => `\\u{${character.codePointAt(0)?.toString(16)}}`);

/** Unlike `decodeText`, it keeps the byte-order mark and the line breaks, and loses no byte that it cannot read. */
function decodeSaved(bytes: Buffer): SavedFile {
  const order = byteOrderOf(bytes);
  if (order) {
    const ordered = order === 'big' ? swapped : (same: Buffer): Buffer => same;
    const encode = (text: string): Buffer => ordered(Buffer.from(text, 'utf16le'));
    return { bytes, text: ordered(bytes).toString('utf16le'), isLegacy: false, encode };
  }
  if (!isUtf8(bytes)) return inCodePage(bytes);
  return { bytes, text: bytes.toString(), isLegacy: false, encode: (text) => Buffer.from(text) };
}

async function bytesOf(path: string): Promise<Buffer> {
  try {
    const stats = await stat(path);
    if (!stats.isFile()) fail(formatPath(path), 'cannot be rewritten: it is not a regular file.');
    if (stats.size > MAX_MEGABYTES * 1e6) {
      fail(formatPath(path), `this is larger than the limit of ${MAX_MEGABYTES} MB for a script.`);
    }
    return await readFile(path);
  } catch (error) {
    return failOnFile(path, 'read', error);
  }
}

export async function readSavedFiles(paths: readonly string[]): Promise<Map<string, SavedFile>> {
  const files = new Map<string, SavedFile>();
  for (const path of paths) files.set(path, decodeSaved(await bytesOf(path)));
  return files;
}

/** Saves each file's text in the file's own encoding. If one has changed since it was read, none is written. */
export async function saveFiles(files: readonly (readonly [string, SavedFile])[]): Promise<void> {
  for (const [path, { bytes }] of files) {
    const isAsItWas = (await bytesOf(path)).equals(bytes);
    if (!isAsItWas) fail(formatPath(path), 'it has just been changed, so nothing is written. Run this again.');
  }
  await replaceAll(files.map(([path, { text, encode }]) => ({ path, text: encode(text) })));
}
